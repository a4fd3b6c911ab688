//! The async bus traits, and the bit-banged buses as implementations of them.

use core::fmt::Debug;
use core::task::Poll;
use core::{future, mem};

#[cfg(feature = "critical-section")]
use super::shared::critical_section::CriticalSectionThreeWire;
use super::shared::local::SharedThreeWire;
use super::three_wire::ThreeWire;
use super::two_wire::TwoWire;
use super::{Bus, ReadBus};
use crate::protocol::ClockLimits;

/// [`Bus`] for an [`AsyncDriver`](crate::AsyncDriver). Needs the feature `async`.
///
/// **Implementers** keep the rules of [`Bus`], and one more: a call must work after the future of
/// an earlier one was dropped.
#[allow(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be `Send`"
)]
pub trait AsyncBus {
    /// As [`Bus::Protocol`].
    type Protocol;
    /// Why a transaction failed.
    type Error: Debug;

    /// As [`Bus::write`].
    ///
    /// # Errors
    ///
    /// If any of the transaction may not have arrived.
    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;

    /// As [`Bus::write_within`].
    ///
    /// # Errors
    ///
    /// As there.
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

/// [`ReadBus`] for an [`AsyncDriver`](crate::AsyncDriver). Needs the feature `async`.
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
    /// As [`ReadBus::read`].
    ///
    /// # Errors
    ///
    /// If the reply may be incomplete.
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// As [`ReadBus::read_within`].
    ///
    /// # Errors
    ///
    /// As there.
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

/// A bit-banged transaction blocks. Its delays are far shorter than the tick of an async timer,
/// and awaiting each would stretch a frame to milliseconds.
macro_rules! blocking {
    (write: $bus:ty, $($parameter:ident),*) => {
        impl<$($parameter),*> AsyncBus for $bus
        where
            Self: Bus,
        {
            type Protocol = <Self as Bus>::Protocol;
            type Error = <Self as Bus>::Error;

            async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                Bus::write(self, command, data)
            }

            async fn write_within(&mut self, limits: ClockLimits, command: u8, data: &[u8]) -> Result<(), Self::Error> {
                Bus::write_within(self, limits, command, data)
            }
        }
    };
    (write and read: $bus:ty, $($parameter:ident),*) => {
        blocking!(write: $bus, $($parameter),*);

        impl<$($parameter),*> AsyncReadBus for $bus
        where
            Self: ReadBus,
        {
            async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                ReadBus::read(self, command, reply)
            }

            async fn read_within(&mut self, limits: ClockLimits, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
                ReadBus::read_within(self, limits, command, reply)
            }
        }
    };
}

blocking!(write: TwoWire<CLK, DIN, DELAY>, CLK, DIN, DELAY);
blocking!(write and read: ThreeWire<STB, CLK, DIO, DELAY>, STB, CLK, DIO, DELAY);
blocking!(write and read: SharedThreeWire<'_, STB, CLK, DIO, DELAY>, STB, CLK, DIO, DELAY);
#[cfg(feature = "critical-section")]
blocking!(write and read: CriticalSectionThreeWire<'_, STB, CLK, DIO, DELAY>, STB, CLK, DIO, DELAY);
