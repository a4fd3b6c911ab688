//! Rough letters, single digits, and marquees whose text changes.

use et16xx::DrawError::{CannotShow, NoGlyph, NoSuchPosition};
use et16xx::{Digits, ET1629C, Frame, Marquee};

use crate::partial::{METER, THIRTEEN};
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
    assert_eq!(frame, Frame::new());
    THIRTEEN.set_segments(&mut frame, 1, "hn").unwrap();
    assert_eq!(lit_in(&frame), [(2, 7), (2, 13)]);
}

#[test]
fn a_marquee_goes_on_from_where_it_was_when_its_text_changes() {
    let (sim, mut led) = started::<ET1629C>();
    let mut marquee = Marquee::new("out 21.5");
    let mut step = |marquee: &mut Marquee<&str>| {
        FOUR.scroll(led.frame_mut(), marquee)?;
        led.flush().unwrap();
        Ok(sim.text(&FOUR))
    };
    assert_eq!(
        (0..7).map(|_| step(&mut marquee)).last(),
        Some(Ok(" 21.5".into()))
    );
    marquee.set_text("out 21.6");
    assert_eq!(step(&mut marquee), Ok("21.6".into()));
    marquee.set_text("€ut 21.6");
    assert_eq!(step(&mut marquee), Err(NoGlyph('€')));
    // This one has gone by already.
    marquee.set_text("on");
    assert_eq!(
        (step(&mut marquee), marquee.is_finished()),
        (Ok("".into()), true)
    );
}
