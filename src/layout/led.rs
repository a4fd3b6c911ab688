//! One LED and sets of LEDs, as layouts store them.

use core::fmt;

use crate::chip::{Chip, has_grid};
use crate::frame::Frame;

/// What is wrong with a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LayoutError {
    /// The chip has no GRID line of this number in this mode.
    NoSuchGrid(u8),
    /// The chip has no SEG line of this number in this mode.
    NoSuchSegment(u8),
    /// The LED between these lines is named twice.
    LedTwice {
        /// The number of its GRID line.
        grid: u8,
        /// The number of its SEG line.
        seg: u8,
    },
}

impl LayoutError {
    /// The value, or in a `const` a compile error. A const panic cannot format the numbers.
    #[track_caller]
    pub(crate) const fn refuse<T: Copy>(result: Result<T, Self>) -> T {
        match result {
            Ok(value) => value,
            Err(Self::NoSuchGrid(_)) => {
                panic!(
                    "the layout names a GRID line that the chip lacks in this mode (they count from 1)"
                )
            }
            Err(Self::NoSuchSegment(_)) => {
                panic!(
                    "the layout names a SEG line that the chip lacks in this mode (they count from 1)"
                )
            }
            Err(Self::LedTwice { .. }) => panic!(
                "the layout names one LED twice (to reuse a dot's LED, call `without_dot` first)"
            ),
        }
    }
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchGrid(grid) => write!(f, "the chip has no GRID{grid} in this mode"),
            Self::NoSuchSegment(seg) => write!(f, "the chip has no SEG{seg} in this mode"),
            Self::LedTwice { grid, seg } => write!(f, "GRID{grid}/SEG{seg} is named twice"),
        }
    }
}

impl core::error::Error for LayoutError {}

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

/// The LEDs that a layout has named so far: one word for each grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Taken([u16; 16]);

impl Taken {
    pub(crate) const EMPTY: Self = Self([0; 16]);

    /// Takes an LED that the chip has and that is still free.
    pub(crate) const fn take<CHIP: Chip>(&mut self, grid: u8, seg: u8) -> Result<Led, LayoutError> {
        let led = match Led::new::<CHIP>(grid, seg) {
            Ok(led) => led,
            Err(error) => return Err(error),
        };
        let (word, bit) = self.place(led);
        if *word & bit != 0 {
            return Err(LayoutError::LedTwice { grid, seg });
        }
        *word |= bit;
        Ok(led)
    }

    pub(crate) const fn give_back(&mut self, led: Led) {
        let (word, bit) = self.place(led);
        *word &= !bit;
    }

    const fn place(&mut self, led: Led) -> (&mut u16, u16) {
        (&mut self.0[(led.0 / 16) as usize], 1 << (led.0 % 16))
    }
}
