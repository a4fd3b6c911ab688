//! The LEDs of one digit, and the shapes that they can show.

use super::led::Led;
use crate::chip::Chip;
use crate::font::Shape;
use crate::frame::Frame;

/// Slot n is bit n of a `Shape`. Slots 0 to 13 are the segments a to n. The marks in the gap after
/// the digit follow.
pub(crate) const SEGMENT_SLOTS: usize = 14;
pub(crate) const RIGHT_MIDDLE_SLOT: usize = 7;
pub(crate) const DOT_SLOT: usize = 14;
/// A colon may be up to four LEDs.
pub(crate) const COLON_SLOT: usize = 15;
pub(crate) const SLOTS: usize = 19;

pub(crate) const SEGMENTS: Shape = (1 << SEGMENT_SLOTS) - 1;
pub(crate) const MIDDLE_BARS: Shape = 0b11 << (RIGHT_MIDDLE_SLOT - 1);
pub(crate) const DOT: Shape = 1 << DOT_SLOT;
pub(crate) const COLON: Shape = 0b1111 << COLON_SLOT;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Digit(pub(crate) [Led; SLOTS]);

impl Digit {
    pub(crate) const EMPTY: Self = Self([Led::NONE; SLOTS]);

    /// Whether the digit has the LED for `DOT` or `COLON`.
    pub(crate) const fn has_mark(&self, mark: Shape) -> bool {
        self.0[if mark == DOT { DOT_SLOT } else { COLON_SLOT }].exists()
    }

    /// Takes the dot of `marks` if it has none, and likewise the colon.
    pub(crate) const fn add_missing_marks(&mut self, marks: &Self) {
        if !self.has_mark(DOT) {
            self.0[DOT_SLOT] = marks.0[DOT_SLOT];
        }
        if !self.has_mark(COLON) {
            let mut slot = COLON_SLOT;
            while slot < SLOTS {
                self.0[slot] = marks.0[slot];
                slot += 1;
            }
        }
    }

    /// This digit's segments turned by 180°, with the marks of `marks`.
    pub(crate) const fn turned(&self, marks: &Self, fourteen: bool) -> Self {
        let opposite: &[u8] = if fourteen {
            b"defabchgnmlkji"
        } else {
            b"defabcghijklmn"
        };
        let mut turned = *marks;
        let mut slot = 0;
        while slot < SEGMENT_SLOTS {
            turned.0[slot] = self.0[(opposite[slot] - b'a') as usize];
            slot += 1;
        }
        turned
    }

    /// Turns these slots on or off, and leaves the others as they are.
    pub(crate) fn set<CHIP: Chip>(&self, frame: &mut Frame<CHIP>, mut slots: Shape, on: bool) {
        for led in &self.0 {
            if slots & 1 != 0 {
                led.set(frame, on);
            }
            slots >>= 1;
        }
    }

    /// An LED that serves two slots is lit if either is.
    pub(crate) fn paint<CHIP: Chip>(&self, frame: &mut Frame<CHIP>, shape: Shape) {
        self.set(frame, Shape::MAX, false);
        self.set(frame, shape, true);
    }
}
