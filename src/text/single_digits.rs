//! Changing single digits directly, without the typesetter.

use core::ops::{Bound, RangeBounds};

use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::{SEGMENTS, Shape};
use crate::frame::Frame;
use crate::layout::digits::Digits;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Turns off the digits at these positions, as for blinking. Their dots and colons stay as they
    /// are. Positions count from 0, so `0..2` means the first two digits.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchPosition`] if the range runs backwards or past the last digit. The frame
    /// is then unchanged.
    pub fn blank(
        &self,
        frame: &mut Frame<CHIP>,
        positions: impl RangeBounds<usize>,
    ) -> Result<(), DrawError> {
        let start = match positions.start_bound() {
            Bound::Included(first) => *first,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match positions.end_bound() {
            Bound::Included(last) => last.saturating_add(1),
            Bound::Excluded(after) => *after,
            Bound::Unbounded => N,
        };
        let wrong = DrawError::NoSuchPosition(start.max(end.saturating_sub(1)));
        for digit in self.digits.get(start..end).ok_or(wrong)? {
            digit.for_each_led(SEGMENTS, |led| led.set(frame, false));
        }
        Ok(())
    }

    /// Lights exactly these segments of the digit at `position`, as for a spinner. Name the
    /// segments by their letters, such as `"ab"`. The digit's dot and colon stay as they are.
    ///
    /// # Errors
    ///
    /// - [`DrawError::NoSuchPosition`] if there is no such digit.
    /// - [`DrawError::NoGlyph`] if a letter names no segment.
    /// - [`DrawError::CannotShow`] if the digit lacks one of the segments, or cannot light it
    ///   without another.
    ///
    /// The frame is then unchanged.
    pub fn set_segments(
        &self,
        frame: &mut Frame<CHIP>,
        position: usize,
        letters: &str,
    ) -> Result<(), DrawError> {
        let digit = self.digits.get(position);
        let digit = digit.ok_or(DrawError::NoSuchPosition(position))?;
        let mut shape: Shape = 0;
        for letter in letters.chars() {
            let segment = Shape::checked_shl(1, u32::from(letter).wrapping_sub('a'.into()));
            shape |= segment
                .filter(|bit| bit & self.font.segments() != 0)
                .ok_or(DrawError::NoGlyph(letter))?;
        }
        if digit.segments_lit_by(shape) != shape {
            return Err(DrawError::CannotShow(position));
        }
        digit.for_each_led(SEGMENTS, |led| led.set(frame, false));
        digit.for_each_led(shape, |led| led.set(frame, true));
        Ok(())
    }
}
