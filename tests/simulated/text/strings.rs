//! Text, as the simulated chip shows it.

use std::fmt;

use et16xx::DrawError::{DoesNotFit, Format, NoColon, NoDot, NoGlyph};
use et16xx::{Digits, ET1616, ET1629C, Frame, Marquee, Span};

use crate::support::*;

pub const NO_DOTS: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
pub const FOURTEEN: Digits<ET1629C, 8> = Digits::common_cathode_wired(
    [1, 2, 3, 4, 5, 6, 7, 8],
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
);

fn bytes(text: &str) -> [u16; 4] {
    grids(&print(&FOUR, text).unwrap())
}

#[test]
fn text_is_left_aligned_and_the_rest_is_blank() {
    assert_eq!(bytes("32.1"), [0x4F, 0xDB, 0x06, 0x00]);
    assert_eq!(bytes("21°C"), [0x5B, 0x06, 0x63, 0x39]);
    assert_eq!(bytes(""), [0; 4]);
    assert_eq!(shown(&FOUR, &String::from("21.5°")), "21.5°");
}

#[test]
fn a_dot_joins_the_digit_before_it_or_takes_a_blank_one() {
    assert_eq!(bytes(".5"), [0x80, 0x6D, 0, 0]);
    assert_eq!(bytes("1..1"), [0x86, 0x80, 0x06, 0]);
    assert_eq!(bytes("1. .1."), [0x86, 0x80, 0x86, 0]);
    assert_eq!(bytes("8.8.8.8."), [0xFF; 4]);
}

#[test]
fn an_error_says_what_is_wrong() {
    assert_eq!(
        refusal(&FOUR, "12345"),
        DoesNotFit {
            needed: 5,
            available: 4
        }
    );
    assert_eq!(
        refusal(&FOUR, "1234.."),
        DoesNotFit {
            needed: 5,
            available: 4
        }
    );
    assert_eq!(
        refusal(&NO_DOTS, "12345.6"),
        DoesNotFit {
            needed: 6,
            available: 4
        }
    );
    assert_eq!(refusal(&FOUR, "1Ж"), NoGlyph('Ж'));
    assert_eq!(refusal(&FOUR, "Ｍ"), NoGlyph('Ｍ'));
    assert_eq!(refusal(&FOUR, "1\n2"), NoGlyph('\n'));
    assert_eq!(refusal(&FOUR, "\u{1002C}"), NoGlyph('\u{1002C}'));
    assert_eq!(refusal(&NO_DOTS, "1.5"), NoDot(0));
    assert_eq!(refusal(&NO_DOTS, "123,"), NoDot(2));
    assert_eq!(refusal(&FOUR, "12:34"), NoColon(1));
}

#[test]
fn lossy_printing_shows_stand_ins_and_cuts_off() {
    let lossy = |text: &str| {
        let (sim, mut led) = started::<ET1616>();
        NO_DOTS.print_lossy(led.frame_mut(), text);
        led.flush().unwrap();
        grids::<4>(&sim)
    };
    assert_eq!(lossy("1Ж1"), [0x06, 0x49, 0x06, 0x00]);
    assert_eq!(lossy("1.5"), [0x06, 0x08, 0x6D, 0x00]);
    assert_eq!(lossy("1:5\n"), [0x06, 0x09, 0x6D, 0x00]);
    assert_eq!(lossy("12345"), [0x06, 0x5B, 0x4F, 0x66]);

    let mut frame = Frame::new();
    FOURTEEN.print_lossy(&mut frame, "Ж");
    assert_eq!(
        lit_in(&frame),
        [(1, 1), (1, 4), (1, 7), (1, 8)],
        "both halves of the middle bar"
    );
}

#[test]
fn text_as_people_type_it_gives_what_plain_text_gives() {
    let same = |typed: &str, plain: &str| {
        let lit = |text: &str| print(&FOURTEEN, text).unwrap().lit();
        assert_eq!(lit(typed), lit(plain), "{typed:?}");
    };
    for (plain, look_alikes) in [
        (".", ",，．٫。"),
        ("°", "º˚ᵒ⁰∘◦゜"),
        ("-", "−‐‑‒–—―﹘﹣－ー"),
        (
            " ",
            "\u{A0}\u{2000}\u{2007}\u{2009}\u{200A}\u{202F}\u{205F}\u{3000}",
        ),
        ("", "\u{FEFF}\u{200B}\u{200E}\u{200F}\u{2060}\u{FE0F}"),
        ("'", "‘’′"),
        ("\"", "“”″"),
        ("u", "µμ"),
    ] {
        for look_alike in look_alikes.chars() {
            same(&format!("1{look_alike}2"), &format!("1{plain}2"));
        }
    }
    let units = "°C °F K l mA mg kg Hz ml mm cm km Pa mV kW dB".split(' ');
    for (unit, plain) in "℃℉\u{212A}ℓ㎃㎎㎏㎐㎖㎜㎝㎞㎩㎷㎾㏈".chars().zip(units)
    {
        same(&format!("5{unit}"), &format!("5{plain}"));
    }
    same("！２１ＡＺａ｝", "!21AZa}");
    same("\u{FEFF}−21,5\u{202F}℃\r\n", "-21.5 °C");
    for line_end in ["\n", "\r", "\r\n", "\n\n", "\r\n\u{FEFF}"] {
        same(&format!("12345678{line_end}"), "12345678");
    }
}

