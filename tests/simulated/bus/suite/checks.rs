//! The checks that run on every bus.

use et16xx::sim::{Rule, Sim};
use et16xx::{AsyncBus, Bus};

use super::pins::{Failure, Pins};
use super::rig::{Call, Panel, Rig};
use crate::driver::asynchronous::{finish, poll};
use crate::support::*;

fn started<R: Rig>(is_async: bool) -> (Pins, Panel<R>) {
    let pins = Pins::new(&R::sim());
    let panel = Panel::started(&pins, R::BUS(&pins), is_async);
    (pins, panel)
}

/// Cutting a transaction short is the fault's doing. Nothing else may be broken.
#[track_caller]
fn assert_keeps_the_rules(sim: &Sim, excused: &[Rule], case: &dyn std::fmt::Debug) {
    let mut rules = broken(sim);
    rules.retain(|rule| *rule != Rule::PartialByte && !excused.contains(rule));
    assert_eq!(rules, [], "{case:?}");
}

pub fn both_drivers_send_the_same_transactions<R: Rig>() {
    let [blocking, asynchronous] = [false, true].map(|is_async| {
        let (pins, mut panel) = started::<R>(is_async);
        for (call, phase) in R::calls().zip([0, 1, 2].into_iter().cycle()) {
            scribble(panel.frame_mut(), phase);
            for call in [call, Call::Flush, Call::Flush] {
                assert!(finish(panel.call(call)), "{call:?}");
            }
        }
        panel.assert_recovers(&is_async);
        assert_eq!(pins.sim.violations(), []);
        sent(&pins.sim)
    });
    assert_eq!(blocking, asynchronous);
}

/// The drivers never call `write`, but a user's bus that wraps ours may.
pub fn a_write_without_limits_reaches_the_chip<R: Rig>() {
    let pins = Pins::new(&R::sim());
    let (mut bus, command) = (R::BUS(&pins), R::first_digit());
    assert!(Bus::write(&mut bus, command, &[0x3F]).is_ok());
    assert!(finish(AsyncBus::write(&mut bus, command, &[0x06])).is_ok());
    assert_eq!(sent(&pins.sim), [[command, 0x3F], [command, 0x06]]);
}

pub fn the_next_flush_recovers_from_a_fault_at_any_call<R: Rig>() {
    for call in R::calls() {
        for (at, failure) in (0..).flat_map(|at| [(at, Failure::Stays), (at, Failure::Moves)]) {
            // The two drivers take turns, and so do the things that happen after the fault.
            let case = (call, at, failure);
            let (pins, mut panel) = started::<R>((at % 2 == 0) == (failure == Failure::Stays));
            let Some(succeeded) = pins.failing(at, failure, || finish(panel.call(call))) else {
                assert!(at > 1, "{case:?}");
                break;
            };
            assert!(!succeeded, "{case:?} was not reported");
            match at / 2 % 4 {
                // This shows whether the flush sends everything.
                1 => pins.sim.reset(),
                2 => {
                    let flush = || finish(panel.call(Call::Flush));
                    assert_eq!(pins.failing(at % 7, failure, flush), Some(false));
                }
                _ => {}
            }
            panel.assert_recovers(&case);
            assert_keeps_the_rules(&pins.sim, R::EXCUSED, &case);
        }
    }
}

pub fn the_next_flush_recovers_from_a_drop_at_any_poll<R: Rig>() {
    for call in R::calls() {
        for (polls, drops_again) in (0..).flat_map(|polls| [(polls, false), (polls, true)]) {
            let case = (call, polls, drops_again);
            let (pins, mut panel) = started::<R>(true);
            let outcome = poll(polls, panel.call(call));
            if drops_again {
                poll(polls % 7, panel.call(Call::Flush));
            }
            panel.assert_recovers(&case);
            assert_keeps_the_rules(&pins.sim, &[], &case);
            if let Some(succeeded) = outcome {
                assert!(succeeded, "{case:?}");
                break;
            }
        }
    }
}

pub fn a_new_driver_recovers_from_an_mcu_reset_at_any_call<R: Rig>() {
    for call in R::calls().filter(|call| matches!(call, Call::Flush | Call::Scan)) {
        for (at, clk_is_high) in (0..).flat_map(|at| [(at, true), (at, false)]) {
            let case = (call, at, clk_is_high);
            let (pins, mut panel) = started::<R>(false);
            let halted = pins.failing(at, Failure::Halts, || finish(panel.call(call)));
            if halted.is_none() {
                assert!(at > 1, "{case:?}");
                break;
            }
            pins.restart(clk_is_high);
            Panel::<R>::new(&pins, R::BUS(&pins), at % 2 == 0).assert_recovers(&case);
            assert_keeps_the_rules(&pins.sim, R::EXCUSED, &case);
        }
    }
}
