//! Scans of the simulated chip, turned into events.

use et16xx::KeyEvent::{Click, DoubleClick, LongPress, Press, Release, Repeat};
use et16xx::{ET1629C, ET6224R, Key, KeyChip, KeyEvent, KeyTracker, Keys, ReadBus};

use crate::support::*;

pub const A: Key = Key::new(ET6224R::<7>, 1, 1).unwrap();
pub const B: Key = Key::new(ET6224R::<7>, 2, 10).unwrap();
/// With A and B, three corners of a rectangle.
pub const CORNER: Key = Key::new(ET6224R::<7>, 2, 1).unwrap();

/// Scans every `period` ms from `start`, with each key down over its span of milliseconds. Returns
/// each event with its time since the start.
pub fn play_from<C: Simulated<Bus: ReadBus> + KeyChip>(
    start: u32,
    period: usize,
    mut tracker: KeyTracker,
    spans: &[(Key, u32, u32)],
) -> Vec<(u32, KeyEvent)> {
    let (sim, mut led) = started::<C>();
    let end = spans.iter().map(|span| span.2).max().unwrap() + 300;
    let mut events = Vec::new();
    for ms in (0..=end).step_by(period) {
        spans.iter().for_each(|span| sim.release_key(span.0));
        spans
            .iter()
            .filter(|span| (span.1..span.2).contains(&ms))
            .for_each(|span| sim.press_key(span.0));
        let keys = led.read_keys().unwrap();
        events.extend(
            tracker
                .update(keys, start.wrapping_add(ms))
                .map(|event| (ms, event)),
        );
    }
    events
}

pub fn play(tracker: KeyTracker, spans: &[(Key, u32, u32)]) -> Vec<(u32, KeyEvent)> {
    play_from::<ET6224R<7>>(123_456, 10, tracker, spans)
}

#[test]
fn a_click_comes_once_no_second_press_can() {
    let events = play(KeyTracker::default(), &[(A, 0, 100)]);
    assert_eq!(events, [(20, Press(A)), (120, Release(A)), (370, Click(A))]);
}

#[test]
fn a_double_click_is_not_also_a_click() {
    let events = play(KeyTracker::new(), &[(A, 0, 100), (A, 340, 400)]);
    let second = [(360, Press(A)), (420, Release(A)), (420, DoubleClick(A))];
    assert_eq!(
        events,
        [&[(20, Press(A)), (120, Release(A))], &second[..]].concat()
    );
}

#[test]
fn a_second_press_that_is_too_late_makes_two_clicks() {
    let events = play(KeyTracker::new(), &[(A, 0, 100), (A, 350, 400)]);
    let second = [
        (370, Click(A)),
        (370, Press(A)),
        (420, Release(A)),
        (670, Click(A)),
    ];
    assert_eq!(events[2..], second);
}

#[test]
fn a_long_press_repeats_and_is_no_click() {
    let events = play(KeyTracker::new(), &[(A, 0, 1_000)]);
    let held = [(620, LongPress(A)), (770, Repeat(A)), (920, Repeat(A))];
    assert_eq!(
        events,
        [&[(20, Press(A))], &held[..], &[(1_020, Release(A))]].concat()
    );
}

#[test]
fn a_click_and_then_a_long_press_are_both_reported() {
    let events = play(KeyTracker::new(), &[(A, 0, 100), (A, 200, 900)]);
    assert_eq!(
        events[2..],
        [
            (220, Press(A)),
            (820, Click(A)),
            (820, LongPress(A)),
            (920, Release(A))
        ]
    );
}

#[test]
fn a_key_let_go_just_before_the_long_press_time_is_a_click() {
    let events = play(KeyTracker::new(), &[(A, 0, 610)]);
    assert_eq!(events, [(20, Press(A)), (630, Release(A)), (880, Click(A))]);
}

#[test]
fn a_bouncing_contact_and_a_wrapping_counter_give_one_press_and_one_long_press() {
    let bounces = [
        (A, 0, 2),
        (A, 3, 4),
        (A, 7, 9),
        (A, 10, 700),
        (A, 702, 705),
        (A, 708, 710),
    ];
    let events = play_from::<ET6224R<7>>(u32::MAX - 300, 1, KeyTracker::new(), &bounces);
    assert_eq!(
        events,
        [(30, Press(A)), (630, LongPress(A)), (730, Release(A))]
    );
}

#[test]
fn a_glitch_is_nothing() {
    assert_eq!(play(KeyTracker::new(), &[(A, 0, 20)]), []);
    assert_eq!(
        play_from::<ET6224R<7>>(0, 100, KeyTracker::new(), &[(A, 100, 101)]),
        []
    );
}

