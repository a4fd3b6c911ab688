//! Printing on the digits of one chip.

use super::line::{Line, Row};
use super::marquee::Marquee;
use super::printable::Printable;
use super::typeset::{Leniency, Typesetter};
use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::Shape;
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
    /// If it does not fit, a character has no glyph, or a dot or colon has no LED. The frame is then
    /// unchanged.
    pub fn print(&self, frame: &mut Frame<CHIP>, value: impl Printable) -> Result<(), DrawError> {
        let mut shapes = [0; N];
        set_strictly(self.row(&mut shapes), value)?;
        self.paint(frame, &shapes);
        Ok(())
    }

    /// [`print`](Self::print) for text that may not be showable. It takes no numbers, since one
    /// that is cut off reads as another.
    ///
    /// What does not fit is cut off. A character without a glyph shows as three bars. A dot without
    /// an LED takes a digit of its own, as a bottom bar, and a colon as a top and a bottom bar.
    pub fn print_lossy(&self, frame: &mut Frame<CHIP>, text: &str) {
        let mut shapes = [0; N];
        set_lossily(self.row(&mut shapes), text);
        self.paint(frame, &shapes);
    }

    /// Shows the next step of a marquee.
    ///
    /// # Errors
    ///
    /// If any character of its text has no glyph. The frame and the marquee are then unchanged.
    pub fn scroll(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        let mut shapes = [0; N];
        marquee.step(self.row(&mut shapes))?;
        self.paint(frame, &shapes);
        Ok(())
    }

    pub(super) fn row<'a>(&'a self, shapes: &'a mut [Shape; N]) -> Row<'a> {
        Row {
            font: &self.font,
            digits: &self.digits,
            shapes,
        }
    }

    pub(super) fn paint(&self, frame: &mut Frame<CHIP>, shapes: &[Shape; N]) {
        self.leading.paint(frame, 0);
        for (digit, shape) in self.digits.iter().zip(shapes) {
            digit.paint(frame, *shape);
        }
    }
}

pub(super) fn set_strictly(line: impl Line, mut value: impl Printable) -> Result<(), DrawError> {
    let mut setter = Typesetter::new(line, 0, Leniency::Strict);
    loop {
        setter.clear();
        let outcome = value.typeset(&mut setter).and_then(|()| setter.check_fit());
        if outcome.is_ok() || !value.shrink() {
            return outcome;
        }
    }
}

pub(super) fn set_lossily(line: impl Line, text: &str) {
    // At this leniency everything has a stand-in, so there is no error to pass on.
    let _ = Typesetter::new(line, 0, Leniency::MarksAndGlyphs).text(text);
}
