//! The async bus traits, and what their implementations share.

use core::fmt::Debug;
use core::task::Poll;
use core::{future, mem};

use crate::protocol::ClockLimits;

/// Sends transactions to one chip, for an [`AsyncDriver`](crate::AsyncDriver). Needs the feature
/// `async`.
///
/// This is the async form of [`Bus`](crate::Bus). Every bus in this crate implements both traits.
///
/// If you implement it, follow the rules of [`Bus`](crate::Bus) and one more rule: a call must work
/// after the future of an earlier call was dropped.
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]
pub trait AsyncBus {
    /// The protocol, which decides the chips that the bus fits:
    /// [`ThreeWireProtocol`](crate::ThreeWireProtocol), [`TwoWireProtocol`](crate::TwoWireProtocol),
    /// [`AckWireProtocol`](crate::AckWireProtocol) or [`I2cWireProtocol`](crate::I2cWireProtocol).
    type Protocol;
    /// Why a transaction failed.
    type Error: Debug;

    /// Sends one transaction: a command and its data. A driver passes at most 16 data bytes.
    ///
    /// # Errors
    ///
    /// Returns an error if any part of the transaction may not have reached the chip.
    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;

    /// Sends one transaction, with a clock that stays within the chip's `limits`. Drivers call this
    /// method.
    ///
    /// The default implementation ignores `limits` and calls [`write`](Self::write). That is
    /// correct if your clock has equal halves, runs at 1 MHz or less, and is as slow as the
    /// protocol requires. A faster bus must keep the limits. A bus that wraps another bus must pass
    /// them on.
    ///
    /// # Errors
    ///
    /// Returns an error if any part of the transaction may not have reached the chip.
    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let _ = limits;
        self.write(command, data).await
    }
}

/// An [`AsyncBus`] that can also read from the chip. An [`AsyncDriver`](crate::AsyncDriver) needs
/// it to read keys. Needs the feature `async`.
///
/// If you implement it, follow the rules of [`ReadBus`](crate::ReadBus) too.
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an `InputPin` too: use an open-drain pin, or `SplitDio::new(output, input)`",
    note = "for a TM1637, use `AckWire::new` and not `AckWire::push_pull`"
)]
pub trait AsyncReadBus: AsyncBus {
    /// Sends a command and then fills `reply` with the bytes from the chip, in one transaction.
    ///
    /// # Errors
    ///
    /// Returns an error if the reply may be incomplete.
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// Sends a command and fills `reply`, with a clock that stays within the chip's `limits`.
    /// Drivers call this method.
    ///
    /// The default implementation ignores `limits` and calls [`read`](Self::read). That is correct
    /// if your clock has equal halves, runs at 1 MHz or less, and is as slow as the protocol
    /// requires. A faster bus must keep the limits. A bus that wraps another bus must pass them on.
    ///
    /// # Errors
    ///
    /// Returns an error if the reply may be incomplete.
    async fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let _ = limits;
        self.read(command, reply).await
    }
}

impl<T: AsyncBus + ?Sized> AsyncBus for &mut T {
    type Protocol = T::Protocol;
    type Error = T::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        T::write(self, command, data).await
    }

    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        T::write_within(self, limits, command, data).await
    }
}

impl<T: AsyncReadBus + ?Sized> AsyncReadBus for &mut T {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        T::read(self, command, reply).await
    }

    async fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        T::read_within(self, limits, command, reply).await
    }
}

/// Lets the executor run its other tasks once.
pub(crate) async fn yield_once() {
    let mut has_yielded = false;
    future::poll_fn(|context| {
        if mem::replace(&mut has_yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

/// Implements the async traits by calling the blocking traits.
///
/// The delays of these buses are much shorter than a tick of an async timer. Awaiting each delay
/// would make one frame take milliseconds.
macro_rules! never_yields {
    (write: $bus:ty, $($parameter:ident),*) => {
        impl<$($parameter),*> crate::bus::asynchronous::AsyncBus for $bus
        where
            Self: Bus,
        {
            type Protocol = <Self as Bus>::Protocol;
            type Error = <Self as Bus>::Error;

            async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                Bus::write(self, command, data)
            }

            async fn write_within(&mut self, limits: crate::protocol::ClockLimits, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                Bus::write_within(self, limits, command, data)
            }
        }
    };
    (write and read: $bus:ty, $($parameter:ident),*) => {
        crate::bus::asynchronous::never_yields!(write: $bus, $($parameter),*);

        impl<$($parameter),*> crate::bus::asynchronous::AsyncReadBus for $bus
        where
            Self: ReadBus,
        {
            async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                ReadBus::read(self, command, reply)
            }

            async fn read_within(&mut self, limits: crate::protocol::ClockLimits, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                ReadBus::read_within(self, limits, command, reply)
            }
        }
    };
}

pub(super) use never_yields;
