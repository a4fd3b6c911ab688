//! One line of text on the digits of two chips.

use super::draft::{Draft, typeset};
use super::line::{draw_shrinking, on_any_digits};
use super::printable::Printable;
use super::typeset::Typesetter;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;
use crate::layout::digits::Digits;
use crate::marquee::Marquee;

/// The digits of two chips, side by side, used as one line. The chips may be of different types.
/// For more than two chips, use a [`Chain`](crate::Chain).
///
/// ```
/// use et16xx::{Digits, ET1616, ET1629C, Frame, Span};
///
/// const LEFT: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// const RIGHT: Digits<ET1629C, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// let (mut left, mut right) = (Frame::new(), Frame::new()); // in firmware, each driver's `frame_mut()`
///
/// Span::new(&LEFT, &RIGHT).print((&mut left, &mut right), "Set 21.5°")?;
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Span<'a, LEFT, const L: usize, RIGHT, const R: usize> {
    left: &'a Digits<LEFT, L>,
    right: &'a Digits<RIGHT, R>,
}

impl<'a, LEFT: Chip, const L: usize, RIGHT: Chip, const R: usize> Span<'a, LEFT, L, RIGHT, R> {
    /// Joins two layouts. Each keeps its own font.
    pub const fn new(left: &'a Digits<LEFT, L>, right: &'a Digits<RIGHT, R>) -> Self {
        Self { left, right }
    }

    /// Shows text, a number or a clock on the whole line. [`Printable`] lists what you can pass.
    /// Give the frames from left to right.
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
    /// After an error, no frame has changed. Positions in errors count from the left end of the
    /// whole line.
    pub fn print(
        &self,
        frames: (&mut Frame<LEFT>, &mut Frame<RIGHT>),
        value: impl Printable,
    ) -> Result<(), DrawError> {
        draw_shrinking(value, |value| {
            self.draw((frames.0, frames.1), |line| on_any_digits(line, value))
        })
    }

    /// Shows as much of a text as it can, and never fails. Do not use it for numbers: 12345 would
    /// read as 1234.
    ///
    /// What does not fit is cut off. A character that the font lacks shows as three bars. A dot
    /// without an LED takes a digit of its own, as a bottom bar. A colon without an LED shows as a
    /// top and a bottom bar. A digit that lacks the segments for its character stays blank.
    pub fn print_lossy(&self, frames: (&mut Frame<LEFT>, &mut Frame<RIGHT>), text: &str) {
        let _ = self.draw(frames, |line| line.lossy_text(text));
    }

    /// Draws a marquee, and first moves it by one step if that step is due. Call it in every round
    /// of your loop, with your millisecond counter.
    ///
    /// The first call shows the first step. After a long pause the text moves by one step, and does
    /// not jump. `now_ms` may wrap from `u32::MAX` to 0. [`Marquee::with_step_ms`] sets the speed.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoGlyph`] if the font lacks any character of the text, and
    /// [`DrawError::CannotShow`] if a character reaches a digit that lacks the segments for it. The
    /// frames and the marquee are then unchanged.
    pub fn scroll_at(
        &self,
        frames: (&mut Frame<LEFT>, &mut Frame<RIGHT>),
        marquee: &mut Marquee<impl AsRef<str>>,
        now_ms: u32,
    ) -> Result<(), DrawError> {
        self.draw(frames, |line| line.scroll_at(marquee, now_ms))
    }

    /// Moves a marquee by one step, and draws it. Call it at the speed at which the text should
    /// move. In a loop that draws in every round, use [`scroll_at`](Self::scroll_at) instead.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoGlyph`] if the font lacks any character of the text, and
    /// [`DrawError::CannotShow`] if a character reaches a digit that lacks the segments for it. The
    /// frames and the marquee are then unchanged.
    pub fn scroll(
        &self,
        frames: (&mut Frame<LEFT>, &mut Frame<RIGHT>),
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        self.draw(frames, |line| line.scroll(marquee))
    }

    fn draw(
        &self,
        frames: (&mut Frame<LEFT>, &mut Frame<RIGHT>),
        set: impl FnOnce(&mut Typesetter<'_, 2>),
    ) -> Result<(), DrawError> {
        let (mut left, mut right) = (Draft::new(self.left), Draft::new(self.right));
        typeset([left.row(), right.row()], set)?;
        left.paint(frames.0);
        right.paint(frames.1);
        Ok(())
    }
}
