//! What can be wrong with a layout, and saying so at compile time.

use core::fmt;

use crate::message::Message;

/// What is wrong with the wiring that was given to
/// [`Digits::try_from_leds`](crate::Digits::try_from_leds).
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
    /// The value, or in a `const` a compile error.
    #[track_caller]
    pub(crate) const fn or_panic<T: Copy>(result: Result<T, Self>) -> T {
        match result {
            Ok(value) => value,
            Err(error) => error.panic(),
        }
    }

    #[track_caller]
    pub(crate) const fn panic(self) -> ! {
        const LACKED: &str = ", which the chip lacks in this mode (lines count from 1)";
        const TWICE: &str = " twice (to reuse a dot's LED, call `without_dot` first)";
        let start = Message::EMPTY.text("the layout names ");
        let message = match self {
            Self::NoSuchGrid(grid) => start.text("GRID").number(grid).text(LACKED),
            Self::NoSuchSegment(seg) => start.text("SEG").number(seg).text(LACKED),
            Self::LedTwice { grid, seg } => {
                let grid = start.text("GRID").number(grid);
                grid.text("/SEG").number(seg).text(TWICE)
            }
        };
        panic!("{}", message.as_str())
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
