//! One line of text on the digits of any number of chips of one type.

use super::draft::{Draft, typeset};
use super::line::{on_any_digits, shrinking};
use super::marquee::Marquee;
use super::printable::Printable;
use super::typeset::Typesetter;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;
use crate::layout::digits::Digits;

/// `CHIPS` chips of one type with `N` digits each, side by side, as one line. For two chips of
/// different types or lengths there is [`Span`](crate::Span).
///
/// Its methods are those of [`Digits`], with a frame for each chip. On an error no frame changes.
///
/// ```
/// use et16xx::boards::jy_lkm1638::DIGITS;
/// use et16xx::{Bus, Chain, Driver, Error, TM1638};
///
/// const LINE: Chain<'_, TM1638, 8, 6> = Chain::new([&DIGITS; 6]);
///
/// fn show<B: Bus>(leds: &mut [Driver<TM1638, B>; 6], text: &str) -> Result<(), Error<B::Error>> {
///     LINE.print(leds.each_mut().map(Driver::frame_mut), text)?;
///     leds.iter_mut().try_for_each(Driver::flush)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chain<'a, CHIP, const N: usize, const CHIPS: usize> {
    layouts: [&'a Digits<CHIP, N>; CHIPS],
}

impl<'a, CHIP: Chip, const N: usize, const CHIPS: usize> Chain<'a, CHIP, N, CHIPS> {
    /// Joins layouts, from left to right. Each keeps its own wiring and font.
    pub const fn new(layouts: [&'a Digits<CHIP, N>; CHIPS]) -> Self {
        const { assert!(CHIPS > 0, "a chain needs at least one chip") };
        Self { layouts }
    }

    /// As [`Digits::print`].
    ///
    /// # Errors
    ///
    /// As there. Positions count from the left end of the whole line.
    pub fn print(
        &self,
        mut frames: [&mut Frame<CHIP>; CHIPS],
        value: impl Printable,
    ) -> Result<(), DrawError> {
        shrinking(value, |value| {
            self.draw(&mut frames, |line| on_any_digits(line, value))
        })
    }

    /// As [`Digits::print_lossy`].
    pub fn print_lossy(&self, mut frames: [&mut Frame<CHIP>; CHIPS], text: &str) {
        let _ = self.draw(&mut frames, |line| line.lossy_text(text));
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
    /// if a character reaches a digit that lacks the segments for it. The frames and the marquee are
    /// then unchanged.
    pub fn scroll_at(
        &self,
        mut frames: [&mut Frame<CHIP>; CHIPS],
        marquee: &mut Marquee<impl AsRef<str>>,
        now_ms: u32,
    ) -> Result<(), DrawError> {
        self.draw(&mut frames, |line| marquee.step_at(now_ms, line))
    }

    /// As [`Digits::scroll`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn scroll(
        &self,
        mut frames: [&mut Frame<CHIP>; CHIPS],
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        self.draw(&mut frames, |line| marquee.step(line))
    }

    fn draw(
        &self,
        frames: &mut [&mut Frame<CHIP>; CHIPS],
        set: impl FnOnce(&mut Typesetter<'_, CHIPS>),
    ) -> Result<(), DrawError> {
        let mut drafts = self.layouts.map(Draft::new);
        typeset(drafts.each_mut().map(Draft::row), set)?;
        for (draft, frame) in drafts.iter().zip(frames) {
            draft.paint(frame);
        }
        Ok(())
    }
}
