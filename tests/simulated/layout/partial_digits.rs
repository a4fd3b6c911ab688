//! Digits that lack segments or share LEDs, and a minus that shares a digit.

use et16xx::DrawError::{CannotShow, DoesNotFit};
use et16xx::{Digits, ET1616, ET1629C, Float, Frame, Marquee, Number, Span};

use crate::support::*;

type Row<const N: usize> = Digits<ET1629C, N>;

/// A lone minus, a 1 that is one LED, and two whole digits.
pub const METER: Row<4> =
    Row::from_segments([&[("g", 1, 7)], &[("bc", 1, 2)]]).join(Digits::common_cathode([2, 3]));
pub const THIRTEEN: Row<2> =
    Digits::common_cathode_wired([1, 2], [1, 2, 3, 4, 5, 6, 7, 7, 8, 9, 10, 11, 12, 13]);
const SHARING: Row<4> = FOUR.with_shared_minus();

#[test]
fn a_half_digit_and_a_lone_minus_show_what_they_can() {
    for (value, leds) in [
        (125, [0x02, 0x5B, 0x6D]),
        (-25, [0x40, 0x5B, 0x6D]),
        (-125, [0x42, 0x5B, 0x6D]),
        (-5, [0x00, 0x40, 0x6D]),
    ] {
        assert_eq!(grids(&print(&METER, value).unwrap()), leds);
    }
    assert_eq!(shown(&METER, -25), "- 25");
    assert_eq!(refusal(&METER, 325), CannotShow(1));
    assert_eq!(refusal(&METER, 1125), CannotShow(0));
    assert_eq!(refusal(&METER, " '00"), CannotShow(1), "half of the 1");
    assert_eq!(refusal(&METER, "--00"), CannotShow(1));
}

#[test]
fn text_and_padding_begin_after_digits_that_cannot_show_them() {
    for (text, expected) in [
        ("Lo", "  Lo"),
        ("-5", "- 5"),
        ("12", " 12"),
        ("2.5", "  2.5"),
        ("-1", "-1"),
    ] {
        assert_eq!(shown(&METER, text), expected);
    }
    assert_eq!(refusal(&METER, "Err"), CannotShow(0));
    let padded = |value: i8| shown(&METER, Number::new(value).zero_padded());
    assert_eq!([5, -5].map(padded), ["  05", "- 05"]);
}

#[test]
fn a_marquee_stops_at_a_digit_that_cannot_show_its_character() {
    let (mut frame, mut marquee) = (Frame::new(), Marquee::new("-325"));
    for _ in 0..3 {
        METER.scroll(&mut frame, &mut marquee).unwrap();
    }
    // Leaving the 3 out would show -25.
    let before = (frame, marquee.clone());
    assert_eq!(METER.scroll(&mut frame, &mut marquee), Err(CannotShow(1)));
    let on_two = Span::new(&FOUR, &METER).scroll((&mut Frame::new(), &mut frame), &mut marquee);
    assert_eq!((on_two, (frame, marquee)), (Err(CannotShow(5)), before));
}

#[test]
fn no_number_is_ever_shown_as_another() {
    let (sim, mut led) = started::<ET1629C>();
    for value in -1_200..1_200_i16 {
        let outcome = METER.print(led.frame_mut(), value);
        assert_eq!(outcome.is_ok(), value.abs() < 200, "{value}");
        if outcome.is_ok() {
            led.flush().unwrap();
            assert_eq!(sim.text(&METER).replace(' ', ""), value.to_string());
        }
    }
}

#[test]
fn a_digit_with_two_groups_of_segments() {
    // The tens of a 24-hour clock.
    const TENS: Row<1> = Digits::from_segments([&[("adeg", 1, 1), ("b", 1, 2), ("c", 1, 3)]]);
    assert_eq!(
        [1, 2].map(|tens| grids(&print(&TENS, tens).unwrap())),
        [[0b110], [0b011]]
    );
    for text in ["0", "3", "7", "-", "E"] {
        assert_eq!(refusal(&TENS, text), CannotShow(0));
    }
}

#[test]
fn shrinking_goes_on_until_the_digits_can_show_it() {
    let tenths = |value: f32| Float::new(value, 1).shrink_to_fit();
    assert_eq!(shown(&METER, tenths(19.94)), " 19.9");
    assert_eq!(shown(&METER, tenths(19.96)), "  20");
    assert_eq!(shown(&METER, tenths(-25.5)), "- 26");
    assert_eq!(refusal(&METER, tenths(199.5)), CannotShow(1));
}

