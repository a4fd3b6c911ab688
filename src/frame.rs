//! The picture that the user wants.

use crate::chip::facts::RamFacts;
use crate::chip::{Chip, has_address, has_grid, require_address};
use crate::error::DrawError;
use crate::segments::Segments;

/// The picture: one bit for each LED of a chip. Drawing on a frame does no I/O.
///
/// A driver owns a frame, which you get with [`frame_mut`](crate::Driver::frame_mut). Each LED sits
/// between a GRID line and a SEG line. The lines count from 1, as on the schematic.
///
/// ```
/// use et16xx::{DrawError, ET1624, Frame, Segments};
///
/// let mut frame = Frame::<ET1624<4>>::new();
/// frame.set_led(1, 3, true)?; // GRID1 and SEG3
/// frame.set_grid(2, Segments::SEG1 | Segments::SEG9)?;
/// assert_eq!(frame.led(2, 9), Ok(true));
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
        // Calling `store` for each grid would take 100 B more flash.
        let (halves, stride) = (
            CHIP::SEGMENTS.bits().to_le_bytes(),
            usize::from(Self::STRIDE),
        );
        let bytes = self.ram.bytes_mut().iter_mut();
        for (address, byte) in bytes.take(stride * usize::from(CHIP::GRIDS)).enumerate() {
            *byte = halves[address % stride];
        }
    }

    /// Turns the LED between a GRID line and a SEG line on or off.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchGrid`] or [`DrawError::NoSuchSegment`] if the chip does not have that
    /// line in its mode.
    pub fn set_led(&mut self, grid: u8, seg: u8, on: bool) -> Result<(), DrawError> {
        Self::check_led(grid, seg)?;
        let address = CHIP::Ram::addresses_of(grid).start + usize::from((seg - 1) / 8);
        self.put_bit(address, 1 << ((seg - 1) % 8), on);
        Ok(())
    }

    /// Whether the LED between a GRID line and a SEG line is on.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchGrid`] or [`DrawError::NoSuchSegment`] if the chip does not have that
    /// line in its mode.
    pub fn led(&self, grid: u8, seg: u8) -> Result<bool, DrawError> {
        Self::check_led(grid, seg)?;
        Ok(self.grid(grid)?.has_line(seg))
    }

    /// Turns these segments of one grid on, and its other segments off.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchGrid`] or [`DrawError::NoSuchSegment`] if the chip does not have that
    /// line in its mode.
    pub fn set_grid(&mut self, grid: u8, segments: Segments) -> Result<(), DrawError> {
        Self::check_grid(grid)?;
        Self::check_segments(segments)?;
        self.store(grid, segments);
        Ok(())
    }

    /// The segments of one grid that are on.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchGrid`] if the chip does not have that grid in its mode.
    pub fn grid(&self, grid: u8) -> Result<Segments, DrawError> {
        Self::check_grid(grid)?;
        let bytes = self.bytes().get(CHIP::Ram::addresses_of(grid));
        let bytes = bytes.unwrap_or_default().iter().rev();
        let bits = bytes.fold(0, |bits, byte| (bits << 8) | u16::from(*byte));
        Ok(Segments::from_bits_retain(bits))
    }

    /// Sets the byte at one address of the chip's RAM. The datasheet says which LED each bit is.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchAddress`] if the chip does not have the address.
    /// [`DrawError::NoSuchGrid`] or [`DrawError::NoSuchSegment`] if a 1 in `value` is an LED that
    /// the chip does not have in its mode.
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

    /// Sets the byte at a constant address of the chip's RAM. An address that the chip does not
    /// have is a compile error. `cargo build` reports that error, but `cargo check` does not.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchGrid`] or [`DrawError::NoSuchSegment`] if a 1 in `value` is an LED that
    /// the chip does not have in its mode.
    pub fn set_byte_at<const ADDRESS: u8>(&mut self, value: u8) -> Result<(), DrawError> {
        const { require_address::<CHIP>(ADDRESS) };
        self.set_byte(ADDRESS, value)
    }

    /// The byte at one address of the chip's RAM.
    ///
    /// # Errors
    ///
    /// [`DrawError::NoSuchAddress`] if the chip does not have the address.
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

    /// Sets a bit by its address in RAM. An address that the chip does not have changes nothing.
    pub(crate) fn put_bit(&mut self, address: usize, bit: u8, on: bool) {
        if let Some(byte) = self.ram.bytes_mut().get_mut(address) {
            *byte = if on { *byte | bit } else { *byte & !bit };
        }
    }

    fn store(&mut self, grid: u8, segments: Segments) {
        let (bytes, halves) = (self.ram.bytes_mut(), segments.bits().to_le_bytes());
        let bytes = bytes.get_mut(CHIP::Ram::addresses_of(grid));
        for (byte, half) in bytes.unwrap_or_default().iter_mut().zip(halves) {
            *byte = half;
        }
    }

    fn check_led(grid: u8, seg: u8) -> Result<(), DrawError> {
        Self::check_grid(grid)?;
        let exists = CHIP::SEGMENTS.has_line(seg);
        exists.then_some(()).ok_or(DrawError::NoSuchSegment(seg))
    }

    fn check_grid(grid: u8) -> Result<(), DrawError> {
        let exists = has_grid::<CHIP>(grid);
        exists.then_some(()).ok_or(DrawError::NoSuchGrid(grid))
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
