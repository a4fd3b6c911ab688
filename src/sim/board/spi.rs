//! An SPI peripheral on the simulated CLK and DIO.

use embedded_hal::spi::{ErrorType, SpiBus};

use super::pins::Fault;
use super::{Drive, SharedBoard, Wire};

/// An SPI peripheral in mode 3. Wrap it and [`Sim::stb`](crate::sim::Sim::stb) in an `SpiDevice`, such
/// as those of `embedded-hal-bus`.
///
/// By default it sends the most significant bit first and is wired for full duplex, with a resistor
/// in MOSI, and a plain read sends zeros. Each byte counts as one pin call. With the feature
/// `async` it is an async bus too, which yields before each byte.
#[derive(Clone, Debug)]
pub struct Spi {
    board: SharedBoard,
    half_period_ns: u64,
    lsb_first: bool,
    /// What is on MOSI during a plain read.
    idle_byte: u8,
}

impl Spi {
    pub(crate) fn new(board: SharedBoard, period_ns: u32) -> Self {
        Self {
            board,
            half_period_ns: u64::from(period_ns / 2),
            lsb_first: false,
            idle_byte: 0x00,
        }
    }

    /// Sends the least significant bit first.
    #[must_use]
    pub fn lsb_first(self) -> Self {
        Self {
            lsb_first: true,
            ..self
        }
    }

    /// Releases DIO during a plain read, as a peripheral with one data pin does.
    #[must_use]
    pub fn half_duplex(self) -> Self {
        Self {
            idle_byte: 0xFF,
            ..self
        }
    }

    /// Sends `sent`, or the idle byte, and stores what comes back in `received`.
    fn exchange(&self, sent: Option<u8>, received: Option<&mut u8>) -> Result<(), Fault> {
        let mut board = self.board.lock();
        if board.call_fails() {
            return Err(Fault);
        }
        let sent = sent.unwrap_or(self.idle_byte);
        let mut byte = 0;
        for step in 0..8 {
            let bit = if self.lsb_first {
                1 << step
            } else {
                0x80 >> step
            };
            board.drive(Wire::Clk, false);
            board.drive_dio(if sent & bit == 0 {
                Drive::Low
            } else {
                Drive::Released
            });
            board.advance(self.half_period_ns);
            board.drive(Wire::Clk, true);
            if received.is_some() && board.sample_dio() {
                byte |= bit;
            }
            board.advance(self.half_period_ns);
        }
        if let Some(received) = received {
            *received = byte;
        }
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
    use crate::sim::board::pins::yield_once;

    impl SpiBus for Spi {
        async fn read(&mut self, words: &mut [u8]) -> Result<(), Fault> {
            self.transfer(words, &[]).await
        }

        async fn write(&mut self, words: &[u8]) -> Result<(), Fault> {
            self.transfer(&mut [], words).await
        }

        async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Fault> {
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
