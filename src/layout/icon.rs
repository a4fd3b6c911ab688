//! LEDs that light together, and are no part of a digit.

use core::marker::PhantomData;

use super::error::LayoutError;
use super::led::Led;
use super::leds::Leds;
use crate::chip::Chip;
use crate::frame::Frame;

/// One LED or several with a meaning of its own, such as a flame or a bell.
///
/// List it in [`Leds::assert_disjoint`], and the compiler checks that nothing else uses its LEDs.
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
    first: Led,
    others: &'static [(u8, u8)],
    chip: PhantomData<CHIP>,
}

impl<CHIP: Chip> Icon<CHIP> {
    pub(super) const NONE: Self = Self {
        first: Led::NONE,
        others: &[],
        chip: PhantomData,
    };

    /// The icon between a GRID line and a SEG line.
    ///
    /// # Panics
    ///
    /// If the chip lacks either line in this mode. Make it a `const`, where that is a compile
    /// error. For lines known only at run time there is [`Frame::set_led`].
    #[track_caller]
    pub const fn new(grid: u8, seg: u8) -> Self {
        Self {
            first: LayoutError::refuse(Led::new::<CHIP>(grid, seg)),
            others: &[],
            chip: PhantomData,
        }
    }

    /// An icon of several LEDs, as (GRID, SEG) pairs.
    ///
    /// # Panics
    ///
    /// As [`new`](Self::new), or if the list is empty or names an LED twice.
    #[track_caller]
    pub const fn from_leds(leds: &'static [(u8, u8)]) -> Self {
        let [(grid, seg), others @ ..] = leds else {
            panic!("an icon needs at least one LED")
        };
        let icon = Self {
            others,
            ..Self::new(*grid, *seg)
        };
        icon.leds();
        icon
    }

    /// Its LEDs, for [`Leds::assert_disjoint`].
    #[track_caller]
    pub const fn leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        leds.insert(self.first);
        let mut others = self.others;
        while let [(grid, seg), rest @ ..] = others {
            LayoutError::refuse(leds.take(*grid, *seg));
            others = rest;
        }
        leds
    }

    /// Turns the icon on or off.
    pub fn set(self, frame: &mut Frame<CHIP>, on: bool) {
        let (mut led, mut others) = (self.first, self.others);
        loop {
            led.set(frame, on);
            let [(grid, seg), rest @ ..] = others else {
                return;
            };
            (led, others) = (Led::at(*grid, *seg), rest);
        }
    }
}

#[cfg(feature = "sim")]
impl<CHIP> Icon<CHIP> {
    pub(crate) fn lines(&self) -> impl Iterator<Item = (u8, u8)> {
        core::iter::once(self.first.lines()).chain(self.others.iter().copied())
    }
}
