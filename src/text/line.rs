//! The one way from a value to the shapes of a line of digits, on any number of chips.

use core::convert::Infallible;

use super::printable::Typeset;
use super::typeset::{Leniency, Row, Typesetter};
use crate::error::DrawError;
use crate::font::{SEGMENTS, Shape};

impl<const ROWS: usize> Typesetter<'_, ROWS> {
    /// Sets a value in the first way that fits, with as many decimals as it can have.
    #[inline(always)] // for a `const` layout, what `is_plain` rules out is then not linked
    pub(super) fn value(&mut self, mut value: impl Typeset) -> Result<(), DrawError> {
        let is_plain = matches!(&self.rows[..], [row] if row.is_plain());
        loop {
            if is_plain {
                self.restart(0, 0);
                value.typeset(self);
                self.check_length();
            } else {
                self.try_each_start(&|setter| value.typeset(setter));
            }
            if self.error.is_none() || !value.shrink() {
                return self.outcome();
            }
        }
    }

    pub(super) fn lossy_text(&mut self, text: &str) -> Result<(), Infallible> {
        self.leniency = Leniency::MarksAndGlyphs;
        self.restart(0, 0);
        self.text(text);
        self.blank_misfits();
        Ok(())
    }

    /// Checks that every row but the last has the glyphs for a text. A marquee reaches them late, and
    /// what they lack must not stop it halfway.
    pub(super) fn check_fonts(&mut self, text: &str) -> Result<(), DrawError> {
        for row in self.rows.iter_mut().take(ROWS - 1) {
            let mut alone = Typesetter::new([Row {
                shapes: &mut [],
                ..*row
            }]);
            alone.leniency = self.leniency;
            alone.text(text);
            alone.outcome()?;
        }
        Ok(())
    }

    /// Tries the first digit, then a minus that shares it, and then each start after a digit that
    /// lacks segments. If all fail, the error is that of the first.
    fn try_each_start(&mut self, set: &dyn Fn(&mut Self)) {
        if self.fits_from(0, set) {
            return;
        }
        let (error, first) = (self.error, self.rows.first());
        let lacking =
            first.and_then(|row| Some((row.partial?.lacking_at_start)(row.font, row.digits)));
        let mut starts = (0..lacking.unwrap_or(0)).map(|lacking| lacking + 1);
        if self.fits_sharing_minus(set).is_none() && !starts.any(|start| self.fits_from(start, set))
        {
            self.error = error;
        }
    }

    fn fits_from(&mut self, start: usize, set: &dyn Fn(&mut Self)) -> bool {
        self.restart(0, start);
        set(self);
        self.check_length();
        self.check_segments();
        self.error.is_none()
    }

    /// Sets the value one digit wider than the line: once to see its first shape, and once for the rest.
    fn fits_sharing_minus(&mut self, set: &dyn Fn(&mut Self)) -> Option<()> {
        let font = self.rows.first()?.font;
        let ligature = font.shared_minus.0?;
        let mut pair: [Shape; 2] = [0; 2];
        for (scrolled, shape) in pair.iter_mut().enumerate() {
            self.restart(scrolled, 0);
            self.margin = self.width() + 1;
            set(self);
            *shape = *self.shape_at(scrolled)?;
        }
        self.check_length();
        *self.shape_at(1)? = ligature(font, pair[0], pair[1] & SEGMENTS)? | (pair[1] & !SEGMENTS);
        self.check_segments();
        self.error.is_none().then_some(())
    }

    /// Checks that each digit has the segments for its shape, once a minus has moved to one that does.
    pub(super) fn check_segments(&mut self) {
        let mut before = 0;
        for row in &mut self.rows {
            if let Some(partial) = row.partial {
                (partial.move_minus)(row.font, row.digits, row.shapes);
                if let Some(index) = (partial.first_misfit)(row.font, row.digits, row.shapes) {
                    return self.fail(DrawError::CannotShow(before + index));
                }
            }
            before += row.shapes.len();
        }
    }

    /// The same for what may be lost: a digit that lacks the segments for its shape stays blank.
    pub(super) fn blank_misfits(&mut self) {
        for row in &mut self.rows {
            let Some(partial) = row.partial else { continue };
            (partial.move_minus)(row.font, row.digits, row.shapes);
            while let Some(index) = (partial.first_misfit)(row.font, row.digits, row.shapes) {
                if let Some(shape) = row.shapes.get_mut(index) {
                    *shape &= !SEGMENTS;
                }
            }
        }
    }
}
