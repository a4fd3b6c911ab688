//! Text that scrolls.

use super::typeset::{Leniency, Typesetter};
use crate::error::DrawError;

/// Text that scrolls from right to left, one digit for each call of
/// [`Digits::scroll`](crate::Digits::scroll). It never waits: the caller sets the pace.
///
/// It holds any `AsRef<str>`, so it can own its text. A dot or colon that passes a digit without
/// one takes a digit of its own there, as in [`print_lossy`](crate::Digits::print_lossy).
///
/// ```
/// use et16xx::{Digits, ET1616, Frame, Marquee};
///
/// const PANEL: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// let frame = &mut Frame::new();
///
/// let mut marquee = Marquee::new("door open");
/// while !marquee.is_finished() {
///     PANEL.scroll(frame, &mut marquee)?;
///     // Flush, and come back in 300 ms.
/// }
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Marquee<TEXT> {
    text: TEXT,
    /// The steps made in this pass.
    steps: usize,
    finished: bool,
    lossy: bool,
}

impl<TEXT: AsRef<str>> Marquee<TEXT> {
    /// A marquee whose first step brings the first character in from the right.
    pub const fn new(text: TEXT) -> Self {
        Self {
            text,
            steps: 0,
            finished: false,
            lossy: false,
        }
    }

    /// Shows a character without a glyph as three bars, and leaves a digit blank that lacks the
    /// segments for its character, where those would be errors.
    #[must_use]
    pub const fn lossy(mut self) -> Self {
        self.lossy = true;
        self
    }

    /// Replaces the text. The next step goes on from where the old text was.
    pub fn set_text(&mut self, text: TEXT) {
        self.text = text;
    }

    /// Whether the last step took the end of the text off the display. The next starts over.
    pub const fn is_finished(&self) -> bool {
        self.finished
    }

    /// Sets the next step, and moves on unless the digits cannot show it.
    pub(super) fn step<const ROWS: usize>(
        &mut self,
        line: &mut Typesetter<'_, ROWS>,
    ) -> Result<(), DrawError> {
        line.leniency = if self.lossy {
            Leniency::MarksAndGlyphs
        } else {
            Leniency::Marks
        };
        let (text, steps) = (self.text.as_ref(), self.steps + 1);
        line.check_fonts(text)?;
        line.restart(steps, line.width());
        line.text(text);
        if self.lossy {
            line.blank_misfits();
        } else {
            line.check_segments();
        }
        line.outcome?;
        self.finished = line.next <= steps;
        self.steps = if self.finished { 0 } else { steps };
        Ok(())
    }
}
