//! Times of day.

use super::printable::{Printable, Suffixed, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

/// A time such as `9:05`, to [`print`](crate::Digits::print). It is aligned right, and needs a
/// layout with a colon.
///
/// ```
/// use et16xx::{Clock, Digits, ET1640, Frame};
///
/// const DIGITS: Digits<ET1640, 4> =
///     Digits::common_cathode([1, 2, 3, 4]).without_dot(1).with_colon(1, 2, 8);
/// let frame = &mut Frame::new();
///
/// DIGITS.print(frame, Clock::new(9, 5))?;         // " 9:05"
/// DIGITS.print(frame, Clock::from_seconds(754))?; // "12:34"
/// assert!(DIGITS.print(frame, Clock::from_seconds(6_000)).is_err());
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Clock {
    hours: u8,
    minutes: u8,
    seconds: Option<u8>,
    colon: bool,
    zero_padded: bool,
}

impl Clock {
    /// A time in hours and minutes, with its colon lit.
    ///
    /// Printing more than 99 hours or more than 59 minutes gives [`DrawError::NoSuchTime`].
    pub const fn new(hours: u8, minutes: u8) -> Self {
        Self {
            hours,
            minutes,
            seconds: None,
            colon: true,
            zero_padded: false,
        }
    }

    /// A count of seconds, shown as minutes and seconds: 754 is `12:34`.
    ///
    /// Printing more than 5,999 seconds, which is `99:59`, gives [`DrawError::NoSuchTime`].
    ///
    /// To show hours too, as on a stopwatch with six digits, split the count yourself:
    ///
    /// ```
    /// use et16xx::Clock;
    ///
    /// let seconds: u32 = 3_725;
    /// let time = Clock::from_minutes(seconds / 60).with_seconds((seconds % 60) as u8);
    /// assert_eq!(time, Clock::new(1, 2).with_seconds(5)); // "1:02:05"
    /// ```
    pub const fn from_seconds(seconds: u32) -> Self {
        Self::from_minutes(seconds)
    }

    /// A count of minutes, shown as hours and minutes: 754 is `12:34`.
    ///
    /// Printing more than 5,999 minutes, which is `99:59`, gives [`DrawError::NoSuchTime`].
    pub const fn from_minutes(minutes: u32) -> Self {
        if minutes >= 100 * 60 {
            return Self::new(u8::MAX, 0);
        }
        // Exact below 6,000. `/ 60` would link a division routine on a Cortex-M0.
        let hours = (minutes * 8_739) >> 19;
        Self::new(hours as u8, (minutes - 60 * hours) as u8)
    }

    /// Adds a second colon and the seconds: `Clock::new(9, 5).with_seconds(7)` is `9:05:07`. The
    /// layout needs two colons.
    ///
    /// Printing more than 59 seconds gives [`DrawError::NoSuchTime`].
    pub const fn with_seconds(mut self, seconds: u8) -> Self {
        self.seconds = Some(seconds);
        self
    }

    /// Sets whether the colons are lit. Pass `false` to blink them, or if the panel has no colon.
    pub const fn with_colon_lit(mut self, lit: bool) -> Self {
        self.colon = lit;
        self
    }

    /// Shows the first number with two digits: `09:05`.
    pub const fn zero_padded(mut self) -> Self {
        self.zero_padded = true;
        self
    }

    /// Adds text after the time, such as `"P"` for the afternoon. The time and the text are aligned
    /// right together.
    ///
    /// Call this method last, because its result can only be printed.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }
}

impl Typeset for Clock {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        if self.hours > 99 || self.minutes > 59 || self.seconds > Some(59) {
            return setter.fail_for_value(DrawError::NoSuchTime);
        }
        let (hour_tens, hour_ones) = tens_and_ones(self.hours);
        let has_tens = self.zero_padded || hour_tens != 0;
        let colon = usize::from(self.colon && setter.takes_a_digit(':'));
        let sixtieths = [self.minutes].into_iter().chain(self.seconds);
        let needed = usize::from(has_tens) + 1 + (colon + 2) * sixtieths.clone().count();
        setter.blanks(setter.unused_digits(needed));
        if has_tens {
            setter.digit(hour_tens);
        }
        setter.digit(hour_ones);
        for (tens, ones) in sixtieths.map(tens_and_ones) {
            if self.colon {
                setter.separator(':');
            }
            setter.digit(tens);
            setter.digit(ones);
        }
    }
}

/// 205/2048 is close enough to a tenth for any byte. `/ 10` would link a division routine on a
/// Cortex-M0.
const fn tens_and_ones(value: u8) -> (u8, u8) {
    let tens = ((value as u16 * 205) >> 11) as u8;
    (tens, value - 10 * tens)
}
