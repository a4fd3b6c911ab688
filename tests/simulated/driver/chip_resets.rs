//! A chip that resets by itself, and a panel that must start dark.

use et16xx::sim::{Part, Rule, Sim};
use et16xx::{Brightness, ET1629C, ET6224R};

use crate::support::*;

#[test]
fn by_default_dimming_a_chip_that_has_reset_lights_garbage() {
    let (sim, mut led) = started::<ET6224R<7>>();
    sim.reset();
    led.set_brightness(Brightness::MIN).unwrap();
    assert_eq!(broken(&sim), [Rule::GarbageLit]);
}

/// One script for both drivers.
macro_rules! after_each_reset {
    ($part:expr, $sim:ident, $led:ident, $run:path) => {{
        scribble($led.frame_mut(), 0);
        $run($led.flush()).unwrap();
        let everything = sent(&$sim).len();
        for step in 0..5 {
            $run($led.flush()).unwrap();
            assert_eq!(sent(&$sim).len(), 0, "nothing has changed");
            if step == 3 {
                $run($led.set_display_on(false)).unwrap();
                assert_eq!((sent(&$sim).len(), $sim.lit()), (everything, vec![]));
            } else if step == 4 {
                let [control, _] = raw_commands($part);
                $run($led.send_raw(control[0], &control[1..])).unwrap();
                assert_eq!(sent(&$sim), [control]);
            }
            $sim.reset();
            match step {
                0 | 1 => $run($led.set_brightness(Brightness::MIN)),
                2 => {
                    $led.frame_mut().set_led(1, 1, true).unwrap();
                    $run($led.flush())
                }
                3 => $run($led.set_display_on(true)),
                _ => $run($led.flush()),
            }
            .unwrap();
            assert_eq!(sent(&$sim).len(), everything);
            assert_eq!($sim.lit(), lit_in($led.frame()), "step {step}");
            assert_eq!($sim.brightness_level(), $led.brightness().level());
        }
        assert_eq!($sim.violations(), []);
    }};
}

fn powered(part: Part) -> Sim {
    let sim = Sim::new(part);
    embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 200);
    sim
}

#[test]
fn with_full_updates_whatever_sends_anything_brings_the_picture_back() {
    fn check<C: Simulated>() {
        let sim = powered(C::PART);
        let mut led = driver::<C>(&sim).with_full_updates();
        after_each_reset!(C::PART, sim, led, std::convert::identity);
    }
    for_all_chips!(check());
}

#[cfg(feature = "async")]
#[test]
fn the_async_driver_has_full_updates_too() {
    let sim = powered(Part::ET6224R);
    let mut led = et16xx::AsyncDriver::new(ET6224R::<5>, sim.three_wire()).with_full_updates();
    after_each_reset!(Part::ET6224R, sim, led, crate::driver::asynchronous::finish);
}

#[test]
fn with_full_updates_a_scan_is_still_one_transaction() {
    let (sim, led) = started::<ET1629C>();
    let mut led = led.with_full_updates();
    led.read_keys().unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [[0x42]]);
}

#[test]
fn a_panel_can_start_dark() {
    macro_rules! check {
        ($driver:ty, $run:path, |$sim:ident| $($timer:expr)?) => {{
            let $sim = Sim::new(Part::ET6224R);
            let mut led = <$driver>::new(ET6224R::<4>, $sim.three_wire()).with_display_on(false);
            assert_eq!((led.is_display_on(), $sim.pin_calls()), (false, 0));
            led.frame_mut().set_led(1, 2, true).unwrap();
            $run(led.init($($timer)?)).unwrap();
            let transactions = $sim.take_transactions();
            assert!(transactions.iter().all(|transaction| transaction.lit.is_empty()));
            assert_eq!(transactions.last().unwrap().bytes, [0x87]);
            $run(led.set_display_on(true)).unwrap();
            assert_eq!(($sim.lit(), $sim.violations()), (vec![(1, 2)], vec![]));

            let mut led = led.with_display_on(false);
            $run(led.flush()).unwrap();
            assert_eq!($sim.lit(), []);
        }};
    }
    check!(et16xx::Driver<_, _>, std::convert::identity, |sim|);
    #[cfg(feature = "async")]
    check!(et16xx::AsyncDriver<_, _>, crate::driver::asynchronous::finish, |sim| &mut sim.delay());
}
