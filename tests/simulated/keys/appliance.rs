//! What a panel's keys meet in an appliance: power-on, late scans, standby and stuck keys.

use std::ops::Range;

use et16xx::KeyEvent::{self, Click, DoubleClick, LongPress, Press, Release, Repeat, Stuck};
use et16xx::{Bar, Chord, ET1629C, ET6224R, Frame, Key, KeyTracker, Keys};

use crate::keys::events::play_from;
use crate::support::*;

pub const fn key(k: u8, ks: u8) -> Key {
    Key::at(ET6224R::<7>, k, ks)
}

// The four corners of a rectangle.
pub const START: Key = key(1, 1);
pub const SET: Key = key(1, 2);
pub const UP: Key = key(2, 1);
pub const DOWN: Key = key(2, 2);
pub const POWER: Key = key(1, 9);
pub const LOCK: Chord = Chord::new(&[UP, DOWN], 3_000).unwrap();
pub const TRACKER: KeyTracker<5> = KeyTracker::for_keys([START, SET, UP, DOWN, POWER]);

pub type Events = Vec<(u32, KeyEvent)>;

/// Scans the simulated chip every 10 ms but in the gap, with each key down over its span, and shows
/// `handle` the tracker after each update.
pub fn run(
    mut tracker: KeyTracker<5>,
    spans: &[(Key, u32, u32)],
    gap: Range<u32>,
    mut handle: impl FnMut(&mut KeyTracker<5>, u32, &[KeyEvent]),
) -> Events {
    let (sim, mut led) = started::<ET6224R<7>>();
    let end = spans.iter().map(|span| span.2).max().unwrap() + 300;
    let mut all = Vec::new();
    for ms in (0..=end).step_by(10).filter(|ms| !gap.contains(ms)) {
        spans.iter().for_each(|span| sim.release_key(span.0));
        let down = spans.iter().filter(|span| (span.1..span.2).contains(&ms));
        down.for_each(|span| sim.press_key(span.0));
        let events = Vec::from_iter(tracker.update(led.read_keys().unwrap(), 123_456 + ms));
        handle(&mut tracker, ms, &events);
        all.extend(events.into_iter().map(|event| (ms, event)));
    }
    all
}

pub fn play(tracker: KeyTracker<5>, spans: &[(Key, u32, u32)]) -> Events {
    run(tracker, spans, 0..0, |_, _, _| {})
}

fn without_repeats(mut events: Events) -> Events {
    events.retain(|event| !matches!(event.1, Repeat(_)));
    events
}

pub fn chords(mut events: Events) -> Events {
    events.retain(|event| matches!(event.1, KeyEvent::Chord(_)));
    events
}

fn tap(key: Key, from: u32, to: u32) -> [(u32, KeyEvent); 3] {
    [
        (from + 20, Press(key)),
        (to + 20, Release(key)),
        (to + 270, Click(key)),
    ]
}

#[test]
fn a_key_that_is_down_at_first_does_nothing_until_it_has_been_up() {
    // Its contact opens for one scan on the way.
    let spans = [(POWER, 0, 100), (POWER, 110, 300), (POWER, 500, 600)];
    let events = run(TRACKER, &spans, 0..0, |tracker, ms, _| {
        if ms == 90 {
            assert_eq!(tracker.held_ms(POWER), Some(90), "for a service mode");
            assert!(tracker.down().is_empty() && tracker.held_ms(SET).is_none());
        }
    });
    assert_eq!(events, tap(POWER, 500, 600));
    assert_eq!(play(TRACKER, &[(POWER, 10, 100)]), tap(POWER, 10, 100));
    assert!(TRACKER.is_idle());
}

