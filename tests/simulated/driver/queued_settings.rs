//! Brightness and on/off that wait for the next flush.

use et16xx::sim::{Part, Sim};
use et16xx::{Brightness, Digits, ET1629C, TM1637};

use crate::support::*;

const PANEL: Digits<ET1629C, 4> = FOUR.with_colon(1, 2, 9);

/// One script for both drivers.
macro_rules! check_queue {
    ($driver:ty, $run:path) => {{
        let sim = Sim::new(Part::ET1629C);
        embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 200);
        let mut led = <$driver>::new(ET1629C, sim.three_wire());
        PANEL.print(led.frame_mut(), "E-21").unwrap();
        led.queue_brightness(Brightness::MIN);
        led.queue_display_on(false);
        assert_eq!(
            (led.brightness(), led.is_display_on()),
            (Brightness::MIN, false)
        );
        assert_eq!(sim.pin_calls(), 0);
        $run(led.flush()).unwrap();
        assert_eq!(sent(&sim)[2..], [[0x80]]);

        // The same settings in every round, and one that is taken back before the flush.
        let calls = sim.pin_calls();
        led.queue_brightness(Brightness::MAX);
        for _ in 0..3 {
            led.queue_brightness(Brightness::MIN);
            led.queue_display_on(false);
            $run(led.flush()).unwrap();
        }
        assert_eq!(sim.pin_calls(), calls);

        // The old picture is never lit, not even by a setter that sends at once.
        PANEL.print(led.frame_mut(), "12:34").unwrap();
        led.queue_display_on(true);
        $run(led.set_brightness(Brightness::MAX)).unwrap();
        assert_eq!(sent(&sim), [[0x87]]);
        $run(led.flush()).unwrap();
        let transactions = sim.take_transactions();
        let (last, before) = transactions.split_last().unwrap();
        assert!(before.iter().all(|transaction| transaction.lit.is_empty()));
        assert_eq!(
            (&last.bytes[..], sim.text(&PANEL)),
            (&[0x8F][..], "12:34".into())
        );

        // The other setter leaves a queued brightness for the flush too.
        led.queue_brightness(Brightness::MIN);
        $run(led.set_display_on(true)).unwrap();
        $run(led.flush()).unwrap();
        $run(led.flush()).unwrap();
        assert_eq!(sent(&sim), [[0x8F], [0x88]]);

        // A raw control byte replaces what is queued.
        led.queue_display_on(false);
        $run(led.send_raw(0x8A, &[])).unwrap();
        $run(led.flush()).unwrap();
        assert_eq!((sent(&sim), sim.violations()), (vec![vec![0x8A]], vec![]));
    }};
}

#[test]
fn a_flush_sends_a_queued_setting_once_and_after_the_picture() {
    check_queue!(et16xx::Driver<_, _>, std::convert::identity);
    #[cfg(feature = "async")]
    check_queue!(et16xx::AsyncDriver<_, _>, super::asynchronous::finish);
}

#[test]
fn with_full_updates_a_queued_change_sends_everything_and_no_change_sends_nothing() {
    let (sim, led) = started::<TM1637>();
    let mut led = led.with_full_updates();
    sim.reset();
    for expected in [
        vec![vec![0x40], vec![0xC0, 0, 0, 0, 0, 0, 0], vec![0x88]],
        vec![],
    ] {
        led.queue_brightness(Brightness::MIN);
        led.flush().unwrap();
        assert_eq!(sent(&sim), expected);
    }
}

#[test]
fn a_queued_setting_whose_flush_failed_is_sent_by_the_next() {
    fn check<C: Simulated>() {
        for call in 0.. {
            let (sim, mut led) = started::<C>();
            led.queue_brightness(Brightness::MIN);
            sim.fail_pin_call(call);
            if led.flush().is_ok() {
                assert!(call >= 24, "a byte takes three calls for each bit");
                break;
            }
            // Whether the byte arrived is unknown, so going back must be sent too.
            led.queue_brightness([Brightness::MIN, Brightness::MAX][call as usize % 2]);
            led.flush().unwrap();
            assert_shows(&sim, &led);
        }
    }
    for_all_chips!(check());
}
