//! Text at the right end of the line.

use super::printable::Typeset;
use super::typeset::Typesetter;

/// A text to [`print`](crate::Digits::print) at the right end of the digits, like a number.
///
/// It takes anything that is [`Printable`](crate::Printable), such as a `&str`, a `char` or
/// `format_args!(..)`. A number is aligned right already, so it shows as it always does.
///
/// In a pair, the text on the left has the [shapes](crate::Printable) that it has beside a number.
///
/// ```
/// use et16xx::boards::tm1637::{CLOCK_DIGITS, SIX_DIGITS};
/// use et16xx::{Frame, RightAligned};
///
/// let frame = &mut Frame::new();
/// CLOCK_DIGITS.print(frame, RightAligned("9:05"))?;     // " 9:05"
/// SIX_DIGITS.print(frame, ("P1", RightAligned("on")))?; // "P1  on"
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RightAligned<TEXT>(pub TEXT);

impl<TEXT: Typeset> Typeset for RightAligned<TEXT> {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        // A glyph that the last chip lacks may land on another chip. Only what fails in its real
        // place is an error.
        let before = (setter.leniency, setter.outcome);
        setter.leniency.glyphs = true;
        let needed = setter.measure(|setter| self.0.typeset(setter));
        (setter.leniency, setter.outcome) = before;
        setter.blanks(setter.unused_digits(needed));
        self.0.typeset(setter);
    }

    fn shrink(&mut self) -> bool {
        self.0.shrink()
    }
}
