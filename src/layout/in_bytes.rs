//! The commonest wiring, in so few bits that a program which prints only integers needs no table.

use super::digit::Digit;
use super::leds::Leds;
use crate::chip::Chip;
use crate::font::Shape;
use crate::frame::Frame;

/// Up to eight digits, each with its segments a to g in bits 0 to 6 of one byte of RAM. Their only
/// other LEDs are in bit 7 of those bytes.
///
/// Painting from these two numbers saves 500 B of flash, and 270 B of RAM on an AVR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct InBytes {
    /// Four bits for each digit, with the first digit in the lowest.
    addresses: u32,
    /// One bit for each digit, which is set if bit 7 of its byte belongs to the layout too.
    marks: u8,
}

impl InBytes {
    /// `leds` are all the LEDs of the layout. Returns `None` if the wiring is of another kind.
    pub(super) const fn of<CHIP: Chip>(mut digits: &[Digit], mut leds: Leds<CHIP>) -> Option<Self> {
        if digits.len() > 8 {
            return None;
        }
        let (mut addresses, mut marks) = (0, 0);
        while let [rest @ .., digit] = digits {
            let (address, 1) = digit.leds[0].place::<CHIP>() else {
                return None;
            };
            if digit.run != 0x7F {
                return None;
            }
            addresses = (addresses << 4) | address as u32;
            marks = (marks << 1) | (leds.take_byte(address) >> 7);
            digits = rest;
        }
        match leds.is_empty() {
            true => Some(Self { addresses, marks }),
            false => None,
        }
    }

    /// Shows shapes that have no dot or colon.
    pub(crate) fn paint<CHIP: Chip>(mut self, frame: &mut Frame<CHIP>, shapes: &[Shape]) {
        for shape in shapes {
            if let Some(byte) = frame.bytes_mut().get_mut(self.addresses as usize % 16) {
                *byte = (*byte & (!self.marks << 7)) | *shape as u8;
            }
            (self.addresses, self.marks) = (self.addresses >> 4, self.marks >> 1);
        }
    }
}
