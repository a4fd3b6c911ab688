//! Marquees on matrices. Each step is compared with the whole text, as embedded-graphics draws it.

use std::cell::Cell;

use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, MonoTextStyleBuilder};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{ET1640, Frame, Marquee, Matrix, MatrixChain, Tile};

use super::proportional::Proportional;
use crate::support::*;

trait Style: TextRenderer<Color = BinaryColor> + Copy {}
impl<T: TextRenderer<Color = BinaryColor> + Copy> Style for T {}

/// Each letter is five columns wide.
const MONO: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_5X8, On);

/// A chain that shows the whole text at each of these places.
fn picture<const CHIPS: usize>(
    text: &str,
    style: impl Style,
    places: impl IntoIterator<Item = i32>,
) -> [Frame<ET1640>; CHIPS] {
    let mut frames = [Frame::new(); CHIPS];
    let mut canvas = MatrixChain::new([&MATRIX; CHIPS]).canvas(frames.each_mut());
    for x in places {
        let text = Text::with_baseline(text, Point::new(x, 0), style, Baseline::Top);
        let Ok(_) = text.draw(&mut canvas);
    }
    frames
}

/// Draws over a full picture.
fn scrolled(marquee: &mut Marquee<&str>, style: impl Style, now_ms: u32) -> [Frame<ET1640>; 1] {
    let mut frame = Frame::new();
    frame.fill();
    MATRIX.scroll_at(&mut frame, marquee, style, now_ms);
    [frame]
}

fn fast(text: &str) -> Marquee<&str> {
    Marquee::new(text).with_step_ms(0)
}

/// Checks that one pass shows the text at these places, with a copy every `period` columns.
#[track_caller]
fn assert_pass(
    marquee: &mut Marquee<&str>,
    (text, style): (&str, impl Style),
    places: impl IntoIterator<Item = i32>,
    period: Option<i32>,
) {
    let mut places = places.into_iter().peekable();
    while let Some(x) = places.next() {
        let copies = 0..=period.map_or(0, |period| 1 + 16 / period);
        let expected = picture(text, style, copies.map(|n| x + n * period.unwrap_or(0)));
        assert_eq!(scrolled(marquee, style, 0), expected, "{text:?} at {x}");
        let is_last = places.peek().is_none();
        assert_eq!(marquee.is_finished(), is_last, "{text:?} at {x}");
    }
}

/// Two passes without a loop, and two with each of some gaps.
#[track_caller]
fn assert_scrolls(text: &str, style: impl Style, columns: i32) {
    let mut marquee = fast(text);
    for _ in 0..2 {
        assert_pass(&mut marquee, (text, style), (-columns..16).rev(), None);
    }
    for gap in [0, 3, 40] {
        let (mut marquee, period) = (fast(text).looping(gap), columns + i32::from(gap));
        for start in [15, 0] {
            let places = (1 - period..=start).rev();
            assert_pass(&mut marquee, (text, style), places, Some(period));
        }
    }
}

#[test]
fn a_text_moves_one_column_in_each_step_and_gaps_count_in_columns() {
    assert_scrolls("21.5°C in Köln", MONO, 70);
    assert_scrolls("M", MONO, 5);
}

#[test]
fn spacing_keeps_its_background_and_its_line_at_both_edges() {
    let spaced = MonoFont {
        character_spacing: 2,
        ..FONT_5X8
    };
    let style = MonoTextStyleBuilder::new().font(&spaced);
    assert_scrolls("Hello", style.text_color(On).strikethrough().build(), 33);
    let inverted = style.text_color(Off).background_color(On);
    assert_scrolls("Hello", inverted.build(), 33);
}

#[test]
fn a_proportional_font_keeps_its_kerning_and_its_overhangs() {
    let style = Proportional(&Cell::new(0));
    assert_scrolls("iW iAVe\u{301}fiji", style, 50);
    // The last letter reaches two columns beyond its width.
    assert_scrolls("jif", style, 9);
}

