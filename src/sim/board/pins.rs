//! The embedded-hal pins and delay of a simulated board.

use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::{digital, spi};

use super::{Board, Drive, SharedBoard, Wire};

/// The error that a pin returns when [`Sim::fail_pin_call`](crate::sim::Sim::fail_pin_call) makes
/// its call fail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fault;

impl digital::Error for Fault {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for Fault {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a simulated fault")
    }
}

impl core::error::Error for Fault {}

/// An MCU pin on a simulated wire. Its calls take no time.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(crate) board: SharedBoard,
    pub(crate) wire: Wire,
    /// What `set_high` does. It matters only on DIO.
    pub(crate) high: Drive,
}

impl Pin {
    fn call<T>(&self, action: impl FnOnce(&mut Board) -> T) -> Result<T, Fault> {
        let mut board = self.board.lock();
        if board.call_fails() {
            Err(Fault)
        } else {
            Ok(action(&mut board))
        }
    }
}

impl digital::ErrorType for Pin {
    type Error = Fault;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.call(|board| board.drive(self.wire, Drive::Low))
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.call(|board| board.drive(self.wire, self.high))
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        self.call(|board| board.sample(self.wire))
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.is_high().map(|high| !high)
    }
}

/// A delay that advances the virtual time, and takes no real time.
///
/// With the feature `async`, it is also an async delay. That delay yields once, and then advances
/// the time by the whole wait. So the waits of two tasks add up, and do not overlap.
#[derive(Clone, Debug)]
pub struct Delay {
    pub(crate) board: SharedBoard,
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let mut board = self.board.lock();
        let actual = u64::from(ns).saturating_sub(board.early_delay_ns);
        board.advance(actual);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        // This gives a test a point at which to drop the future.
        crate::bus::asynchronous::yield_once().await;
        DelayNs::delay_ns(self, ns);
    }
}
