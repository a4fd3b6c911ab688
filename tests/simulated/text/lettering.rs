//! Rough letters, and characters that must not look like digits.

use et16xx::DrawError::NoGlyph;
use et16xx::{Clock, Digits, ET1629C, Float, Frame, Number, Printable};

use crate::layout::partial_digits::THIRTEEN;
use crate::support::*;
use crate::text::strings::FOURTEEN;

const ROUGH: Digits<ET1629C, 8> =
    Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]).with_rough_letters();

pub fn drawn<const N: usize>(layout: &Digits<ET1629C, N>, text: &str) -> Frame<ET1629C> {
    let mut frame = Frame::new();
    layout.print(&mut frame, text).unwrap();
    frame
}

#[test]
fn rough_letters_are_shown_only_where_the_layout_asks() {
    const PLAIN: Digits<ET1629C, 8> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]);
    for (text, missing, rough) in [
        ("MAX", 'M', "MAH"),
        ("Temp", 'm', "tEMP"),
        ("12 PM", 'M', "12 PM"),
        ("50%", '%', "50%"),
        ("+5", '+', "+5"),
        ("TÜR", 'Ü', "tUr"),
        ("café", 'é', "cAFE"),
    ] {
        assert_eq!(refusal(&PLAIN, text), NoGlyph(missing));
        assert_eq!(shown(&ROUGH, text), rough);
    }
    assert_eq!(drawn(&ROUGH, "MWX"), drawn(&ROUGH, "mwx"));
    assert_eq!(refusal(&ROUGH, "Ж"), NoGlyph('Ж'));
    assert_eq!(refusal(&ROUGH, "2×3"), NoGlyph('×'));
}

#[test]
fn all_of_ascii_has_a_shape_and_no_new_one_reads_as_a_digit() {
    for character in ('!'..='~').filter(|mark| *mark != ':') {
        let text = character.to_string();
        assert_ne!(drawn(&FOURTEEN.with_rough_letters(), &text), Frame::new());
        match print(&FOUR, character) {
            Ok(_) => assert_eq!(drawn(&ROUGH, &text), drawn(&FOUR, &text)),
            Err(_) => assert!(
                !shown(&ROUGH, character).contains(|c: char| c.is_ascii_digit() || c == '�')
            ),
        }
    }
}

#[test]
fn accents_come_off_whether_they_are_part_of_a_letter_or_follow_it() {
    let rough = FOURTEEN.with_rough_letters();
    for (accented, plain) in [
        ("TU\u{308}R", "TUR"),
        ("cafe\u{301}", "cafe"),
        ("ÀÅÇÑØÝÿ", "AACNOYy"),
        ("ŁódźĀž", "LodzAz"),
        ("İıȘțǎǜǹḿ", "IiStaunm"),
        ("ẠệƠưỹ", "AeOuy"),
        ("ßÆœ", "ssAEoe"),
        ("−1,5℃", "-1.5°C"),
    ] {
        assert_eq!(drawn(&rough, accented), drawn(&rough, plain), "{accented}");
    }
    for letter in ('À'..='ſ').filter(|letter| letter.is_alphabetic()) {
        assert_ne!(drawn(&ROUGH, &letter.to_string()), Frame::new());
    }
}

#[test]
fn rough_letters_and_glyphs_work_together_in_either_order() {
    const GLYPHS: &[(char, &str)] = &[('M', "ace"), ('Ü', "acde")];
    let first = FOUR.with_glyphs(GLYPHS).with_rough_letters();
    assert_eq!(first, FOUR.with_rough_letters().with_glyphs(GLYPHS));
    assert_eq!(
        grids(&print(&first, "MÜüX").unwrap()),
        [0x15, 0x1D, 0x1C, 0x76]
    );
    let joined = FOUR
        .field::<2>(0)
        .join::<2, 4>(FOUR.field(2).with_rough_letters());
    assert_eq!(shown(&joined, "Wé"), "WE");
}

/// The strokes of one digit as the simulator draws it, wherever in the digit they stand.
fn strokes<const N: usize>(
    layout: &Digits<ET1629C, N>,
    value: impl Printable,
    position: usize,
) -> Option<Vec<String>> {
    let sim = print(layout, value).ok()?;
    let picture = sim.draw_digits(&layout.field::<1>(position)).to_string();
    let lines = Vec::from_iter(picture.lines().map(|line| line.trim_end()));
    let indents = lines.iter().filter_map(|line| line.find(|c| c != ' '));
    let indent = indents.min().unwrap_or(0);
    Some(Vec::from_iter(
        lines
            .iter()
            .map(|line| line.get(indent..).unwrap_or("").into()),
    ))
}

