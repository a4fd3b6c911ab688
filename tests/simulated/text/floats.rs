//! Floats, shrinking and wide integers.

use et16xx::DrawError::{DoesNotFit, NoDot, NoGlyph, NotFinite};
use et16xx::{Clock, Digits, ET1616, ET1640, Float, Frame, Number, Span};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

const SIXTEEN: Digits<ET1640, 16> =
    Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);

fn too_long(needed: usize) -> et16xx::DrawError {
    DoesNotFit {
        needed,
        available: 4,
    }
}

#[test]
fn the_exact_value_is_rounded_once_and_half_away_from_zero() {
    for (value, decimals, text) in [
        (37.1, 2, "37.10"),
        (21.96, 1, " 22.0"),
        (2.5, 0, "   3"),
        (-2.5, 0, "  -3"),
        (0.125, 2, " 0.13"),
        // This one is really 1.14999997…
        (1.15, 1, "  1.1"),
        (-0.04, 1, "  0.0"),
        (-0.0, 0, "   0"),
        (f32::from_bits(1), 3, "0.000"),
    ] {
        assert_eq!(shown(&FOUR, Float::new(value, decimals)), text);
    }
    assert_eq!(shown(&FOUR, Float::new(-1.25, 1).zero_padded()), "-01.3");
    assert_eq!(shown(&FOUR, Float::new(-0.04, 1).zero_padded()), "000.0");
    assert_eq!(shown(&FOUR, Float::new(5.0, 1).with_suffix("℃")), "5.0°C");
}

#[test]
fn what_is_no_number_or_does_not_fit_is_an_error() {
    for value in [f32::NAN, -f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        assert_eq!(refusal(&FOUR, Float::new(value, 1)), NotFinite);
        assert_eq!(
            refusal(&FOUR, Float::new(value, 1).shrink_to_fit()),
            NotFinite
        );
    }
    assert_eq!(refusal(&FOUR, Float::new(99.996, 2)), too_long(5));
    assert_eq!(refusal(&FOUR, Float::new(f32::MIN, 40)), too_long(80));
    assert_eq!(refusal(&FOUR, Float::new(0.5, 255)), too_long(256));
}

#[test]
fn shrinking_drops_only_decimals_and_rounds_once() {
    let float = |value: f32, decimals: u8| Float::new(value, decimals).shrink_to_fit();
    assert_eq!(shown(&FOUR, float(99.996, 2)), "100.0");
    assert_eq!(shown(&FOUR, float(1234.46, 2)), "1234");
    assert_eq!(shown(&FOUR, float(0.5, 255)), "0.500");
    assert_eq!(refusal(&FOUR, float(12345.6, 1)), too_long(5));
    assert_eq!(refusal(&FOUR, float(9999.5, 1)), too_long(5));

    let number =
        |value: i32, decimals: u8| Number::new(value).with_decimals(decimals).shrink_to_fit();
    assert_eq!(shown(&FOUR, number(-105, 1).with_suffix("°")), "-11°");
    assert_eq!(shown(&FOUR, number(123_446, 2)), "1234");
    assert_eq!(shown(&FOUR, number(99_996, 3)), "100.0");
    assert_eq!(shown(&FOUR, number(-4, 4)), "0.000");
    assert_eq!(shown(&FOUR, number(i32::MAX, 255)), "0.000");
    assert_eq!(shown(&FOUR, number(215, 1)), " 21.5");
    assert_eq!(refusal(&FOUR, number(123_456, 1)), too_long(5));
    assert_eq!(refusal(&FOUR, number(15, 1).with_suffix("€")), NoGlyph('€'));
    let hex = |value: u32| shown(&FOUR, Number::hex(value).with_decimals(2).shrink_to_fit());
    assert_eq!([0x12FF7, 0x12FF8].map(hex), ["12F.F", "130.0"]);
    // A dot that the panel lacks does not fit either.
    let no_dots = Digits::<ET1616, 4>::common_cathode([1, 2, 3, 4]);
    assert_eq!(shown(&no_dots, float(21.5, 1)), "  22");
}

#[test]
fn wide_integers_and_characters_print() {
    assert_eq!(shown(&SIXTEEN, 12_345_678_901_u64), "     12345678901");
    assert_eq!(shown(&SIXTEEN, -12_345_678_901_i64), "    -12345678901");
    assert_eq!(
        [shown(&FOUR, 42_usize), shown(&FOUR, -42_isize)],
        ["  42", " -42"]
    );
    assert_eq!(on_two_chips(u64::MAX).unwrap(), "18446744073709551615");
    assert_eq!(on_two_chips(i64::MIN).unwrap(), "-9223372036854775808");
    assert_eq!([shown(&FOUR, 'A'), shown(&FOUR, '℃')], ["A", "°C"]);
    assert_eq!(refusal(&FOUR, '€'), NoGlyph('€'));
}

#[test]
fn a_clock_takes_a_suffix() {
    let panel = SIXTEEN.field::<6>(0).without_dot(2).with_colon(2, 3, 8);
    assert_eq!(shown(&panel, Clock::new(9, 5).with_suffix("P")), "  9:05P");
}

