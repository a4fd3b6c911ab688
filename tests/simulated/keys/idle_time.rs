//! How long the panel has been left alone.

use et16xx::KeyEvent::Press;
use et16xx::Keys;

use super::appliance::*;

#[test]
fn idle_time_is_0_from_when_a_key_is_down_even_before_its_press() {
    let tracker = TRACKER.with_chords(&[LOCK]);
    let events = run(tracker, &[(UP, 1_000, 2_000)], 0..0, |tracker, ms, _| {
        let expected = match ms {
            ..1_020 => ms,
            1_020..2_020 => 0,
            _ => ms - 2_010,
        };
        assert_eq!(tracker.idle_ms(), expected, "{ms}");
    });
    assert_eq!(events[0], (1_620, Press(UP)));
}

#[test]
fn idle_time_runs_through_gaps_and_past_ignored_and_stuck_keys() {
    let spans = [(POWER, 0, 9_000), (SET, 100, 9_000)];
    run(
        TRACKER.with_stuck_ms(1_000),
        &spans,
        3_000..8_000,
        |tracker, ms, _| {
            let expected = if ms < 120 {
                ms
            } else {
                ms.saturating_sub(1_110)
            };
            assert_eq!(tracker.idle_ms(), expected, "{ms}");
        },
    );
}

#[test]
fn idle_time_crosses_the_counters_wrap_and_never_wraps_itself() {
    let (mut tracker, mut now) = (TRACKER, u32::MAX - 5);
    assert_eq!(tracker.idle_ms(), 0);
    let steps = [0, 10, -3, 100_000, i32::MAX, i32::MAX, 10];
    let idle = steps.map(|step| {
        now = now.wrapping_add_signed(step);
        assert_eq!(tracker.update(Keys::default(), now).count(), 0);
        tracker.idle_ms()
    });
    assert_eq!(
        idle,
        [0, 10, 10, 100_010, 2_147_583_657, u32::MAX, u32::MAX]
    );
}
