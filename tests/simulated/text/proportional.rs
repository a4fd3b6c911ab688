//! A proportional text style for tests, with everything that makes such a font hard to cut up.

use std::cell::Cell;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};

/// Each letter is one bar, on a row that depends on the letter. The cell counts the letters that
/// were measured or drawn.
#[derive(Clone, Copy)]
pub struct Proportional<'a>(pub &'a Cell<usize>);

impl Proportional<'_> {
    /// The bars of a text, and where the next letter would begin.
    fn bars(self, text: &str, mut pen: Point) -> (Vec<Rectangle>, Point) {
        let (mut bars, mut previous) = (Vec::new(), ' ');
        for letter in text.chars() {
            self.0.set(self.0.get() + 1);
            let (left, width, advance) = match letter {
                ' ' => (0, 0, 3),
                'i' => (0, 1, 2),
                'W' => (0, 20, 21),
                'f' => (0, 5, 3),
                'j' => (-2, 3, 2),
                '\u{301}' => (-3, 2, 0),
                _ => (0, 4, 5),
            };
            // Kerning.
            pen.x -= 2 * i32::from((previous, letter) == ('A', 'V'));
            let corner = pen + Point::new(left, letter as i32 % 8);
            bars.push(Rectangle::new(corner, Size::new(width, 1)));
            (pen.x, previous) = (pen.x + advance, letter);
        }
        (bars, pen)
    }
}

impl TextRenderer for Proportional<'_> {
    type Color = BinaryColor;

    fn draw_string<D: DrawTarget<Color = BinaryColor>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        assert_eq!(baseline, Baseline::Top);
        let (bars, next) = self.bars(text, position);
        for bar in bars {
            target.fill_solid(&bar, BinaryColor::On)?;
        }
        Ok(next)
    }

    fn draw_whitespace<D: DrawTarget<Color = BinaryColor>>(
        &self,
        width: u32,
        position: Point,
        _: Baseline,
        _: &mut D,
    ) -> Result<Point, D::Error> {
        Ok(position + Size::new(width, 0))
    }

    fn measure_string(&self, text: &str, position: Point, _: Baseline) -> TextMetrics {
        let (bars, next_position) = self.bars(text, position);
        let columns = || bars.iter().map(Rectangle::columns);
        let left = columns().map(|bar| bar.start).min().unwrap_or(position.x);
        let right = columns().map(|bar| bar.end).max().unwrap_or(position.x);
        let size = Size::new((right - left) as u32, self.line_height());
        TextMetrics {
            bounding_box: Rectangle::new(Point::new(left, position.y), size),
            next_position,
        }
    }

    fn line_height(&self) -> u32 {
        8
    }
}
