//! Integers and fixed-point numbers.

use super::line::Line;
use super::numeral::{Figure, Style, Suffixed, push_bits, round_off};
use super::printable::{Printable, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

/// Those of `u32::MAX`.
const DIGITS_A_WORD: usize = 10;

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
    radix: u8,
    /// The decimals that shrinking has given up.
    dropped: u8,
    style: Style,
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
        self.style.decimals = decimals;
        self
    }

    /// Fills the spare digits with zeros, after the sign.
    pub const fn zero_padded(mut self) -> Self {
        self.style.zero_padded = true;
        self
    }

    /// Drops as few decimals as it takes for the digits to show the number and its suffix. It is
    /// rounded once, half away from zero. Whole digits are never dropped.
    pub const fn shrink_to_fit(mut self) -> Self {
        self.style.shrinks = true;
        self
    }

    /// Follows the number with text, such as a unit. The two are right-aligned together.
    /// Call it last.
    ///
    /// On seven segments S, O and Z look like digits: begin such a suffix with a space.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }

    const fn unsigned(magnitude: u32, radix: u8) -> Self {
        Self {
            magnitude,
            radix,
            dropped: 0,
            style: Style::new(false, 0),
        }
    }
}

impl Figure for Number {
    fn set(&self, setter: &mut Typesetter<impl Line>, spare: usize) -> Result<(), DrawError> {
        let mut digits = [0; DIGITS_A_WORD];
        push_bits(&mut digits, self.radix, self.magnitude, u32::BITS);
        let digits = round_off(&mut digits, self.radix, self.dropped.into());
        self.style.set(setter, digits, spare)
    }
}

impl Typeset for Number {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| self.set(setter, spare))
    }

    fn shrink(&mut self) -> bool {
        let shrunk = self.style.shrink();
        self.dropped += u8::from(shrunk);
        shrunk
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                let value = i64::from(value);
                Self {
                    style: Style::new(value < 0, 0),
                    ..Self::unsigned(value.unsigned_abs() as u32, 10)
                }
            }
        }
    )*};
}

integers!(i8, i16, i32, u8, u16, u32);

/// Each integer takes only the words and digits that it needs, so 64 bits cost only those who use them.
macro_rules! printable_integers {
    ($($integer:ty),*) => {$(
        impl Typeset for $integer {
            fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
                let value = *self as i128;
                let (negative, magnitude) = (value < 0, value.unsigned_abs() as u64);
                let (high, low) = ((magnitude >> 32) as u32, magnitude as u32);
                if <$integer>::BITS > 32 {
                    typeset_integer(setter, negative, [high, low])
                } else {
                    typeset_integer(setter, negative, [low])
                }
            }
        }
    )*};
}

printable_integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

fn typeset_integer<const WORDS: usize>(
    setter: &mut Typesetter<impl Line>,
    negative: bool,
    words: [u32; WORDS],
) -> Result<(), DrawError> {
    let mut digits = [[0; DIGITS_A_WORD]; WORDS];
    let digits = digits.as_flattened_mut();
    for word in words {
        push_bits(digits, 10, word, u32::BITS);
    }
    setter.right_aligned(|setter, spare| Style::new(negative, 0).set(setter, digits, spare))
}
