use et16xx::{ET6224R, Key, KeyEvent, KeyTracker, Keys};

const PRESET: Key = Key::at(ET6224R::<7>, 1, 1);
const UP: Key = Key::at(ET6224R::<7>, 1, 2);
const START: Key = Key::at(ET6224R::<7>, 1, 3);
const SLOW: KeyTracker<1> = KeyTracker::for_keys([PRESET]).with_long_press_ms(2_000);
const QUICK: KeyTracker<2> = KeyTracker::for_keys([UP, START]).with_double_click_ms(0);

struct Timer {
    slow: KeyTracker<1>,  // SLOW
    quick: KeyTracker<2>, // QUICK
    minutes: u8,
    preset: u8,
    is_running: bool,
}

impl Timer {
    fn update(&mut self, scan: Keys, now_ms: u32) {
        let events = self.slow.update(scan, now_ms);
        for event in events.chain(self.quick.update(scan, now_ms)) {
            match event {
                KeyEvent::Click(PRESET) => self.minutes = self.preset,
                KeyEvent::LongPress(PRESET) => self.preset = self.minutes,
                KeyEvent::DoubleClick(PRESET) => self.preset = 0,
                KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => {
                    self.minutes = self.minutes.saturating_add(1);
                }
                KeyEvent::Click(START) => self.is_running = true,
                _ => {}
            }
        }
    }
}

#[test]
fn every_press_of_the_preset_key_either_recalls_or_stores() {
    // A press lasts from the scan that debounces it to the last scan that has it: 30 ms less.
    for ms in (30..=2_500).step_by(10) {
        let timer = after(&[(&[PRESET], ms), (&[], 300)]);
        let (recalled, stored) = ((45, 45), (10, 10));
        let expected = if ms - 30 < 2_000 { recalled } else { stored };
        assert_eq!((timer.minutes, timer.preset), expected, "{ms} ms");
    }
}

#[test]
fn another_key_repeats_after_the_usual_time() {
    // `Press`, and `Repeat` after 750 and 900 ms.
    assert_eq!(after(&[(&[UP], 1_000)]).minutes, 13);
}

#[test]
fn one_key_has_a_double_click_and_another_clicks_at_once() {
    let tap: (&[Key], u32) = (&[PRESET], 100);
    let timer = after(&[tap, (&[], 100), tap, (&[], 300)]);
    assert_eq!((timer.minutes, timer.preset), (10, 0));

    // The third scan debounces the release.
    assert!(!after(&[(&[START], 100), (&[], 20)]).is_running);
    assert!(after(&[(&[START], 100), (&[], 30)]).is_running);
}

/// A timer at 10 minutes with a preset of 45, after the user has held these keys for these times.
fn after(holds: &[(&[Key], u32)]) -> Timer {
    let (mut rig, mut led) = crate::Rig::new();
    let mut timer = Timer {
        slow: SLOW,
        quick: QUICK,
        minutes: 10,
        preset: 45,
        is_running: false,
    };
    let mut poll = |now_ms| timer.update(led.read_keys().unwrap(), now_ms);
    rig.hold(&[], 100, &mut poll);
    for (keys, ms) in holds {
        rig.hold(keys, *ms, &mut poll);
    }
    timer
}
