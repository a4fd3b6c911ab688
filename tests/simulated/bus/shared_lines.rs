//! ET1640s and ET6226s that share CLK or DIN. `suite` has their faults.

use std::collections::BTreeSet;
use std::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{Part, Sim};
use et16xx::{
    AckError, Bus, BusFor, Digits, Driver, ET1640, ET6226, Error, Key, SharedClock, SharedData,
    Timing,
};

use crate::bus::uneven_edges::{Edges, PIN_NS, PULL_UP_NS};
use crate::support::*;

fn with_neighbours<const N: usize>(first: Sim, add: fn(&Sim, Part) -> Sim, part: Part) -> [Sim; N] {
    let sims = std::array::from_fn(|at| {
        if at == 0 {
            first.clone()
        } else {
            add(&first, part)
        }
    });
    first.delay().delay_ms(201);
    sims
}

/// Gives each chip a picture of its own, twice.
fn assert_each_shows_its_own<const N: usize>(sims: &[Sim; N], buses: [impl BusFor<ET1640>; N]) {
    let mut leds = buses.map(|bus| Driver::new(ET1640, bus));
    for round in 0..2 {
        for (index, led) in (0..).zip(&mut leds) {
            scribble(led.frame_mut(), (index + round) % 3);
            led.frame_mut().set_byte(index, 0xFF).unwrap();
            led.flush().unwrap();
        }
        for (sim, led) in sims.iter().zip(&leds) {
            assert_shows(sim, led);
            assert_eq!(sim.violations(), []);
        }
    }
}

#[test]
fn five_et1640s_share_clk_however_uneven_the_edges_are() {
    for clk_rise_ns in [PULL_UP_NS, PIN_NS] {
        for edges in Edges::corners(clk_rise_ns) {
            let sims: [_; 5] = with_neighbours(
                edges.board(Part::ET1640),
                Sim::add_chip_with_own_dio,
                Part::ET1640,
            );
            let mut clock = SharedClock::new(sims[0].clk(), sims[0].delay()).with_timing(TIMING);
            if clk_rise_ns == PIN_NS {
                clock = clock.with_push_pull_clk();
            }
            assert_each_shows_its_own(&sims, sims.each_ref().map(|sim| clock.two_wire(sim.dio())));
        }
    }
}

#[test]
fn a_shared_line_keeps_the_datasheets_times_with_the_fastest_timing() {
    let sims: [_; 2] = with_neighbours(
        Sim::new(Part::ET1640),
        Sim::add_chip_with_own_dio,
        Part::ET1640,
    );
    let clock = SharedClock::new(sims[0].clk(), sims[0].delay()).with_timing(Timing::FASTEST);
    assert_each_shows_its_own(&sims, sims.each_ref().map(|sim| clock.two_wire(sim.dio())));
    assert_eq!(clock.two_wire(sims[1].dio()).release().is_high(), Ok(true));

    let sims: [_; 2] = with_neighbours(
        Sim::new(Part::ET1640),
        Sim::add_chip_with_own_clk,
        Part::ET1640,
    );
    let data = SharedData::new(sims[0].dio(), sims[0].delay()).with_timing(Timing::FASTEST);
    assert_each_shows_its_own(&sims, sims.each_ref().map(|sim| data.two_wire(sim.clk())));
    assert_eq!(data.two_wire(sims[1].clk()).release().is_high(), Ok(true));
    assert_eq!(data.release().0.is_high(), Ok(true));
}

/// The time of a second refresh, which has no recovery.
fn refresh_us(sim: &Sim, bus: impl BusFor<ET1640>) -> u64 {
    let mut led = Driver::new(ET1640, bus);
    led.init().unwrap();
    // DIN rises most often in this byte.
    (0..16).for_each(|address| led.frame_mut().set_byte(address, 0x55).unwrap());
    let start_ns = sim.now_ns();
    led.refresh().unwrap();
    assert_eq!(sim.violations(), []);
    (sim.now_ns() - start_ns) / 1_000
}

#[test]
fn a_refresh_takes_as_long_as_the_manual_says() {
    let [alone, on_data, on_clock] = [(); 3].map(|()| Sim::new(Part::ET1640));
    let timing = Timing::FASTEST.with_dio_rise_ns(870);
    let data = SharedData::new(on_data.dio(), on_data.delay()).with_timing(timing);
    assert_eq!(
        refresh_us(&on_data, data.two_wire(on_data.clk())),
        refresh_us(&alone, alone.two_wire().with_timing(timing))
    );
    let clock = SharedClock::new(on_clock.clk(), on_clock.delay()).with_push_pull_clk();
    assert!(refresh_us(&on_clock, clock.two_wire(on_clock.dio())) < 900);
}

