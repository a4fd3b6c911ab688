//! Changing single digits directly, without the typesetter.

use core::ops::{Bound, RangeBounds};

use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::{COLON, DOT, SEGMENTS, Shape};
use crate::frame::Frame;
use crate::layout::digit::Digit;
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
        for digit in self.digits_in(positions)?.1 {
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
        let digit = self.digit(position)?;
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
        digit.set_segments(frame, shape);
        Ok(())
    }

    /// Lights exactly the segments and the dot that are 1 in `bits`, on the digit at `position`.
    /// Use it for a shape that you compute, or take from a table. The digit's colon stays as it is,
    /// unless one LED serves as both the dot and the colon.
    ///
    /// Bit 0 is segment a, bit 1 is segment b, and so on, whatever the wiring. The bit after the
    /// last segment is the dot: bit 7 on seven segments, and bit 14 on fourteen. That bit does what
    /// [`set_dot`](Self::set_dot) does.
    ///
    /// ```
    /// use et16xx::boards::tm1637::SIX_DIGITS;
    /// use et16xx::{DrawError, Frame};
    ///
    /// let (mut frame, mut printed) = (Frame::new(), Frame::new());
    /// SIX_DIGITS.set_bits(&mut frame, 0, 0x5B)?; // a, b, d, e and g
    /// SIX_DIGITS.set_bits(&mut frame, 1, 0x86)?; // b, c and the dot
    ///
    /// SIX_DIGITS.print(&mut printed, "21.")?;
    /// assert_eq!(frame, printed);
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`DrawError::NoSuchPosition`] if there is no such digit.
    /// - [`DrawError::CannotShow`] if a bit beyond the dot is 1. Also if the digit lacks one of the
    ///   segments, or cannot light it without another.
    /// - [`DrawError::NoDot`] if the dot's bit is 1, and the digit has no dot.
    ///
    /// The frame is then unchanged.
    pub fn set_bits(
        &self,
        frame: &mut Frame<CHIP>,
        position: usize,
        bits: u16,
    ) -> Result<(), DrawError> {
        let digit = self.digit(position)?;
        let dot_bit = self.font.segments() + 1;
        let shape = bits & !dot_bit;
        // No LED lights a bit beyond the dot, so this refuses such a bit too.
        if digit.segments_lit_by(shape) != shape {
            return Err(DrawError::CannotShow(position));
        }
        self.set_dot(frame, position, bits & dot_bit != 0)?;
        digit.set_segments(frame, shape);
        Ok(())
    }

    /// Turns the dot after the digit at `position` on or off, and changes nothing else. A `print`
    /// turns the dot off again, so call this method after you print.
    ///
    /// With [`with_colons_as_dots`](Self::with_colons_as_dots), a colon stands in for a missing
    /// dot.
    ///
    /// ```
    /// use et16xx::boards::tm1637::SIX_DIGITS;
    /// use et16xx::{DrawError, Frame};
    ///
    /// let mut frame = Frame::new();
    /// SIX_DIGITS.set_dot(&mut frame, 0, true)?;
    /// assert_eq!(frame.led(3, 8), Ok(true)); // this module's first digit is on GRID3
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchPosition`] if there is no such digit, and [`DrawError::NoDot`] if `on` is
    /// `true` and the digit has no dot. The frame is then unchanged.
    pub fn set_dot(
        &self,
        frame: &mut Frame<CHIP>,
        position: usize,
        on: bool,
    ) -> Result<(), DrawError> {
        let is_set = self.digit(position)?.set_mark(frame, DOT, on);
        is_set.then_some(()).ok_or(DrawError::NoDot(position))
    }

    /// Turns the colon after the digit at `position` on or off, and changes nothing else. A `print`
    /// turns the colon off again, so call this method after you print.
    ///
    /// With [`with_dots_as_colons`](Self::with_dots_as_colons), a dot stands in for a missing
    /// colon.
    ///
    /// ```
    /// use et16xx::boards::tm1637::CLOCK_DIGITS;
    /// use et16xx::{DrawError, Frame};
    ///
    /// let frame = &mut Frame::new();
    /// CLOCK_DIGITS.print(frame, 5872)?;
    /// CLOCK_DIGITS.set_colon(frame, 1, true)?; // "58:72"
    /// assert_eq!(CLOCK_DIGITS.set_colon(frame, 0, true), Err(DrawError::NoColon(0)));
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchPosition`] if there is no such digit, and [`DrawError::NoColon`] if `on`
    /// is `true` and the digit has no colon. The frame is then unchanged.
    pub fn set_colon(
        &self,
        frame: &mut Frame<CHIP>,
        position: usize,
        on: bool,
    ) -> Result<(), DrawError> {
        let is_set = self.digit(position)?.set_mark(frame, COLON, on);
        is_set.then_some(()).ok_or(DrawError::NoColon(position))
    }

    /// The first of these positions, and their digits.
    pub(super) fn digits_in(
        &self,
        positions: impl RangeBounds<usize>,
    ) -> Result<(usize, &[Digit]), DrawError> {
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
        Ok((start, self.digits.get(start..end).ok_or(wrong)?))
    }

    fn digit(&self, position: usize) -> Result<&Digit, DrawError> {
        let digit = self.digits.get(position);
        digit.ok_or(DrawError::NoSuchPosition(position))
    }
}
