//! Seeded random tests of the driver and the plan.

use std::collections::BTreeSet;

use et16xx::sim::Part;
use et16xx::{Brightness, ET1616, ET1624, ET1629C, ET1640, ET6224R};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::bus::timing::flush_time;
use crate::support::*;

#[derive(Clone, Debug)]
enum Step {
    Led(u8, u8, bool),
    Clear,
    Flush,
    Refresh,
    Level(u8),
    On(bool),
    RawWrite(u8, u8),
    ReadKeys,
    FailCall(u64),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        8 => (1..=9_u8, 1..=12_u8, any::<bool>()).prop_map(|(grid, seg, on)| Step::Led(grid, seg, on)),
        1 => Just(Step::Clear),
        4 => Just(Step::Flush),
        1 => Just(Step::Refresh),
        1 => (0..8_u8).prop_map(Step::Level),
        1 => any::<bool>().prop_map(Step::On),
        1 => (0..16_u8, any::<u8>()).prop_map(|(address, byte)| Step::RawWrite(address, byte)),
        2 => Just(Step::ReadKeys),
        3 => prop_oneof![0..60_u64, 0..500_u64].prop_map(Step::FailCall),
    ]
}

/// Plays the steps on a driver and on a plain record of what the user wants.
fn converges<C: Simulated>(steps: &[Step], read_keys: fn(&mut Led<C>) -> bool) {
    let (sim, mut led) = started_with::<C>(board(C::PART, 1_850, 999), Default::default());
    let (mut wanted, mut level, mut on) = (BTreeSet::new(), 7, true);
    for step in steps {
        // Any of these may fail. It is the last flush that counts.
        match *step {
            Step::Led(grid, seg, lit) => {
                if led.frame_mut().set_led(grid, seg, lit).is_ok() {
                    wanted.remove(&(grid, seg));
                    wanted.extend(lit.then_some((grid, seg)));
                }
            }
            Step::Clear => {
                led.frame_mut().clear();
                wanted.clear();
            }
            Step::Flush => _ = led.flush(),
            Step::Refresh => _ = led.refresh(),
            Step::Level(new) => {
                level = new;
                _ = led.set_brightness(Brightness::new(new).unwrap());
            }
            Step::On(new) => {
                on = new;
                _ = led.set_display_on(new);
            }
            Step::RawWrite(address, byte) => _ = led.send_raw(0xC0 | address, &[byte]),
            Step::ReadKeys => _ = read_keys(&mut led),
            Step::FailCall(call) => sim.fail_pin_call(call),
        }
    }
    sim.fail_pin_call(u64::MAX);
    led.flush().unwrap();
    assert_eq!(
        (sim.is_display_on(), sim.brightness_level(), sim.grids()),
        (on, level, C::GRIDS)
    );
    led.set_display_on(true).unwrap();
    assert_eq!(sim.lit(), Vec::from_iter(wanted));
}

/// The cheapest way to write the `changed` addresses, found by trying every set that holds them.
fn brute_force(changed: u16, valid: u16, byte_ns: u64) -> u64 {
    let transaction = |bytes: u32| u64::from(bytes) * byte_ns + 1_600;
    let cost = |written: u16| {
        // One transaction for each run of neighbours: splitting a run only adds to it.
        let runs = (written & !(written << 1)).count_ones();
        transaction(1)
            + u64::from(runs) * transaction(1)
            + u64::from(written.count_ones()) * byte_ns
    };
    let candidates =
        (0..=valid).filter(|written| written & changed == changed && written & !valid == 0);
    if changed == 0 {
        0
    } else {
        candidates.map(cost).min().unwrap()
    }
}

fn plan_is_cheapest<C: Simulated>(changed: u16, valid: u16) {
    let changed = changed & valid;
    let byte_ns = if C::PART == Part::ET1640 {
        8_400
    } else {
        6_400
    };
    let time = flush_time::<C>((0..16).filter(|address| changed >> address & 1 == 1));
    assert_eq!(time, brute_force(changed, valid, byte_ns), "{changed:016b}");
}

proptest! {
    #![proptest_config(Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn one_good_flush_leaves_the_chip_as_wanted(steps in prop::collection::vec(step(), 0..40)) {
        converges::<ET1616>(&steps, |_| true);
        converges::<ET1624<6>>(&steps, |_| true);
        converges::<ET1640>(&steps, |_| true);
        converges::<ET1629C>(&steps, |led| led.read_keys().is_ok());
        converges::<ET6224R<5>>(&steps, |led| led.read_keys().is_ok());
    }

    #[test]
    fn no_plan_is_cheaper(dense: u16, thinning: u16) {
        for changed in [dense, dense & thinning] {
            plan_is_cheapest::<ET1616>(changed, 0x0055);
            plan_is_cheapest::<ET1624<7>>(changed, 0x3FFF);
            plan_is_cheapest::<ET6224R<7>>(changed, 0x3FFF);
            plan_is_cheapest::<ET1629C>(changed, 0xFFFF);
            plan_is_cheapest::<ET1640>(changed, 0xFFFF);
        }
    }
}
