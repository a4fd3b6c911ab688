//! Printing on the digits of one chip.

use core::ops::{Bound, RangeBounds};

use super::draft::{Draft, typeset};
use super::line::{Place, Value, on_any_digits, on_whole_digits, shrinking};
use super::marquee::Marquee;
use super::printable::Printable;
use super::typeset::Typesetter;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::{SEGMENTS, Shape};
use crate::frame::Frame;
use crate::layout::digits::Digits;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Shows text, a number or a clock: see [`Printable`]. The other digits go blank, and LEDs that
    /// are no part of a digit stay as they are.
    ///
    /// A dot or colon joins the digit before it, or takes a blank digit if there is none or it has
    /// one already. Text may be as people type it: a decimal comma, `℃`, a typographic minus,
    /// full-width forms, a byte-order mark or a trailing line end give what plain text gives.
    ///
    /// # Errors
    ///
    /// If it does not fit, a character has no glyph, or a segment, dot or colon has no LED. The frame
    /// is then unchanged, so the old value stays up until you show something else.
    #[inline(always)]
    pub fn print(&self, frame: &mut Frame<CHIP>, value: impl Printable) -> Result<(), DrawError> {
        // For a `const` layout this is decided here, and the other way is not linked.
        let place = match (self.partial.0, self.font.shared_minus.0) {
            (None, None) => on_whole_digits,
            _ => on_any_digits,
        };
        shrinking(value, |value| self.print_value(frame, value, place))
    }

    /// [`print`](Self::print) for text that may not be showable. It takes no numbers, since one
    /// that is cut off reads as another.
    ///
    /// What does not fit is cut off. A character without a glyph shows as three bars. A dot without
    /// an LED takes a digit of its own, as a bottom bar, and a colon as a top and a bottom bar. A
    /// digit that lacks the segments for its character stays blank.
    pub fn print_lossy(&self, frame: &mut Frame<CHIP>, text: &str) {
        let _ = self.draw(frame, |line| line.lossy_text(text));
    }

    /// Draws a marquee, and first moves it by one step if that step is due. Call it in every round of
    /// your loop, with your millisecond counter.
    ///
    /// The first call shows the first step. After a long pause the text moves by one step, and does not
    /// jump. `now_ms` may wrap from `u32::MAX` to 0. [`Marquee::with_step_ms`] sets the speed.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoGlyph`] if the font lacks any character of the text, and [`DrawError::CannotShow`]
    /// if a character reaches a digit that lacks the segments for it. The frame and the marquee are
    /// then unchanged.
    pub fn scroll_at(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
        now_ms: u32,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| marquee.step_at(now_ms, line))
    }

    /// Shows the next step of a marquee.
    ///
    /// # Errors
    ///
    /// If any character of its text has no glyph, or falls on a digit that lacks the segments for it.
    /// The frame and the marquee are then unchanged.
    pub fn scroll(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| marquee.step(line))
    }

    /// Turns off the segments of the digits at these positions, as to blink them. Their dots and
    /// colons stay.
    ///
    /// # Errors
    ///
    /// If the range runs backwards or past the last digit. The frame is then unchanged.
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

    /// Lights these segments of the digit at `position` and no others, as for a spinner. They are
    /// spelled as their letters, such as `"ab"`. The dot and colon stay.
    ///
    /// # Errors
    ///
    /// If there is no such digit, a letter names no segment, or it cannot light just these. The
    /// frame is then unchanged.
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

    fn print_value(
        &self,
        frame: &mut Frame<CHIP>,
        value: &dyn Value<1>,
        place: Place<1>,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| place(line, value))
    }

    /// Lets `set` work out the shapes, and paints them if it succeeds.
    fn draw(
        &self,
        frame: &mut Frame<CHIP>,
        set: impl FnOnce(&mut Typesetter<'_, 1>),
    ) -> Result<(), DrawError> {
        let mut draft = Draft::new(self);
        typeset([draft.row()], set)?;
        draft.paint(frame);
        Ok(())
    }
}
