//! Times of day.

use super::line::Line;
use super::number::Number;
use super::numeral::{Figure, Suffixed};
use super::printable::{Printable, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

/// A clock face such as `9:05`, to [`print`](crate::Digits::print) right-aligned.
///
/// It serves for minutes and seconds too.
///
/// ```
/// use et16xx::{Clock, Digits, ET1640, Frame};
///
/// const PANEL: Digits<ET1640, 4> =
///     Digits::common_cathode([1, 2, 3, 4]).without_dot(1).with_colon(1, 2, 8);
/// # let (frame, seconds) = (&mut Frame::new(), 0);
///
/// PANEL.print(frame, Clock::new(9, 5).with_colon_lit(seconds % 2 == 0))?;
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Clock {
    hours: u8,
    minutes: u8,
    colon: bool,
    zero_padded: bool,
}

impl Clock {
    /// The face with its colon lit. Printing more than 99 hours or 59 minutes is an error.
    pub const fn new(hours: u8, minutes: u8) -> Self {
        Self {
            hours,
            minutes,
            colon: true,
            zero_padded: false,
        }
    }

    /// Whether the colon is lit. Leave it dark to blink it, and on a panel that has none.
    pub const fn with_colon_lit(mut self, lit: bool) -> Self {
        self.colon = lit;
        self
    }

    /// Shows the hours with two digits: `09:05`.
    pub const fn zero_padded(mut self) -> Self {
        self.zero_padded = true;
        self
    }

    /// Follows the time with text, such as `P` for the afternoon. The two are right-aligned together.
    /// Call it last.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }
}

impl Figure for Clock {
    fn set(&self, setter: &mut Typesetter<impl Line>, spare: usize) -> Result<(), DrawError> {
        if self.hours > 99 || self.minutes > 59 {
            return Err(DrawError::NoSuchTime);
        }
        for _ in 0..spare {
            setter.plain(' ')?;
        }
        let hours = Number::from(self.hours).zero_padded();
        hours.set(setter, usize::from(self.zero_padded && self.hours < 10))?;
        if self.colon {
            setter.plain(':')?;
        }
        Number::from(self.minutes)
            .zero_padded()
            .set(setter, usize::from(self.minutes < 10))
    }
}

impl Typeset for Clock {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| self.set(setter, spare))
    }
}
