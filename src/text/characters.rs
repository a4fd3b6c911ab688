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
            self.plain(' ');
        }
    }

    /// Sets a digit from 0 to 15.
    pub(super) fn digit(&mut self, digit: u8) {
        self.plain(b"0123456789ABCDEF"[usize::from(digit % 16)].into());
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
                ' '..='+' | '-'..='~' | '°' => self.text_character(written, written),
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
            return self.text_character(narrow, written);
        };
        if first != 0 {
            self.text_character(first.into(), written);
        }
        if second != 0 {
            self.text_character(second.into(), written);
        }
    }

    fn text_character(&mut self, plain: char, written: char) {
        if self.cursor.line_end != 0 {
            let line_end = core::mem::take(&mut self.cursor.line_end);
            self.plain(line_end.into());
        }
        self.character(plain, written);
    }

    /// Sets a character that needs no folding.
    pub(super) fn plain(&mut self, character: char) {
        self.character(character, character);
    }

    /// Typesets `plain`. An error names `written`, which is what the user wrote.
    fn character(&mut self, plain: char, written: char) {
        let glyph = self.nearest(self.cursor.next).and_then(|(row, _)| {
            let letter = self
                .unlike_digits
                .and_then(|unlike| unlike(row.font, plain));
            letter.or_else(|| row.font.glyph(plain))
        });
        let shape = match (glyph, plain) {
            (Some(shape), _) => shape,
            (None, '.') => return self.mark(DOT),
            (None, ':') => return self.mark(COLON),
            (None, _) if self.leniency.glyphs => UNKNOWN,
            (None, _) => return self.fail(DrawError::NoGlyph(written)),
        };
        self.advance(shape);
    }

    #[inline(never)] // one copy serves dots and colons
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
