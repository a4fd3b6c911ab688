//! Rough letters, single digits, and marquees whose text changes.

use et16xx::DrawError::{CannotShow, NoGlyph, NoSuchPosition};
use et16xx::{Clock, Digits, ET1629C, Float, Frame, Marquee, Number, Printable};

use crate::layout::partial_digits::{METER, THIRTEEN};
use crate::support::*;
use crate::text::strings::FOURTEEN;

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

/// What each step shows, with `|` after one that finishes a pass.
fn steps(mut marquee: Marquee<&str>, count: usize) -> Vec<String> {
    let (sim, mut led) = started::<ET1629C>();
    let step = |_| {
        FOUR.scroll(led.frame_mut(), &mut marquee).unwrap();
        led.flush().unwrap();
        sim.text(&FOUR) + if marquee.is_finished() { "|" } else { "" }
    };
    (0..count).map(step).collect()
}

#[test]
fn a_marquee_can_loop() {
    let pass = ["21.5°", "1.5°C", "5°C", "°C", "C  2", "  21.", " 21.5|"];
    let expected = [&["   2", "  21.", " 21.5"][..], &pass, &pass].concat();
    assert_eq!(steps(Marquee::new("21.5°C").looping(2), 17), expected);
    let short = ["   1", "  12", " 121", "1212", "2121|", "1212"];
    assert_eq!(steps(Marquee::new("12\n").looping(0), 6), short);
    assert_eq!(
        steps(Marquee::new("").looping(0), 5),
        ["", "", "|", "|", "|"]
    );
}

#[test]
fn a_marquee_can_rest_at_its_start() {
    let once = ["1234", "1234", "2345", "345", "45", "5", "|"];
    assert_eq!(
        steps(Marquee::new("12345").with_rest(2), 14),
        once.repeat(2)
    );
    let looped = [
        "1234", "1234", "1234", "2345", "345", "45 1", "5 12", " 123|",
    ];
    assert_eq!(
        steps(Marquee::new("12345").with_rest(3).looping(1), 16),
        looped.repeat(2)
    );
}

#[test]
fn a_marquee_can_leave_a_text_that_fits_standing() {
    let marquee = |text: &'static str| Marquee::new(text).looping(1).standing_if_it_fits();
    assert_eq!(steps(marquee("21.5°"), 3), ["21.5°|"; 3]);
    assert_eq!(
        steps(marquee("on").with_rest(2), 4),
        ["on", "on|"].repeat(2)
    );
    assert_eq!(steps(marquee("12345"), 2), ["   1", "  12"]);

    let (mut frame, mut grows) = (Frame::new(), marquee("9.9°C"));
    FOUR.scroll(&mut frame, &mut grows).unwrap();
    grows.set_text("10.0°C");
    for text in ["10.0°", "0.0°C"] {
        FOUR.scroll(&mut frame, &mut grows).unwrap();
        assert_eq!(frame, drawn(&FOUR, text));
    }
}

#[test]
fn a_new_message_needs_a_new_marquee() {
    let (mut frame, mut marquee) = (Frame::new(), Marquee::new("outdoor 21.5"));
    (0..9).for_each(|_| FOUR.scroll(&mut frame, &mut marquee).unwrap());
    marquee.set_text("FirE");
    FOUR.scroll(&mut frame, &mut marquee).unwrap();
    assert_eq!((marquee.is_finished(), frame), (true, Frame::new()));
    assert_eq!(steps(Marquee::new("FirE"), 4)[3], "FirE");
}
