//! Floats, from their bits.

use super::numeral::{LeadingZero, MAX_SHIFT, Style, round_off, shift_in, spell};
use super::printable::{Printable, Suffixed, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

const MAX_DECIMALS: usize = 40;
/// Those of the largest `f32`.
const MAX_WHOLE_DIGITS: usize = 39;
/// At this exponent the value is its mantissa.
const UNIT_EXPONENT: u32 = 150;

/// An `f32` with a number of decimals, to [`print`](crate::Digits::print) right-aligned.
///
/// Its exact value is rounded once, half away from zero, and zero has no sign. It links no
/// floating-point routine. NaN and the infinities are [an error](DrawError::NotFinite), and so are more than
/// 40 decimals.
///
/// An `f32` holds seven significant digits, so 1234.56 with four decimals is 1234.5601. For more, count
/// in an integer and print a [`Number`](crate::Number) with decimals.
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
    /// The value, to be shown with this many decimals.
    pub const fn new(value: f32, decimals: u8) -> Self {
        Self {
            bits: value.to_bits(),
            style: Style::new(value.is_sign_negative(), decimals),
        }
    }

    /// As [`Number::zero_padded`](crate::Number::zero_padded).
    pub const fn zero_padded(mut self) -> Self {
        self.style.zero_padded = true;
        self
    }

    /// As [`Number::shrink_to_fit`](crate::Number::shrink_to_fit).
    pub const fn shrink_to_fit(self) -> Self {
        self.shrink_to(0)
    }

    /// As [`Number::shrink_to`](crate::Number::shrink_to).
    pub const fn shrink_to(mut self, least_decimals: u8) -> Self {
        self.style.least_decimals = least_decimals;
        self
    }

    /// As [`Number::with_optional_zero`](crate::Number::with_optional_zero).
    pub const fn with_optional_zero(mut self) -> Self {
        self.style.leading_zero = LeadingZero::Optional;
        self
    }

    /// As [`Number::with_suffix`](crate::Number::with_suffix). Call it last.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }
}

impl Typeset for Float {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        let (exponent, mantissa) = match (self.bits >> 23) & 0xFF {
            0xFF => return setter.refuse(DrawError::NotFinite),
            0 => (1, self.bits & 0x7F_FFFF),
            exponent => (exponent, (self.bits & 0x7F_FFFF) | 0x80_0000),
        };
        let decimals = usize::from(self.style.decimals);
        if decimals > MAX_DECIMALS {
            let (needed, available) = (decimals + 1, setter.width().min(MAX_DECIMALS + 1));
            return setter.refuse(DrawError::DoesNotFit { needed, available });
        }

        // Halving cuts off what follows the last digit, so one more decimal decides the rounding.
        let mut digits = [0; 1 + MAX_DECIMALS + MAX_WHOLE_DIGITS];
        let (fraction, whole) = digits
            .split_at_mut_checked(1 + decimals)
            .unwrap_or_default();
        let whole_digits = if exponent > UNIT_EXPONENT {
            spell_doubled(whole, mantissa, exponent - UNIT_EXPONENT)
        } else {
            spell_halved(whole, fraction, mantissa, UNIT_EXPONENT - exponent)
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

/// Spells the mantissa doubled this often, and returns a length that holds it.
fn spell_doubled(whole: &mut [u8], mantissa: u32, mut doublings: u32) -> usize {
    spell(whole, mantissa);
    while doublings > 0 {
        let shift = doublings.min(MAX_SHIFT);
        shift_in(whole, shift, 0);
        doublings -= shift;
    }
    MAX_WHOLE_DIGITS
}

/// Spells the mantissa halved this often, and returns a length that holds its whole part and a carry.
fn spell_halved(whole: &mut [u8], fraction: &mut [u8], mantissa: u32, mut halvings: u32) -> usize {
    // A mantissa is shorter than the longest shift, so a second shift meets only the fraction.
    let length = spell(whole, mantissa >> halvings.min(MAX_SHIFT)).len();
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