#[test]
fn a_ghost_at_power_on_is_not_held() {
    let spans = [(SET, 0, 1_000), (UP, 0, 500), (DOWN, 0, 500)];
    let events = run(TRACKER, &spans, 0..0, |tracker, ms, _| {
        assert_eq!(tracker.held_ms(START), None);
        assert_eq!(
            tracker.held_ms(SET),
            (500..1_000).contains(&ms).then_some(ms as u16)
        );
    });
    assert_eq!(events, []);
}

#[test]
fn a_panel_that_wakes_on_down_does_so_at_once_for_a_chords_keys_too() {
    for spans in [
        &[(UP, 100, 5_000)][..],
        &[(UP, 100, 5_000), (DOWN, 130, 5_000)],
    ] {
        let mut woke_at = None;
        let events = run(
            TRACKER.with_chords(&[LOCK]),
            spans,
            0..0,
            |tracker, ms, _| {
                for key in tracker.down().pressed() {
                    woke_at.get_or_insert(ms);
                    tracker.ignore(key);
                }
            },
        );
        assert_eq!((woke_at, events), (Some(120), vec![]));
    }
}

#[test]
fn two_taps_around_a_gap_are_no_long_press() {
    let late = |tracker: KeyTracker<5>, spans: &[(Key, u32, u32)], gap: Range<u32>| {
        run(tracker, spans, gap, |_, _, _| {})
    };
    assert_eq!(
        late(TRACKER, &[(SET, 100, 200), (SET, 750, 900)], 140..830),
        tap(SET, 100, 900)
    );

    const RESET: Chord = Chord::single(SET, 5_000);
    let tracker = TRACKER.with_long_press_ms(5_000).with_chords(&[RESET]);
    assert_eq!(
        late(tracker, &[(SET, 100, 200), (SET, 5_750, 5_900)], 140..5_830),
        tap(SET, 100, 5_900)
    );

    // It has 10 ms before the gap and 100 for the gap, and so needs 490 more.
    let held = late(TRACKER, &[(SET, 100, 1_400)], 140..830);
    assert_eq!(held[1], (1_320, LongPress(SET)));
}

#[test]
fn all_of_a_gap_counts_towards_ending_a_double_click() {
    let has_double_click = |second: u32, gap: Range<u32>| {
        let events = run(
            TRACKER,
            &[(SET, 100, 200), (SET, second, second + 100)],
            gap,
            |_, _, _| {},
        );
        events.iter().any(|event| event.1 == DoubleClick(SET))
    };
    // The gap begins after the release, while it settles, or before it is seen.
    for start in [230, 210, 190] {
        assert!(!has_double_click(900, start..830), "{start}");
        assert!(!has_double_click(470, start..380), "{start}");
        assert!(has_double_click(400, start..start + 110), "{start}");
    }
    assert!(has_double_click(300, 0..0));
    // A gap while it is still held is not in the pause between the two.
    let spans = [(SET, 100, 900), (SET, 1_000, 1_100)];
    let events = run(TRACKER, &spans, 140..830, |_, _, _| {});
    assert_eq!(events.last(), Some(&(1_120, DoubleClick(SET))));
}

#[test]
fn a_gap_counts_only_for_the_key_that_was_released_in_it() {
    // UP comes up in the gap. SET comes up in one of the scans after it, and is tapped again 80 ms later.
    for up in [510, 520, 530] {
        let spans = [(SET, 100, up), (UP, 100, 400), (SET, up + 80, up + 160)];
        let tapped_too = [&spans[..], &[(UP, 600, 700)]].concat();
        for (spans, clicks_of_up) in [(&spans[..], 1), (&tapped_too, 2)] {
            let events = run(TRACKER, spans, 210..500, |_, _, _| {});
            let count = |event: KeyEvent| events.iter().filter(|seen| seen.1 == event).count();
            assert_eq!(
                [DoubleClick(SET), Click(SET), DoubleClick(UP), Click(UP)].map(count),
                [1, 0, 0, clicks_of_up],
                "{up}"
            );
        }
    }
}

