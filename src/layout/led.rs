//! One LED, as layouts store it.

use super::error::LayoutError;
use crate::chip::{Chip, has_grid};
use crate::frame::Frame;

/// An LED that the chip has, or none, in one byte: the grid above the segment, each from 0.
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
            Ok(Self(16 * (grid - 1) + (seg - 1)))
        }
    }

    pub(crate) const fn exists(self) -> bool {
        self.0 != Self::NONE.0
    }

    pub(crate) const fn is_at(self, grid: u8, seg: u8) -> bool {
        self.lines().0 == grid && self.lines().1 == seg
    }

    /// The numbers of its GRID and SEG lines.
    pub(crate) const fn lines(self) -> (u8, u8) {
        (self.0 / 16 + 1, self.0 % 16 + 1)
    }

    pub(crate) fn set<CHIP: Chip>(self, frame: &mut Frame<CHIP>, on: bool) {
        if self.exists() {
            let (grid, seg) = self.lines();
            frame.put(grid, seg, on);
        }
    }
}