/// What 32 digits show, without the blanks.
fn on_two_chips(value: impl et16xx::Printable) -> Option<String> {
    let (mut left, mut right) = (Frame::new(), Frame::new());
    Span::new(&SIXTEEN, &SIXTEEN)
        .print((&mut left, &mut right), value)
        .ok()?;
    let read = |frame: Frame<ET1640>| {
        let sim = et16xx::sim::Sim::new(ET1640::PART);
        let mut led = driver::<ET1640>(&sim);
        *led.frame_mut() = frame;
        led.flush().unwrap();
        sim.text(&SIXTEEN)
    };
    Some((read(left) + &read(right)).replace(' ', ""))
}

/// Rounds the text of the value. With 149 decimals std writes every `f32` exactly.
fn exactly(value: f32, decimals: usize) -> String {
    let text = format!("0{:.149}", value.abs()).replace('.', "");
    let mut digits = text.as_bytes()[..text.len() - 149 + decimals].to_vec();
    if text.as_bytes()[digits.len()] >= b'5' {
        let last = digits.iter().rposition(|digit| *digit != b'9').unwrap();
        digits[last] += 1;
        digits[last + 1..].fill(b'0');
    }
    let digits = String::from_utf8(digits).unwrap();
    let digits = digits.trim_start_matches('0');
    let sign = if value < 0.0 && !digits.is_empty() {
        "-"
    } else {
        ""
    };
    let digits = format!("{digits:0>0$}", decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    format!("{sign}{whole}.{fraction}")
        .trim_end_matches('.')
        .into()
}

fn fits(text: &str, digits: usize) -> bool {
    text.replace('.', "").len() <= digits
}

fn floats() -> impl Strategy<Value = f32> {
    prop_oneof![
        any::<u32>()
            .prop_map(f32::from_bits)
            .prop_filter("finite", |value| value.is_finite()),
        // Ties, and the floats on either side of one.
        (any::<i16>(), 0..12).prop_map(|(n, shift)| f32::from(n) / (1 << shift) as f32),
        (-99_999..99_999, 0..5).prop_map(|(n, places)| (n as f32 + 0.5) / 10_f32.powi(places)),
    ]
}

proptest! {
    #![proptest_config(Config {
        cases: 1_500,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_float_is_what_exact_decimal_arithmetic_gives(
        value in floats(),
        decimals in prop_oneof![0..5_u8, 0..34_u8],
    ) {
        let expected = Some(exactly(value, decimals.into())).filter(|text| fits(text, 32));
        assert_eq!(on_two_chips(Float::new(value, decimals)), expected);

        let mut shorter = (0..=decimals).rev().map(|decimals| exactly(value, decimals.into()));
        let shrunk = print(&FOUR, Float::new(value, decimals).shrink_to_fit());
        let shrunk = shrunk.ok().map(|sim| sim.text(&FOUR).trim().to_owned());
        assert_eq!(shrunk, shorter.find(|text| fits(text, 4)));
    }
}

#[test]
fn a_value_can_state_its_least_decimals() {
    let no_dots = Digits::<ET1616, 4>::common_cathode([1, 2, 3, 4]);
    let (float, number) = (Float::new(0.499, 3), Number::new(499).with_decimals(3));
    assert_eq!(shown(&no_dots, float.shrink_to_fit()), "   0");
    assert_eq!(refusal(&no_dots, float.shrink_to(1)), NoDot(2));
    assert_eq!(refusal(&no_dots, number.shrink_to(1)), NoDot(2));
    assert_eq!(shown(&FOUR, Float::new(123.456, 3).shrink_to(1)), "123.5");
    assert_eq!(
        refusal(&FOUR, Float::new(999.96, 3).shrink_to(1)),
        too_long(5)
    );
    assert_eq!(shown(&FOUR, Float::new(1.5, 1).shrink_to(3)), "  1.5");
}

#[test]
fn a_minus_can_take_the_place_of_the_zero_when_nothing_else_fits() {
    let float = |value: f32, decimals: u8| Float::new(value, decimals).with_optional_zero();
    assert_eq!(shown(&FOUR, Float::new(-0.004, 3).shrink_to_fit()), " 0.00");
    assert_eq!(
        grids(&print(&FOUR, float(-0.004, 3)).unwrap()),
        [0xC0, 0x3F, 0x3F, 0x66]
    );
    for (value, decimals, text) in [
        (-0.004, 3, "-.004"),
        (0.004, 3, "0.004"),
        (-0.04, 2, "-0.04"),
        (-0.0046, 4, "-.005"),
        (-0.9996, 3, "-1.00"),
        (-0.0004, 3, "0.000"),
    ] {
        assert_eq!(shown(&FOUR, float(value, decimals).shrink_to_fit()), text);
    }
    let number = Number::new(-46).with_decimals(4).with_optional_zero();
    assert_eq!(shown(&FOUR, number.shrink_to(3)), "-.005");
    assert_eq!(refusal(&FOUR, number), too_long(5));
    assert_eq!(refusal(&FOUR, float(-1.004, 3)), too_long(5));
}

#[test]
fn an_f32_holds_seven_digits_and_a_number_more() {
    let eight = SIXTEEN.field::<8>(0);
    assert_eq!(
        shown(&eight, Float::new(1234.56, 7).shrink_to_fit()),
        "1234.5601"
    );
    assert_eq!(
        shown(&eight, Number::new(12_345_600).with_decimals(4)),
        "1234.5600"
    );
}
