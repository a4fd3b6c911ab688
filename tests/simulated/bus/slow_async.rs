//! The async driver on a slow TM1637 bus: other tasks run between its bytes.

use std::convert::Infallible;
use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::sim::{Part, Sim};
use et16xx::{
    AckError, AckWire, AsyncBusFor, AsyncDriver, AsyncReadBus, Bus, BusFor, Driver, Error, Key,
    Keys, PinError, ReadBus, SharedClock, TM1637, Timing,
};

use crate::bus::uneven_edges::{Edges, PIN_NS, PULL_UP_NS, open_drain, push_pull, push_pull_clk};
use crate::driver::asynchronous::{finish, poll};
use crate::support::*;

/// Runs a future to its end. Returns the longest time for which one poll blocked.
pub fn longest_poll_ns<E: std::fmt::Debug>(
    sim: &Sim,
    future: impl Future<Output = Result<(), E>>,
) -> u64 {
    let mut future = pin!(future);
    let mut longest_ns = 0;
    loop {
        let start = sim.now_ns();
        let progress = future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()));
        longest_ns = longest_ns.max(sim.now_ns() - start);
        if progress.map(Result::unwrap).is_ready() {
            return longest_ns;
        }
    }
}

/// The longest that a byte can take on the module: nine clocks with a rise and a fall each, five
/// slow rises and four falls of DIO, and a tenth for the datasheet's times and the delay's rounding.
pub fn one_byte_ns(clk_rise_ns: u32, dio_rise_ns: u32) -> u64 {
    u64::from(9 * (clk_rise_ns + PIN_NS) + 5 * dio_rise_ns + 4 * PIN_NS) * 11 / 10
}

#[test]
fn another_task_is_blocked_for_at_most_one_byte() {
    fn check<B: AsyncBusFor<TM1637>>(bus: fn(&Sim) -> B, clk_rise_ns: u32, dio_rise_ns: u32) {
        let sim = Edges::slowest(clk_rise_ns).module();
        let mut led = AsyncDriver::new(TM1637, bus(&sim));
        finish(led.flush()).unwrap();
        for address in 0..6 {
            // The byte with the most rises.
            led.frame_mut().set_byte(address, 0x55).unwrap();
        }
        let longest_ns = longest_poll_ns(&sim, led.refresh());
        assert!(
            longest_ns <= one_byte_ns(clk_rise_ns, dio_rise_ns),
            "{longest_ns}"
        );
        assert_eq!((sim.lit(), broken(&sim)), (lit_in(led.frame()), vec![]));
    }
    check(open_drain, PULL_UP_NS, PULL_UP_NS);
    check(push_pull_clk, PIN_NS, PULL_UP_NS);
    check(push_pull, PIN_NS, PIN_NS);
}

#[test]
fn a_fast_bus_finishes_in_one_poll() {
    for timing in [Timing::FASTEST, Timing::DEFAULT] {
        let sim = Sim::new(Part::TM1637);
        let mut led = AsyncDriver::new(TM1637, sim.ack_wire().with_timing(timing));
        assert_eq!(poll(1, led.refresh()), Some(Ok(())));
        assert_eq!(poll(1, led.read_keys()), Some(Ok(Default::default())));
    }
}

#[test]
fn a_slow_bus_reads_keys_through_both_of_its_methods() {
    let sim = Edges::slowest(PULL_UP_NS).module();
    let key = Key::new(TM1637, 2, 6).unwrap();
    sim.press_key(key);
    let mut led = AsyncDriver::new(TM1637, open_drain(&sim));
    assert!(finish(led.read_keys()).unwrap().pressed().eq([key]));
    let mut reply = [0];
    finish(AsyncReadBus::read(&mut led.release(), 0x42, &mut reply)).unwrap();
    assert_eq!((reply, broken(&sim)), ([0xEA], vec![]));
}