/// Each digit as either font draws it, so also without the slash of the 0 and the slant of the 1.
fn drawn_digits() -> Vec<Vec<String>> {
    let both = |digit: char| [strokes(&FOUR, digit, 0), strokes(&FOURTEEN, digit, 0)];
    let middle_one = strokes(&FOURTEEN.with_glyphs(&[('1', "jm")]), '1', 0).unwrap();
    ('0'..='9')
        .flat_map(both)
        .flatten()
        .chain([middle_one])
        .collect()
}

#[test]
fn a_suffix_is_as_wide_as_ever_and_unlike_a_digit() {
    let last =
        |suffix: &str| grids::<4>(&print(&FOUR, Number::new(50).with_suffix(suffix)).unwrap());
    for (suffixes, shape) in [
        ("sSＳ", 0x2D),
        ("zZ", 0x1B),
        ("O", 0x5C),
        ("I", 0x10),
        ("5", 0x6D),
    ] {
        for suffix in suffixes.chars() {
            assert_eq!(
                last(&suffix.to_string()),
                [0x00, 0x6D, 0x3F, shape],
                "{suffix}"
            );
        }
    }
    assert_eq!(shown(&FOUR, Number::new(50).with_suffix("㎐")), "50Hz");
    assert_eq!(shown(&FOUR, Float::new(1.5, 1).with_suffix("s")), " 1.5s");
    assert_eq!(
        shown(
            &FOUR,
            Clock::new(1, 5).with_colon_lit(false).with_suffix("s")
        ),
        "105s"
    );

    assert_eq!(drawn(&FOUR, "SOZ"), drawn(&FOUR, "502"), "plain text");
    let own = FOUR.with_glyphs(&[('s', "acdfg")]);
    assert_eq!(shown(&own, Number::new(50).with_suffix("s")), " 505");
}

#[test]
fn no_character_beside_a_figure_is_drawn_as_a_digit() {
    let digits = drawn_digits();
    let layouts = [FOUR.field::<2>(0), FOURTEEN.field(0), THIRTEEN];
    let characters = ('!'..='ſ').filter(|character| !character.is_ascii_digit());
    let mut refused = String::new();
    for layout in layouts.map(Digits::with_rough_letters) {
        for text in characters.clone().map(String::from) {
            if let Some(drawn) = strokes(&layout, Number::new(5).with_suffix(&text), 1) {
                assert!(!digits.contains(&drawn), "{text}:\n{}", drawn.join("\n"));
            } else if text.bytes().all(|byte| byte.is_ascii_graphic()) {
                refused += &text;
            }
        }
    }
    // Of ASCII, only the marks that a layout lacks and the thirteen-segment G were not looked at.
    assert_eq!(refused, concat!(":", ":", ",.:Gg"));
    // The same look does find them in plain text.
    for text in ["S", "O", "Z", "I", "|"] {
        assert!(digits.contains(&strokes(&FOUR, text, 0).unwrap()), "{text}");
    }
    for text in ["O", "|"] {
        assert!(
            digits.contains(&strokes(&FOURTEEN, text, 0).unwrap()),
            "{text}"
        );
    }
}

#[test]
fn a_shared_minus_is_a_bar_and_an_upright_whatever_the_glyphs() {
    let three = FOURTEEN.field::<3>(0).with_shared_minus();
    let minus_one = ["", "      ┃", " ━━━━━", "      ┃", ""];
    // With the slant they would be a 4, with a 1 in the middle a plus, and with a raised minus a 7.
    for glyphs in [&[][..], &[('1', "jm")], &[('-', "a"), ('1', "bc")]] {
        let sim = print(&three.with_glyphs(glyphs), -125).unwrap();
        let picture = sim.draw_digits(&three.field::<1>(0)).to_string();
        assert_eq!(Vec::from_iter(picture.lines()), minus_one);
        assert_eq!(sim.text(&three), "-125");
    }
    assert_eq!(shown(&THIRTEEN.with_shared_minus(), -12), "-12");
}
