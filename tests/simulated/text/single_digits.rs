//! Blanking digits, and lighting chosen segments, dots and colons.

use et16xx::DrawError::{CannotShow, NoColon, NoDot, NoGlyph, NoSuchPosition};
use et16xx::boards::tm1637::{CLOCK_DIGITS, SIX_DIGITS};
use et16xx::{Digits, ET1629C, Frame, TM1637};

use super::lettering::drawn;
use super::strings::FOURTEEN;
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
    let endless = FOUR.blank(&mut frame, ..=usize::MAX);
    assert!(matches!(endless, Err(NoSuchPosition(4..))), "{endless:?}");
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

#[test]
fn a_table_of_masks_shows_in_order_on_the_six_digit_module() {
    let (sim, mut led) = started::<TM1637>();
    led.frame_mut().fill();
    for (position, bits) in [0x3F, 0x06, 0x5B, 0xCF, 0x66, 0x6D].into_iter().enumerate() {
        SIX_DIGITS
            .set_bits(led.frame_mut(), position, bits)
            .unwrap();
    }
    led.flush().unwrap();
    assert_eq!(sim.text(&SIX_DIGITS), "0123.45");
    assert_eq!(sim.ram()[..6], [0x5B, 0x06, 0x3F, 0x6D, 0x66, 0xCF]);
}

#[test]
fn bits_replace_the_segments_and_the_dot_and_leave_the_colon_on_any_wiring() {
    let cathode = FOUR.with_colon(1, 2, 9);
    let anode = Digits::common_anode([4, 3, 2, 1]).with_colon(1, 1, 9);
    for panel in [cathode, anode, cathode.upside_down()] {
        let mut frame = drawn(&panel, "88.:88");
        panel.set_bits(&mut frame, 1, 0x07).unwrap();
        panel.set_bits(&mut frame, 2, 0xE6).unwrap();
        assert_eq!(frame, drawn(&panel, "87:4.8"));
    }
}

#[test]
fn on_fourteen_segments_bit_7_is_segment_h_and_bit_14_is_the_dot() {
    for panel in [FOURTEEN, FOURTEEN.upside_down()] {
        let (sim, mut led) = started::<ET1629C>();
        panel.set_bits(led.frame_mut(), 0, 0x2081).unwrap();
        panel.set_bits(led.frame_mut(), 1, 0x4000).unwrap();
        led.flush().unwrap();
        assert_eq!(sim.segments(&panel)[..2], ["ahn", ""]);
        assert_eq!(sim.text(&panel), "� .");
    }
}

#[test]
fn wrong_bits_are_an_error_that_changes_nothing() {
    let before = drawn(&FOUR, "1.23.4");
    let mut frame = before;
    let frame = &mut frame;
    for position in [4, usize::MAX] {
        let wrong = Err(NoSuchPosition(position));
        assert_eq!(FOUR.set_bits(frame, position, 0), wrong);
        assert_eq!(FOUR.set_dot(frame, position, false), wrong);
        assert_eq!(FOUR.set_colon(frame, position, false), wrong);
    }
    for bit in 8..16 {
        assert_eq!(FOUR.set_bits(frame, 2, 1 << bit), Err(CannotShow(2)));
    }
    assert_eq!(FOURTEEN.set_bits(frame, 0, 0x8001), Err(CannotShow(0)));
    assert_eq!(FOUR.upside_down().set_bits(frame, 3, 0xFF), Err(NoDot(3)));
    assert_eq!(METER.set_bits(frame, 1, 0x02), Err(CannotShow(1)));
    assert_eq!(METER.set_bits(frame, 1, 0x86), Err(NoDot(1)));
    assert_eq!(THIRTEEN.set_bits(frame, 0, 0x40), Err(CannotShow(0)));
    assert_eq!(*frame, before);
}

#[test]
fn bits_light_the_leds_that_several_segments_share() {
    let mut frame = Frame::new();
    METER.set_bits(&mut frame, 1, 0x06).unwrap();
    THIRTEEN.set_bits(&mut frame, 1, 0xC0).unwrap();
    assert_eq!(lit_in(&frame), [(1, 2), (2, 7)]);
}

#[test]
fn the_first_dot_of_the_six_digit_module_changes_alone() {
    let (sim, mut led) = started::<TM1637>();
    SIX_DIGITS.print(led.frame_mut(), "123.456").unwrap();
    for (on, text) in [(true, "1.23.456"), (false, "123.456")] {
        SIX_DIGITS.set_dot(led.frame_mut(), 0, on).unwrap();
        led.flush().unwrap();
        assert_eq!(sim.text(&SIX_DIGITS), text);
    }
}

#[test]
fn a_colon_changes_with_all_its_leds_and_upside_down_too() {
    let clock = FOUR.with_colon(0, 1, 9).with_colon(0, 2, 9);
    for (panel, position) in [(clock, 0), (clock.upside_down(), 2)] {
        let mut frame = Frame::new();
        panel.set_colon(&mut frame, position, true).unwrap();
        panel.set_dot(&mut frame, position, true).unwrap();
        assert_eq!(lit_in(&frame), [(1, 8), (1, 9), (2, 9)]);
        panel.set_colon(&mut frame, position, false).unwrap();
        assert_eq!(lit_in(&frame), [(1, 8)]);
    }
}

#[test]
fn a_missing_mark_can_be_off_and_is_lit_only_by_a_stand_in() {
    let frame = &mut Frame::new();
    assert_eq!(CLOCK_DIGITS.set_dot(frame, 1, true), Err(NoDot(1)));
    assert_eq!(SIX_DIGITS.set_colon(frame, 1, true), Err(NoColon(1)));
    assert_eq!(lit_in(frame), []);

    let colon_as_dot = CLOCK_DIGITS.with_colons_as_dots();
    colon_as_dot.set_dot(frame, 1, true).unwrap();
    assert_eq!(CLOCK_DIGITS.set_dot(frame, 1, false), Ok(()));
    assert_eq!(SIX_DIGITS.set_colon(frame, 1, false), Ok(()));
    assert_eq!(lit_in(frame), [(2, 8)]);
    colon_as_dot.set_bits(frame, 1, 0).unwrap();
    assert_eq!(lit_in(frame), []);

    let dot_as_colon = SIX_DIGITS.with_dots_as_colons();
    dot_as_colon.set_colon(frame, 3, true).unwrap();
    assert_eq!(lit_in(frame), [(6, 8)]);
}
