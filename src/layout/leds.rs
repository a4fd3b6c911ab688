//! Sets of LEDs, and the check that no two parts of a panel share one.

use core::marker::PhantomData;

use super::digit::{Digit, SLOTS};
use super::error::LayoutError;
use super::led::Led;
use crate::chip::Chip;
use crate::chip::facts::RamFacts;
use crate::frame::Frame;

/// The set of LEDs that one part of a panel uses. Each kind of part has a method `leds` that
/// returns it.
///
/// Its purpose is to check a whole panel. List all the parts in one `const`, and the compiler
/// refuses any LED that two of them share:
///
/// ```
/// use et16xx::{Bar, Digits, ET1629C, Icon, Leds};
///
/// const TIME: Digits<ET1629C, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// const BELL: Icon<ET1629C> = Icon::new(1, 9);
/// const VOLUME: Bar<ET1629C, 3> = Bar::new([(2, 9), (3, 9), (4, 9)]);
/// const _: () = Leds::assert_disjoint(&[TIME.leds(), BELL.leds(), VOLUME.leds()]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Leds<CHIP> {
    /// One bit for each LED, as in RAM.
    bytes: [u8; 16],
    chip: PhantomData<CHIP>,
}

impl<CHIP: Chip> Leds<CHIP> {
    const BITS_PER_GRID: u8 = 8 * <CHIP::Ram as RamFacts>::STRIDE;

    pub(crate) const EMPTY: Self = Self::from_bits(0);

    /// Checks that no LED belongs to two of these parts.
    ///
    /// # Panics
    ///
    /// If two parts share an LED. The message names that LED. In a `const`, that is a compile
    /// error.
    #[track_caller]
    pub const fn assert_disjoint(mut parts: &[Self]) {
        let mut all = Self::EMPTY;
        while let [part, rest @ ..] = parts {
            all.assert_no_overlap(*part);
            all = all.union(*part);
            parts = rest;
        }
    }

    /// Panics unless these (GRID, SEG) pairs are all different LEDs of the chip.
    #[track_caller]
    pub(crate) const fn assert_distinct(mut leds: &[(u8, u8)]) {
        let mut all = Self::EMPTY;
        while let [(grid, seg), rest @ ..] = leds {
            if let Err(error) = all.take(*grid, *seg) {
                error.panic();
            }
            leds = rest;
        }
    }

    /// The LEDs of these digits, with their dots and colons.
    pub(super) const fn of_digits(mut digits: &[Digit]) -> Self {
        let mut leds = Self::EMPTY;
        while let [digit, rest @ ..] = digits {
            let mut slot = 0;
            while slot < SLOTS {
                leds.insert(digit.leds[slot]);
                slot += 1;
            }
            digits = rest;
        }
        leds
    }

    /// Takes an LED that the chip has and that is still free.
    pub(crate) const fn take(&mut self, grid: u8, seg: u8) -> Result<Led, LayoutError> {
        let led = match Led::new::<CHIP>(grid, seg) {
            Ok(led) => led,
            Err(error) => return Err(error),
        };
        let (byte, bit) = self.place(led);
        if *byte & bit != 0 {
            return Err(LayoutError::LedTwice { grid, seg });
        }
        *byte |= bit;
        Ok(led)
    }

    /// Adds an LED, whether or not it is there already.
    pub(crate) const fn insert(&mut self, led: Led) {
        if led.exists() {
            let (byte, bit) = self.place(led);
            *byte |= bit;
        }
    }

    /// Removes the LEDs at one address, and returns them.
    pub(super) const fn take_byte(&mut self, address: usize) -> u8 {
        core::mem::replace(&mut self.bytes[address % 16], 0)
    }

    pub(super) const fn is_empty(self) -> bool {
        self.bits() == 0
    }

    /// Panics, naming the LED, if the two sets have one in common.
    #[track_caller]
    pub(crate) const fn assert_no_overlap(self, other: Self) {
        let shared = self.bits() & other.bits();
        if shared != 0 {
            let index = shared.trailing_zeros() as u8;
            let (grid, seg) = (
                index / Self::BITS_PER_GRID + 1,
                index % Self::BITS_PER_GRID + 1,
            );
            LayoutError::LedTwice { grid, seg }.panic();
        }
    }

    pub(crate) const fn union(self, other: Self) -> Self {
        Self::from_bits(self.bits() | other.bits())
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self::from_bits(self.bits() & !other.bits())
    }

    const fn from_bits(bits: u128) -> Self {
        Self {
            bytes: bits.to_le_bytes(),
            chip: PhantomData,
        }
    }

    const fn bits(self) -> u128 {
        u128::from_le_bytes(self.bytes)
    }

    const fn place(&mut self, led: Led) -> (&mut u8, u8) {
        let (address, bit) = led.place::<CHIP>();
        (&mut self.bytes[address % 16], bit)
    }

    pub(crate) fn turn_off(&self, frame: &mut Frame<CHIP>) {
        for (byte, leds) in frame.bytes_mut().iter_mut().zip(&self.bytes) {
            *byte &= !leds;
        }
    }

    #[cfg(feature = "graphics")]
    pub(crate) fn turn_on(&self, frame: &mut Frame<CHIP>) {
        for (byte, leds) in frame.bytes_mut().iter_mut().zip(&self.bytes) {
            *byte |= leds;
        }
    }
}
