//! Text that scrolls.

use super::line::Line;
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
    steps: isize,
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

    /// Sets the next step, and says whether it takes the end of the text off the display.
    pub(super) fn set(&self, line: impl Line) -> Result<bool, DrawError> {
        let steps = self.steps.saturating_add(1);
        let start = line.width() as isize - steps;
        let leniency = if self.lossy {
            Leniency::MarksAndGlyphs
        } else {
            Leniency::Marks
        };
        let mut setter = Typesetter::new(line, start, leniency);
        setter.text(self.text.as_ref())?;
        Ok(setter.end() <= 0)
    }

    /// Moves on from a step that was set, unless the digits cannot show it.
    pub(super) fn advance(
        &mut self,
        finished: bool,
        fit: Result<(), DrawError>,
    ) -> Result<(), DrawError> {
        if !self.lossy {
            fit?;
        }
        self.finished = finished;
        self.steps = if finished {
            0
        } else {
            self.steps.saturating_add(1)
        };
        Ok(())
    }
}
