//! One LED, as layouts store it.

use super::error::LayoutError;
use crate::chip::facts::RamFacts;
use crate::chip::{Chip, has_grid};
use crate::frame::Frame;

/// One LED of the chip, or none. The high four bits are the grid and the low four the segment, each
/// from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Led(u8);

impl Led {
    /// GRID16/SEG16, which no chip has.
    pub(crate) const NONE: Self = Self(u8::MAX);

    pub(crate) const fn new<CHIP: Chip>(grid: u8, seg: u8) -> Result<Self, LayoutError> {
        if !has_grid::<CHIP>(grid) {
            Err(LayoutError::NoSuchGrid(grid))
        } else if !CHIP::SEGMENTS.has_line(seg) {
            Err(LayoutError::NoSuchSegment(seg))
        } else {
            Ok(Self::at(grid, seg))
        }
    }

    /// For lines that are known to exist.
    pub(crate) const fn at(grid: u8, seg: u8) -> Self {
        Self(16 * (grid - 1) + (seg - 1))
    }

    /// Of one LED on SEG1 and one on GRID1, the LED where their other two lines cross.
    #[cfg(feature = "graphics")]
    pub(crate) const fn crossing(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn exists(self) -> bool {
        !self.is(Self::NONE)
    }

    pub(crate) const fn is(self, other: Self) -> bool {
        self.0 == other.0
    }

    /// Whether it lies this many bits above another, in the same byte.
    pub(crate) const fn follows(self, other: Self, bits: usize) -> bool {
        self.exists() && self.0 as usize == other.0 as usize + bits && self.0 / 8 == other.0 / 8
    }

    pub(crate) const fn is_at(self, grid: u8, seg: u8) -> bool {
        self.lines().0 == grid && self.lines().1 == seg
    }

    /// The numbers of its GRID and SEG lines.
    pub(crate) const fn lines(self) -> (u8, u8) {
        (self.0 / 16 + 1, self.0 % 16 + 1)
    }

    /// Its address, and its bit there. For `NONE` it is an address that no chip has.
    #[inline(always)] // it comes down to three instructions
    pub(crate) const fn place<CHIP: Chip>(self) -> (usize, u8) {
        let address = match CHIP::Ram::STRIDE {
            1 if self.exists() => self.0 / 16,
            _ => self.0 / 8,
        };
        (address as usize, 1 << (self.0 % 8))
    }

    pub(crate) fn set<CHIP: Chip>(self, frame: &mut Frame<CHIP>, on: bool) {
        let (address, bit) = self.place::<CHIP>();
        frame.put_bit(address, bit, on);
    }

    /// `set` for an LED that is not `NONE`. That saves 7 cycles for each pixel.
    #[cfg(feature = "graphics")]
    #[inline(always)]
    pub(crate) fn set_existing<CHIP: Chip>(self, frame: &mut Frame<CHIP>, on: bool) {
        let address = self.0 / (16 / CHIP::Ram::STRIDE);
        frame.put_bit(address.into(), 1 << (self.0 % 8), on);
    }

    /// Lights this LED for bit 0, and those above it in its byte for the other bits.
    #[inline(always)] // a print does little else
    pub(crate) fn light<CHIP: Chip>(self, frame: &mut Frame<CHIP>, bits: u8) {
        if let Some(byte) = frame.bytes_mut().get_mut(self.place::<CHIP>().0) {
            *byte |= bits << (self.0 % 8);
        }
    }
}
