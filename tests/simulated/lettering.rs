//! Rough letters.

use et16xx::DrawError::NoGlyph;
use et16xx::{Digits, ET1629C, Frame};

use crate::support::*;
use crate::text::FOURTEEN;

const ROUGH: Digits<ET1629C, 8> =
    Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]).with_rough_letters();

fn drawn<const N: usize>(layout: &Digits<ET1629C, N>, text: &str) -> Frame<ET1629C> {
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
        ("İıȘțǎǜ", "IiStau"),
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
