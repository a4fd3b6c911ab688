//! Marquees that are drawn in every round, and move by the clock.

use et16xx::DrawError::NoGlyph;
use et16xx::{Chain, ET1629C, Frame, Marquee, Span};

use crate::support::*;

fn frame_of(text: &str) -> Frame<ET1629C> {
    let mut frame = Frame::new();
    FOUR.print(&mut frame, text).unwrap();
    frame
}

/// Draws over another message at each time, counted from just before the counter wraps.
#[track_caller]
fn assert_steps(marquee: &mut Marquee<&str>, steps: &[(i32, &str)]) {
    for &(ms, text) in steps {
        let mut frame = frame_of("E-21");
        let now_ms = (u32::MAX - 400).wrapping_add_signed(ms);
        FOUR.scroll_at(&mut frame, marquee, now_ms).unwrap();
        assert_eq!(frame, frame_of(text), "{ms}");
    }
}

#[test]
fn it_is_drawn_at_every_call_and_moves_when_a_step_is_due() {
    let steps = [
        (0, "   1"),
        (10, "   1"),
        (249, "   1"),
        (250, "  12"),
        (499, "  12"),
        (500, " 123"),
    ];
    assert_steps(&mut Marquee::new("12345").with_step_ms(250), &steps);
    assert_steps(
        &mut Marquee::new("12"),
        &[(0, "   1"), (299, "   1"), (300, "  12")],
    );
    assert_steps(
        &mut Marquee::new("12").with_step_ms(0),
        &[(0, "   1"), (0, "  12")],
    );
}

#[test]
fn after_a_pause_it_moves_one_step_and_shows_that_for_its_whole_time() {
    for pause in [499, 500, 10_000, 2_000_000_000] {
        let steps = [
            (0, "   1"),
            (pause, "  12"),
            (pause + 249, "  12"),
            (pause + 250, " 123"),
        ];
        assert_steps(&mut Marquee::new("12345").with_step_ms(250), &steps);
    }
}

#[test]
fn a_slow_loop_keeps_the_speed_and_a_counter_that_steps_back_moves_nothing() {
    let marquee = Marquee::new("12345").with_step_ms(250);
    let slow = [(0, "   1"), (300, "  12"), (400, "  12"), (500, " 123")];
    assert_steps(&mut marquee.clone(), &slow);
    let back = [
        (0, "   1"),
        (-5_000, "   1"),
        (-4_751, "   1"),
        (-4_750, "  12"),
    ];
    assert_steps(&mut marquee.clone(), &back);
}

#[test]
fn it_has_the_steps_of_scroll_whatever_its_options() {
    for text in ["", "on", "21.5°C"] {
        let plain = Marquee::new(text).with_step_ms(30);
        let resting = plain.clone().with_rest(3);
        let standing = resting.clone().looping(1).standing_if_it_fits();
        for mut stepped in [plain.clone(), plain.looping(2), resting, standing] {
            let (mut timed, mut expected) = (stepped.clone(), Frame::new());
            for now_ms in (0..1_000).step_by(10) {
                if now_ms % 30 == 0 {
                    FOUR.scroll(&mut expected, &mut stepped).unwrap();
                }
                let mut frame = Frame::new();
                FOUR.scroll_at(&mut frame, &mut timed, now_ms).unwrap();
                assert_eq!(
                    (frame, timed.is_finished()),
                    (expected, stepped.is_finished())
                );
            }
        }
    }
}

#[test]
fn new_text_shows_at_once_and_an_error_changes_nothing() {
    let mut marquee = Marquee::new("21.5°").standing_if_it_fits();
    assert_steps(&mut marquee, &[(0, "21.5°")]);
    marquee.set_text("100.5°");
    assert_steps(&mut marquee, &[(10, "100.5"), (300, "00.5°")]);

    marquee.set_text("€");
    let (before, mut frame) = (marquee.clone(), frame_of("E-21"));
    assert_eq!(
        FOUR.scroll_at(&mut frame, &mut marquee, 9_000),
        Err(NoGlyph('€'))
    );
    assert_eq!((marquee, frame), (before, frame_of("E-21")));
}

#[test]
fn it_runs_over_a_span_and_a_chain() {
    let mut marquees = [(); 2].map(|()| Marquee::new("12345").with_step_ms(100));
    let mut frames = [Frame::new(); 4];
    for now_ms in (0..=450).step_by(50) {
        let ([a, b, c, d], [span, chain]) = (&mut frames, &mut marquees);
        Span::new(&FOUR, &FOUR)
            .scroll_at((a, b), span, now_ms)
            .unwrap();
        Chain::new([&FOUR; 2])
            .scroll_at([c, d], chain, now_ms)
            .unwrap();
    }
    assert_eq!(frames, ["   1", "2345", "   1", "2345"].map(frame_of));
}
