//! Numbers and clocks, as the simulated chip shows them.

use et16xx::DrawError::{DoesNotFit, NoColon, NoDot, NoGlyph, NoSuchTime};
use et16xx::{Clock, Digits, ET1616, ET1629C, ET1640, Number};

use crate::support::*;

#[test]
fn numbers_are_right_aligned() {
    assert_eq!(shown(&FOUR, 0), "   0");
    assert_eq!(shown(&FOUR, Number::new(-7).zero_padded()), "-007");
    assert_eq!(shown(&FOUR, Number::new(-31).with_decimals(1)), " -3.1");
    assert_eq!(shown(&FOUR, Number::new(-4).with_decimals(1)), " -0.4");
    assert_eq!(shown(&FOUR, Number::new(5).with_decimals(3)), "0.005");
    assert_eq!(
        shown(&FOUR, Number::new(5).with_decimals(1).zero_padded()),
        "000.5"
    );
    assert_eq!(shown(&FOUR, Number::hex(0xBEEF)), "bEEF");
    assert_eq!(shown(&FOUR, Number::hex(0xA9).zero_padded()), "00A9");
    assert_eq!(
        (shown(&FOUR, 255_u8), shown(&FOUR, i8::MIN)),
        (" 255".into(), "-128".into())
    );
}

#[test]
fn the_extremes_are_exact() {
    const WIDE: Digits<ET1640, 11> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    assert_eq!(shown(&WIDE, i32::MIN), "-2147483648");
    assert_eq!(shown(&WIDE, u32::MAX), " 4294967295");
    assert_eq!(shown(&WIDE, Number::hex(u32::MAX)), "   FFFFFFFF");
    assert_eq!(
        shown(&WIDE, Number::new(1_u16).with_decimals(10)),
        "0.0000000001"
    );
}

#[test]
fn a_number_that_cannot_be_shown_whole_is_an_error() {
    let too_long = |needed: usize| DoesNotFit {
        needed,
        available: 4,
    };
    assert_eq!(refusal(&FOUR, 12345), too_long(5));
    assert_eq!(refusal(&FOUR, -1000), too_long(5));
    assert_eq!(
        refusal(&FOUR, Number::hex(0x10000).zero_padded()),
        too_long(5)
    );
    assert_eq!(
        refusal(&FOUR, Number::new(1).with_decimals(255)),
        too_long(256)
    );
    assert_eq!(
        refusal(&FOUR, Number::new(215).with_suffix("°C")),
        too_long(5)
    );
    assert_eq!(
        refusal(&FOUR, Number::new(1).with_suffix("€")),
        NoGlyph('€')
    );
    let no_dots = Digits::<ET1616, 4>::common_cathode([1, 2, 3, 4]);
    assert_eq!(
        refusal(&no_dots, Number::new(15).with_decimals(1)),
        NoDot(2)
    );
}

#[test]
fn a_suffix_is_aligned_with_its_number() {
    assert_eq!(
        shown(&FOUR, Number::new(215).with_decimals(1).with_suffix("°")),
        "21.5°"
    );
    assert_eq!(shown(&FOUR, Number::new(5).with_suffix("℃\n")), " 5°C");
    assert_eq!(
        shown(&FOUR, Number::new(5).zero_padded().with_suffix(".")),
        "0005."
    );
}

#[test]
fn a_clock_face() {
    const CLOCK: Digits<ET1629C, 4> = FOUR.without_dot(1).with_colon(1, 2, 8);
    assert_eq!(shown(&CLOCK, Clock::new(12, 34)), "12:34");
    assert_eq!(shown(&CLOCK, Clock::new(9, 5)), " 9:05");
    assert_eq!(shown(&CLOCK, Clock::new(0, 0)), " 0:00");
    assert_eq!(shown(&CLOCK, Clock::new(9, 10).zero_padded()), "09:10");
    assert_eq!(shown(&CLOCK, Clock::new(10, 9).zero_padded()), "10:09");
    assert_eq!(
        shown(&CLOCK, Clock::new(99, 59).with_colon_lit(false)),
        "9959"
    );
    assert_eq!(refusal(&CLOCK, Clock::new(100, 0)), NoSuchTime);
    assert_eq!(refusal(&CLOCK, Clock::new(0, 60)), NoSuchTime);
    assert_eq!(refusal(&FOUR, Clock::new(1, 2)), NoColon(1));
}

