//! Drawing a marquee on pixels, in any text style.
//!
//! Only the letters in sight are drawn. The bookmark follows the first of them, so a step costs the
//! same anywhere in a text of any length.

use core::ops::Range;

use embedded_graphics::draw_target::{DrawTarget, DrawTargetExt};
use embedded_graphics::geometry::Point;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};

use crate::marquee::{Bookmark, Marquee, Track};

impl<TEXT: AsRef<str>> Marquee<TEXT> {
    /// Draws the marquee on any `embedded-graphics` draw target, and first moves it by one column
    /// if that step is due. Use it to scroll in one part of a sign. Needs the feature `graphics`.
    ///
    /// It clears the target to its default colour, which is `Off` on a matrix. The text then runs
    /// along the top of the target's bounding box, and nothing is drawn outside that box. The style
    /// and the timing are as for [`Matrix::scroll_at`](crate::Matrix::scroll_at).
    ///
    /// ```
    /// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::{Frame, Marquee};
    ///
    /// // The four columns on the left stay as they are.
    /// const AREA: Rectangle = Rectangle::new(Point::new(4, 0), Size::new(12, 8));
    ///
    /// let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    /// let mut marquee = Marquee::new("Platform 4").with_step_ms(50);
    /// # let (frame, now_ms) = (&mut Frame::new(), 0);
    /// marquee.scroll_on(&mut MATRIX.canvas(frame).cropped(&AREA), style, now_ms)?;
    /// # Ok::<(), et16xx::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The target's error. The marquee then does not move, so the next call draws the same step. A
    /// matrix never fails.
    pub fn scroll_on<TARGET: DrawTarget<Color: Default>>(
        &mut self,
        target: &mut TARGET,
        style: impl TextRenderer<Color = TARGET::Color>,
        now_ms: u32,
    ) -> Result<(), TARGET::Error> {
        self.scroll_columns::<true, _>(target, style, now_ms)
    }

    /// A cropped target draws beyond its bounding box, so the text must be clipped. A whole canvas
    /// needs no clipping, which saves an eighth of a step.
    pub(super) fn scroll_columns<const CLIPS: bool, TARGET: DrawTarget<Color: Default>>(
        &mut self,
        target: &mut TARGET,
        style: impl TextRenderer<Color = TARGET::Color>,
        now_ms: u32,
    ) -> Result<(), TARGET::Error> {
        let area = target.bounding_box();
        let mut columns = Columns::<CLIPS, _, _> {
            target,
            area,
            width: area.size.width.try_into().unwrap_or(i32::MAX),
            style,
            bookmark: self.bookmark,
            outcome: Ok(()),
        };
        self.step_at(now_ms, &mut columns);
        self.bookmark = columns.bookmark;
        columns.outcome
    }
}

/// A draw target as a track for a marquee.
struct Columns<'a, const CLIPS: bool, TARGET: DrawTarget, STYLE> {
    target: &'a mut TARGET,
    area: Rectangle,
    width: i32,
    style: STYLE,
    bookmark: Bookmark,
    outcome: Result<(), TARGET::Error>,
}

impl<const CLIPS: bool, TARGET, STYLE> Track for Columns<'_, CLIPS, TARGET, STYLE>
where
    TARGET: DrawTarget<Color: Default>,
    STYLE: TextRenderer<Color = TARGET::Color>,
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

        self.outcome = self.target.clear(Default::default());
        let end = self.draw_at(rest, self.bookmark.place.saturating_sub(left_edge));
        if let Some(gap) = gap {
            // The count ends an empty text.
            (0..self.width).try_fold(end, |end, _| {
                Some(self.draw_at(text, end?.saturating_add(gap.into()).max(0)))
            });
        }
        let gone = end.and_then(|end| moved.saturating_add(end).try_into().ok());
        self.outcome.is_ok().then_some(gone.unwrap_or(usize::MAX))
    }
}

impl<const CLIPS: bool, TARGET: DrawTarget, STYLE: TextRenderer<Color = TARGET::Color>>
    Columns<'_, CLIPS, TARGET, STYLE>
{
    /// Moves the bookmark to the first letter that reaches this column of the text, and returns the
    /// text from there on.
    fn move_bookmark<'t>(&mut self, text: &'t str, column: i32) -> &'t str {
        let mut rest = match text.get(self.bookmark.byte..) {
            Some(rest) if self.bookmark.place <= column => rest,
            _ => {
                self.bookmark = Bookmark::START;
                text
            }
        };
        let mut first = Letter::first_of(rest, &self.style);
        while let Some(letter) = first {
            let (start, (advance, next)) = (self.bookmark.place, letter.advance(&self.style));
            if start.saturating_add(advance.max(letter.ink.end)) > column {
                break;
            }
            (first, rest) = (next, letter.rest);
            self.bookmark = Bookmark {
                byte: text.len() - rest.len(),
                place: start.saturating_add(advance),
            };
        }
        rest
    }

    /// Draws a text that begins at `x`. Returns where the text ends, if its last letter is in sight.
    fn draw_at(&mut self, text: &str, x: i32) -> Option<i32> {
        let (letters, end) = self.in_sight(text, x);
        let start = Point::new(self.area.top_left.x.saturating_add(x), self.area.top_left.y);
        let (style, top) = (&self.style, Baseline::Top);
        if self.outcome.is_ok() {
            let outcome = match CLIPS {
                true => {
                    style.draw_string(letters, start, top, &mut self.target.clipped(&self.area))
                }
                false => style.draw_string(letters, start, top, self.target),
            };
            self.outcome = outcome.map(drop);
        }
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