#[test]
fn a_text_rests_at_the_left_end_and_stands_if_it_fits() {
    let places = || [0, 0].into_iter().chain((-20..=0).rev());
    let mut resting = fast("Menu").with_rest(3).standing_if_it_fits();
    assert_pass(&mut resting, ("Menu", MONO), places(), None);
    assert_pass(&mut resting, ("Menu", MONO), places(), None);

    let style = Proportional(&Cell::new(0));
    let standing = |text| fast(text).standing_if_it_fits().lossy();
    let mut sixteen_columns = standing("iiiaa").looping(1).with_rest(2);
    assert_pass(&mut sixteen_columns, ("iiiaa", style), [0, 0], None);
    let mut seventeen = standing("iaaa");
    assert_pass(&mut seventeen, ("iaaa", style), (-17..16).rev(), None);
    assert_pass(&mut standing("21C\r\n"), ("21C", MONO), [0], None);
}

#[test]
fn it_is_drawn_at_every_call_and_moves_when_a_step_is_due() {
    let mut marquee = Marquee::new("Hi").with_step_ms(50);
    for (ms, x) in [
        (0, 15),
        (49, 15),
        (50, 14),
        (110, 13),
        (150, 12),
        (9_000, 11),
    ] {
        let now_ms = (u32::MAX - 100).wrapping_add(ms);
        let shown = scrolled(&mut marquee, MONO, now_ms);
        assert_eq!(shown, picture("Hi", MONO, [x]), "{ms}");
    }
}

#[test]
fn a_new_text_keeps_the_position() {
    let style = Proportional(&Cell::new(0));
    let mut marquee = fast("iiiiiiiiiiiiiiiiiiii");
    for _ in 0..16 + 21 {
        scrolled(&mut marquee, style, 0);
    }
    marquee.set_text("Wäbc");
    assert_pass(
        &mut marquee.clone(),
        ("Wäbc", style),
        (-36..=-22).rev(),
        None,
    );
    marquee.set_text("i");
    assert_pass(&mut marquee, ("i", style), [-22], None);
}

#[test]
fn an_empty_text_and_an_empty_matrix_still_finish() {
    assert_pass(&mut fast(""), ("", MONO), (0..16).rev(), None);
    assert_pass(&mut fast("").looping(0), ("", MONO), (1..16).rev(), None);
    let (mut marquee, mut frame) = (fast("H"), Frame::<ET1640>::new());
    for step in 1..=5 {
        Matrix::new([]).scroll_at(&mut frame, &mut marquee, MONO, 0);
        assert_eq!(marquee.is_finished(), step == 5);
    }
}

#[test]
fn leds_outside_the_tiles_stay_lit() {
    let (mut frame, corner) = (Frame::new(), Tile::new(1..=2, 1..=3));
    frame.fill();
    Matrix::<ET1640>::new([corner]).scroll_at(&mut frame, &mut fast(" "), MONO, 0);
    assert_eq!(lit_in(&frame).len(), 128 - 6);
}

#[test]
fn a_text_crosses_a_chain_of_four_chips() {
    let (text, sign) = ("Next train: 12 min", MatrixChain::new([&MATRIX; 4]));
    let (mut marquee, mut frames) = (fast(text), [Frame::new(); 4]);
    for x in (-90..64).rev() {
        sign.scroll_at(frames.each_mut(), &mut marquee, MONO, 0);
        assert_eq!(frames, picture(text, MONO, [x]), "{x}");
        assert_eq!(marquee.is_finished(), x == -90);
    }
}

#[test]
fn no_step_of_a_long_text_touches_more_letters_than_a_step_of_a_short_one() {
    let most_letters = |repeats| {
        let (text, letters) = ("abcdi".repeat(repeats), Cell::new(0));
        let mut marquee = fast(&text).looping(2).standing_if_it_fits();
        let steps = (0..2 * 22 * repeats).map(|_| {
            scrolled(&mut marquee, Proportional(&letters), 0);
            letters.take()
        });
        steps.max().unwrap()
    };
    assert_eq!(most_letters(80), most_letters(8));
}
