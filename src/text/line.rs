//! Placing a value on a line of digits, on any number of chips.

use super::printable::Typeset;
use super::typeset::{Leniency, Typesetter};
use crate::error::DrawError;
use crate::font::{SEGMENTS, Shape};
use crate::layout::partial::leading_partial_digits;

/// A value with its type erased, so that one copy of the code in this file serves all types.
pub(super) trait Value<const ROWS: usize> {
    fn set(&self, setter: &mut Typesetter<'_, ROWS>);
}

impl<T: Typeset, const ROWS: usize> Value<ROWS> for T {
    fn set(&self, setter: &mut Typesetter<'_, ROWS>) {
        self.typeset(setter);
    }
}

/// Draws a value. If that fails and the value may shrink, it tries again with one decimal less.
#[inline(always)] // for most values there is no loop
pub(super) fn draw_shrinking<VALUE: Typeset>(
    mut value: VALUE,
    mut draw: impl FnMut(&VALUE) -> Result<(), DrawError>,
) -> Result<(), DrawError> {
    loop {
        let outcome = draw(&value);
        if outcome.is_ok() || !value.shrink() {
            return outcome;
        }
    }
}

/// A way to put a value on a blank line: [`on_whole_digits`] or [`on_any_digits`].
///
/// `print` picks one at compile time. That saves about 800 B in a program whose digits are all
/// ordinary.
pub(super) type Place<const ROWS: usize> = fn(&mut Typesetter<'_, ROWS>, &dyn Value<ROWS>);

/// For digits that have all their segments, and no shared minus.
pub(super) fn on_whole_digits<const ROWS: usize>(
    line: &mut Typesetter<'_, ROWS>,
    value: &dyn Value<ROWS>,
) {
    value.set(line);
    line.check_length();
}

/// Tries to start at the first digit. Then tries a shared minus. Then tries to start after each
/// leading digit that lacks segments. If all fail, the error is that of the first try.
pub(super) fn on_any_digits<const ROWS: usize>(
    line: &mut Typesetter<'_, ROWS>,
    value: &dyn Value<ROWS>,
) {
    if line.fits_from(0, value) {
        return;
    }
    let (outcome, first) = (line.outcome, line.rows.first());
    let partial = first.map_or(0, |row| leading_partial_digits(row.font, row.digits));
    let mut starts = (0..partial).map(|skipped| skipped + 1);
    if line.fits_sharing_minus(value).is_none() && !starts.any(|start| line.fits_from(start, value))
    {
        line.outcome = outcome;
    }
}

impl<const ROWS: usize> Typesetter<'_, ROWS> {
    /// Typesets a text with a substitute for everything that cannot be shown, so it cannot fail.
    pub(super) fn lossy_text(&mut self, text: &str) {
        self.leniency = Leniency {
            marks: true,
            glyphs: true,
        };
        self.text(text);
        self.check_segments();
    }

    fn fits_from(&mut self, start: usize, value: &dyn Value<ROWS>) -> bool {
        self.restart(0, start);
        on_whole_digits(self, value);
        self.check_segments();
        self.outcome.is_ok()
    }

    /// Typesets the value as if the line had one more digit, and merges the first two shapes. It
    /// takes two runs: one to get the first shape, and one for the rest.
    fn fits_sharing_minus(&mut self, value: &dyn Value<ROWS>) -> Option<()> {
        let font = self.rows.first()?.font;
        let ligature = font.shared_minus.0?;
        let mut pair: [Shape; 2] = [0; 2];
        for (scrolled, shape) in pair.iter_mut().enumerate() {
            self.restart(scrolled, 0);
            self.cursor.margin = self.width() + 1;
            value.set(self);
            *shape = *self.shape_at(scrolled)?;
        }
        self.check_length();
        *self.shape_at(1)? = ligature(font, pair[0], pair[1] & SEGMENTS)? | (pair[1] & !SEGMENTS);
        self.check_segments();
        self.outcome.is_ok().then_some(())
    }

    /// Deals with digits that lack the segments for their shapes. That is an error, except in lossy
    /// text, where those digits stay blank.
    pub(super) fn check_segments(&mut self) {
        let (mut before, is_lossy) = (0, self.leniency.glyphs);
        for row in &mut self.rows {
            let blanked = row
                .partial
                .and_then(|fit| fit(row.font, row.digits, row.shapes));
            if let Some(index) = blanked.filter(|_| !is_lossy) {
                return self.fail(DrawError::CannotShow(before + index));
            }
            before += row.shapes.len();
        }
    }
}