#[test]
fn an_et6226_works_beside_one_that_is_unplugged() {
    const DIGITS: Digits<ET6226, 4> = Digits::common_cathode([1, 2, 3, 4]);
    const KEY: Key = Key::at(ET6226, 5, 2);
    // The chip's board takes its pull-up along, unless the MCU's pin has one.
    for (rise_ns, error) in [
        (1_850, AckError::NoAcknowledge),
        (u32::MAX, AckError::DioLow),
    ] {
        let [gone, there] = with_neighbours(
            Sim::new(Part::ET6226),
            Sim::add_chip_with_own_dio,
            Part::ET6226,
        );
        gone.set_connected(false);
        gone.set_dio_rise_ns(rise_ns);
        there.press_key(KEY);
        let clock = SharedClock::new(gone.clk(), gone.delay());
        let [mut first, mut second] =
            [&gone, &there].map(|sim| Driver::new(ET6226, clock.i2c_wire(sim.dio())));
        second.init().unwrap();
        for number in [1234, 5678] {
            assert_eq!(first.flush(), Err(Error::Bus(error)));
            DIGITS.print(second.frame_mut(), number).unwrap();
            second.flush().unwrap();
            assert_eq!(first.read_keys(), Err(Error::Bus(error)));
            assert!(second.read_keys().unwrap().pressed().eq([KEY]));
            assert_eq!(there.text(&DIGITS), number.to_string());
        }
        assert_eq!(there.violations(), []);
        assert_eq!(second.release().release().is_high(), Ok(true));
    }
}

#[test]
fn an_error_names_the_pin_that_failed() {
    fn causes<B: Bus<Error: Debug>>(sim: &Sim, mut bus: B) -> BTreeSet<String> {
        let fail = |call| {
            sim.fail_pin_call(call);
            format!("{:?}", bus.write(0x40, &[]).unwrap_err())
        };
        (0..10).map(fail).collect()
    }
    let sim = Sim::new(Part::ET1640);
    let both = BTreeSet::from(["Pin(Clk(Fault))", "Pin(Dio(Fault))"].map(String::from));
    let clock = SharedClock::new(sim.clk(), sim.delay());
    assert_eq!(causes(&sim, clock.two_wire(sim.dio())), both);
    let data = SharedData::new(sim.dio(), sim.delay());
    assert_eq!(causes(&sim, data.two_wire(sim.clk())), both);
}

#[cfg(feature = "async")]
#[test]
fn other_chips_get_busy_while_a_task_is_in_a_transaction_with_a_tm1637() {
    use et16xx::{AsyncDriver, SharedError, TM1637};

    use crate::driver::asynchronous::{finish, poll};

    let module = Edges::slowest(PULL_UP_NS).module();
    let [matrix, digits] =
        [Part::ET1640, Part::ET6226].map(|part| module.add_chip_with_own_dio(part));
    module.delay().delay_ms(201);
    let clock = SharedClock::new(module.clk(), module.delay()).with_timing(TIMING);
    let mut slow = AsyncDriver::new(TM1637, clock.bus(module.dio()));
    let mut two_wire = AsyncDriver::new(ET1640, clock.two_wire(matrix.dio()));
    let mut i2c_wire = AsyncDriver::new(ET6226, clock.i2c_wire(digits.dio()));

    let mut flush = std::pin::pin!(slow.flush());
    assert_eq!(poll(2, flush.as_mut()), None);
    assert_eq!(
        poll(1, two_wire.flush()),
        Some(Err(Error::Bus(SharedError::Busy)))
    );
    assert_eq!(
        poll(1, i2c_wire.flush()),
        Some(Err(Error::Bus(AckError::Busy)))
    );
    finish(flush).unwrap();
    assert_eq!(
        (poll(1, two_wire.flush()), poll(1, i2c_wire.flush())),
        (Some(Ok(())), Some(Ok(())))
    );
    for sim in [module, matrix, digits] {
        assert_eq!((sim.is_display_on(), sim.violations()), (true, vec![]));
    }
}

#[cfg(feature = "mock")]
#[test]
fn a_bus_on_a_shared_line_makes_the_pin_calls_of_a_two_wire() {
    use embedded_hal_mock::eh1::{delay::NoopDelay, digital::Mock};

    let calls = et16xx::sim::mock::two_wire(&[(0x44, &[]), (0xC8, &[0xA5])]);
    let write = |bus: &mut dyn Bus<Protocol = _, Error = _>| {
        bus.write(0x44, &[]).and(bus.write(0xC8, &[0xA5]))
    };
    for shares_clk in [true, false] {
        let [mut clk, mut din] = calls.each_ref().map(Mock::new);
        match shares_clk {
            true => write(&mut SharedClock::new(&mut clk, NoopDelay).two_wire(&mut din)).unwrap(),
            false => write(&mut SharedData::new(&mut din, NoopDelay).two_wire(&mut clk)).unwrap(),
        }
        [clk, din].iter_mut().for_each(Mock::done);
    }
}
