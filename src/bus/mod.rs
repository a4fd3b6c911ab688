//! One transaction on the wire, in time.

pub(crate) mod ack_wire;
#[cfg(feature = "async")]
mod async_spi;
#[cfg(feature = "async")]
pub(crate) mod asynchronous;
pub(crate) mod shared;
pub(crate) mod spi;
pub(crate) mod split_dio;
pub(crate) mod three_wire;
pub(crate) mod timing;
pub(crate) mod two_wire;
mod wires;

use core::fmt::Debug;

use crate::protocol::ClockLimits;

/// Carries transactions to one chip. Implement it to bring your own bus, such as a PIO program.
///
/// **Callers** hand a bus to a [`Driver`](crate::Driver) and need none of these methods.
///
/// **Implementers** send each byte least significant bit first and keep the datasheet's times,
/// those between transactions too. A call must work whatever came before it: pins handed over at
/// any level, or a call that failed halfway.
pub trait Bus {
    /// [`ThreeWireProtocol`](crate::ThreeWireProtocol), [`TwoWireProtocol`](crate::TwoWireProtocol) or
    /// [`AckWireProtocol`](crate::AckWireProtocol). It decides which chips the bus fits.
    type Protocol;
    /// Why a transaction failed.
    type Error: Debug;

    /// Sends one transaction: a command and its data, of which a driver passes at most 16 bytes.
    ///
    /// # Errors
    ///
    /// If any of it may not have arrived.
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;

    /// [`write`](Self::write) to a chip with these limits, and what a driver calls.
    ///
    /// By default it ignores them, which is right for a clock of at most 1 MHz with equal halves, or
    /// as slow as its protocol says. A faster bus keeps to them, and one that wraps another passes them on.
    ///
    /// # Errors
    ///
    /// As there.
    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let _ = limits;
        self.write(command, data)
    }

    /// Waits for at least `ns` nanoseconds. A driver uses it for the power-on wait.
    ///
    /// Build it on `delay_us` or `delay_ms`: some HALs' `delay_ns` takes a thousand times too long.
    fn wait_ns(&mut self, ns: u32);
}

/// A [`Bus`] that can also read, as keys need.
///
/// **Implementers** release DIO after the command, and leave 2 µs between its last rising clock
/// edge and the next falling one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an `InputPin` too: use an open-drain pin, or `SplitDio::new(output, input)`",
    note = "for a TM1637, use `AckWire::new` and not `AckWire::push_pull`"
)]
pub trait ReadBus: Bus {
    /// Sends a command and fills `reply`, in one transaction.
    ///
    /// # Errors
    ///
    /// If the reply may be incomplete.
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

    /// [`read`](Self::read) from a chip with these limits, in the way of [`Bus::write_within`].
    ///
    /// # Errors
    ///
    /// As there.
    fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let _ = limits;
        self.read(command, reply)
    }
}

impl<T: Bus + ?Sized> Bus for &mut T {
    type Protocol = T::Protocol;
    type Error = T::Error;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        T::write(self, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        T::write_within(self, limits, command, data)
    }

    fn wait_ns(&mut self, ns: u32) {
        T::wait_ns(self, ns);
    }
}

impl<T: ReadBus + ?Sized> ReadBus for &mut T {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        T::read(self, command, reply)
    }

    fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        T::read_within(self, limits, command, reply)
    }
}
