//! From characters to shapes: replacing look-alike characters, finding glyphs, and placing dots and
//! colons.

use super::fold::{fold, narrow};
use super::typeset::Typesetter;
use crate::error::DrawError;
use crate::font::{COLON, DOT, Font, Shape, shape};

/// Three bars, which no character of either font looks like.
const UNKNOWN: Shape = shape("adgh");
const DOT_STAND_IN: Shape = shape("d");
const COLON_STAND_IN: Shape = shape("ad");

impl<const ROWS: usize> Typesetter<'_, ROWS> {
    /// Whether the user has given the dot or the colon a glyph, so that it takes a whole digit.
    pub(super) fn takes_a_digit(&self, mark: char) -> bool {
        let last = self.rows.last();
        last.is_some_and(|row| row.font.custom_glyph(mark).is_some())
    }

    pub(super) fn blanks(&mut self, count: usize) {
        for _ in 0..count {
            self.glyph(' ');
        }
    }

    /// Sets a digit from 0 to 15.
    pub(super) fn digit(&mut self, digit: u8) {
        self.glyph(char::from(
            digit + if digit < 10 { b'0' } else { b'A' - 10 },
        ));
    }

    /// Sets a character if the font has a glyph for it, and returns whether it has.
    ///
    /// Every font has the digits, the minus sign and the blank. So a number needs none of the code
    /// for other characters.
    pub(super) fn glyph(&mut self, character: char) -> bool {
        let row = self.nearest(self.cursor.next);
        let glyph = row.and_then(|(row, _)| row.font.glyph(character));
        glyph.inspect(|shape| self.advance(*shape)).is_some()
    }

    /// Sets `.` or `:`, with the user's glyph if there is one.
    pub(super) fn separator(&mut self, character: char) {
        if !self.glyph(character) {
            self.mark(if character == '.' { DOT } else { COLON });
        }
    }

    /// Sets text in which no letter may be taken for a digit.
    pub(super) fn text_beside_number(&mut self, text: &str) {
        self.unlike_digits = Some(Font::unlike_digits);
        self.text(text);
        self.unlike_digits = None;
    }

    /// Sets text as people type it.
    pub(super) fn text(&mut self, text: &str) {
        for written in text.chars() {
            match written {
                '\r' | '\n' => self.cursor.line_end = written as u8,
                // Most characters stand for themselves, and need no search.
                ' '..='+' | '-'..='~' | '°' => self.character(written, written),
                _ => self.folded(written),
            }
        }
    }

    fn folded(&mut self, written: char) {
        let narrow = narrow(written);
        let Some((row, _)) = self.nearest(self.cursor.next) else {
            return;
        };
        let folded = match (row.font.custom_glyph(narrow), row.font.rough_fold.0) {
            (Some(_), _) => None,
            (None, Some(rough_fold)) => rough_fold(narrow),
            (None, None) => fold(narrow),
        };
        let Some([first, second]) = folded else {
            return self.character(narrow, written);
        };
        if first != 0 {
            self.character(first.into(), written);
        }
        if second != 0 {
            self.character(second.into(), written);
        }
    }

    /// Typesets `plain`. An error names `written`, which is what the user wrote.
    fn character(&mut self, plain: char, written: char) {
        // More text follows the line end, so it counts. This recurses only once.
        if self.cursor.line_end != 0 {
            let line_end = char::from(core::mem::take(&mut self.cursor.line_end));
            self.character(line_end, line_end);
        }
        let row = self.nearest(self.cursor.next);
        let letter = self
            .unlike_digits
            .and_then(|unlike| unlike(row?.0.font, plain));
        let shape = match (letter, plain) {
            (Some(shape), _) => shape,
            (None, '.' | ':') => return self.separator(plain),
            _ if self.glyph(plain) => return,
            _ if self.leniency.glyphs => UNKNOWN,
            _ => return self.fail(DrawError::NoGlyph(written)),
        };
        self.advance(shape);
    }

    fn mark(&mut self, mark: Shape) {
        let joins = self.cursor.free_marks & mark != 0;
        let position = self.cursor.next - usize::from(joins);
        let lit = self.nearest(position).and_then(|(row, index)| {
            let last = row.digits.len().wrapping_sub(1);
            row.digits.get(index.min(last))?.mark_for(mark)
        });
        if lit.is_none() {
            let (stand_in, error) = match mark {
                DOT => (DOT_STAND_IN, DrawError::NoDot(position)),
                _ => (COLON_STAND_IN, DrawError::NoColon(position)),
            };
            if self.leniency.marks {
                return self.advance(stand_in);
            }
            // Off the end it is the length that is wrong.
            if position < self.scrolled + self.width() {
                self.fail(error);
            }
        }
        if let Some(shape) = self.shape_at(position) {
            *shape |= lit.unwrap_or(mark);
        }
        let free = if joins {
            self.cursor.free_marks
        } else {
            DOT | COLON
        };
        (self.cursor.next, self.cursor.free_marks) = (position + 1, free & !mark);
    }
}