#[test]
fn the_times_can_be_set() {
    let tracker = KeyTracker::new()
        .with_debounce_ms(0)
        .with_double_click_ms(0);
    let events = play(tracker.clone(), &[(A, 0, 10), (A, 20, 30)]);
    let click = |at: u32| [(at, Press(A)), (at + 10, Release(A)), (at + 10, Click(A))];
    assert_eq!(events, [click(0), click(20)].concat());

    // A repeat time that is no multiple of the scan period keeps its rate.
    let events = play(
        tracker.clone().with_long_press_ms(100).with_repeat_ms(25),
        &[(A, 0, 210)],
    );
    let times = Vec::from_iter(events.iter().map(|event| event.0));
    assert_eq!(times, [0, 100, 130, 150, 180, 200, 210]);

    let events = play(tracker.clone().with_repeat_ms(0), &[(A, 0, 1_000)]);
    assert_eq!(
        events,
        [(0, Press(A)), (600, LongPress(A)), (1_000, Release(A))]
    );
    let events = play(tracker.with_long_press_ms(0), &[(A, 0, 1_000)]);
    assert_eq!(
        events,
        [(0, Press(A)), (1_000, Release(A)), (1_000, Click(A))]
    );
}

#[test]
fn a_stall_gives_one_repeat_and_no_burst() {
    let keys = Keys::from_iter([A]);
    let mut tracker = KeyTracker::new().with_debounce_ms(0);
    let counts =
        [0, 600, 900, 910, 1_050, 100_000, 100_010].map(|ms| tracker.update(keys, ms).count());
    assert_eq!(counts, [1, 1, 1, 0, 1, 1, 0]);
}

#[test]
fn several_keys_are_tracked_at_once() {
    let events = play(KeyTracker::new(), &[(A, 0, 700), (B, 50, 150)]);
    let b = [(70, Press(B)), (170, Release(B)), (420, Click(B))];
    assert_eq!(
        events,
        [
            &[(20, Press(A))],
            &b[..],
            &[(620, LongPress(A)), (720, Release(A))]
        ]
        .concat()
    );
}

#[test]
fn an_ambiguous_scan_invents_no_press_no_long_press_and_no_click() {
    let events = play(
        KeyTracker::new(),
        &[(A, 0, 1_000), (B, 0, 1_000), (CORNER, 100, 1_000)],
    );
    assert_eq!(
        events,
        [
            (20, Press(A)),
            (20, Press(B)),
            (1_020, Release(A)),
            (1_020, Release(B))
        ]
    );
}

#[test]
fn a_long_press_is_reported_once_scans_are_clear_again() {
    let events = play(
        KeyTracker::new(),
        &[(A, 0, 900), (B, 100, 800), (CORNER, 100, 800)],
    );
    assert_eq!(
        events,
        [(20, Press(A)), (800, LongPress(A)), (920, Release(A))]
    );
}

#[test]
fn a_click_survives_a_second_press_that_is_long_and_ambiguous() {
    let spans = [
        (A, 0, 100),
        (A, 200, 1_000),
        (B, 300, 1_000),
        (CORNER, 300, 1_000),
    ];
    let events = play(KeyTracker::new(), &spans);
    assert_eq!(
        events[2..],
        [(220, Press(A)), (1_020, Release(A)), (1_020, Click(A))]
    );
}

#[test]
fn a_counter_that_steps_back_makes_no_long_press() {
    let mut tracker = KeyTracker::new();
    let events =
        [100, 120, 119].map(|ms| Vec::from_iter(tracker.update(Keys::from_iter([A, B, A]), ms)));
    assert_eq!(events, [vec![], vec![Press(A), Press(B)], vec![]]);
}

#[test]
fn a_key_that_was_held_through_ambiguous_scans_is_no_click() {
    let [a, b] = [1, 8].map(|ks| Key::new(ET1629C, 0, ks).unwrap());
    let clicks = |spans: &[(Key, u32, u32)]| {
        let events = play_from::<ET1629C>(0, 10, KeyTracker::new(), spans).into_iter();
        Vec::from_iter(
            events
                .map(|event| event.1)
                .filter(|event| matches!(event, Click(_) | DoubleClick(_))),
        )
    };
    assert_eq!(clicks(&[(a, 0, 2_000), (b, 0, 2_040)]), []);
    assert_eq!(clicks(&[(a, 0, 2_000), (b, 50, 2_040)]), []);
    // Its contact opens for one scan, shortly before the end.
    assert_eq!(
        clicks(&[(a, 0, 2_000), (b, 0, 1_900), (b, 1_910, 2_040)]),
        []
    );
    // Nor is it the second half of a double click.
    assert_eq!(
        clicks(&[(b, 0, 100), (a, 130, 2_000), (b, 130, 2_040)]),
        [Click(b)]
    );

    assert_eq!(clicks(&[(a, 0, 100), (b, 60, 160)]), [Click(a), Click(b)]);
    // Once it has been let go, its past does not count.
    assert_eq!(
        clicks(&[(a, 0, 2_000), (b, 0, 2_000), (b, 2_100, 2_200)]),
        [Click(b)]
    );
}

