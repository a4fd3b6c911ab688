//! Printing on the digits of one chip.

use core::ops::RangeBounds;

use super::draft::{Draft, typeset};
use super::line::{Place, Value, draw_shrinking, on_any_digits, on_whole_digits};
use super::printable::Printable;
use super::typeset::{Row, Typesetter};
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;
use crate::layout::digit::Digit;
use crate::layout::digits::Digits;
use crate::marquee::Marquee;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Shows text, a number or a clock. [`Printable`] lists what you can pass. Unused digits go
    /// blank, and LEDs outside this layout stay as they are.
    ///
    /// A dot or a colon joins the digit before it. If there is no such digit, or that digit's dot
    /// or colon is already lit, the dot or colon takes a blank digit.
    ///
    /// Text may be written as people type it, so `"3,5℃\r\n"` shows as `3.5°C`. A comma always
    /// means a decimal point. A typographic minus and full-width characters show as their plain
    /// forms. A byte-order mark and a line end at the end are skipped.
    ///
    /// # Errors
    ///
    /// - [`DrawError::DoesNotFit`] if the value needs more digits than there are.
    /// - [`DrawError::NoGlyph`] if the font has no shape for a character.
    /// - [`DrawError::NoDot`], [`DrawError::NoColon`] or [`DrawError::CannotShow`] if the panel
    ///   lacks an LED that the value needs.
    /// - [`DrawError::NoSuchTime`], [`DrawError::NotFinite`] or [`DrawError::Format`] if the value
    ///   itself is wrong.
    ///
    /// After an error, the frame is unchanged. So the old value stays on the display until you
    /// print something else.
    #[inline(always)]
    pub fn print(&self, frame: &mut Frame<CHIP>, value: impl Printable) -> Result<(), DrawError> {
        if let (Some(integer), true) = (value.as_integer(), self.has_ordinary_digits()) {
            return self.print_integer(frame, integer);
        }
        let place = self.place();
        draw_shrinking(value, |value| self.print_value(frame, value, place))
    }

    /// Shows a value on the digits at these positions, and leaves the other digits as they are.
    /// Positions count from 0, so `1..4` means the second to the fourth digit.
    ///
    /// The result is that of [`print`](Self::print) on a [`field`](Self::field) of those digits. But
    /// you can choose the positions at run time.
    ///
    /// ```
    /// use et16xx::boards::led_and_key::DIGITS;
    /// use et16xx::{DrawError, Frame, Number};
    ///
    /// let frame = &mut Frame::new();
    /// DIGITS.print(frame, "Hd")?;
    /// DIGITS.print_in(frame, 5..8, Number::new(87).zero_padded())?; // "Hd   087"
    /// assert_eq!(DIGITS.print_in(frame, 5..9, 87), Err(DrawError::NoSuchPosition(8)));
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`DrawError::NoSuchPosition`] if the range runs backwards or past the last digit.
    /// - Any error of [`print`](Self::print). As on a field, the position in such an error counts
    ///   from the start of the range. An empty range gives [`DrawError::DoesNotFit`], unless the
    ///   value is an empty text.
    ///
    /// The frame is then unchanged.
    #[inline(always)]
    pub fn print_in(
        &self,
        frame: &mut Frame<CHIP>,
        positions: impl RangeBounds<usize>,
        value: impl Printable,
    ) -> Result<(), DrawError> {
        let (field, place) = (self.digits_in(positions)?, self.place());
        draw_shrinking(value, |value| {
            self.print_value_in(frame, field, value, place)
        })
    }

    /// Shows as much of a text as it can, and never fails. Do not use it for numbers: 12345 would
    /// read as 1234.
    ///
    /// What does not fit is cut off. A character that the font lacks shows as three bars. A dot
    /// without an LED takes a digit of its own, as a bottom bar. A colon without an LED shows as a
    /// top and a bottom bar. A digit that lacks the segments for its character stays blank.
    pub fn print_lossy(&self, frame: &mut Frame<CHIP>, text: &str) {
        let _ = self.draw(frame, |line| line.lossy_text(text));
    }

    /// Draws a marquee, and first moves it by one step if that step is due. Call it in every round
    /// of your loop, with your millisecond counter.
    ///
    /// The first call shows the first step. After a long pause the text moves by one step, and does
    /// not jump. So you can show another message for a while, and the marquee then continues from
    /// where it was. `now_ms` may wrap from `u32::MAX` to 0. [`Marquee::with_step_ms`] sets the
    /// speed.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoGlyph`] if the font lacks any character of the text, and
    /// [`DrawError::CannotShow`] if a character reaches a digit that lacks the segments for it. The
    /// frame and the marquee are then unchanged.
    pub fn scroll_at(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
        now_ms: u32,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| line.scroll_at(marquee, now_ms))
    }

    /// Moves a marquee by one step, and draws it. Call it at the speed at which the text should
    /// move. In a loop that draws in every round, use [`scroll_at`](Self::scroll_at) instead.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoGlyph`] if the font lacks any character of the text, and
    /// [`DrawError::CannotShow`] if a character reaches a digit that lacks the segments for it. The
    /// frame and the marquee are then unchanged.
    pub fn scroll(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| line.scroll(marquee))
    }

    /// For a `const` layout this is decided in the caller, and the other way is not linked.
    #[inline(always)]
    fn place(&self) -> Place<1> {
        match (self.partial.0, self.font.shared_minus.0) {
            (None, None) => on_whole_digits,
            _ => on_any_digits,
        }
    }

    fn print_value(
        &self,
        frame: &mut Frame<CHIP>,
        value: &dyn Value<1>,
        place: Place<1>,
    ) -> Result<(), DrawError> {
        self.draw(frame, |line| place(line, value))
    }

    fn print_value_in(
        &self,
        frame: &mut Frame<CHIP>,
        (start, digits): (usize, &[Digit]),
        value: &dyn Value<1>,
        place: Place<1>,
    ) -> Result<(), DrawError> {
        let mut shapes = [0; N];
        let shapes = shapes.get_mut(..digits.len()).unwrap_or_default();
        let row = Row {
            font: &self.font,
            partial: self.partial.0,
            digits,
            shapes,
        };
        typeset([row], |line| place(line, value))?;
        self.paint_from(frame, start, shapes);
        Ok(())
    }

    /// Lets `set` work out the shapes, and paints them if it succeeds.
    fn draw(
        &self,
        frame: &mut Frame<CHIP>,
        set: impl FnOnce(&mut Typesetter<'_, 1>),
    ) -> Result<(), DrawError> {
        let mut draft = Draft::new(self);
        // With `?`, copying the error links `memcpy`: about 400 B on a Cortex-M0.
        let outcome = typeset([draft.row()], set);
        if outcome.is_ok() {
            draft.paint(frame);
        }
        outcome
    }
}
