//! The three-wire protocol on an async SPI device.

use core::pin::pin;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::spi::SpiDevice;

use super::asynchronous::{AsyncBus, AsyncReadBus};
use super::spi::{Op, SpiError, SpiWire, WriteBuffer};
use super::timing::Timing;
use crate::protocol::ThreeWireProtocol;

impl<SPI: SpiDevice, DELAY: DelayNs> SpiWire<SPI, DELAY> {
    /// Declares the frequency of the SPI clock. Needs the feature `async`.
    ///
    /// By default the bus expects 100 kHz or more. You must call this method if your clock is
    /// slower.
    ///
    /// The frequency matters only when a future is dropped during a transaction. DMA and FIFOs
    /// continue to send after that, and a chip would take the remaining bytes as a command. So the
    /// drop blocks for as long as the whole transaction can take. That is up to 1.7 ms at 100 kHz,
    /// and less at a higher frequency.
    #[must_use]
    pub const fn with_clock_hz(mut self, hz: u32) -> Self {
        self.period_ns = 1_000_000_000_u32.div_ceil(if hz == 0 { 1 } else { hz });
        self
    }

    async fn run_async(
        &mut self,
        operations: &mut [Op<'_>],
        bytes: usize,
    ) -> Result<(), SPI::Error> {
        if !self.begin() {
            self.transact(&mut [self.last_pause()], 0).await?;
            self.begin();
        }
        self.transact(operations, 1 + bytes as u32).await?;
        self.deselected = true;
        Ok(())
    }

    async fn transact(&mut self, operations: &mut [Op<'_>], bytes: u32) -> Result<(), SPI::Error> {
        let transaction = pin!(self.spi.transaction(self.supported(operations)));
        // This is declared last, so it is dropped first. Its wait then ends before the device can
        // raise chip select, or lend the peripheral to another device.
        let mut drain = Drain {
            delay: &mut self.delay,
            timing: &self.timing,
            // Count ten cycles for each byte, because some peripherals leave gaps between bytes.
            ns: Some(self.period_ns.saturating_mul(bytes.saturating_mul(10))),
        };
        let outcome = transaction.await;
        drain.ns = None;
        outcome
    }
}

/// When it is dropped, it waits until the peripheral has sent everything and STB may rise.
struct Drain<'a, DELAY: DelayNs> {
    delay: &'a mut DELAY,
    timing: &'a Timing,
    ns: Option<u32>,
}

impl<DELAY: DelayNs> Drop for Drain<'_, DELAY> {
    fn drop(&mut self) {
        if let Some(ns) = self.ns {
            self.timing
                .wait(self.delay, ns.saturating_add(self.timing.strobe()));
        }
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> AsyncBus for SpiWire<SPI, DELAY> {
    type Protocol = ThreeWireProtocol;
    type Error = SpiError<SPI::Error>;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut buffer = WriteBuffer::default();
        let mut operations = self.write_operations(command, data, &mut buffer)?;
        self.run_async(&mut operations, data.len())
            .await
            .map_err(SpiError::Device)
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> AsyncReadBus for SpiWire<SPI, DELAY> {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let (mut command, bytes) = ([command], reply.len());
        let mut operations = self.read_operations(&mut command, reply);
        self.run_async(&mut operations, bytes)
            .await
            .map_err(SpiError::Device)?;
        self.reorder(reply);
        Ok(())
    }
}
