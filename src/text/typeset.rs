//! From characters to one shape for each digit.

use super::fold::{fold, narrow};
use crate::error::DrawError;
use crate::font::{COLON, DOT, Font, Shape, shape};
use crate::layout::digit::Digit;
use crate::layout::digits::Digits;
use crate::layout::partial::Partial;

/// Three bars, which no character of either font looks like.
const UNKNOWN: Shape = shape("adgh");
const DOT_STAND_IN: Shape = shape("d");
const COLON_STAND_IN: Shape = shape("ad");

/// The digits of one chip, and the shapes being worked out for them. A line is one row or more.
#[derive(Debug)]
pub(super) struct Row<'a> {
    pub(super) font: &'a Font,
    pub(super) partial: Option<&'a Partial>,
    pub(super) digits: &'a [Digit],
    pub(super) shapes: &'a mut [Shape],
}

impl<'a> Row<'a> {
    pub(super) const fn new<CHIP, const N: usize>(
        layout: &'a Digits<CHIP, N>,
        shapes: &'a mut [Shape],
    ) -> Self {
        Self {
            font: &layout.font,
            partial: layout.partial.0,
            digits: &layout.digits,
            shapes,
        }
    }
}

/// What becomes of text that the digits cannot show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Leniency {
    /// It is an error.
    Strict,
    /// A dot or colon without an LED takes a digit of its own.
    Marks,
    /// So does a character without a glyph.
    MarksAndGlyphs,
}

/// Sets characters along a line. Those beyond either end are checked and counted, but not shown.
/// After an error it goes on, and keeps the first.
#[derive(Debug)]
pub struct Typesetter<'a, const ROWS: usize> {
    pub(super) rows: [Row<'a>; ROWS],
    pub(super) leniency: Leniency,
    /// The positions that lie before the line's first digit.
    scrolled: usize,
    /// The position of the next digit.
    pub(super) next: usize,
    /// The position at which a right-aligned figure ends.
    pub(super) margin: usize,
    /// The marks that the last digit can still take.
    free_marks: Shape,
    /// A line end that counts for nothing if no text follows it.
    line_end: u8,
    /// Set while text stands beside a figure.
    unlike_digits: Option<fn(&Font, char) -> Option<Shape>>,
    pub(super) outcome: Result<(), DrawError>,
}

