//! Numbers and times, without `core::fmt`.

use super::printable::{Printable, Typeset};
use super::typeset::{Line, Typesetter};
use crate::error::DrawError;

/// An integer, fixed-point or hex number, to [`print`](crate::Digits::print) right-aligned.
///
/// ```
/// use et16xx::{Digits, ET1640, Frame, Number};
///
/// const PANEL: Digits<ET1640, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// let frame = &mut Frame::new();
///
/// PANEL.print(frame, 42)?;                                                // "  42"
/// PANEL.print(frame, Number::new(-7).zero_padded())?;                     // "-007"
/// PANEL.print(frame, Number::new(-4).with_decimals(1))?;                  // " -0.4"
/// PANEL.print(frame, Number::new(215).with_decimals(1).with_suffix("°"))?; // "21.5°"
/// PANEL.print(frame, Number::hex(0xBEEF))?;                               // "bEEF"
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Number {
    magnitude: u32,
    negative: bool,
    radix: u8,
    decimals: u8,
    zero_padded: bool,
}

impl Number {
    /// A decimal number, from any integer of up to 32 bits.
    pub fn new(value: impl Into<Self>) -> Self {
        value.into()
    }

    /// A hex number, without a prefix.
    pub const fn hex(value: u32) -> Self {
        Self::unsigned(value, 16)
    }

    /// Puts a dot before the last `decimals` digits: 215 with one decimal is 21.5.
    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        self.decimals = decimals;
        self
    }

    /// Fills the spare digits with zeros, after the sign.
    pub const fn zero_padded(mut self) -> Self {
        self.zero_padded = true;
        self
    }

    /// Follows the number with text, such as a unit. The two are right-aligned together.
    /// Call it last.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }

    const fn unsigned(magnitude: u32, radix: u8) -> Self {
        Self {
            magnitude,
            negative: false,
            radix,
            decimals: 0,
            zero_padded: false,
        }
    }

    /// Sets the number, `spare` digits wider than it needs to be.
    fn set(&self, setter: &mut Typesetter<impl Line>, spare: usize) -> Result<(), DrawError> {
        // Least significant first. `u32::MAX` has ten.
        let mut digits = [0; 10];
        let mut count = 0;
        let mut rest = self.magnitude;
        for digit in &mut digits {
            count += usize::from(rest != 0);
            (rest, *digit) = divide(rest, self.radix);
        }
        let decimals = usize::from(self.decimals);
        let (blanks, zeros) = if self.zero_padded {
            (0, spare)
        } else {
            (spare, 0)
        };

        for _ in 0..blanks {
            setter.plain(' ')?;
        }
        if self.negative {
            setter.plain('-')?;
        }
        for place in (0..zeros + count.max(decimals + 1)).rev() {
            let digit = digits.get(place).copied().unwrap_or(0);
            setter.plain(char::from(
                digit + if digit < 10 { b'0' } else { b'A' - 10 },
            ))?;
            if place == decimals && place != 0 {
                setter.plain('.')?;
            }
        }
        Ok(())
    }
}

/// Long division, bit by bit. On cores without a divider, `/` links a routine ten times this size.
fn divide(mut value: u32, divisor: u8) -> (u32, u8) {
    let mut remainder: u8 = 0;
    for _ in 0..u32::BITS {
        remainder = 2 * remainder + (value >> 31) as u8;
        value <<= 1;
        if remainder >= divisor {
            remainder -= divisor;
            value += 1;
        }
    }
    (value, remainder)
}

impl Typeset for Number {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| self.set(setter, spare))
    }
}

/// A type of its own, so that a number without a suffix links no code for text.
#[derive(Clone, Copy)]
struct Suffixed<'a>(Number, &'a str);

impl Typeset for Suffixed<'_> {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| {
            self.0.set(setter, spare)?;
            setter.text(self.1)
        })
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                let value = i64::from(value);
                Self { negative: value < 0, ..Self::unsigned(value.unsigned_abs() as u32, 10) }
            }
        }

        impl Typeset for $integer {
            fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
                Number::from(*self).typeset(setter)
            }
        }
    )*};
}

integers!(i8, i16, i32, u8, u16, u32);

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
}

impl Typeset for Clock {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        if self.hours > 99 || self.minutes > 59 {
            return Err(DrawError::NoSuchTime);
        }
        setter.right_aligned(|setter, spare| {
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
        })
    }
}
