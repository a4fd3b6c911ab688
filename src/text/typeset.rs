//! From characters to one shape for each digit.

use super::fold::{fold, narrow};
use super::line::{Line, Row};
use super::printable::Typeset;
use crate::error::DrawError;
use crate::font::{Font, Shape, shape};
use crate::layout::digit::{COLON, DOT};

/// Three bars, which no character of either font looks like.
const UNKNOWN: Shape = shape("adgh");
const DOT_STAND_IN: Shape = shape("d");
const COLON_STAND_IN: Shape = shape("ad");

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
#[derive(Debug)]
pub struct Typesetter<LINE> {
    line: LINE,
    leniency: Leniency,
    /// What was set at position −1, where a minus lands that is to share the first digit.
    overhang: Shape,
    /// The position of the next digit.
    next: isize,
    /// The marks that the last digit can still take.
    free_marks: Shape,
    /// A line end that counts for nothing if no text follows it.
    line_end: Option<char>,
}

impl<LINE: Line> Typesetter<LINE> {
    pub(super) const fn new(line: LINE, start: isize, leniency: Leniency) -> Self {
        Self {
            line,
            leniency,
            overhang: 0,
            next: start,
            free_marks: 0,
            line_end: None,
        }
    }

    const fn restart(&mut self, start: isize) {
        (self.next, self.free_marks, self.line_end) = (start, 0, None);
    }

    /// The position after the last digit set.
    pub(super) const fn end(&self) -> isize {
        self.next
    }

    pub(super) fn width(&self) -> usize {
        self.line.width()
    }

    /// Sets all of a value from `origin` on, and returns what fell on position −1.
    pub(super) fn whole(
        line: LINE,
        value: &impl Typeset,
        origin: isize,
    ) -> Result<Shape, DrawError> {
        let mut setter = Self::new(line, origin, Leniency::Strict);
        value.typeset(&mut setter)?;
        let (needed, available) = (setter.next as usize, setter.width());
        if needed <= available {
            Ok(setter.overhang)
        } else {
            Err(DrawError::DoesNotFit { needed, available })
        }
    }

    /// Runs `set` off the end of the line to measure it, then for real with the digits to spare.
    pub(super) fn right_aligned(
        &mut self,
        set: impl Fn(&mut Self, usize) -> Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        let (origin, end) = (self.next, self.line.width() as isize);
        let mut spare = 0;
        for start in [end, origin] {
            self.restart(start);
            set(self, spare)?;
            spare = (end - origin - (self.next - start)).max(0) as usize;
        }
        Ok(())
    }

    /// Sets text as people type it.
    pub(super) fn text(&mut self, text: &str) -> Result<(), DrawError> {
        for character in text.chars() {
            if matches!(character, '\r' | '\n') {
                self.line_end = Some(character);
                continue;
            }
            let narrow = narrow(character);
            let font = self.font();
            let plain = match (font.custom_glyph(narrow), font.rough_fold.0) {
                (Some(_), _) => [Some(narrow), None],
                (None, Some(rough_fold)) => rough_fold(narrow),
                (None, None) => fold(narrow),
            };
            for plain in plain.iter().flatten() {
                if let Some(line_end) = self.line_end.take() {
                    self.plain(line_end)?;
                }
                self.plain(*plain).map_err(|error| match error {
                    // Name what the user wrote.
                    DrawError::NoGlyph(_) => DrawError::NoGlyph(character),
                    other => other,
                })?;
            }
        }
        Ok(())
    }

    /// Sets a character that needs no folding.
    pub(super) fn plain(&mut self, character: char) -> Result<(), DrawError> {
        let shape = match self.font().glyph(character) {
            Some(shape) => shape,
            None if character == '.' => return self.mark(DOT),
            None if character == ':' => return self.mark(COLON),
            None if self.leniency == Leniency::MarksAndGlyphs => UNKNOWN,
            None => return Err(DrawError::NoGlyph(character)),
        };
        self.advance(shape);
        Ok(())
    }

    fn mark(&mut self, mark: Shape) -> Result<(), DrawError> {
        let joins = self.free_marks & mark != 0;
        let position = self.next - isize::from(joins);
        let (row, index) = self.nearest(position);
        if !row
            .digits
            .get(index)
            .is_some_and(|digit| digit.has_mark(mark))
        {
            if self.leniency != Leniency::Strict {
                self.advance(if mark == DOT {
                    DOT_STAND_IN
                } else {
                    COLON_STAND_IN
                });
                return Ok(());
            }
            // Off the end it is the length that is wrong, and `whole` says so.
            let position = position as usize;
            if position < self.line.width() {
                let error = if mark == DOT {
                    DrawError::NoDot
                } else {
                    DrawError::NoColon
                };
                return Err(error(position));
            }
        }
        if !joins {
            self.advance(0);
        }
        self.light(position, mark);
        self.free_marks &= !mark;
        Ok(())
    }

    #[inline(never)] // one copy saves flash
    fn advance(&mut self, shape: Shape) {
        self.light(self.next, shape);
        self.next = self.next.saturating_add(1);
        self.free_marks = DOT | COLON;
    }

    fn light(&mut self, position: isize, leds: Shape) {
        if position == -1 {
            self.overhang |= leds;
        }
        // A negative position becomes one far past the end.
        let (row, index) = self.line.row(position as usize);
        if let Some(shape) = row.shapes.get_mut(index) {
            *shape |= leds;
        }
    }

    fn font(&mut self) -> &Font {
        self.nearest(self.next).0.font
    }

    /// The digit at a position, or the one at the nearer end.
    fn nearest(&mut self, position: isize) -> (Row<'_>, usize) {
        let last = self.line.width() - 1;
        self.line.row(last.min(position.max(0) as usize))
    }
}
