//! Floats, from their bits.

use super::numeral::{LeadingZero, MAX_SHIFT, Style, round_off, shift_in, write_digits};
use super::printable::{Printable, Suffixed, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

const MAX_DECIMALS: usize = 40;
/// The number of digits in `f32::MAX`.
const MAX_WHOLE_DIGITS: usize = 39;
/// At this exponent the value is its mantissa.
const UNIT_EXPONENT: u32 = 150;

/// An `f32` to [`print`](crate::Digits::print), with a fixed number of decimals. It is aligned
/// right.
///
/// The exact value is rounded once, and a half rounds away from zero. A result of zero has no minus
/// sign. No floating-point routine is linked.
///
/// Printing NaN or an infinity gives [`DrawError::NotFinite`]. More than 40 decimals are an error
/// too.
///
/// An `f32` holds only seven significant digits, so 1234.56 with four decimals shows as 1234.5601.
/// If you need more digits, count in an integer and print a [`Number`](crate::Number).
///
/// ```
/// use et16xx::{Digits, ET1640, Float, Frame};
///
/// const PANEL: Digits<ET1640, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// let frame = &mut Frame::new();
///
/// PANEL.print(frame, Float::new(37.1, 2))?;                   // "37.10"
/// PANEL.print(frame, Float::new(21.96, 1).with_suffix("°"))?; // "22.0°"
/// PANEL.print(frame, Float::new(99.996, 2).shrink_to_fit())?; // "100.0"
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Float {
    bits: u32,
    style: Style,
}

impl Float {
    /// A value, to be shown with this many decimals.
    pub const fn new(value: f32, decimals: u8) -> Self {
        Self {
            bits: value.to_bits(),
            style: Style::new(value.is_sign_negative(), decimals),
        }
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
}

impl Typeset for Float {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        let (exponent, mantissa) = match (self.bits >> 23) & 0xFF {
            0xFF => return setter.fail_for_value(DrawError::NotFinite),
            0 => (1, self.bits & 0x7F_FFFF),
            exponent => (exponent, (self.bits & 0x7F_FFFF) | 0x80_0000),
        };
        let decimals = usize::from(self.style.decimals);
        if decimals > MAX_DECIMALS {
            let (needed, available) = (decimals + 1, setter.width().min(MAX_DECIMALS + 1));
            return setter.fail_for_value(DrawError::DoesNotFit { needed, available });
        }

        // Halving cuts off what follows the last digit, so one more decimal decides the rounding.
        let mut digits = [0; 1 + MAX_DECIMALS + MAX_WHOLE_DIGITS];
        let (fraction, whole) = digits
            .split_at_mut_checked(1 + decimals)
            .unwrap_or_default();
        let whole_digits = if exponent > UNIT_EXPONENT {
            write_doubled(whole, mantissa, exponent - UNIT_EXPONENT)
        } else {
            write_halved(whole, fraction, mantissa, UNIT_EXPONENT - exponent)
        };
        let digits = digits
            .get_mut(..1 + decimals + whole_digits)
            .unwrap_or_default();
        self.style.set(setter, round_off(digits, 10, 1));
    }

    fn shrink(&mut self) -> bool {
        self.style.shrink()
    }
}

/// Writes the digits of the mantissa, doubled this often, and returns a length that holds it.
fn write_doubled(whole: &mut [u8], mantissa: u32, mut doublings: u32) -> usize {
    write_digits(whole, mantissa);
    while doublings > 0 {
        let shift = doublings.min(MAX_SHIFT);
        shift_in(whole, shift, 0);
        doublings -= shift;
    }
    MAX_WHOLE_DIGITS
}

/// Writes the digits of the mantissa, halved this often, and returns a length that holds its whole
/// part and a carry.
fn write_halved(whole: &mut [u8], fraction: &mut [u8], mantissa: u32, mut halvings: u32) -> usize {
    // A mantissa is shorter than the longest shift, so a second shift meets only the fraction.
    let length = write_digits(whole, mantissa >> halvings.min(MAX_SHIFT)).len();
    let mut remainder = mantissa;
    while halvings > 0 {
        let shift = halvings.min(MAX_SHIFT);
        for digit in fraction.iter_mut().rev() {
            remainder = 10 * (remainder & ((1 << shift) - 1)) + u32::from(*digit);
            *digit = (remainder >> shift) as u8;
        }
        (halvings, remainder) = (halvings - shift, 0);
    }
    length + 1
}
