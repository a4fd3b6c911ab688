//! What all numbers have in common. Their digits are bytes, least significant first. Shifts work
//! them out, which is exact and links no division, soft float or `core::fmt`.

use super::typeset::Typesetter;

/// A digit that is shifted this far still fits a word.
pub(super) const MAX_SHIFT: u32 = 28;

/// A plain integer of up to 32 bits.
#[derive(Clone, Copy, Debug)]
pub struct Integer {
    pub(super) is_negative: bool,
    pub(super) magnitude: u32,
}

/// How a row of digits is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Style {
    negative: bool,
    pub(super) decimals: u8,
    pub(super) zero_padded: bool,
    pub(super) least_decimals: u8,
    pub(super) leading_zero: LeadingZero,
}

/// What happens to the 0 of -0.5.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum LeadingZero {
    Required,
    Optional,
    Dropped,
}

impl Style {
    pub(super) const fn new(negative: bool, decimals: u8) -> Self {
        Self {
            negative,
            decimals,
            zero_padded: false,
            least_decimals: u8::MAX,
            leading_zero: LeadingZero::Required,
        }
    }

    /// Drops an optional leading zero first. If that is not enough, drops a decimal and puts the
    /// zero back.
    pub(super) fn shrink(&mut self) -> bool {
        if self.leading_zero == LeadingZero::Optional {
            self.leading_zero = LeadingZero::Dropped;
            return true;
        }
        if self.leading_zero == LeadingZero::Dropped {
            self.leading_zero = LeadingZero::Optional;
        }
        let shrinks = self.decimals > self.least_decimals;
        self.decimals -= u8::from(shrinks);
        shrinks
    }

    /// Sets the digits, right-aligned.
    pub(super) fn set<const ROWS: usize>(
        &self,
        setter: &mut Typesetter<'_, ROWS>,
        mut digits: &[u8],
    ) {
        while let [rest @ .., 0] = digits {
            digits = rest;
        }
        // What was rounded to zero has no sign.
        let has_minus = self.negative && !digits.is_empty();
        let decimals = usize::from(self.decimals);
        let has_zero = !(has_minus && self.leading_zero == LeadingZero::Dropped);
        let mut places = digits.len().max(decimals + usize::from(has_zero));
        let dot = usize::from(decimals > 0 && setter.takes_a_digit('.'));
        let needed = usize::from(has_minus) + places + dot;
        if self.decimals > self.least_decimals && setter.fail_if_too_wide(needed) {
            return;
        }
        let spare = setter.unused_digits(needed);
        if self.zero_padded {
            places += spare;
        } else {
            setter.blanks(spare);
        }
        if has_minus {
            setter.glyph('-');
        }
        for place in (0..places).rev() {
            if place + 1 == decimals {
                setter.separator('.');
            }
            setter.digit(digits.get(place).copied().unwrap_or(0));
        }
    }
}

/// The quotient and the remainder. On a Cortex-M0, `/ 10` would link a division routine of nearly
/// 200 B.
pub(super) const fn divided_by_ten(value: u32) -> (u32, u8) {
    // Eight tenths is 0.11001100… in binary. What the shifts cut off leaves it at most one short.
    let mut eight_tenths = (value >> 1) + (value >> 2);
    eight_tenths += eight_tenths >> 4;
    eight_tenths += eight_tenths >> 8;
    eight_tenths += eight_tenths >> 16;
    let quotient = eight_tenths >> 3;
    let remainder = (value as u8).wrapping_sub((quotient as u8).wrapping_mul(10));
    if remainder < 10 {
        (quotient, remainder)
    } else {
        (quotient + 1, remainder - 10)
    }
}

/// Writes the decimal digits of a value, and returns them. Zero has none.
pub(super) fn write_digits(digits: &mut [u8], mut value: u32) -> &[u8] {
    let mut length = 0;
    while let Some(digit) = digits.get_mut(length).filter(|_| value != 0) {
        (value, *digit) = divided_by_ten(value);
        length += 1;
    }
    digits.get(..length).unwrap_or_default()
}

/// Shifts a decimal number to the left, and fills the bits that this frees with `low`.
pub(super) fn shift_in(digits: &mut [u8], shift: u32, low: u32) {
    let mut carry = low;
    for digit in digits {
        (carry, *digit) = divided_by_ten((u32::from(*digit) << shift) + carry);
    }
}

/// The digits above the lowest `dropped`, rounded half up. The top one must have room for a carry.
pub(super) fn round_off(digits: &mut [u8], radix: u8, dropped: usize) -> &[u8] {
    let (below, kept) = digits.split_at_mut_checked(dropped).unwrap_or_default();
    if below
        .last()
        .is_some_and(|first_dropped| 2 * first_dropped >= radix)
    {
        for digit in kept.iter_mut() {
            *digit += 1;
            if *digit < radix {
                break;
            }
            *digit = 0;
        }
    }
    kept
}
