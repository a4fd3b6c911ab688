//! An LED that is no part of a digit.

use core::marker::PhantomData;

use super::led::{LayoutError, Led};
use crate::chip::Chip;
use crate::frame::Frame;

/// A single LED with a meaning of its own, such as a flame or a bell.
///
/// List icons in [`Digits::with_icons`](crate::Digits::with_icons), and the compiler checks that
/// nothing else uses their LEDs.
///
/// ```
/// use et16xx::{ET1629C, Frame, Icon};
///
/// const HEATING: Icon<ET1629C> = Icon::new(1, 9);
///
/// let mut frame = Frame::new();
/// HEATING.set(&mut frame, true);
/// assert_eq!(frame.led(1, 9), Ok(true));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon<CHIP> {
    pub(crate) led: Led,
    chip: PhantomData<CHIP>,
}

impl<CHIP: Chip> Icon<CHIP> {
    /// The icon between a GRID line and a SEG line.
    ///
    /// # Panics
    ///
    /// If the chip lacks either line in this mode. Make it a `const`, where that is a compile
    /// error. For lines known only at run time there is [`Frame::set_led`].
    #[track_caller]
    pub const fn new(grid: u8, seg: u8) -> Self {
        Self {
            led: LayoutError::refuse(Led::new::<CHIP>(grid, seg)),
            chip: PhantomData,
        }
    }

    /// Turns the icon on or off.
    pub fn set(self, frame: &mut Frame<CHIP>, on: bool) {
        self.led.set(frame, on);
    }
}
