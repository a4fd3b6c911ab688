//! Keys that are held together.

use embedded_hal::delay::DelayNs;
use et16xx::KeyEvent::{self, Click, DoubleClick, LongPress, Press, Release, Repeat};
use et16xx::{Chord, ET1629C, ET6224R, Key, KeyTracker, Keys, TM1650};

use crate::keys::events::{A, B, CORNER, play, play_from};
use crate::support::started;

const C: Key = Key::new(ET6224R::<7>, 1, 5).unwrap();
const LOCK: Chord = Chord::new(&[A, B], 3_000).unwrap();
const TRACKER: KeyTracker = KeyTracker::new().with_chords(&[LOCK]);

#[test]
fn a_chord_is_one_event_and_its_keys_do_nothing_else() {
    for (b_down, a_up) in [(0, 5_000), (30, 4_960), (500, 4_000)] {
        let events = play(TRACKER, &[(A, 0, a_up), (B, b_down, 5_000)]);
        assert_eq!(events, [(b_down + 3_020, KeyEvent::Chord(LOCK))]);
    }
}

#[test]
fn a_chord_that_is_let_go_early_is_nothing() {
    assert_eq!(play(TRACKER, &[(A, 0, 100), (B, 30, 120)]), []);
    assert_eq!(play(TRACKER, &[(A, 0, 3_020), (B, 0, 9_000)]), []);
}

#[test]
fn one_key_of_a_chord_still_works_alone() {
    let tap = [(120, Press(A)), (120, Release(A))];
    assert_eq!(
        play(TRACKER, &[(A, 0, 100)]),
        [&tap[..], &[(370, Click(A))]].concat()
    );
    let second = [(320, Press(A)), (320, Release(A)), (320, DoubleClick(A))];
    assert_eq!(
        play(TRACKER, &[(A, 0, 100), (A, 200, 300)]),
        [&tap[..], &second].concat()
    );
    assert_eq!(
        play(TRACKER, &[(A, 0, 800)]),
        [
            (620, Press(A)),
            (620, LongPress(A)),
            (770, Repeat(A)),
            (820, Release(A))
        ]
    );
}

#[test]
fn what_a_key_did_before_the_chord_stands() {
    assert_eq!(
        play(TRACKER, &[(A, 0, 4_000), (B, 700, 4_000)]),
        [
            (620, Press(A)),
            (620, LongPress(A)),
            (3_720, KeyEvent::Chord(LOCK)),
            (4_020, Release(A))
        ]
    );
    assert_eq!(
        play(TRACKER, &[(A, 0, 100), (A, 200, 1_000), (B, 200, 1_000)]),
        [(120, Press(A)), (120, Release(A)), (220, Click(A))]
    );
}

#[test]
fn other_keys_are_as_they_were_and_spoil_the_chord() {
    let alone = play(KeyTracker::new(), &[(C, 100, 4_000)]);
    assert_eq!(
        play(TRACKER, &[(A, 0, 4_000), (B, 0, 4_000), (C, 100, 4_000)]),
        alone
    );
    // Ambiguous scans do not count towards its time.
    let events = play(
        TRACKER,
        &[(A, 0, 5_000), (B, 0, 5_000), (CORNER, 1_000, 2_000)],
    );
    assert_eq!(events, [(4_020, KeyEvent::Chord(LOCK))]);
}

#[test]
fn chords_can_share_keys() {
    const NOW: Chord = Chord::new(&[B, A], 0).unwrap();
    const RESET: Chord = Chord::new(&[A, B, C], 1_000).unwrap();
    let tracker = KeyTracker::new().with_chords(&[LOCK, RESET, NOW]);
    let chords = |at: &[(u32, Chord)]| {
        Vec::from_iter(at.iter().map(|(ms, chord)| (*ms, KeyEvent::Chord(*chord))))
    };
    let both = play(tracker.clone(), &[(A, 0, 4_000), (B, 0, 4_000)]);
    assert_eq!(both, chords(&[(20, NOW), (3_020, LOCK)]));
    let three = play(tracker, &[(A, 0, 9_000), (B, 0, 9_000), (C, 0, 2_000)]);
    assert_eq!(three, chords(&[(1_020, RESET)]));
}

#[test]
fn a_chip_that_takes_one_key_at_a_time_needs_diodes_for_a_chord() {
    const KEYS: [Key; 2] = [
        Key::new(ET1629C, 0, 1).unwrap(),
        Key::new(ET1629C, 0, 2).unwrap(),
    ];
    const BOTH: Chord = Chord::new(&KEYS, 100).unwrap();
    let (tracker, spans) = (
        KeyTracker::new().with_chords(&[BOTH]),
        KEYS.map(|key| (key, 0, 500)),
    );
    assert_eq!(play_from::<ET1629C>(0, 10, tracker.clone(), &spans), []);
    let events = play_from::<ET1629C>(0, 10, tracker.with_diodes(), &spans);
    assert_eq!(events, [(120, KeyEvent::Chord(BOTH))]);
}

#[test]
fn a_chord_needs_two_different_keys() {
    for keys in [&[][..], &[A], &[A, A], &[A, B, A]] {
        assert_eq!(Chord::new(keys, 100), None);
    }
    assert_eq!(format!("{LOCK:?}"), "{K1/KS1, K2/KS10} for 3000 ms");
}

#[test]
fn a_chord_with_a_key_that_is_not_listed_is_never_sent_and_still_delays_press() {
    let mut tracker = KeyTracker::for_keys([A]).with_chords(&[LOCK]);
    let mut events = Vec::new();
    for ms in (0..5_000).step_by(10) {
        let scan = Keys::from_iter([A, B].into_iter().filter(|_| ms >= 100));
        events.extend(tracker.update(scan, ms).map(|event| (ms, event)));
    }
    events.retain(|(_, event)| *event != Repeat(A));
    assert_eq!(events, [(720, Press(A)), (720, LongPress(A))]);
}

#[test]
fn a_tm1650_has_no_chord_but_ki1_with_ki2_on_one_dig() {
    const KEYS: [Key; 2] = [Key::at(TM1650, 1, 1), Key::at(TM1650, 2, 2)];
    const BOTH: Chord = Chord::new(&KEYS, 1_000).unwrap();
    let (sim, mut led) = started::<TM1650>();
    let mut tracker = KeyTracker::for_keys(KEYS)
        .with_chords(&[BOTH])
        .with_diodes();
    let mut events = Vec::new();
    for ms in (0..3_000).step_by(20) {
        events.extend(tracker.update(led.read_keys().unwrap(), ms));
        KEYS.into_iter().for_each(|key| sim.press_key(key));
        sim.delay().delay_ms(20);
    }
    assert_eq!(tracker.down().pressed().count(), 1);
    assert!(!events.contains(&KeyEvent::Chord(BOTH)));
}