#[test]
fn the_fonts_cover_printable_ascii_as_far_as_it_can_be_read() {
    fn missing<const N: usize>(layout: &Digits<ET1629C, N>) -> String {
        let lacks = |c: &char| layout.print(&mut Frame::new(), &c.to_string()) == Err(NoGlyph(*c));
        (' '..='~').filter(lacks).collect()
    }
    assert_eq!(missing(&FOUR), "!#$%&*+;<>@MWXmwx~");
    assert_eq!(missing(&FOURTEEN), "~");
    assert_eq!(bytes("0123"), [0x3F, 0x06, 0x5B, 0x4F]);
    assert_eq!(bytes("4567"), [0x66, 0x6D, 0x7D, 0x07]);
    assert_eq!(bytes("89-_"), [0x7F, 0x6F, 0x40, 0x08]);
    assert_eq!(bytes("ABDE"), bytes("abde"));
    // X is the four diagonals, and + the cross.
    assert_eq!(grids(&print(&FOURTEEN, "X+.").unwrap()), [0x2D00, 0x52C0]);
}

#[test]
fn on_fourteen_segments_every_capital_and_digit_is_unlike_the_others() {
    for character in ('0'..='9').chain('A'..='Z') {
        assert_eq!(
            shown(&FOURTEEN, &character.to_string()),
            character.to_string()
        );
    }
}

#[test]
fn glyphs_can_be_added_and_replaced() {
    const OWN: Digits<ET1616, 4> =
        NO_DOTS.with_glyphs(&[('7', "abcf"), ('Ξ', "adg"), ('℃', "aef"), ('.', "c")]);
    let lit = |text: &str| grids::<4>(&print(&OWN, text).unwrap());
    assert_eq!(lit("7Ξ℃７"), [0x27, 0x49, 0x31, 0x27]);
    const COMMA: Digits<ET1629C, 4> = FOUR.with_glyphs(&[(',', "c")]);
    assert_eq!(grids(&print(&COMMA, "1，1").unwrap()), [0x06, 0x04, 0x06]);
    assert_eq!(lit("1,1"), [0x06, 0x04, 0x06, 0x00]);
    assert_eq!(shown(&OWN, "7Ξ"), "7Ξ");
    assert_eq!(
        shown(&OWN, et16xx::Number::new(17).with_decimals(1)),
        " 1.7"
    );
}

#[test]
fn format_args_works_across_its_pieces() {
    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let (whole, tenths) = std::hint::black_box((21, 5));
    assert_eq!(shown(&FOUR, format_args!("{whole}.{tenths}°\n")), "21.5°");
    assert_eq!(shown(&FOUR, format_args!("{:5.1}", 2.25_f32)), "  2.2");
    assert_eq!(
        refusal(&FOUR, format_args!("{whole}€{tenths}")),
        NoGlyph('€')
    );
    assert_eq!(
        refusal(&FOUR, format_args!("{whole:06}")),
        DoesNotFit {
            needed: 6,
            available: 4
        }
    );
    assert_eq!(refusal(&FOUR, format_args!("1{Failing}")), Format);
}

#[test]
fn one_line_spans_two_chips() {
    type Frames<'a> = (&'a mut Frame<ET1616>, &'a mut Frame<ET1629C>);
    const LINE: Span<'_, ET1616, 4, ET1629C, 8> = Span::new(&NO_DOTS, &FOURTEEN);
    let ((left_sim, mut left), (right_sim, mut right)) =
        (started::<ET1616>(), started::<ET1629C>());
    let mut show = |draw: &mut dyn FnMut(Frames<'_>)| {
        draw((left.frame_mut(), right.frame_mut()));
        left.flush().unwrap();
        right.flush().unwrap();
        format!("{}|{}", left_sim.text(&NO_DOTS), right_sim.text(&FOURTEEN))
    };
    assert_eq!(
        show(&mut |frames| LINE.print(frames, "HEAtMAX 21.5").unwrap()),
        "HEAt|MAX 21.5"
    );
    assert_eq!(
        show(&mut |frames| LINE.print(frames, -123_456_789).unwrap()),
        "  -1|23456789"
    );
    for (text, error) in [
        ("1234.5", NoDot(3)),
        ("M", NoGlyph('M')),
        (
            "1234567890123",
            DoesNotFit {
                needed: 13,
                available: 12,
            },
        ),
    ] {
        let unchanged = show(&mut |frames| assert_eq!(LINE.print(frames, text), Err(error)));
        assert_eq!(unchanged, "  -1|23456789");
    }
    assert_eq!(
        show(&mut |frames| LINE.print_lossy(frames, "1.2345")),
        "1_23|45"
    );

    let mut marquee = Marquee::new("1234");
    let steps = (0..10).map(|_| show(&mut |frames| LINE.scroll(frames, &mut marquee).unwrap()));
    assert_eq!(steps.collect::<Vec<_>>()[9], "  12|34");
}
