//! Drawing a marquee on pixels, in any text style.
//!
//! Only the letters in sight are drawn. The bookmark follows the first of them, so a step costs the
//! same anywhere in a text of any length.

use core::ops::Range;

use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};

use super::canvas::Canvas;
use crate::chip::Chip;
use crate::marquee::{Bookmark, Marquee, Track};

impl<CHIP: Chip, const CHIPS: usize> Canvas<'_, CHIP, CHIPS> {
    pub(super) fn scroll_at(
        self,
        marquee: &mut Marquee<impl AsRef<str>>,
        style: impl TextRenderer<Color = BinaryColor>,
        now_ms: u32,
    ) {
        let mut columns = Columns {
            width: self.size().width as i32,
            canvas: self,
            style,
            bookmark: marquee.bookmark,
        };
        marquee.step_at(now_ms, &mut columns);
        marquee.bookmark = columns.bookmark;
    }
}

/// A canvas as a track for a marquee.
struct Columns<CANVAS, STYLE> {
    canvas: CANVAS,
    width: i32,
    style: STYLE,
    bookmark: Bookmark,
}

impl<CANVAS, STYLE> Track for Columns<CANVAS, STYLE>
where
    CANVAS: DrawTarget<Color = BinaryColor>,
    STYLE: TextRenderer<Color = BinaryColor>,
{
    fn width(&self) -> usize {
        self.width as usize
    }

    fn fits(&mut self, text: &str) -> bool {
        let (_, end) = self.in_sight(without_line_end(text), 0);
        end.is_some_and(|end| end <= self.width)
    }

    fn draw(&mut self, text: &str, moved: usize, gap: Option<u8>) -> Option<usize> {
        let text = without_line_end(text);
        let moved = i32::try_from(moved).unwrap_or(i32::MAX);
        let left_edge = moved - self.width;
        let rest = self.move_bookmark(text, left_edge);

        let _ = self.canvas.clear(BinaryColor::Off);
        let end = self.draw_at(rest, self.bookmark.column.saturating_sub(left_edge));
        if let Some(gap) = gap {
            // The count ends an empty text.
            (0..self.width).try_fold(end, |end, _| {
                Some(self.draw_at(text, end?.saturating_add(gap.into()).max(0)))
            });
        }
        let gone = end.and_then(|end| moved.saturating_add(end).try_into().ok());
        Some(gone.unwrap_or(usize::MAX))
    }
}

impl<CANVAS, STYLE> Columns<CANVAS, STYLE>
where
    CANVAS: DrawTarget<Color = BinaryColor>,
    STYLE: TextRenderer<Color = BinaryColor>,
{
    /// Moves the bookmark to the first letter that reaches this column of the text, and returns the
    /// text from there on.
    fn move_bookmark<'t>(&mut self, text: &'t str, column: i32) -> &'t str {
        let mut rest = match text.get(self.bookmark.byte..) {
            Some(rest) if self.bookmark.column <= column => rest,
            _ => {
                self.bookmark = Bookmark::START;
                text
            }
        };
        let mut first = Letter::first_of(rest, &self.style);
        while let Some(letter) = first {
            let (start, (advance, next)) = (self.bookmark.column, letter.advance(&self.style));
            if start.saturating_add(advance.max(letter.ink.end)) > column {
                break;
            }
            (first, rest) = (next, letter.rest);
            self.bookmark = Bookmark {
                byte: text.len() - rest.len(),
                column: start.saturating_add(advance),
            };
        }
        rest
    }

    /// Draws a text that begins at `x`. Returns where the text ends, if its last letter is in sight.
    fn draw_at(&mut self, text: &str, x: i32) -> Option<i32> {
        let (letters, end) = self.in_sight(text, x);
        let top_left = Point::new(x, 0);
        let _ = (self.style).draw_string(letters, top_left, Baseline::Top, &mut self.canvas);
        end
    }

    /// Cuts a text that begins at `x` after its last letter in sight. If nothing is cut off, also
    /// returns where the text ends.
    fn in_sight<'t>(&self, text: &'t str, mut x: i32) -> (&'t str, Option<i32>) {
        let (mut first, mut spacing) = (Letter::first_of(text, &self.style), 0);
        while let Some(letter) = first {
            // A style draws an underline or a background in the spacing only if a letter follows.
            let left = x.saturating_add(letter.ink.start);
            if left.min(x.saturating_sub(spacing)) >= self.width {
                let before = text.get(..text.len() - letter.text.len());
                return (before.unwrap_or(text), None);
            }
            let (advance, next) = letter.advance(&self.style);
            (first, spacing) = (next, advance.saturating_sub(letter.width));
            x = x.saturating_add(advance);
        }
        (text, Some(x))
    }
}

/// One letter of a text, and its measures in columns from where it begins.
struct Letter<'t> {
    /// The text from this letter on.
    text: &'t str,
    /// The text after this letter.
    rest: &'t str,
    /// The columns that it draws on. A slanted letter reaches into its neighbours.
    ink: Range<i32>,
    /// Its width when it stands alone.
    width: i32,
}

impl<'t> Letter<'t> {
    fn first_of(text: &'t str, style: &impl TextRenderer) -> Option<Self> {
        let (letter, rest) = text.split_at_checked(text.chars().next()?.len_utf8())?;
        let metrics = measure(letter, style);
        Some(Self {
            text,
            rest,
            ink: metrics.bounding_box.columns(),
            width: metrics.next_position.x,
        })
    }

    /// Returns where the next letter begins, and that letter. After the last letter, it returns
    /// where the text ends.
    fn advance(&self, style: &impl TextRenderer) -> (i32, Option<Self>) {
        let Some(next) = Self::first_of(self.rest, style) else {
            return (self.width.max(self.ink.end), None);
        };
        // Spacing and kerning show only in the width of a pair.
        let pair = self.text.get(..self.text.len() - next.rest.len());
        let pair_width = measure(pair.unwrap_or_default(), style).next_position.x;
        (pair_width.saturating_sub(next.width), Some(next))
    }
}

fn measure(text: &str, style: &impl TextRenderer) -> TextMetrics {
    style.measure_string(text, Point::zero(), Baseline::Top)
}

fn without_line_end(text: &str) -> &str {
    text.trim_end_matches(['\r', '\n'])
}