#[test]
fn generic_code_may_put_its_bounds_on_the_bus_or_on_the_pins() {
    type Led<C, D, T> = AsyncDriver<TM1637, AckWire<C, D, T>>;

    async fn flush<C, D, T>(
        led: &mut Led<C, D, T>,
    ) -> Result<(), Error<<AckWire<C, D, T> as Bus>::Error>>
    where
        AckWire<C, D, T>: Bus,
    {
        led.flush().await
    }

    async fn read_keys<C, D, T>(bus: AckWire<C, D, T>) -> Keys
    where
        AckWire<C, D, T>: BusFor<TM1637> + ReadBus,
    {
        AsyncDriver::new(TM1637, bus).read_keys().await.unwrap()
    }

    async fn both<C: OutputPin, D: OutputPin + InputPin, T: DelayNs>(
        led: &mut Led<C, D, T>,
    ) -> Result<Keys, Error<AckError<PinError<Infallible, C::Error, D::Error>>>> {
        led.flush().await?;
        led.read_keys().await
    }

    let sim = Edges::slowest(PULL_UP_NS).module();
    let key = Key::at(TM1637, 2, 6);
    sim.press_key(key);
    let mut led = AsyncDriver::new(TM1637, open_drain(&sim));
    scribble(led.frame_mut(), 0);
    assert!(longest_poll_ns(&sim, flush(&mut led)) <= one_byte_ns(PULL_UP_NS, PULL_UP_NS));
    assert_eq!(sim.lit(), lit_in(led.frame()));
    assert!(finish(both(&mut led)).unwrap().pressed().eq([key]));
    assert!(finish(read_keys(led.release())).pressed().eq([key]));
}

/// The docs say "about 100 µs", so either answer is right within 30 µs of that.
#[test]
fn a_bus_yields_if_a_byte_takes_about_100_us_or_more() {
    fn check<B: AsyncBusFor<TM1637>>(bus: fn(&Sim, Timing) -> B) {
        for rise_ns in (0..=120_000).step_by(2_000) {
            // The lines are fast, and only the timing says otherwise.
            let sim = Sim::new(Part::TM1637);
            let timing = Timing::DEFAULT.with_dio_rise_ns(rise_ns);
            let mut led = AsyncDriver::new(TM1637, bus(&sim, timing));
            finish(led.init(&mut sim.delay())).unwrap();
            let start = sim.now_ns();
            let longest_ns = longest_poll_ns(&sim, led.send_raw(0xC0, &[0x55; 6]));
            let total_ns = sim.now_ns() - start;
            match longest_ns < total_ns {
                true => assert!(total_ns / 7 > 70_000, "{rise_ns} {total_ns}"),
                false => assert!(total_ns / 7 < 130_000, "{rise_ns} {total_ns}"),
            }
        }
    }
    check(|sim, timing| open_drain(sim).with_timing(timing));
    check(|sim, timing| push_pull_clk(sim).with_timing(timing));
    check(|sim, timing| push_pull(sim).with_timing(timing));
}

/// A TM1637 needs a slower clock for its keys than for its digits.
#[test]
fn on_a_shared_clock_each_call_takes_as_long_as_with_the_blocking_driver() {
    let sim = Sim::new(Part::TM1637);
    let clock = SharedClock::new(sim.clk(), sim.delay()).with_timing(Timing::FASTEST);
    let mut blocking = Driver::new(TM1637, clock.bus(sim.dio()));
    let mut asynchronous = AsyncDriver::new(TM1637, clock.bus(sim.dio()));
    blocking.init().unwrap();
    finish(asynchronous.flush()).unwrap();
    let time_ns = |call: &mut dyn FnMut() -> bool| {
        let start = sim.now_ns();
        assert!(call());
        sim.now_ns() - start
    };
    assert_eq!(
        time_ns(&mut || finish(asynchronous.refresh()).is_ok()),
        time_ns(&mut || blocking.refresh().is_ok())
    );
    assert_eq!(
        time_ns(&mut || finish(asynchronous.read_keys()).is_ok()),
        time_ns(&mut || blocking.read_keys().is_ok())
    );
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_borrowed_bus_passes_on_the_calls_that_have_no_limits() {
    use et16xx::AsyncBus;

    let sim = Sim::new(Part::TM1637);
    sim.press_key(Key::at(TM1637, 1, 1));
    let (mut bus, mut codes) = (sim.ack_wire(), [[0]; 2]);
    Bus::write(&mut &mut bus, 0xC0, &[0x3F]).unwrap();
    ReadBus::read(&mut &mut bus, 0x42, &mut codes[0]).unwrap();
    finish(AsyncBus::write(&mut &mut bus, 0xC1, &[0x06])).unwrap();
    finish(AsyncReadBus::read(&mut &mut bus, 0x42, &mut codes[1])).unwrap();
    assert_eq!(codes, [[0xF7]; 2]);
    assert_eq!(
        sent(&sim),
        [&[0xC0, 0x3F][..], &[0x42], &[0xC1, 0x06], &[0x42]]
    );
}
