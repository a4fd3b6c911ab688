//! Floats, from their bits.

use super::line::Line;
use super::numeral::{Figure, Style, Suffixed, push_bits, round_off};
use super::printable::{Printable, Typeset};
use super::typeset::Typesetter;
use crate::error::DrawError;

/// More than two chips have digits.
const MAX_DECIMALS: usize = 40;
const MANTISSA_BITS: u32 = 24;
/// The largest `f32` is its mantissa doubled this often.
const MAX_DOUBLINGS: u32 = 104;

/// An `f32` with a number of decimals, to [`print`](crate::Digits::print) right-aligned.
///
/// Its exact value is rounded once, half away from zero, and zero has no sign. It links no
/// floating-point routine. NaN and the infinities are [an error](DrawError::NotFinite).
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
    pub const fn shrink_to_fit(mut self) -> Self {
        self.style.shrinks = true;
        self
    }

    /// As [`Number::with_suffix`](crate::Number::with_suffix). Call it last.
    pub fn with_suffix(self, suffix: &str) -> impl Printable + Copy {
        Suffixed(self, suffix)
    }
}

/// Enough digits for the mantissa doubled this often, and for a carry.
const fn whole_digits(doublings: u32) -> usize {
    9 + doublings as usize / 2
}

impl Figure for Float {
    fn set(&self, setter: &mut Typesetter<impl Line>, spare: usize) -> Result<(), DrawError> {
        // The value is the mantissa times 2 to the power of (exponent − 150).
        let (exponent, mantissa) = match (self.bits >> 23) & 0xFF {
            0xFF => return Err(DrawError::NotFinite),
            0 => (1, self.bits << 8),
            exponent => (exponent, (self.bits << 8) | (1 << 31)),
        };
        let doublings = exponent.saturating_sub(150);
        let decimals = usize::from(self.style.decimals);
        if decimals > MAX_DECIMALS {
            let (needed, available) = (decimals + 1, setter.width());
            return Err(DrawError::DoesNotFit { needed, available });
        }

        // Halving cuts off what follows the last digit, so one more decimal decides the rounding.
        let mut buffer = [0; 1 + MAX_DECIMALS + whole_digits(MAX_DOUBLINGS)];
        let length = 1 + decimals + whole_digits(doublings);
        let digits = buffer.get_mut(..length).unwrap_or_default();
        let whole = digits.get_mut(1 + decimals..).unwrap_or_default();
        push_bits(whole, 10, mantissa, MANTISSA_BITS + doublings);
        for _ in exponent..150 {
            halve(digits);
        }
        self.style.set(setter, round_off(digits, 10, 1), spare)
    }
}

fn halve(digits: &mut [u8]) {
    let mut remainder = 0;
    for digit in digits.iter_mut().rev() {
        let value = 10 * remainder + *digit;
        (*digit, remainder) = (value / 2, value % 2);
    }
}

impl Typeset for Float {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| self.set(setter, spare))
    }

    fn shrink(&mut self) -> bool {
        self.style.shrink()
    }
}
