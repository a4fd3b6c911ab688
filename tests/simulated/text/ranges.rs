//! Printing on a range of digits that is chosen at run time.

use et16xx::DrawError::{DoesNotFit, NoDot, NoSuchPosition};
use et16xx::boards::led_and_key;
use et16xx::boards::tm1637::CLOCK_DIGITS;
use et16xx::{Clock, Digits, ET1629C, Float, Frame, Number, Printable, TM1637, TM1638};

use super::lettering::drawn;
use super::strings::FOURTEEN;
use crate::layout::partial_digits::{METER, THIRTEEN};
use crate::support::*;

#[test]
fn a_position_and_a_length_from_the_network_are_shown_or_refused() {
    let (sim, mut led) = started::<ET1629C>();
    FOUR.print(led.frame_mut(), "8.8.8.8.").unwrap();
    let (needed, available) = (1, 0);
    for (position, length, outcome, text) in [
        (1, 2, Ok(()), "8. 78."),
        (0, 1, Ok(()), "7 78."),
        (2, 3, Err(NoSuchPosition(4)), "7 78."),
        (9, 0, Err(NoSuchPosition(9)), "7 78."),
        (3, 0, Err(DoesNotFit { needed, available }), "7 78."),
        (0, 4, Ok(()), "   7"),
    ] {
        let positions = position..position + length;
        assert_eq!(FOUR.print_in(led.frame_mut(), positions, 7), outcome);
        led.flush().unwrap();
        assert_eq!(sim.text(&FOUR), text);
    }
}

#[test]
fn a_range_that_is_backwards_endless_or_empty_changes_nothing() {
    let mut frame = drawn(&FOUR, "1.234.");
    let (two, three) = std::hint::black_box((2, 3));
    let backwards = FOUR.print_in(&mut frame, three..two, 7);
    assert_eq!(backwards, Err(NoSuchPosition(3)));
    let endless = FOUR.print_in(&mut frame, ..=usize::MAX, 7);
    assert!(matches!(endless, Err(NoSuchPosition(4..))), "{endless:?}");
    assert_eq!(FOUR.upside_down().print_in(&mut frame, ..0, ""), Ok(()));
    assert_eq!(frame, drawn(&FOUR, "1.234."));
}

#[test]
fn a_decimal_lands_on_the_colon_of_a_clock_module() {
    let digits = CLOCK_DIGITS.with_colons_as_dots();
    let (sim, mut led) = started::<TM1637>();
    let value = Float::new(23.4, 1);
    assert_eq!(digits.print(led.frame_mut(), value), Err(NoDot(2)));
    digits.print_in(led.frame_mut(), 0..3, value).unwrap();
    led.flush().unwrap();
    assert_eq!(sim.text(&digits), "23:4");
}

#[test]
fn zeros_fill_only_the_range() {
    let digits = led_and_key::DIGITS;
    let (sim, mut led) = started::<TM1638>();
    digits.print(led.frame_mut(), "Hd").unwrap();
    let padded = Number::new(87).zero_padded();
    digits.print_in(led.frame_mut(), 5.., padded).unwrap();
    led.flush().unwrap();
    assert_eq!(sim.text(&digits), "Hd   087");
}

/// Compares every range of `M` digits with its field, on a frame in which every LED is lit.
fn assert_like_fields<const M: usize>(panel: Digits<ET1629C, 4>, value: impl Printable + Copy) {
    for start in 0..=4 - M {
        let mut in_range = Frame::new();
        in_range.fill();
        let mut in_field = in_range;
        assert_eq!(
            (
                panel.print_in(&mut in_range, start..start + M, value),
                in_range
            ),
            (
                panel.field::<M>(start).print(&mut in_field, value),
                in_field
            ),
            "{M} digits from {start} of {panel:?}"
        );
    }
}

#[test]
fn a_range_gives_the_frame_and_the_error_of_its_field() {
    fn check(value: impl Printable + Copy) {
        let clock = FOUR.without_dot(1).with_colon(1, 2, 8).with_colon(1, 1, 9);
        // The join leaves a dot that follows no digit.
        let joined = FOUR.field::<2>(0).join(FOUR.field::<2>(2).upside_down());
        for panel in [
            FOUR.with_shared_minus(),
            Digits::common_anode([4, 1, 3, 2]).with_dots_as_colons(),
            clock.with_colons_as_dots(),
            clock.upside_down(),
            joined,
            FOURTEEN.field(3).upside_down(),
            THIRTEEN.join(FOURTEEN.field::<2>(4)),
            METER,
        ] {
            assert_like_fields::<1>(panel, value);
            assert_like_fields::<2>(panel, value);
            assert_like_fields::<3>(panel, value);
            assert_like_fields::<4>(panel, value);
        }
    }
    for text in ["", "1", "Hi", "G", "M", "1.2.", ".5", "1:2", "12345"] {
        check(text);
    }
    for number in [-125, -12, -5, 0, 25, 325] {
        check(number);
        check(Number::new(number).with_decimals(2).shrink_to_fit());
        check(("E", Number::new(number).zero_padded()));
    }
    check(Clock::new(9, 5));
}
