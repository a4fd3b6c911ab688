//! The picture that the user wants.

use crate::chip::facts::RamFacts;
use crate::chip::{Chip, has_address, has_grid, require_address};
use crate::error::DrawError;
use crate::segments::Segments;

/// The picture: one bit for each LED of a chip. Drawing on it does no I/O.
///
/// Lines carry the numbers printed on the schematic, so grid 1 is GRID1 and there is no grid 0.
///
/// ```
/// use et16xx::{DrawError, ET1624, Frame, Segments};
///
/// let mut frame = Frame::<ET1624<4>>::new();
/// frame.set_grid(2, Segments::SEG1 | Segments::SEG9)?;
/// assert_eq!(frame.byte(0x03), Ok(0x01));
/// assert_eq!(frame.set_led(7, 1, true), Err(DrawError::NoSuchGrid(7)));
/// # Ok::<(), DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame<CHIP: Chip> {
    ram: CHIP::Ram,
}

impl<CHIP: Chip> Frame<CHIP> {
    const STRIDE: u8 = <CHIP::Ram as RamFacts>::STRIDE;

    /// A frame with every LED off.
    pub const fn new() -> Self {
        Self {
            ram: CHIP::Ram::BLANK,
        }
    }

    /// Turns every LED off.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// Turns every LED on, as a lamp test.
    pub fn fill(&mut self) {
        for grid in 1..=CHIP::GRIDS {
            self.store(grid, CHIP::SEGMENTS);
        }
    }

    /// Turns the LED between a GRID line and a SEG line on or off.
    ///
    /// # Errors
    ///
    /// If the chip lacks either line in this mode.
    pub fn set_led(&mut self, grid: u8, seg: u8, on: bool) -> Result<(), DrawError> {
        Self::check_led(grid, seg)?;
        self.put(grid, seg, on);
        Ok(())
    }

    /// Whether the LED between a GRID line and a SEG line is on.
    ///
    /// # Errors
    ///
    /// If the chip lacks either line in this mode.
    pub fn led(&self, grid: u8, seg: u8) -> Result<bool, DrawError> {
        Self::check_led(grid, seg)?;
        Ok(self.grid(grid)?.has_line(seg))
    }

    /// Lights these segments of a grid, and no others of it.
    ///
    /// # Errors
    ///
    /// If the chip lacks the grid or one of the segments in this mode.
    pub fn set_grid(&mut self, grid: u8, segments: Segments) -> Result<(), DrawError> {
        Self::check_grid(grid)?;
        Self::check_segments(segments)?;
        self.store(grid, segments);
        Ok(())
    }

    /// The lit segments of a grid.
    ///
    /// # Errors
    ///
    /// If the chip lacks the grid in this mode.
    pub fn grid(&self, grid: u8) -> Result<Segments, DrawError> {
        Self::check_grid(grid)?;
        let mut word = [0; 2];
        for (half, byte) in word.iter_mut().zip(
            self.bytes()
                .get(CHIP::Ram::addresses_of(grid))
                .unwrap_or(&[]),
        ) {
            *half = *byte;
        }
        Ok(Segments::from_bits_retain(u16::from_le_bytes(word)))
    }

    /// Sets the byte at a RAM address, as the datasheet lists it.
    ///
    /// # Errors
    ///
    /// If the chip lacks the address, or a set bit stands for an LED that it lacks in this mode.
    pub fn set_byte(&mut self, address: u8, value: u8) -> Result<(), DrawError> {
        self.byte(address)?;
        if value != 0 {
            Self::check_grid(address / Self::STRIDE + 1)?;
            let first_bit = 8 * (address % Self::STRIDE);
            Self::check_segments(Segments::from_bits_retain(u16::from(value) << first_bit))?;
        }
        if let Some(byte) = self.ram.bytes_mut().get_mut(usize::from(address)) {
            *byte = value;
        }
        Ok(())
    }

    /// [`set_byte`](Self::set_byte) at a constant address. One that the chip lacks fails the
    /// build (`cargo check` does not go far enough to see it).
    ///
    /// # Errors
    ///
    /// If a set bit stands for an LED that the chip lacks in this mode.
    pub fn set_byte_at<const ADDRESS: u8>(&mut self, value: u8) -> Result<(), DrawError> {
        const { require_address::<CHIP>(ADDRESS) };
        self.set_byte(ADDRESS, value)
    }

    /// The byte at a RAM address.
    ///
    /// # Errors
    ///
    /// If the chip lacks the address.
    pub fn byte(&self, address: u8) -> Result<u8, DrawError> {
        let valid = has_address::<CHIP>(address);
        let byte = self.bytes().get(usize::from(address)).filter(|_| valid);
        byte.copied().ok_or(DrawError::NoSuchAddress(address))
    }

    /// All of RAM, from address 0.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.ram.bytes()
    }

    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        self.ram.bytes_mut()
    }

    /// `set_led` for lines that are known to exist.
    pub(crate) fn put(&mut self, grid: u8, seg: u8, on: bool) {
        let address = CHIP::Ram::addresses_of(grid).start + usize::from((seg - 1) / 8);
        self.put_bit(address, 1 << ((seg - 1) % 8), on);
    }

    /// The same by its place in RAM. An address that the chip lacks changes nothing.
    pub(crate) fn put_bit(&mut self, address: usize, bit: u8, on: bool) {
        if let Some(byte) = self.ram.bytes_mut().get_mut(address) {
            *byte = if on { *byte | bit } else { *byte & !bit };
        }
    }

    fn store(&mut self, grid: u8, segments: Segments) {
        let bytes = self
            .ram
            .bytes_mut()
            .get_mut(CHIP::Ram::addresses_of(grid))
            .unwrap_or(&mut []);
        for (byte, half) in bytes.iter_mut().zip(segments.bits().to_le_bytes()) {
            *byte = half;
        }
    }

    fn check_led(grid: u8, seg: u8) -> Result<(), DrawError> {
        Self::check_grid(grid)?;
        if CHIP::SEGMENTS.has_line(seg) {
            Ok(())
        } else {
            Err(DrawError::NoSuchSegment(seg))
        }
    }

    fn check_grid(grid: u8) -> Result<(), DrawError> {
        if has_grid::<CHIP>(grid) {
            Ok(())
        } else {
            Err(DrawError::NoSuchGrid(grid))
        }
    }

    fn check_segments(segments: Segments) -> Result<(), DrawError> {
        match segments.difference(CHIP::SEGMENTS).bits() {
            0 => Ok(()),
            missing => Err(DrawError::NoSuchSegment(missing.trailing_zeros() as u8 + 1)),
        }
    }
}

impl<CHIP: Chip> Default for Frame<CHIP> {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(feature = "defmt")]
impl<CHIP: Chip> defmt::Format for Frame<CHIP> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Frame({=[u8]:02X})", self.bytes());
    }
}
