//! The TM1650 and ET6226, whose commands and keys are their own.

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Part, Sim};
use et16xx::{Brightness, Chord, Digits, ET6226, Key, KeyEvent, KeyTracker, Keys, TM1650};
use proptest::prelude::*;

use crate::keys::properties::runner;
use crate::support::*;

const DIGITS: Digits<ET6226, 4> = Digits::common_cathode([1, 2, 3, 4]);
const OK: Key = Key::at(ET6226, 5, 2);

fn scan_later(sim: &Sim, led: &mut Led<TM1650>) -> Keys {
    sim.delay().delay_ms(80);
    led.read_keys().unwrap()
}

#[test]
fn each_of_the_28_keys_is_read_and_named_by_its_pins() {
    let (sim, mut led) = started::<TM1650>();
    for (ki, dig) in (0..=9).flat_map(|ki| (0..=9).map(move |dig| (ki, dig))) {
        let key = Key::new(TM1650, ki, dig);
        assert_eq!(key.is_some(), matches!((ki, dig), (1..=7, 1..=4)));
        let Some(key) = key else { continue };
        assert_eq!((key.k(), key.ks()), (ki, dig));
        assert_eq!(key.to_string(), format!("KI{ki}/DIG{dig}"));

        sim.press_key(key);
        let scan = scan_later(&sim, &mut led);
        assert_eq!(Vec::from_iter(scan.pressed()), [key]);
        assert!(Keys::from_iter([key]).pressed().eq([key]));
        let code = 0x44 + 8 * (ki - 1) + (dig - 1);
        assert_eq!(sim.take_transactions().pop().unwrap().reply, [code]);
        sim.release_key(key);
        assert!(scan_later(&sim, &mut led).is_empty());
    }
}

#[test]
fn ki1_and_ki2_on_one_dig_make_a_chord() {
    const PAIR: [Key; 2] = [Key::at(ET6226, 1, 3), Key::at(ET6226, 2, 3)];
    const LOCK: Chord = Chord::new(&PAIR, 1_000).unwrap();
    assert_eq!(format!("{LOCK:?}"), "{KI1/DIG3, KI2/DIG3} for 1000 ms");

    let (sim, mut led) = started::<ET6226>();
    let mut tracker = KeyTracker::for_keys(PAIR).with_chords(&[LOCK]);
    let mut events = Vec::new();
    for now_ms in (0..2_000).step_by(80) {
        events.extend(tracker.update(scan_later(&sim, &mut led), now_ms));
        PAIR.into_iter().for_each(|key| sim.press_key(key));
    }
    assert_eq!(events, [KeyEvent::Chord(LOCK)]);
    assert!(tracker.down().pressed().eq(PAIR));
}

#[test]
fn a_tracker_without_a_list_sends_keys_that_match_the_constants() {
    let mut tracker = KeyTracker::new().with_debounce_ms(0);
    assert!(
        tracker
            .update(Keys::from_iter([OK]), 0)
            .eq([KeyEvent::Press(OK)])
    );
}

/// A tracker ignores a key that is down in its first scan. That protects an appliance from a
/// jammed START key, so the first scan must be a true one.
#[test]
fn the_first_scan_after_init_has_a_key_that_is_held_from_power_on() {
    let sim = Sim::new(Part::ET6226);
    sim.press_key(OK);
    let mut led = driver::<ET6226>(&sim);
    led.init().unwrap();
    assert!(led.read_keys().unwrap().is_pressed(OK));

    #[cfg(feature = "async")]
    {
        use crate::driver::asynchronous::finish;

        sim.reset();
        let mut led = et16xx::AsyncDriver::new(ET6226, led.release());
        finish(led.init(&mut sim.delay())).unwrap();
        assert!(finish(led.read_keys()).unwrap().is_pressed(OK));
    }
}

