//! One line of text on the digits of any number of chips of one type.

use super::draft::{Draft, typeset};
use super::line::{draw_shrinking, on_any_digits};
use super::printable::Printable;
use super::typeset::Typesetter;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;
use crate::layout::digits::Digits;
use crate::marquee::Marquee;

/// The digits of several chips, side by side, used as one line. There are `CHIPS` chips of one
/// type, with `N` digits each. For two chips of different types or lengths, use a
/// [`Span`](crate::Span).
///
/// ```
/// use et16xx::boards::jy_lkm1638::DIGITS;
/// use et16xx::{Bus, Chain, Driver, Error, TM1638};
///
/// const LINE: Chain<'_, TM1638, 8, 2> = Chain::new([&DIGITS; 2]);
///
/// fn show<B: Bus>(leds: &mut [Driver<TM1638, B>; 2], text: &str) -> Result<(), Error<B::Error>> {
///     LINE.print(leds.each_mut().map(Driver::frame_mut), text)?;
///     // Flush every chip, even if one fails. Then report the first error.
///     let results = leds.each_mut().map(Driver::flush);
///     results.into_iter().collect()
/// }
/// # #[cfg(feature = "sim")] {
/// # let sims = [(); 2].map(|()| et16xx::sim::Sim::new(et16xx::sim::Part::TM1638));
/// # let mut leds = sims.each_ref().map(|sim| Driver::new(TM1638, sim.three_wire()));
/// # sims[0].fail_pin_call(0);
/// # assert!(show(&mut leds, "0123456789").is_err());
/// # assert_eq!(sims[1].text(&DIGITS), "89");
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chain<'a, CHIP, const N: usize, const CHIPS: usize> {
    layouts: [&'a Digits<CHIP, N>; CHIPS],
}

impl<'a, CHIP: Chip, const N: usize, const CHIPS: usize> Chain<'a, CHIP, N, CHIPS> {
    /// Joins the layouts, from left to right. Each keeps its own wiring and font. An empty list is
    /// a compile error.
    pub const fn new(layouts: [&'a Digits<CHIP, N>; CHIPS]) -> Self {
        const { assert!(CHIPS > 0, "a chain needs at least one chip") };
        Self { layouts }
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
        mut frames: [&mut Frame<CHIP>; CHIPS],
        value: impl Printable,
    ) -> Result<(), DrawError> {
        draw_shrinking(value, |value| {
            self.draw(&mut frames, |line| on_any_digits(line, value))
        })
    }

    /// Shows as much of a text as it can, and never fails. Do not use it for numbers: 12345 would
    /// read as 1234.
    ///
    /// What does not fit is cut off. A character that the font lacks shows as three bars. A dot
    /// without an LED takes a digit of its own, as a bottom bar. A colon without an LED shows as a
    /// top and a bottom bar. A digit that lacks the segments for its character stays blank.
    pub fn print_lossy(&self, mut frames: [&mut Frame<CHIP>; CHIPS], text: &str) {
        let _ = self.draw(&mut frames, |line| line.lossy_text(text));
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
        mut frames: [&mut Frame<CHIP>; CHIPS],
        marquee: &mut Marquee<impl AsRef<str>>,
        now_ms: u32,
    ) -> Result<(), DrawError> {
        self.draw(&mut frames, |line| line.scroll_at(marquee, now_ms))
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
        mut frames: [&mut Frame<CHIP>; CHIPS],
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        self.draw(&mut frames, |line| line.scroll(marquee))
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