#[test]
fn a_key_that_wakes_the_panel_gets_its_release_and_nothing_else() {
    for up in [200, 2_000] {
        let spans = [(UP, 100, up), (UP, up + 100, up + 200)];
        let events = run(TRACKER, &spans, 0..0, |tracker, ms, events| {
            if ms == 120 && events == [Press(UP)] {
                tracker.ignore(UP);
            }
        });
        let woke = [(120, Press(UP)), (up + 20, Release(UP))];
        assert_eq!(events, [&woke[..], &tap(UP, up + 100, up + 200)].concat());
    }
    // A chord's key presses at its release, and its click is still to come.
    let tracker = TRACKER.with_chords(&[LOCK]);
    let events = run(tracker, &[(UP, 100, 200)], 0..0, |tracker, _, events| {
        if events.contains(&Press(UP)) {
            tracker.ignore(UP);
        }
    });
    assert_eq!(events, [(220, Press(UP)), (220, Release(UP))]);
}

#[test]
fn ignoring_a_key_of_a_chord_ends_the_chord() {
    const ALL: Chord = Chord::new(&[UP, DOWN, POWER], 3_000).unwrap();
    let spans = [UP, DOWN, POWER].map(|key| (key, 100, 9_000));
    let events = run(
        TRACKER.with_chords(&[LOCK, ALL]),
        &spans,
        0..0,
        |tracker, ms, _| {
            if ms == 1_000 {
                tracker.ignore(POWER);
            }
        },
    );
    assert_eq!(events, []);
}

#[test]
fn a_stuck_key_is_reported_once_and_then_is_in_nobodys_way() {
    let tracker = TRACKER.with_stuck_ms(5_000).with_chords(&[LOCK]);
    let spans = [
        (POWER, 100, 20_000),
        (UP, 10_000, 14_000),
        (DOWN, 10_000, 14_000),
    ];
    let events = run(tracker, &spans, 0..0, |tracker, ms, _| {
        let is_idle = matches!(ms, ..100 | 5_120..10_000 | 14_020..20_000 | 20_020..);
        assert_eq!(tracker.is_idle(), is_idle, "{ms}");
        assert_eq!(tracker.down().is_pressed(POWER), (120..5_120).contains(&ms));
    });
    let after = [
        (5_120, Stuck(POWER)),
        (13_020, KeyEvent::Chord(LOCK)),
        (20_020, Release(POWER)),
    ];
    assert_eq!(events[events.len() - 3..], after);
    assert_eq!(
        without_repeats(events)[..2],
        [(120, Press(POWER)), (720, LongPress(POWER))]
    );
}

#[test]
fn a_key_that_is_stuck_from_power_on_is_reported_too() {
    let events = play(TRACKER.with_stuck_ms(5_000), &[(POWER, 0, 9_000)]);
    assert_eq!(events, [(5_000, Stuck(POWER))]);
}

#[test]
fn the_mate_of_a_stuck_key_clicks_and_makes_no_chord() {
    let tracker = TRACKER.with_stuck_ms(5_000).with_chords(&[LOCK]);
    let spans = [
        (UP, 100, 12_000),
        (DOWN, 6_000, 6_100),
        (DOWN, 7_000, 11_000),
    ];
    let events = without_repeats(play(tracker, &spans));
    let tapped = [
        (6_120, Press(DOWN)),
        (6_120, Release(DOWN)),
        (6_370, Click(DOWN)),
    ];
    let held = [
        (7_620, Press(DOWN)),
        (7_620, LongPress(DOWN)),
        (11_020, Release(DOWN)),
    ];
    assert_eq!(
        events[2..],
        [
            &[(5_120, Stuck(UP))],
            &tapped[..],
            &held,
            &[(12_020, Release(UP))]
        ]
        .concat()
    );
}

