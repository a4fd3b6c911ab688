//! Integers and fixed-point numbers.

use super::numeral::{Integer, LeadingZero, Style, round_off, shift_in, write_digits};
use super::printable::{Printable, Suffixed, Typeset};
use super::typeset::Typesetter;

/// The number of digits in `u32::MAX`.
const DIGITS_PER_WORD: usize = 10;

/// An integer to [`print`](crate::Digits::print), with options such as decimals, zeros or a unit.
/// It is aligned right.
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
    /// The number of decimals that shrinking has dropped.
    dropped: u8,
    style: Style,
}

impl Number {
    /// A decimal number, from any integer of up to 32 bits.
    pub fn new(value: impl Into<Self>) -> Self {
        value.into()
    }

    /// A hexadecimal number. It is shown without `0x`.
    pub const fn hex(value: u32) -> Self {
        Self::unsigned(value, 16)
    }

    /// Puts a dot before the last `decimals` digits: 215 with one decimal is 21.5.
    pub const fn with_decimals(mut self, decimals: u8) -> Self {
        self.style.decimals = decimals;
        self
    }

    /// Fills the unused digits with zeros, after any minus sign: `-007`.
    pub const fn zero_padded(mut self) -> Self {
        self.style.zero_padded = true;
        self
    }

    /// Drops decimals if the number does not fit, but no more than needed. The number is rounded
    /// once, and a half rounds away from zero. Digits before the dot are never dropped.
    ///
    /// On digits without dots, all the decimals are dropped, so 0.499 shows as 0. To get an error
    /// instead, use [`shrink_to`](Self::shrink_to).
    pub const fn shrink_to_fit(self) -> Self {
        self.shrink_to(0)
    }

    /// Drops decimals if the number does not fit, but keeps at least `least_decimals` of them. The
    /// number is rounded once. If it still does not fit, printing it is an error.
    ///
    /// On four digits with `shrink_to(1)`, 123.44 shows as `123.4`, and 1234.5 is an error.
    pub const fn shrink_to(mut self, least_decimals: u8) -> Self {
        self.style.least_decimals = least_decimals;
        self
    }

    /// Lets the minus sign replace the zero before the dot, as in `-.004`, if the number does not
    /// fit otherwise. This is tried before any decimal is dropped.
    pub const fn with_optional_zero(mut self) -> Self {
        self.style.leading_zero = LeadingZero::Optional;
        self
    }

    /// Adds text after the number, such as a unit. The number and the text are aligned right
    /// together. Letters that would look like digits, such as S and O, get other shapes here.
    ///
    /// Call this method last, because its result can only be printed.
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

impl Typeset for Number {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        let mut digits = [0; DIGITS_PER_WORD];
        if self.radix == 10 {
            write_digits(&mut digits, self.magnitude);
        } else {
            let mut rest = self.magnitude;
            for digit in &mut digits {
                (*digit, rest) = ((rest % 16) as u8, rest / 16);
            }
        }
        let digits = round_off(&mut digits, self.radix, self.dropped.into());
        self.style.set(setter, digits);
    }

    fn shrink(&mut self) -> bool {
        let decimals = self.style.decimals;
        let shrunk = self.style.shrink();
        self.dropped += decimals - self.style.decimals;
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

/// Only a program that prints 64-bit integers links the code for them.
macro_rules! printable_integers {
    ($($integer:ty),*) => {$(
        impl Typeset for $integer {
            fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
                match self.as_integer() {
                    Some(integer) => set_word(setter, integer),
                    None => set_two_words(setter, *self as i128),
                }
            }

            #[inline(always)]
            fn as_integer(&self) -> Option<Integer> {
                let value = *self as i128;
                let (is_negative, magnitude) = (value < 0, value.unsigned_abs() as u32);
                (<$integer>::BITS <= 32).then_some(Integer { is_negative, magnitude })
            }
        }
    )*};
}

printable_integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

fn set_word<const ROWS: usize>(setter: &mut Typesetter<'_, ROWS>, integer: Integer) {
    let mut digits = [0; DIGITS_PER_WORD];
    Style::new(integer.is_negative, 0).set(setter, write_digits(&mut digits, integer.magnitude));
}

fn set_two_words<const ROWS: usize>(setter: &mut Typesetter<'_, ROWS>, value: i128) {
    let (negative, magnitude) = (value < 0, value.unsigned_abs() as u64);
    let mut digits = [0; 2 * DIGITS_PER_WORD];
    write_digits(&mut digits, (magnitude >> 32) as u32);
    for half in [(magnitude >> 16) as u16, magnitude as u16] {
        shift_in(&mut digits, u16::BITS, half.into());
    }
    Style::new(negative, 0).set(setter, &digits);
}