#[test]
fn lossy_text_and_lossy_marquees_leave_such_a_digit_blank() {
    let (sim, mut led) = started::<ET1629C>();
    METER.print_lossy(led.frame_mut(), "4325");
    led.flush().unwrap();
    assert_eq!(sim.text(&METER), "  25");
    let mut marquee = Marquee::new("314").lossy();
    let steps = [(); 4].map(|()| {
        METER.scroll(led.frame_mut(), &mut marquee).unwrap();
        led.flush().unwrap();
        sim.text(&METER)
    });
    assert_eq!(steps, ["   3", "  31", "  14", " 14"]);
}

#[test]
fn on_two_chips_the_position_counts_from_the_left_end() {
    const LEFT: Digits<ET1616, 2> = Digits::common_cathode([1, 2]).with_shared_minus();
    let (mut left, mut right) = (Frame::new(), Frame::new());
    let line = Span::new(&LEFT, &METER);
    assert_eq!(line.print((&mut left, &mut right), 325), Err(CannotShow(3)));
    line.print_lossy((&mut left, &mut right), "  43");
    assert_eq!((lit_in(&left), lit_in(&right)), (vec![], vec![]));
    line.print((&mut left, &mut right), "-11-111").unwrap();
    assert_eq!(
        [0, 2].map(|address| left.byte(address)),
        [Ok(0x46), Ok(0x06)]
    );
}

#[test]
fn one_middle_bar_is_lit_if_either_half_is() {
    // K has the left half, and 3 the right.
    assert_eq!(grids(&print(&THIRTEEN, "K3").unwrap()), [0x1270, 0x004F]);
    for character in ('0'..='9').chain('A'..='Z').filter(|letter| *letter != 'G') {
        assert_eq!(shown(&THIRTEEN, character), character.to_string());
    }
    // With the whole bar, it would be a 6.
    assert_eq!(refusal(&THIRTEEN, "AG"), CannotShow(1));
    assert_eq!(shown(&THIRTEEN.with_glyphs(&[('G', "acdef")]), "AG"), "AG");
    assert_eq!(shown(&THIRTEEN.upside_down(), "K3"), "K3");
}

#[test]
fn a_minus_shares_the_digit_of_a_leading_1_when_it_has_to() {
    let cold = Number::new(-185).with_decimals(1).with_suffix("C");
    assert_eq!(
        grids(&print(&SHARING, cold).unwrap()),
        [0x46, 0xFF, 0x6D, 0x39]
    );
    assert_eq!(shown(&SHARING, cold), "-18.5C");
    assert_eq!(shown(&SHARING, "−18,5C"), "-18.5C");
    let float = Float::new(-18.5, 2).shrink_to_fit().with_suffix("C");
    assert_eq!(shown(&SHARING, float), "-18.5C");
    assert_eq!(
        grids(&print(&SHARING, -18).unwrap()),
        [0x00, 0x40, 0x06, 0x7F]
    );

    let too_long = |needed: usize| DoesNotFit {
        needed,
        available: 4,
    };
    assert_eq!(refusal(&FOUR, cold), too_long(5));
    for text in ["-2345", "71345", " 1345", "2-134", "-.1345"] {
        assert_eq!(refusal(&SHARING, text), too_long(5), "{text}");
    }
    assert_eq!(refusal(&SHARING, -12345), too_long(6));
    // A half digit needs a middle bar for it.
    const HALF: Row<2> = Row::from_segments([&[("bc", 1, 2)]])
        .join(Digits::common_cathode([2]))
        .with_shared_minus();
    let (needed, available) = (3, 2);
    assert_eq!(refusal(&HALF, -15), DoesNotFit { needed, available });
}

#[test]
fn a_picture_has_only_the_segments_that_are_there() {
    let picture = print(&METER, -125)
        .unwrap()
        .draw_digits(&METER.field::<2>(0));
    assert_eq!(picture.svg().matches("<path").count(), 3);
    let lines = ["", "               ┃", " ━━━━━", "               ┃", ""];
    assert_eq!(Vec::from_iter(picture.to_string().lines()), lines);
}