impl<'a, const ROWS: usize> Typesetter<'a, ROWS> {
    pub(super) fn new(rows: [Row<'a>; ROWS]) -> Self {
        Self {
            margin: rows.iter().map(|row| row.shapes.len()).sum(),
            rows,
            leniency: Leniency::Strict,
            scrolled: 0,
            next: 0,
            free_marks: 0,
            line_end: 0,
            unlike_digits: None,
            outcome: Ok(()),
        }
    }

    /// Blanks the line, moves it this many digits to the left, and begins at a position.
    pub(super) fn restart(&mut self, scrolled: usize, start: usize) {
        for row in &mut self.rows {
            row.shapes.fill(0);
        }
        (self.scrolled, self.next, self.margin) = (scrolled, start, self.width());
        (self.free_marks, self.line_end, self.outcome) = (0, 0, Ok(()));
    }

    pub(super) fn width(&self) -> usize {
        self.rows.iter().map(|row| row.shapes.len()).sum()
    }

    pub(super) fn check_length(&mut self) {
        let (needed, available) = (self.next, self.scrolled + self.width());
        if needed > available {
            self.fail(DrawError::DoesNotFit { needed, available });
        }
    }

    pub(super) fn fail(&mut self, error: DrawError) {
        if self.outcome.is_ok() {
            self.outcome = Err(error);
        }
    }

    /// Fails for a value that no line could show, which comes before any other error.
    pub(super) const fn refuse(&mut self, error: DrawError) {
        self.outcome = Err(error);
    }

    /// The digits left over by a right-aligned figure that needs this many.
    pub(super) const fn spare(&self, needed: usize) -> usize {
        self.margin.saturating_sub(self.next + needed)
    }

    /// Fails at once if a figure is too wide, which spares one that can still shrink the work of
    /// being set. With several fonts the width is only a guess.
    pub(super) const fn refuses_width(&mut self, needed: usize) -> bool {
        let (needed, available) = (self.next + needed, self.margin);
        let refuses = ROWS == 1 && needed > available;
        if refuses {
            self.refuse(DrawError::DoesNotFit { needed, available });
        }
        refuses
    }

    /// Keeps room for a suffix, which is measured by setting it beyond the end.
    pub(super) fn reserve(&mut self, suffix: &str) {
        let before = (self.next, self.free_marks, self.line_end);
        let beyond = self.margin + 1;
        (self.next, self.free_marks) = (beyond, DOT | COLON);
        self.beside_figure(suffix);
        self.margin = self.margin.saturating_sub(self.next - beyond);
        (self.next, self.free_marks, self.line_end) = before;
    }

    /// Whether the user has given a dot or colon a glyph.
    pub(super) fn takes_a_digit(&self, mark: char) -> bool {
        let last = self.rows.last();
        last.is_some_and(|row| row.font.custom_glyph(mark).is_some())
    }

    pub(super) fn blanks(&mut self, count: usize) {
        for _ in 0..count {
            self.plain(' ');
        }
    }

    /// Sets a digit from 0 to 15.
    pub(super) fn digit(&mut self, digit: u8) {
        self.plain(b"0123456789ABCDEF"[usize::from(digit % 16)].into());
    }

    /// Fills the rest of the line with a text, again and again, with a gap before each.
    pub(super) fn repeat(&mut self, text: &str, gap: usize) {
        // The count ends an empty text.
        for _ in 0..self.width() {
            if self.next < self.scrolled + self.width() {
                (self.next, self.free_marks, self.line_end) = (self.next + gap, 0, 0);
                self.text(text);
            }
        }
    }

    /// Sets text in which no letter may be taken for a digit.
    pub(super) fn beside_figure(&mut self, text: &str) {
        self.unlike_digits = Some(Font::unlike_digits);
        self.text(text);
        self.unlike_digits = None;
    }

    /// Sets text as people type it.
    pub(super) fn text(&mut self, text: &str) {
        for written in text.chars() {
            match written {
                '\r' | '\n' => self.line_end = written as u8,
                // Most characters stand for themselves, and need no search.
                ' '..='+' | '-'..='~' | '°' => self.typed(written, written),
                _ => self.folded(written),
            }
        }
    }

    fn folded(&mut self, written: char) {
        let narrow = narrow(written);
        let Some((row, _)) = self.nearest(self.next) else {
            return;
        };
        let folded = match (row.font.custom_glyph(narrow), row.font.rough_fold.0) {
            (Some(_), _) => None,
            (None, Some(rough_fold)) => rough_fold(narrow),
            (None, None) => fold(narrow),
        };
        let Some([first, second]) = folded else {
            return self.typed(narrow, written);
        };
        if first != 0 {
            self.typed(first.into(), written);
        }
        if second != 0 {
            self.typed(second.into(), written);
        }
    }

    fn typed(&mut self, plain: char, written: char) {
        if self.line_end != 0 {
            let line_end = core::mem::take(&mut self.line_end);
            self.plain(line_end.into());
        }
        self.character(plain, written);
    }

    /// Sets a character that needs no folding.
    pub(super) fn plain(&mut self, character: char) {
        self.character(character, character);
    }

    /// An error names what the user wrote.
    fn character(&mut self, plain: char, written: char) {
        let glyph = self.nearest(self.next).and_then(|(row, _)| {
            let letter = self
                .unlike_digits
                .and_then(|unlike| unlike(row.font, plain));
            letter.or_else(|| row.font.glyph(plain))
        });
        let shape = match (glyph, plain) {
            (Some(shape), _) => shape,
            (None, '.') => return self.mark(DOT),
            (None, ':') => return self.mark(COLON),
            (None, _) if self.leniency == Leniency::MarksAndGlyphs => UNKNOWN,
            (None, _) => return self.fail(DrawError::NoGlyph(written)),
        };
        self.advance(shape);
    }

    #[inline(never)] // one copy serves dots and colons
    fn mark(&mut self, mark: Shape) {
        let joins = self.free_marks & mark != 0;
        let position = self.next - usize::from(joins);
        let lit = self.nearest(position).and_then(|(row, index)| {
            let last = row.digits.len().wrapping_sub(1);
            row.digits.get(index.min(last))?.mark_for(mark)
        });
        if lit.is_none() {
            if self.leniency != Leniency::Strict {
                return self.advance(if mark == DOT {
                    DOT_STAND_IN
                } else {
                    COLON_STAND_IN
                });
            }
            // Off the end it is the length that is wrong.
            if position < self.scrolled + self.width() {
                self.fail(match mark {
                    DOT => DrawError::NoDot(position),
                    _ => DrawError::NoColon(position),
                });
            }
        }
        if let Some(shape) = self.shape_at(position) {
            *shape |= lit.unwrap_or(mark);
        }
        let free = if joins { self.free_marks } else { DOT | COLON };
        (self.next, self.free_marks) = (position + 1, free & !mark);
    }

    fn advance(&mut self, shape: Shape) {
        if let Some(next) = self.shape_at(self.next) {
            *next = shape;
        }
        self.next += 1;
        self.free_marks = DOT | COLON;
    }

    pub(super) fn shape_at(&mut self, position: usize) -> Option<&mut Shape> {
        let (row, index) = self.locate(position.checked_sub(self.scrolled)?);
        self.rows.get_mut(row)?.shapes.get_mut(index)
    }

    /// The row of a position, or the one at the nearer end, and the index there.
    fn nearest(&self, position: usize) -> Option<(&Row<'a>, usize)> {
        let (row, index) = self.locate(position.saturating_sub(self.scrolled));
        Some((self.rows.get(row)?, index))
    }

    /// The row that holds a digit of the line, or else the last, and the index there.
    fn locate(&self, mut index: usize) -> (usize, usize) {
        let mut at = 0;
        while at + 1 < ROWS && index >= self.rows[at].shapes.len() {
            index -= self.rows[at].shapes.len();
            at += 1;
        }
        (at, index)
    }
}
