//! What all numbers have in common. Their digits are bytes, least significant first, and are worked
//! out by doubling and halving: that is exact, and links no division, soft float or `core::fmt`.

use super::line::Line;
use super::printable::Typeset;
use super::typeset::Typesetter;
use crate::error::DrawError;

/// How a row of digits is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Style {
    negative: bool,
    pub(super) decimals: u8,
    pub(super) zero_padded: bool,
    pub(super) shrinks: bool,
}

impl Style {
    pub(super) const fn new(negative: bool, decimals: u8) -> Self {
        Self {
            negative,
            decimals,
            zero_padded: false,
            shrinks: false,
        }
    }

    pub(super) fn shrink(&mut self) -> bool {
        let shrinks = self.shrinks && self.decimals > 0;
        self.decimals -= u8::from(shrinks);
        shrinks
    }

    /// Sets the digits, `spare` wider than they need to be.
    pub(super) fn set(
        self,
        setter: &mut Typesetter<impl Line>,
        mut digits: &[u8],
        spare: usize,
    ) -> Result<(), DrawError> {
        while let [rest @ .., 0] = digits {
            digits = rest;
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
        // What was rounded to zero has no sign.
        if self.negative && !digits.is_empty() {
            setter.plain('-')?;
        }
        for place in (0..zeros + digits.len().max(decimals + 1)).rev() {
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

/// Doubles the number `count` times, and each time adds the next of `bits`, from the top.
pub(super) fn push_bits(digits: &mut [u8], radix: u8, mut bits: u32, count: u32) {
    for _ in 0..count {
        let mut carry = (bits >> 31) as u8;
        bits <<= 1;
        for digit in digits.iter_mut() {
            *digit = 2 * *digit + carry;
            carry = u8::from(*digit >= radix);
            *digit -= carry * radix;
        }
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

/// A value that is right-aligned, and can have a suffix.
pub(super) trait Figure: Typeset {
    /// Sets it, `spare` digits wider than it needs to be.
    fn set(&self, setter: &mut Typesetter<impl Line>, spare: usize) -> Result<(), DrawError>;
}

/// A type of its own, so that a figure without a suffix links no code for text.
#[derive(Clone, Copy)]
pub(super) struct Suffixed<'a, FIGURE>(pub(super) FIGURE, pub(super) &'a str);

impl<FIGURE: Figure> Typeset for Suffixed<'_, FIGURE> {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.right_aligned(|setter, spare| {
            self.0.set(setter, spare)?;
            setter.text(self.1)
        })
    }

    fn shrink(&mut self) -> bool {
        self.0.shrink()
    }
}
