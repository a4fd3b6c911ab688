//! The chips' own clock limits.

use et16xx::sim::{Part, Rule, Sim};
use et16xx::{
    Bus, ClockLimits, Driver, ET1616, ET1629C, ET6224R, SharedWires, TM1618, TM1620, TM1628,
    TM1629A, TM1638, ThreeWireProtocol, Timing,
};

use crate::bus::timing::flush_time;
use crate::support::*;

/// At 1 MHz, the rising edges of a transaction are 1 µs apart. A pulse comes before the first, and
/// 1 µs each of hold and of STB high after the last.
fn floor(pulse_ns: u64, lengths: &[u64]) -> u64 {
    lengths
        .iter()
        .map(|bytes| pulse_ns + 1_000 * (8 * bytes - 1) + 2_000)
        .sum()
}

#[test]
fn the_fastest_timing_is_on_each_relatives_own_floor() {
    fn check<C: Simulated>(pulse_ns: u64) {
        assert_eq!(flush_time::<C>([4]), floor(pulse_ns, &[1, 2]));
        assert_eq!(flush_time::<C>([0, 2, 10]), floor(pulse_ns, &[1, 4, 2]));
    }
    check::<TM1638>(400);
    check::<TM1618<7>>(400);
    check::<TM1628<7>>(500);
    check::<TM1620<6>>(500);
    check::<TM1629A>(500);
}

#[test]
fn on_shared_wires_each_chip_gets_its_own_clock() {
    let etek = Sim::new(Part::ET1629C);
    let (tm1638, tm1628) = (etek.add_chip(Part::TM1638), etek.add_chip(Part::TM1628));
    let wires = SharedWires::new(etek.clk(), etek.dio(), etek.delay()).with_timing(Timing::FASTEST);
    let mut first = Driver::new(ET1629C, wires.bus(etek.stb()));
    let mut second = Driver::new(TM1638, wires.bus(tm1638.stb()));
    let mut third = Driver::new(TM1628::<7>, wires.bus(tm1628.stb()));
    first.init().and(second.init()).and(third.init()).unwrap();
    macro_rules! time {
        ($led:ident) => {{
            let start = etek.now_ns();
            $led.frame_mut().set_led(1, 1, true).unwrap();
            $led.flush().unwrap();
            let time = etek.now_ns() - start;
            $led.read_keys().unwrap();
            time
        }};
    }
    let times = [time!(third), time!(first), time!(second)];
    assert_eq!(times, [floor(500, &[1, 2]), 22_400, floor(400, &[1, 2])]);
    for sim in [etek, tm1638, tm1628] {
        assert_eq!((sim.lit(), sim.violations()), (vec![(1, 1)], vec![]));
    }
}

#[test]
fn an_etek_type_is_too_fast_for_a_relative_until_it_is_slowed() {
    let rules = |part: Part, timing: Timing| {
        let sim = Sim::new(part);
        Driver::new(ET6224R::<7>, sim.three_wire().with_timing(timing))
            .init()
            .unwrap();
        [Rule::ClockHigh, Rule::ClockLow, Rule::ClockPeriod]
            .map(|rule| broken(&sim).contains(&rule))
    };
    assert_eq!(rules(Part::TM1628, Timing::FASTEST), [true; 3]);
    assert_eq!(rules(Part::TM1618, Timing::FASTEST), [false, false, true]);
    // This is what the manual advises for parts without a type of their own.
    assert_eq!(
        rules(Part::TM1628, Timing::FASTEST.with_early_delay_ns(100)),
        [false; 3]
    );
}

#[test]
fn a_users_bus_is_told_the_limits() {
    struct Told(Vec<(u16, u16)>);
    impl Bus for Told {
        type Protocol = ThreeWireProtocol;
        type Error = ();

        fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
            Err(())
        }

        fn write_within(&mut self, limits: ClockLimits, _: u8, _: &[u8]) -> Result<(), ()> {
            self.0.push((limits.pulse_ns, limits.period_ns));
            Ok(())
        }

        fn wait_ns(&mut self, _: u32) {}
    }
    let mut bus = Told(Vec::new());
    Driver::new(ET1616, &mut bus).send_raw(0x8F, &[]).unwrap();
    Driver::new(
        TM1620::<6>,
        &mut bus as &mut dyn Bus<Protocol = _, Error = _>,
    )
    .send_raw(0x8F, &[])
    .unwrap();
    assert_eq!(bus.0, [(400, 800), (500, 1_000)]);
}

#[cfg(feature = "async")]
#[test]
fn every_write_to_a_chip_has_limits_that_compare_hash_and_print_alike() {
    use std::hash::{BuildHasher, RandomState};

    struct Told(Vec<ClockLimits>);
    impl et16xx::AsyncBus for Told {
        type Protocol = ThreeWireProtocol;
        type Error = ();

        async fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
            Err(())
        }

        async fn write_within(&mut self, limits: ClockLimits, _: u8, _: &[u8]) -> Result<(), ()> {
            self.0.push(limits);
            Ok(())
        }
    }
    let mut led = et16xx::AsyncDriver::new(ET1616, Told(Vec::new()));
    embassy_futures::block_on(async { led.flush().await.and(led.send_raw(0x8F, &[]).await) })
        .unwrap();
    let (told, hasher) = (led.release().0, RandomState::new());
    let mut slower = told[0];
    slower.period_ns += 1;
    for limits in &told {
        assert_eq!(
            format!("{limits:?}"),
            "ClockLimits { pulse_ns: 400, period_ns: 800 }"
        );
        assert!(*limits == told[0] && *limits != slower);
        assert_eq!(hasher.hash_one(limits), hasher.hash_one(told[0]));
        assert_ne!(hasher.hash_one(limits), hasher.hash_one(slower));
    }
}
