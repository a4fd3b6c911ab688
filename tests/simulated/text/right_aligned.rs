//! Text at the right end of the digits.

use et16xx::DrawError::{DoesNotFit, NoColon, NoDot, NoGlyph};
use et16xx::boards::tm1637::{CLOCK_DIGITS, SIX_DIGITS};
use et16xx::{Float, Frame, Number, RightAligned, Span};

use super::lettering::drawn;
use super::strings::FOURTEEN;
use crate::layout::partial_digits::METER;
use crate::support::*;

#[test]
fn a_time_that_arrives_as_text_meets_the_colon() {
    assert_eq!(refusal(&CLOCK_DIGITS, "9:05"), NoColon(0));
    assert_eq!(shown(&CLOCK_DIGITS, RightAligned("9:05")), " 9:05");
    assert_eq!(shown(&CLOCK_DIGITS, RightAligned("19:05\r\n")), "19:05");
}

#[test]
fn a_menu_has_a_text_at_each_end() {
    assert_eq!(shown(&SIX_DIGITS, ("P1", RightAligned("on"))), "P1  on");
    assert_eq!(shown(&FOUR, ("P1", RightAligned("on"))), "P1on");
    let (needed, available) = (5, 4);
    assert_eq!(
        refusal(&FOUR, ("P1", RightAligned("oFF"))),
        DoesNotFit { needed, available }
    );
}

#[test]
fn the_text_ends_on_the_last_digit() {
    for (text, expected) in [
        ("", ""),
        ("1.2.", "  1.2."),
        (".5", "   .5"),
        ("1..", "  1. ."),
        ("3,5℃", "3.5°C"),
        ("Hi ", " Hi"),
    ] {
        assert_eq!(shown(&FOUR, RightAligned(text)), expected);
    }
    assert_eq!(shown(&FOUR, RightAligned('P')), "   P");
    assert_eq!(shown(&FOUR, RightAligned(format_args!("P{}", 3))), "  P3");
    assert_eq!(shown(&FOUR.upside_down(), RightAligned("2.5")), "  2.5");
    assert_eq!(shown(&FOURTEEN, RightAligned("MAX")), "     MAX");
    assert_eq!(shown(&METER, RightAligned("-25")), "- 25");
    let sharing = FOUR.with_shared_minus();
    assert_eq!(shown(&sharing, RightAligned("-1234")), "-1234");
    let wide_dot = FOUR.with_glyphs(&[('.', "g")]);
    assert_eq!(shown(&wide_dot, RightAligned("2.5")), " 2-5");
}

#[test]
fn errors_name_the_place_where_the_text_would_be() {
    assert_eq!(refusal(&CLOCK_DIGITS, RightAligned("2.5")), NoDot(2));
    assert_eq!(refusal(&FOUR, RightAligned("1M")), NoGlyph('M'));
    assert_eq!(refusal(&FOUR, ("W", RightAligned("1"))), NoGlyph('W'));
}

#[test]
fn a_number_shows_as_it_always_does() {
    assert_eq!(shown(&FOUR, RightAligned(42)), "  42");
    let padded = Number::new(7).zero_padded().with_suffix("°");
    assert_eq!(shown(&FOUR, RightAligned(padded)), "007°");
    let long = Float::new(99.996, 2).shrink_to_fit();
    assert_eq!(shown(&FOUR, RightAligned(long)), "100.0");
}

#[test]
fn a_letter_that_only_the_left_chip_has_counts_too() {
    let (mut left, mut right) = (Frame::new(), Frame::new());
    Span::new(&FOURTEEN, &FOUR)
        .print((&mut left, &mut right), RightAligned("MAX1234"))
        .unwrap();
    assert_eq!(left, drawn(&FOURTEEN, "     MAX"));
    assert_eq!(right, drawn(&FOUR, "1234"));
}
