//! The three-wire protocol on an SPI device.

use core::{fmt, iter, mem};

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

use super::timing::Timing;
use super::{Bus, ReadBus};
use crate::protocol::{MAX_DATA_BYTES, ThreeWireProtocol};

/// The three-wire protocol on a blocking or async `SpiDevice`, with chip select as STB.
///
/// Set the peripheral to [mode 3](embedded_hal::spi::MODE_3) and at most 1 MHz. The waits within
/// a transaction are kept with [`Operation::DelayNs`]. For a device that refuses it, see
/// [`without_delay_operations`](Self::without_delay_operations).
///
/// By default the peripheral is taken to send the most significant bit first, and to be wired for
/// full duplex: MOSI through about 1 kΩ to DIO, and MISO straight to it.
///
/// After an error or a dropped future, the bus relies on the device's next transaction to leave
/// chip select high. One that toggles the pin does not, and the bus cannot see that: never drop a
/// future on esp-idf-hal 0.47's [`SpiSoftCsDeviceDriver`](crate::manual::hals#spi-devices).
#[derive(Debug)]
pub struct SpiWire<SPI, DELAY> {
    pub(super) spi: SPI,
    pub(super) delay: DELAY,
    pub(super) timing: Timing,
    /// The longest that a clock cycle can be.
    #[cfg(feature = "async")]
    pub(super) period_ns: u32,
    lsb_first: bool,
    half_duplex: bool,
    delay_operations: bool,
    /// Whether chip select is known to be high. An error or a dropped future can leave it low.
    pub(super) deselected: bool,
}

impl<SPI: ErrorType, DELAY: DelayNs> SpiWire<SPI, DELAY> {
    /// Takes the device, and a blocking delay that keeps STB high between transactions. The timing
    /// is [`Timing::DEFAULT`].
    pub const fn new(spi: SPI, delay: DELAY) -> Self {
        Self {
            spi,
            delay,
            timing: Timing::DEFAULT,
            #[cfg(feature = "async")]
            period_ns: 10_000,
            lsb_first: false,
            half_duplex: false,
            delay_operations: true,
            deselected: false,
        }
    }

    /// Sets how early the delays can end, this bus's and the device's. The rise time is not used:
    /// choose a clock slow enough for it.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// States that the peripheral sends the least significant bit first, so that bytes need no
    /// reversing.
    #[must_use]
    pub const fn lsb_first(mut self) -> Self {
        self.lsb_first = true;
        self
    }

    /// States that the peripheral has one data pin, which it releases to read. Keys are then read
    /// with [`Operation::Read`], and not by clocking out FF.
    #[must_use]
    pub const fn half_duplex(mut self) -> Self {
        self.half_duplex = true;
        self
    }

    /// Uses no [`Operation::DelayNs`], for a device that refuses it or panics on it.
    ///
    /// The second half of a byte's last clock cycle must then keep the waits by itself. Set the
    /// clock to **at most 500 kHz, or 250 kHz to read keys**. The device must not raise chip select
    /// before that cycle is over, as [some do](crate::manual::hals#spi-devices).
    #[must_use]
    pub const fn without_delay_operations(mut self) -> Self {
        self.delay_operations = false;
        self
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (SPI, DELAY) {
        (self.spi, self.delay)
    }

    /// Waits out STB's high time, and says whether it really was high.
    pub(super) fn begin(&mut self) -> bool {
        self.delay.delay_ns(self.timing.strobe());
        mem::take(&mut self.deselected)
    }

    /// A transaction without data, whose only effect is that chip select ends up high.
    pub(super) fn deselect_operations(&self) -> Operations<'static, 1> {
        self.operations([Operation::DelayNs(self.timing.strobe())])
    }

