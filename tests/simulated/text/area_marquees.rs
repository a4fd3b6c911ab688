//! Marquees on two rows, on a part of a sign, and on other draw targets.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_8X13};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{ET1640, Frame, Marquee, MatrixChain};

const SMALL: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_5X8, On);
const TALL: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_8X13, On);
/// 48×16 pixels.
const SIGN: MatrixChain<'_, ET1640, 1, 6> =
    MatrixChain::new([&MATRIX; 6]).at([(0, 0), (16, 0), (32, 0), (0, 8), (16, 8), (32, 8)]);

/// On each board, x is GRID1–16 and y is SEG1–8.
fn is_lit(frames: &[Frame<ET1640>], Point { x, y }: Point) -> bool {
    let frame = &frames[(x / 16 + 3 * (y / 8)) as usize];
    frame.led(x as u8 % 16 + 1, y as u8 % 8 + 1).unwrap()
}

fn full() -> [Frame<ET1640>; 6] {
    let mut frames = [Frame::new(); 6];
    frames.iter_mut().for_each(Frame::fill);
    frames
}

fn display<C: PixelColor>() -> MockDisplay<C> {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    display.set_allow_out_of_bounds_drawing(true);
    display
}

#[test]
fn a_tall_font_spans_both_rows_and_leaves_the_pixels_outside_its_area() {
    let [whole, beside_a_clock] =
        [0, 24].map(|x| Rectangle::new(Point::new(x, 0), Size::new(48 - x as u32, 16)));
    for area in [whole, beside_a_clock] {
        let (mut frames, mut marquee) = (full(), Marquee::new("Wig").with_step_ms(0));
        for x in (area.top_left.x - 24..48).rev() {
            assert!(!marquee.is_finished());
            if area == whole {
                SIGN.scroll_at(frames.each_mut(), &mut marquee, TALL, 0);
            } else {
                let canvas = &mut SIGN.canvas(frames.each_mut());
                let Ok(()) = marquee.scroll_on(&mut canvas.cropped(&area), TALL, 0);
            }
            let mut expected = display();
            let Ok(_) = Text::with_baseline("Wig", Point::new(x, 0), TALL, Baseline::Top)
                .draw(&mut expected);
            for point in whole.points() {
                let is_on = !area.contains(point) || expected.get_pixel(point) == Some(On);
                assert_eq!(is_lit(&frames, point), is_on, "{point} at {x}");
            }
        }
        assert!(marquee.is_finished());
    }
}

#[test]
fn every_option_works_in_an_area_as_on_a_matrix_of_that_size() {
    let area = Rectangle::new(Point::new(21, 3), MATRIX.size());
    for (text, options) in ["Hi", "Platform 4"]
        .into_iter()
        .flat_map(|text| (0..8).map(move |bits| (text, bits)))
    {
        let mut on_matrix = Marquee::new(text)
            .with_step_ms(25)
            .with_rest(3 * (options & 1));
        if options & 2 != 0 {
            on_matrix = on_matrix.looping(4);
        }
        if options & 4 != 0 {
            on_matrix = on_matrix.standing_if_it_fits();
        }
        let mut in_area = on_matrix.clone();
        let (mut frames, mut frame) = (full(), [Frame::new()]);
        for now_ms in (0..2_000).step_by(10) {
            MATRIX.scroll_at(&mut frame[0], &mut on_matrix, SMALL, now_ms);
            // Unlike a cropped target, this one does not begin at (0, 0).
            let Ok(()) = in_area.scroll_on(
                &mut SIGN.canvas(frames.each_mut()).clipped(&area),
                SMALL,
                now_ms,
            );
            assert!(
                area.points()
                    .all(|at| is_lit(&frames, at) == is_lit(&frame, at - area.top_left))
            );
            assert_eq!(in_area.is_finished(), on_matrix.is_finished());
        }
    }
}

#[test]
fn a_target_in_colour_is_cleared_to_black() {
    let (mut target, mut expected) = (display(), display());
    let style = MonoTextStyle::new(&FONT_5X8, Rgb565::RED);
    let Ok(()) = Marquee::new("Hi")
        .with_rest(1)
        .scroll_on(&mut target, style, 0);
    let Ok(()) = expected.clear(Rgb565::BLACK);
    let Ok(_) = Text::with_baseline("Hi", Point::zero(), style, Baseline::Top).draw(&mut expected);
    target.assert_eq(&expected);
}

/// A target on which the call with this number fails.
struct FailsAt(i32);

impl OriginDimensions for FailsAt {
    fn size(&self) -> Size {
        Size::new(16, 8)
    }
}

impl DrawTarget for FailsAt {
    type Color = BinaryColor;
    type Error = &'static str;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        _: I,
    ) -> Result<(), &'static str> {
        self.0 -= 1;
        if self.0 == -1 { Err("broken") } else { Ok(()) }
    }
}

#[test]
fn the_targets_first_error_is_returned_and_the_marquee_does_not_move() {
    // One call clears, and one draws each of the three copies of the letter.
    for call in 0..=4 {
        let mut marquee = Marquee::new("I").with_rest(1).looping(1);
        let (before, target) = (marquee.clone(), &mut FailsAt(call));
        let outcome = marquee.scroll_on(target, MonoTextStyle::new(&FONT_5X8, Off), 0);
        match call {
            4 => assert_eq!((outcome, marquee == before), (Ok(()), false)),
            _ => assert_eq!((outcome, marquee, target.0), (Err("broken"), before, -1)),
        }
    }
}