#[test]
fn repeats_can_speed_up() {
    let time_for_200 = |tracker: KeyTracker| {
        let events = play(tracker, &[(A, 0, 32_000)]).into_iter();
        let times = Vec::from_iter(
            events
                .filter(|event| event.1 == Repeat(A))
                .map(|event| event.0),
        );
        (times[0], times[199], times[199] - times[189])
    };
    assert_eq!(time_for_200(KeyTracker::new()), (770, 30_620, 1_500));
    assert_eq!(
        time_for_200(KeyTracker::new().with_fastest_repeat_ms(500)).1,
        30_620
    );
    // A second each at 150, 75 and 37 ms gives 48 repeats, and the other 152 take 20 ms each.
    let (first, last, ten) = time_for_200(KeyTracker::new().with_fastest_repeat_ms(20));
    assert!(
        (first, ten) == (770, 200) && (6_600..6_800).contains(&last),
        "{last}"
    );
    assert_eq!(
        time_for_200(KeyTracker::new().with_fastest_repeat_ms(0)).2,
        100
    );
}

#[test]
fn two_taps_with_a_sleep_between_are_two_clicks_if_it_slept_only_while_idle() {
    // The counter stands still in sleep, or runs on.
    for slept_ms in [0, 10_000] {
        let (sim, mut led) = started::<ET6224R<7>>();
        let (mut tracker, mut now, mut events) = (KeyTracker::new(), 0, Vec::new());
        for _ in 0..2 {
            assert!(tracker.is_idle());
            sim.press_key(A);
            for scan in 0.. {
                if scan == 8 {
                    sim.release_key(A);
                }
                now += 10;
                events.extend(tracker.update(led.read_keys().unwrap(), now));
                if tracker.is_idle() {
                    break;
                }
            }
            now += slept_ms;
        }
        assert_eq!(events, [Press(A), Release(A), Click(A)].repeat(2));
    }
}

#[test]
fn the_tracker_says_which_keys_are_down_and_for_how_long() {
    let mut tracker = KeyTracker::new();
    for (ms, down) in [(0, &[A][..]), (20, &[A, B]), (30, &[A, B])] {
        tracker
            .update(down.iter().copied().collect(), ms)
            .for_each(drop);
    }
    assert_eq!(tracker.down(), Keys::from_iter([A]), "B has not settled");
    assert_eq!([A, B].map(|key| tracker.held_ms(key)), [Some(10), None]);
    for ms in [40, 1_040, 5_040] {
        tracker.update(Keys::from_iter([A, B]), ms).for_each(drop);
    }
    assert_eq!(tracker.down(), Keys::from_iter([A, B]));
    assert_eq!(
        [A, B].map(|key| tracker.held_ms(key)),
        [Some(5_020), Some(5_000)]
    );
}

#[test]
fn with_diodes_three_corners_are_three_presses() {
    let (sim, mut led) = started::<ET6224R<7>>();
    sim.set_diodes(true);
    [A, B, CORNER]
        .into_iter()
        .for_each(|key| sim.press_key(key));
    let keys = led.read_keys().unwrap();
    let tracker = KeyTracker::new().with_debounce_ms(0);
    assert_eq!(tracker.clone().update(keys, 0).count(), 0);
    assert!(
        tracker
            .with_diodes()
            .update(keys, 0)
            .eq([A, CORNER, B].map(Press))
    );
}

#[test]
fn short_taps_on_slow_scans_need_a_shorter_debounce_time() {
    // 80 ms each, at every phase of a scan every 50 ms.
    let taps = Vec::from_iter((0..100).map(|tap| (A, 1_001 * tap, 1_001 * tap + 80)));
    let seen = |tracker: KeyTracker| {
        let events = play_from::<ET6224R<7>>(0, 50, tracker, &taps);
        events.iter().filter(|event| event.1 == Press(A)).count()
    };
    assert_eq!(seen(KeyTracker::new()), 60);
    assert_eq!(seen(KeyTracker::new().with_debounce_ms(0)), 100);
}
