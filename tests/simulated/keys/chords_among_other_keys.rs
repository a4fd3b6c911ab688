//! Chords and holds of one key, while other keys come and go.

use et16xx::KeyEvent::{self, Repeat};
use et16xx::{Chord, ET6224R, Key, KeyTracker};

use super::appliance::*;
use super::events::play_from;

#[test]
fn one_key_has_a_hold_time_of_its_own_while_another_repeats() {
    const SAVE: Chord = Chord::single(SET, 5_000);
    let tracker = TRACKER.with_chords(&[SAVE, LOCK]);
    let spans = [
        (SET, 100, 200),
        (SET, 1_000, 5_900),
        (SET, 7_000, 30_000),
        (POWER, 31_000, 32_000),
    ];
    let mut events = play(tracker.clone(), &spans);
    assert_eq!(chords(events.clone()), [(12_020, KeyEvent::Chord(SAVE))]);
    events.retain(|event| event.1 != KeyEvent::Chord(SAVE));
    assert_eq!(
        events,
        play(TRACKER, &spans),
        "the key is otherwise as any other"
    );
    assert!(events.contains(&(31_770, Repeat(POWER))));

    // A key that is brushed afterwards does not make it save again.
    let brushed = play(tracker, &[(SET, 100, 20_000), (POWER, 6_000, 6_100)]);
    assert_eq!(chords(brushed), [(5_120, KeyEvent::Chord(SAVE))]);
}

#[test]
fn a_hold_that_begins_as_another_chord_ends_still_comes() {
    const SAVE: Chord = Chord::single(SET, 2_000);
    const OFF: Chord = Chord::single(POWER, 2_000);
    const TOP: Chord = Chord::single(UP, 2_000);
    let fired = |spans: &[(Key, u32, u32)]| {
        chords(play(TRACKER.with_chords(&[LOCK, SAVE, OFF, TOP]), spans))
    };
    let off = (4_520, KeyEvent::Chord(OFF));
    for from in [100, 2_480, 2_500] {
        let save = (from > 100).then_some((2_120, KeyEvent::Chord(SAVE)));
        let expected = Vec::from_iter(save.into_iter().chain([off]));
        assert_eq!(fired(&[(SET, 100, 2_500), (POWER, from, 9_000)]), expected);
    }
    assert_eq!(
        fired(&[(UP, 100, 2_500), (DOWN, 100, 2_500), (POWER, 2_480, 9_000)]),
        [off]
    );
    // What is left of a chord is no hold.
    assert_eq!(fired(&[(UP, 100, 9_000), (DOWN, 100, 500)]), []);
}

#[test]
fn a_chord_fires_once_from_when_a_brushed_key_is_up() {
    const OTHER: Chord = Chord::new(&[POWER, key(1, 8)], 100).unwrap();
    let spans = [
        (UP, 10, 9_000),
        (DOWN, 10, 9_000),
        (POWER, 200, 250),
        (POWER, 4_000, 4_050),
    ];
    // As everywhere, 20 ms of that are for debouncing.
    let once = [(3_270, KeyEvent::Chord(LOCK))];
    for list in [&[LOCK][..], &[LOCK, OTHER]] {
        assert_eq!(chords(play(TRACKER.with_chords(list), &spans)), once);
        assert_eq!(
            chords(play_from::<ET6224R<7>>(
                0,
                10,
                KeyTracker::new().with_chords(list),
                &spans
            )),
            once
        );
    }
}

#[test]
fn a_key_of_another_chord_delays_a_chord_as_any_other_key_does() {
    const UP_SET: Chord = Chord::new(&[UP, SET], 1_000).unwrap();
    const DOWN_SET: Chord = Chord::new(&[DOWN, SET], 1_000).unwrap();
    // SET is pressed before LOCK is sent, and again after it.
    let touches = [(SET, 500, 550), (SET, 5_000, 5_050)];
    let spans = [&[(UP, 100, 12_000), (DOWN, 100, 12_000)], &touches[..]].concat();
    for list in [
        &[LOCK][..],
        &[LOCK, UP_SET],
        &[UP_SET, LOCK],
        &[UP_SET, DOWN_SET, LOCK],
    ] {
        // Scans are made by hand, because these three keys would make a ghost.
        let mut tracker = TRACKER.with_diodes().with_chords(list);
        let events = (0..12_300).step_by(10).flat_map(|ms| {
            let down = spans.iter().filter(|span| (span.1..span.2).contains(&ms));
            let events = tracker.update(down.map(|span| span.0).collect(), ms);
            events.map(move |event| (ms, event))
        });
        assert_eq!(chords(events.collect()), [(3_570, KeyEvent::Chord(LOCK))]);
    }
}

#[test]
fn a_key_that_is_pressed_again_as_its_chord_ends_begins_a_hold() {
    const HOLD_UP: Chord = Chord::single(UP, 1_000);
    const HOLD_DOWN: Chord = Chord::single(DOWN, 1_000);
    for (again, other, hold) in [(DOWN, UP, HOLD_DOWN), (UP, DOWN, HOLD_UP)] {
        let tracker = TRACKER.with_chords(&[LOCK, HOLD_UP, HOLD_DOWN]);
        let spans = [
            (other, 100, 4_000),
            (again, 100, 3_500),
            (again, 4_000, 6_000),
        ];
        assert_eq!(
            chords(play(tracker, &spans)),
            [
                (3_120, KeyEvent::Chord(LOCK)),
                (5_020, KeyEvent::Chord(hold))
            ]
        );
    }
}