#[test]
fn the_ghost_of_two_stuck_keys_starts_nothing() {
    // The second press of SET is long enough for it and its ghost to be stuck too.
    let spans = [
        (UP, 100, 9_000),
        (DOWN, 100, 9_000),
        (SET, 3_000, 3_500),
        (SET, 4_000, 8_000),
    ];
    let events = without_repeats(play(TRACKER.with_stuck_ms(2_000), &spans));
    let stuck = [(2_120, Stuck(UP)), (2_120, Stuck(DOWN))];
    assert_eq!(
        events[4..],
        [stuck, [(9_020, Release(UP)), (9_020, Release(DOWN))]].concat()
    );

    // Nor does it if those two are not listed.
    let mut tracker = KeyTracker::for_keys([START, SET]);
    let scans = [Keys::default()]
        .into_iter()
        .chain([Keys::from_iter([START, SET, UP, DOWN]); 99]);
    assert_eq!(
        scans
            .zip(0..)
            .flat_map(|(scan, at)| tracker.update(scan, 10 * at))
            .count(),
        0
    );
}

#[test]
fn a_key_that_is_not_listed_gives_nothing_and_spoils_no_chord() {
    let spans = [
        (key(1, 5), 100, 5_000),
        (UP, 200, 4_000),
        (DOWN, 200, 4_000),
    ];
    let events = play(TRACKER.with_chords(&[LOCK]), &spans);
    assert_eq!(events, [(3_220, KeyEvent::Chord(LOCK))]);
}

#[test]
fn a_key_that_is_listed_twice_is_tracked_once() {
    let tracker = KeyTracker::for_keys([UP, SET, UP, key(2, 10), UP]);
    assert_eq!(play(tracker, &[(UP, 100, 200)]), tap(UP, 100, 200));
}

#[test]
fn the_listed_keys_are_bits_for_their_lamps() {
    const LAMPS: Bar<ET1629C, 5> = Bar::new([(1, 9), (2, 9), (3, 9), (4, 9), (5, 9)]);
    let mut frame = Frame::new();
    run(
        TRACKER,
        &[(POWER, 100, 500), (UP, 100, 500)],
        0..0,
        |tracker, ms, _| {
            LAMPS.set_bits(&mut frame, tracker.down_bits()).unwrap();
            let lit: &[(u8, u8)] = if (120..520).contains(&ms) {
                &[(3, 9), (5, 9)]
            } else {
                &[]
            };
            assert_eq!(lit_in(&frame), lit);
        },
    );
}

#[test]
fn repeats_start_slowly_after_ambiguous_scans() {
    let [a, b] = [1, 8].map(|ks| Key::at(ET1629C, 0, ks));
    // The second key lands with the first, before its long press, or among its repeats.
    for second in [0, 100, 3_000] {
        let tracker = KeyTracker::new().with_fastest_repeat_ms(20);
        let events = play_from::<ET1629C>(0, 10, tracker, &[(a, 0, 10_000), (b, second, 4_000)]);
        let repeats = events
            .iter()
            .filter(|event| event.0 >= 4_000 && event.1 == Repeat(a));
        let times = Vec::from_iter(repeats.map(|event| event.0));
        let pauses = Vec::from_iter(times.windows(2).map(|pair| pair[1] - pair[0]));
        assert_eq!(
            (&pauses[..5], pauses.last()),
            (&[150; 5][..], Some(&20)),
            "{second}"
        );
    }
}

#[test]
fn what_the_manual_says_of_short_ambiguity_and_of_a_chords_key_among_others() {
    // The ghost lasts 100 ms of a short press, which is still a click.
    let events = play(
        TRACKER,
        &[(START, 100, 400), (SET, 200, 300), (UP, 200, 300)],
    );
    assert_eq!(events, tap(START, 100, 400));
    // POWER is in no chord, so UP presses although it is not alone.
    let events = play(
        TRACKER.with_chords(&[LOCK]),
        &[(POWER, 100, 500), (UP, 200, 300)],
    );
    assert!(events.contains(&(320, Press(UP))));
}