    pub(super) fn write_operations<'a>(
        &self,
        command: u8,
        data: &[u8],
        buffer: &'a mut WriteBuffer,
    ) -> Result<Operations<'a, 2>, SpiError<SPI::Error>> {
        let bytes = buffer.get_mut(..=data.len()).ok_or(SpiError::TooMuchData)?;
        for (slot, byte) in bytes.iter_mut().zip(iter::once(&command).chain(data)) {
            *slot = *byte;
        }
        self.reorder(bytes);
        Ok(self.operations([
            Operation::Write(bytes),
            Operation::DelayNs(self.timing.strobe()),
        ]))
    }

    pub(super) fn read_operations<'a>(
        &self,
        command: &'a mut [u8; 1],
        reply: &'a mut [u8],
    ) -> Operations<'a, 4> {
        self.reorder(command);
        let receive = if self.half_duplex {
            Operation::Read(reply)
        } else {
            // What a plain read sends is up to the HAL, and only a high MOSI lets the chip answer.
            reply.fill(0xFF);
            Operation::TransferInPlace(reply)
        };
        self.operations([
            Operation::Write(command),
            Operation::DelayNs(self.timing.key_wait()),
            receive,
            Operation::DelayNs(self.timing.strobe()),
        ])
    }

    /// The list, less its delays if the device takes none.
    fn operations<'a, const N: usize>(&self, all: [Operation<'a, u8>; N]) -> Operations<'a, N> {
        let mut list = [const { Operation::DelayNs(0) }; N];
        let mut length = 0;
        let kept = all.into_iter().filter(|operation| {
            self.delay_operations || !matches!(operation, Operation::DelayNs(_))
        });
        for (slot, operation) in list.iter_mut().zip(kept) {
            *slot = operation;
            length += 1;
        }
        Operations { list, length }
    }

    /// Converts between the chip's bit order and the peripheral's, either way.
    pub(super) fn reorder(&self, bytes: &mut [u8]) {
        if !self.lsb_first {
            for byte in bytes {
                *byte = byte.reverse_bits();
            }
        }
    }
}

pub(super) type WriteBuffer = [u8; 1 + MAX_DATA_BYTES];

/// The operations of one transaction, of which there are at most `N`.
pub(super) struct Operations<'a, const N: usize> {
    list: [Operation<'a, u8>; N],
    length: usize,
}

impl<'a, const N: usize> Operations<'a, N> {
    pub(super) fn as_mut(&mut self) -> &mut [Operation<'a, u8>] {
        self.list.get_mut(..self.length).unwrap_or_default()
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> SpiWire<SPI, DELAY> {
    fn run(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SPI::Error> {
        if !self.begin() {
            let mut deselect = self.deselect_operations();
            self.spi.transaction(deselect.as_mut())?;
            self.begin();
        }
        self.spi.transaction(operations)?;
        self.deselected = true;
        Ok(())
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> Bus for SpiWire<SPI, DELAY> {
    type Protocol = ThreeWireProtocol;
    type Error = SpiError<SPI::Error>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut buffer = WriteBuffer::default();
        let mut operations = self.write_operations(command, data, &mut buffer)?;
        self.run(operations.as_mut()).map_err(SpiError::Device)
    }

    fn wait_ns(&mut self, ns: u32) {
        self.timing.wait(&mut self.delay, ns);
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> ReadBus for SpiWire<SPI, DELAY> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut command = [command];
        let mut operations = self.read_operations(&mut command, reply);
        self.run(operations.as_mut()).map_err(SpiError::Device)?;
        self.reorder(reply);
        Ok(())
    }
}

/// Why a transaction on a [`SpiWire`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<E> {
    /// The SPI device failed.
    Device(E),
    /// A write had more than 16 data bytes, which no driver sends. Nothing was sent.
    TooMuchData,
}

impl<E: fmt::Debug> fmt::Display for SpiError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Device(cause) => write!(f, "the SPI device failed: {cause:?}"),
            Self::TooMuchData => f.write_str("a command takes at most 16 data bytes"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SpiError<E> {}
