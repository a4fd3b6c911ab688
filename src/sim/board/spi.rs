//! An SPI peripheral on the simulated CLK and DIO.

use embedded_hal::spi::{ErrorType, SpiBus};

use super::pins::Fault;
use super::{Board, SharedBoard, Wire};

/// A simulated SPI peripheral in mode 3. Get it from [`Sim::spi`](crate::sim::Sim::spi).
///
/// To use it with a [`SpiWire`](crate::SpiWire), wrap it and [`Sim::stb`](crate::sim::Sim::stb) in
/// an `SpiDevice`, such as one from `embedded-hal-bus`.
///
/// By default it sends the most significant bit first, and a plain read sends zeros. It is wired
/// for full duplex, with a resistor between MOSI and DIO. Each byte counts as one pin call.
///
/// With the feature `async`, it is also an async bus. That bus yields before each byte.
#[derive(Clone, Debug)]
pub struct Spi {
    board: SharedBoard,
    /// CLK and DIO.
    wires: [Wire; 2],
    half_period_ns: u64,
    lsb_first: bool,
    /// The byte that MOSI sends during a plain read.
    idle_byte: u8,
    #[cfg(feature = "async")]
    fifo_bytes: Option<usize>,
}

impl Spi {
    pub(crate) fn new(board: SharedBoard, wires: [Wire; 2], period_ns: u32) -> Self {
        Self {
            board,
            wires,
            half_period_ns: u64::from(period_ns / 2),
            lsb_first: false,
            idle_byte: 0x00,
            #[cfg(feature = "async")]
            fifo_bytes: None,
        }
    }

    /// Makes the peripheral send the least significant bit first.
    #[must_use]
    pub fn lsb_first(mut self) -> Self {
        self.lsb_first = true;
        self
    }

    /// Makes the peripheral release DIO during a plain read, like a peripheral with one data pin.
    #[must_use]
    pub fn half_duplex(mut self) -> Self {
        self.idle_byte = 0xFF;
        self
    }

    /// The mask of each bit of a byte, in the order in which the bits are sent.
    fn masks(&self) -> [u8; 8] {
        let bit = |step: usize| if self.lsb_first { step } else { 7 - step };
        core::array::from_fn(|step| 1 << bit(step))
    }

    /// Queues the byte `sent`, or the idle byte if `sent` is `None`.
    fn queue(&self, board: &mut Board, sent: Option<u8>, receives: bool) -> Result<(), Fault> {
        if board.call_fails() {
            return Err(Fault);
        }
        let sent = sent.unwrap_or(self.idle_byte);
        let bits = self.masks().map(|mask| sent & mask != 0);
        board
            .shifter
            .queue_byte(board.now, self.wires, bits, self.half_period_ns, receives);
        Ok(())
    }

    /// Waits until everything is sent, and stores the last received bytes in `received`.
    fn complete(&self, board: &mut Board, received: &mut [u8]) {
        board.advance(board.shifter.idle_at().saturating_sub(board.now));
        let sampled = core::mem::take(&mut board.shifter.sampled);
        for (byte, bits) in received.iter_mut().rev().zip(sampled.rchunks(8)) {
            let masks = self.masks().into_iter().zip(bits);
            *byte = masks.map(|(mask, high)| mask * u8::from(*high)).sum();
        }
    }

    fn exchange(&self, sent: Option<u8>, received: Option<&mut u8>) -> Result<(), Fault> {
        let mut board = self.board.lock();
        self.queue(&mut board, sent, received.is_some())?;
        let received = received.map(core::slice::from_mut);
        self.complete(&mut board, received.unwrap_or_default());
        Ok(())
    }
}

impl ErrorType for Spi {
    type Error = Fault;
}

impl SpiBus for Spi {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        self.transfer(words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Fault> {
        self.transfer(&mut [], words)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Fault> {
        (0..read.len().max(write.len()))
            .try_for_each(|at| self.exchange(write.get(at).copied(), read.get_mut(at)))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Fault> {
        let sent = words.to_vec();
        self.transfer(words, &sent)
    }

    fn flush(&mut self) -> Result<(), Fault> {
        Ok(())
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use embedded_hal_async::spi::SpiBus;

    use super::{Fault, Spi};
    use crate::bus::asynchronous::yield_once;

    impl Spi {
        /// Makes async transfers use DMA and a FIFO of this many bytes. embassy-rp works like this,
        /// with 8 bytes. Needs the feature `async`.
        ///
        /// A transfer then continues whenever the virtual time advances. Each poll takes half a
        /// clock period. If the future is dropped, the bytes in the FIFO are still sent. `flush`
        /// does not wait for them.
        #[must_use]
        pub fn with_fifo(mut self, bytes: usize) -> Self {
            self.fifo_bytes = Some(bytes);
            self
        }

        async fn transfer_by_dma(
            &self,
            fifo_bytes: usize,
            read: &mut [u8],
            write: &[u8],
        ) -> Result<(), Fault> {
            let _dma = Dma(self, fifo_bytes);
            for at in 0..read.len().max(write.len()) {
                let (sent, receives) = (write.get(at).copied(), at < read.len());
                self.queue(&mut self.board.lock(), sent, receives)?;
            }
            while self.board.lock().shifter.next_step().is_some() {
                yield_once().await;
                self.board.lock().advance(self.half_period_ns);
            }
            self.complete(&mut self.board.lock(), read);
            Ok(())
        }
    }

    /// Stops filling the FIFO when it is dropped.
    struct Dma<'a>(&'a Spi, usize);

    impl Drop for Dma<'_> {
        fn drop(&mut self) {
            self.0.board.lock().shifter.keep(self.1);
        }
    }

    impl SpiBus for Spi {
        async fn read(&mut self, words: &mut [u8]) -> Result<(), Fault> {
            self.transfer(words, &[]).await
        }

        async fn write(&mut self, words: &[u8]) -> Result<(), Fault> {
            self.transfer(&mut [], words).await
        }

        async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Fault> {
            if let Some(fifo_bytes) = self.fifo_bytes {
                return self.transfer_by_dma(fifo_bytes, read, write).await;
            }
            for at in 0..read.len().max(write.len()) {
                yield_once().await;
                self.exchange(write.get(at).copied(), read.get_mut(at))?;
            }
            Ok(())
        }

        async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Fault> {
            let sent = words.to_vec();
            self.transfer(words, &sent).await
        }

        async fn flush(&mut self) -> Result<(), Fault> {
            yield_once().await;
            Ok(())
        }
    }
}