#[test]
fn a_clock_from_a_count_is_exact_or_an_error() {
    const FACE: Digits<ET1629C, 4> = FOUR.with_dots_as_colons();
    for from_count in [Clock::from_seconds, Clock::from_minutes] {
        assert_eq!(shown(&FACE, from_count(754)), "12.34");
        for count in 0..6_000 {
            assert_eq!(
                from_count(count),
                Clock::new((count / 60) as u8, (count % 60) as u8)
            );
        }
        // Some of these would pass for a small time after a cast to 8 or 16 bits.
        for count in [6_000, 15_420, 65_536, 60 << 16, u32::MAX] {
            assert_eq!(refusal(&FACE, from_count(count)), NoSuchTime);
        }
    }
}

#[test]
fn a_minus_shares_a_digit_before_a_decimal_is_dropped() {
    let value = Number::new(-125).with_decimals(1).shrink_to_fit();
    let three = FOUR.field::<3>(0);
    assert_eq!(shown(&three, value), "-13");
    assert_eq!(shown(&three.with_shared_minus(), value), "-12.5");
}

#[test]
fn a_stopwatch_shows_hours_as_the_docs_of_from_seconds_say() {
    const SIX: Digits<ET1629C, 6> = Digits::common_cathode([1, 2, 3, 4, 5, 6])
        .with_colon(1, 2, 9)
        .with_colon(3, 4, 9);
    let seconds: u32 = 3_725;
    let time = Clock::from_minutes(seconds / 60).with_seconds((seconds % 60) as u8);
    assert_eq!(shown(&SIX, time), " 1:02:05");
}

#[test]
fn a_clock_with_seconds() {
    const SIX: Digits<ET1629C, 6> = Digits::common_cathode([1, 2, 3, 4, 5, 6]);
    const DOTS: Digits<ET1629C, 6> = SIX.with_dots_as_colons();
    const WIDE: Digits<ET1629C, 8> =
        Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]).with_glyphs(&[(':', "g")]);
    let clock = Clock::new(9, 5).with_seconds(7);
    assert_eq!(shown(&DOTS, clock), " 9.05.07");
    assert_eq!(shown(&DOTS, clock.zero_padded()), "09.05.07");
    assert_eq!(shown(&DOTS, clock.with_suffix("P")), "9.05.07P");
    assert_eq!(shown(&SIX, clock.with_colon_lit(false)), " 90507");
    assert_eq!(shown(&WIDE, clock), " 9-05-07");
    assert_eq!(refusal(&SIX.with_colon(1, 2, 9), clock), NoColon(3));
    assert_eq!(refusal(&DOTS, clock.with_seconds(60)), NoSuchTime);
    let (needed, available) = (5, 4);
    assert_eq!(
        refusal(&FOUR.with_dots_as_colons(), clock),
        DoesNotFit { needed, available }
    );
}

#[test]
fn text_can_stand_before_a_figure() {
    assert_eq!(shown(&FOUR, ("E-", 21)), "E-21");
    assert_eq!(shown(&FOUR, ("P", 3)), "P  3");
    assert_eq!(shown(&FOUR, ("P.", Number::new(3).zero_padded())), "P.003");
    assert_eq!(
        shown(
            &FOUR,
            (&String::from("t"), Number::new(-5).with_suffix("°"))
        ),
        "t-5°"
    );
    let shrinking = Number::new(215).with_decimals(1).shrink_to_fit();
    assert_eq!(shown(&FOUR, ("t", shrinking.with_suffix("°"))), "t22°");
    assert_eq!(
        shown(&FOUR, ("t\n", Number::new(4).with_suffix("C"))),
        "t 4C"
    );
    assert_eq!(shown(&FOUR, ("S", 123)), "s123", "and not 5123");
    let (needed, available) = (5, 4);
    assert_eq!(
        refusal(&FOUR, ("E-", 210)),
        DoesNotFit { needed, available }
    );
    assert_eq!(refusal(&FOUR, ("€", 1)), NoGlyph('€'));
}
