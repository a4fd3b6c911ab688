//! The state of a line of digits while it is being typeset: its rows, its position and its first
//! error.

use core::mem;

use crate::error::DrawError;
use crate::font::{COLON, DOT, Font, Shape};
use crate::layout::digit::Digit;
use crate::layout::partial::FitShapes;

/// The digits of one chip, and the shapes being worked out for them. A line is one row or more.
#[derive(Debug)]
pub(super) struct Row<'a> {
    pub(super) font: &'a Font,
    pub(super) partial: Option<FitShapes>,
    pub(super) digits: &'a [Digit],
    pub(super) shapes: &'a mut [Shape],
}

/// What becomes of text that the digits cannot show. By default it is an error.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Leniency {
    /// A dot or colon without an LED takes a digit of its own.
    pub(super) marks: bool,
    /// A character without a glyph takes a digit. A digit that lacks its segments stays blank.
    pub(super) glyphs: bool,
}

/// Where the next character goes. Measuring a text changes it and then puts it back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    /// The position of the next digit.
    pub(super) next: usize,
    /// The position at which a right-aligned number ends.
    pub(super) margin: usize,
    /// The marks that the last digit can still take.
    pub(super) free_marks: Shape,
    /// A CR or LF that has been read, or 0. It is an error only if more text follows.
    pub(super) line_end: u8,
}

/// Places characters along a line. A character beyond either end is checked and counted, but not
/// shown. After an error, the typesetter goes on and keeps the first error.
#[derive(Debug)]
pub struct Typesetter<'a, const ROWS: usize> {
    pub(super) rows: [Row<'a>; ROWS],
    pub(super) leniency: Leniency,
    /// How many positions have scrolled off the left end.
    pub(super) scrolled: usize,
    pub(super) cursor: Cursor,
    /// Set while the text next to a number is typeset. It gives other shapes to letters that look
    /// like digits.
    pub(super) unlike_digits: Option<fn(&Font, char) -> Option<Shape>>,
    pub(super) outcome: Result<(), DrawError>,
}

impl<'a, const ROWS: usize> Typesetter<'a, ROWS> {
    pub(super) fn new(rows: [Row<'a>; ROWS]) -> Self {
        let cursor = Cursor {
            next: 0,
            margin: rows.iter().map(|row| row.shapes.len()).sum(),
            free_marks: 0,
            line_end: 0,
        };
        Self {
            rows,
            leniency: Leniency::default(),
            scrolled: 0,
            cursor,
            unlike_digits: None,
            outcome: Ok(()),
        }
    }

    /// Blanks the line, moves it this many digits to the left, and begins at a position.
    pub(super) fn restart(&mut self, scrolled: usize, start: usize) {
        for row in &mut self.rows {
            row.shapes.fill(0);
        }
        self.cursor = Cursor {
            next: start,
            margin: self.width(),
            free_marks: 0,
            line_end: 0,
        };
        (self.scrolled, self.outcome) = (scrolled, Ok(()));
    }

    pub(super) fn width(&self) -> usize {
        self.rows.iter().map(|row| row.shapes.len()).sum()
    }

    pub(super) fn check_length(&mut self) {
        let (needed, available) = (self.cursor.next, self.scrolled + self.width());
        if needed > available {
            self.fail(DrawError::DoesNotFit { needed, available });
        }
    }

    pub(super) fn fail(&mut self, error: DrawError) {
        if self.outcome.is_ok() {
            self.outcome = Err(error);
        }
    }

    /// Fails for a value that no line could show. This error replaces any earlier one.
    pub(super) const fn fail_for_value(&mut self, error: DrawError) {
        self.outcome = Err(error);
    }

    /// How many digits stay empty before a right-aligned number that needs `needed` digits.
    pub(super) const fn unused_digits(&self, needed: usize) -> usize {
        self.cursor.margin.saturating_sub(self.cursor.next + needed)
    }

    /// Fails at once if a number is too wide, and returns whether it did. That saves typesetting a
    /// number that must shrink anyway. With several rows the fonts may differ, so the width is not
    /// known yet.
    pub(super) const fn fail_if_too_wide(&mut self, needed: usize) -> bool {
        let (needed, available) = (self.cursor.next + needed, self.cursor.margin);
        let refuses = ROWS == 1 && needed > available;
        if refuses {
            self.fail_for_value(DrawError::DoesNotFit { needed, available });
        }
        refuses
    }

    /// How many digits `set` needs. It typesets beyond the end of the line, with as much room as is
    /// left on the line. A leading dot or colon joins the digit before it.
    pub(super) fn measure(&mut self, set: impl FnOnce(&mut Self)) -> usize {
        let (before, beyond) = (self.cursor, self.scrolled + self.width() + 1);
        self.cursor = Cursor {
            next: beyond,
            margin: beyond + self.unused_digits(0),
            free_marks: DOT | COLON,
            ..before
        };
        set(self);
        mem::replace(&mut self.cursor, before).next - beyond
    }

    pub(super) fn advance(&mut self, shape: Shape) {
        if let Some(next) = self.shape_at(self.cursor.next) {
            *next = shape;
        }
        self.cursor.next += 1;
        self.cursor.free_marks = DOT | COLON;
    }

    pub(super) fn shape_at(&mut self, position: usize) -> Option<&mut Shape> {
        let (row, index) = self.locate(position.checked_sub(self.scrolled)?);
        self.rows.get_mut(row)?.shapes.get_mut(index)
    }

    /// The row and the index of a position. For a position outside the line, the row at the nearer
    /// end.
    pub(super) fn nearest(&self, position: usize) -> Option<(&Row<'a>, usize)> {
        let (row, index) = self.locate(position.saturating_sub(self.scrolled));
        Some((self.rows.get(row)?, index))
    }

    /// The row that holds a digit of the line, and the index in that row. Past the end, it is the
    /// last row.
    fn locate(&self, mut index: usize) -> (usize, usize) {
        let mut at = 0;
        while at + 1 < ROWS && index >= self.rows[at].shapes.len() {
            index -= self.rows[at].shapes.len();
            at += 1;
        }
        (at, index)
    }
}
