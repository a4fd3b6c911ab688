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
        while let Some((letter, after)) = Letter::first_of(rest, &self.style) {
            let start = self.bookmark.column;
            if start.saturating_add(letter.advance.max(letter.ink.end)) > column {
                break;
            }
            rest = after;
            self.bookmark = Bookmark {
                byte: text.len() - rest.len(),
                column: start.saturating_add(letter.advance),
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
        let (mut rest, mut spacing) = (text, 0);
        while let Some((letter, after)) = Letter::first_of(rest, &self.style) {
            // A style draws an underline or a background in the spacing only if a letter follows.
            if x.saturating_add(letter.ink.start)
                .min(x.saturating_sub(spacing))
                >= self.width
            {
                return (text.get(..text.len() - rest.len()).unwrap_or(text), None);
            }
            (rest, spacing) = (after, letter.spacing);
            x = x.saturating_add(letter.advance);
        }
        (text, Some(x))
    }
}

/// The measures of one letter, in columns from where it begins.
struct Letter {
    /// The columns that it draws on. A slanted letter reaches into its neighbours.
    ink: Range<i32>,
    /// Where the next letter begins, or where the text ends.
    advance: i32,
    /// The part of `advance` that lies between this letter and the next.
    spacing: i32,
}

impl Letter {
    /// Measures the first letter of a text, and returns the rest of the text too.
    fn first_of<'t>(text: &'t str, style: &impl TextRenderer) -> Option<(Self, &'t str)> {
        let measure = |text| style.measure_string(text, Point::zero(), Baseline::Top);
        let width = |metrics: TextMetrics| metrics.next_position.x;
        let (first, rest) = split_first(text)?;
        let alone = measure(first);
        let ink = alone.bounding_box.columns();
        // Spacing and kerning show only in the width of a pair.
        let advance = match split_first(rest) {
            Some((second, _)) => {
                let pair = text.get(..first.len() + second.len())?;
                width(measure(pair)).saturating_sub(width(measure(second)))
            }
            None => width(alone).max(ink.end),
        };
        let spacing = advance.saturating_sub(width(alone));
        let letter = Self {
            ink,
            advance,
            spacing,
        };
        Some((letter, rest))
    }
}

fn split_first(text: &str) -> Option<(&str, &str)> {
    text.split_at_checked(text.chars().next()?.len_utf8())
}

fn without_line_end(text: &str) -> &str {
    text.trim_end_matches(['\r', '\n'])
}