#[test]
fn a_held_key_repeats_until_the_chip_reports_its_release() {
    let most_late_repeats = |fastest_ms: u16| {
        let late_repeats = |release_ms: u32| {
            let (sim, mut led) = started::<ET6226>();
            let mut tracker = KeyTracker::for_keys([OK]).with_fastest_repeat_ms(fastest_ms);
            let mut late = 0;
            for now_ms in (0..release_ms + 500).step_by(10) {
                match now_ms < release_ms {
                    true => sim.press_key(OK),
                    false => sim.release_key(OK),
                }
                sim.delay().delay_ms(10);
                let mut events = tracker.update(led.read_keys().unwrap(), now_ms);
                let repeats = events.any(|event| event == KeyEvent::Repeat(OK));
                late += u32::from(repeats && now_ms >= release_ms);
            }
            late
        };
        (5_000..5_100).step_by(10).map(late_repeats).max()
    };
    // The simulated chip is 80 ms late. A real one can take twice as long.
    assert_eq!([20, 100].map(most_late_repeats), [Some(4), Some(1)]);
}

#[test]
fn in_standby_the_display_is_dark_and_keys_are_read() {
    let (sim, mut led) = started::<ET6226>();
    DIGITS.print(led.frame_mut(), "8.8.8.8.").unwrap();
    led.flush().unwrap();
    led.queue_display_on(false);
    led.flush().unwrap();
    assert_eq!(sim.lit(), []);
    sim.press_key(OK);
    assert!(scan_later(&sim, &mut led).is_pressed(OK));

    sent(&sim);
    DIGITS.print(led.frame_mut(), 1234).unwrap();
    led.flush().unwrap();
    assert!(sent(&sim).is_empty(), "a dark display needs no digits");
    led.queue_display_on(true);
    led.flush().unwrap();
    assert_eq!(sim.text(&DIGITS), "1234");
}

#[test]
fn only_changed_digits_are_sent_even_with_a_gap_between_them() {
    let (sim, mut led) = started::<TM1650>();
    DIGITS.print(led.frame_mut(), "1 2").unwrap();
    led.flush().unwrap();
    assert_eq!(sent(&sim), [[0x68, 0x06], [0x6C, 0x5B]]);
}

/// The ET1640 has a real off, so it is the model of what the user must see.
#[test]
fn any_calls_light_the_same_leds_as_on_an_et1640() {
    fn call<C: Simulated>(led: &mut Led<C>, (kind, value): (u8, u8)) {
        let (brightness, on) = (Brightness::new(value % 8).unwrap(), value % 2 == 0);
        match kind {
            0 | 1 => led.frame_mut().set_byte(value % 4, value).unwrap(),
            2 => led.queue_brightness(brightness),
            3 => led.queue_display_on(on),
            4 => led.set_brightness(brightness).unwrap(),
            5 => led.set_display_on(on).unwrap(),
            6 => led.refresh().unwrap(),
            _ => led.flush().unwrap(),
        }
    }
    fn start<C: Simulated>(on: bool, full_updates: bool) -> (Sim, Led<C>) {
        let sim = Sim::new(C::PART).without_waveform();
        let led = driver::<C>(&sim).with_display_on(on);
        let mut led = if full_updates {
            led.with_full_updates()
        } else {
            led
        };
        led.init().unwrap();
        (sim, led)
    }
    let calls = prop::collection::vec((0..9_u8, any::<u8>()), 0..16);
    let check = |(on, full_updates, calls): (bool, bool, Vec<(u8, u8)>)| {
        let (sim, mut led) = start::<TM1650>(on, full_updates);
        let (model, mut model_led) = start::<et16xx::ET1640>(on, full_updates);
        for step in calls {
            call(&mut led, step);
            call(&mut model_led, step);
            assert_eq!(sim.lit(), model.lit());
            assert_eq!(sim.brightness_level(), model.brightness_level());
            assert!(sim.is_display_on(), "the chip must go on scanning its keys");
        }
        assert_eq!(sim.violations(), []);
        Ok(())
    };
    runner()
        .run(&(any::<bool>(), any::<bool>(), calls), check)
        .unwrap();
}
