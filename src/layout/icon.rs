//! LEDs that light together, and are no part of a digit.

use core::marker::PhantomData;

use super::error::LayoutError;
use super::led::Led;
use super::leds::Leds;
use crate::chip::Chip;
use crate::frame::Frame;

/// A symbol on the panel, such as a flame or a bell. It has one LED or several, which light
/// together.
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

    /// An icon with one LED, between a GRID line and a SEG line. If you only learn the lines at run
    /// time, use [`Frame::set_led`] instead.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode. In a `const`, that is a compile
    /// error.
    #[track_caller]
    pub const fn new(grid: u8, seg: u8) -> Self {
        Self {
            first: LayoutError::or_panic(Led::new::<CHIP>(grid, seg)),
            others: &[],
            chip: PhantomData,
        }
    }

    /// An icon with several LEDs. Give them as (GRID, SEG) pairs.
    ///
    /// # Panics
    ///
    /// If the list is empty, names an LED twice, or names a line that the chip does not have in its
    /// mode. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn from_leds(leds: &'static [(u8, u8)]) -> Self {
        let [(grid, seg), others @ ..] = leds else {
            panic!("an icon needs at least one LED")
        };
        Leds::<CHIP>::assert_distinct(leds);
        Self {
            others,
            ..Self::new(*grid, *seg)
        }
    }

    /// Its LEDs, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        leds.insert(self.first);
        let mut others = self.others;
        while let [(grid, seg), rest @ ..] = others {
            leds.insert(Led::at(*grid, *seg));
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
