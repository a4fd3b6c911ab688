//! Blanking digits, and lighting chosen segments.

use et16xx::DrawError::{CannotShow, NoGlyph, NoSuchPosition};
use et16xx::{Digits, ET1629C, Frame};

use super::lettering::drawn;
use crate::layout::partial_digits::{METER, THIRTEEN};
use crate::support::*;

#[test]
fn blank_takes_the_segments_and_leaves_the_marks_on_any_wiring() {
    let cathode = FOUR.without_dot(1).with_colon(1, 2, 8);
    let anode = Digits::common_anode([4, 3, 2, 1]).with_colon(1, 1, 9);
    for panel in [cathode, anode, cathode.upside_down()] {
        let (sim, mut led) = started::<ET1629C>();
        panel.print(led.frame_mut(), "12:53").unwrap();
        panel.blank(led.frame_mut(), 0..2).unwrap();
        led.flush().unwrap();
        assert_eq!(sim.text(&panel), "  :53");
        panel.blank(led.frame_mut(), 3..=3).unwrap();
        led.flush().unwrap();
        assert_eq!(sim.text(&panel), "  :5");
    }
    let mut frame = drawn(&FOUR, "1.234");
    let (two, three) = std::hint::black_box((2, 3));
    assert_eq!(FOUR.blank(&mut frame, 2..5), Err(NoSuchPosition(4)));
    assert_eq!(FOUR.blank(&mut frame, three..two), Err(NoSuchPosition(3)));
    assert!(FOUR.blank(&mut frame, ..=usize::MAX).is_err());
    assert_eq!(
        (FOUR.blank(&mut frame, 4..), frame),
        (Ok(()), drawn(&FOUR, "1.234"))
    );
    assert_eq!(
        (FOUR.blank(&mut frame, ..), frame),
        (Ok(()), drawn(&FOUR, "."))
    );
}

#[test]
fn chosen_segments_light_on_any_wiring() {
    for panel in [FOUR, Digits::common_anode([4, 3, 2, 1]), FOUR.upside_down()] {
        let (sim, mut led) = started::<ET1629C>();
        panel.print(led.frame_mut(), "18.1").unwrap();
        for letters in ["a", "bc", "", "fa"] {
            panel.set_segments(led.frame_mut(), 1, letters).unwrap();
        }
        led.flush().unwrap();
        assert_eq!(sim.segments(&panel), ["bc", "af", "bc", ""]);
        assert_eq!(sim.text(&panel), "1�.1");
    }
    let mut frame = Frame::new();
    assert_eq!(
        FOUR.set_segments(&mut frame, 4, "a"),
        Err(NoSuchPosition(4))
    );
    for (letters, wrong) in [("ah", 'h'), ("A", 'A'), ("a.", '.'), ("ä", 'ä'), ("z", 'z')] {
        assert_eq!(
            FOUR.set_segments(&mut frame, 2, letters),
            Err(NoGlyph(wrong))
        );
    }
    assert_eq!(METER.set_segments(&mut frame, 1, "b"), Err(CannotShow(1)));
    assert_eq!(METER.set_segments(&mut frame, 1, "g"), Err(CannotShow(1)));
    for half_a_bar in ["ag", "hn"] {
        assert_eq!(
            THIRTEEN.set_segments(&mut frame, 0, half_a_bar),
            Err(CannotShow(0))
        );
    }
    assert_eq!(frame, Frame::new());
    THIRTEEN.set_segments(&mut frame, 1, "ghn").unwrap();
    assert_eq!(lit_in(&frame), [(2, 7), (2, 13)]);
}
