//! The buses. A bus sends one transaction at a time, with the timing that the datasheets require.

pub(crate) mod ack_error;
pub(crate) mod ack_wire;
#[cfg(feature = "async")]
mod async_spi;
#[cfg(feature = "async")]
pub(crate) mod asynchronous;
pub(crate) mod engine;
pub(crate) mod i2c_wire;
#[cfg(feature = "async")]
mod overdue;
pub(crate) mod shared;
pub(crate) mod spi;
pub(crate) mod split_dio;
pub(crate) mod three_wire;
pub(crate) mod timing;
pub(crate) mod two_wire;
mod wires;

use core::fmt::Debug;

use crate::protocol::ClockLimits;

/// Sends transactions to one chip. A transaction is a command byte and the data bytes that follow
/// it.
///
/// To use a bus, pass it to a [`Driver`](crate::Driver). You do not need to call these methods.
///
/// Implement this trait to add your own bus, such as a PIO program. Your bus must:
///
/// - send each byte with its least significant bit first, unless the protocol is
///   [`I2cWireProtocol`](crate::I2cWireProtocol);
/// - keep the datasheet's times, including the times between transactions;
/// - work whatever happened before the call. The pins may start at any level, and the previous call
///   may have failed halfway.
///
/// ```
/// use et16xx::{Bus, Driver, ET1616, ThreeWireProtocol};
///
/// /// A bus that only records the commands.
/// struct Commands(Vec<u8>);
///
/// impl Bus for Commands {
///     type Protocol = ThreeWireProtocol;
///     type Error = core::convert::Infallible;
///
///     fn write(&mut self, command: u8, _data: &[u8]) -> Result<(), Self::Error> {
///         self.0.push(command);
///         Ok(())
///     }
///
///     fn wait_ns(&mut self, _ns: u32) {}
/// }
///
/// let mut led = Driver::new(ET1616, Commands(Vec::new()));
/// led.init()?;
/// // The last command turns the display on, at full brightness.
/// assert_eq!(led.release().0.last(), Some(&0x8F));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Bus {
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
    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error>;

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
    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let _ = limits;
        self.write(command, data)
    }

    /// Waits for at least `ns` nanoseconds. A driver calls it to wait for the chip after power-on.
    ///
    /// Implement it with `delay_us` or `delay_ms`. In some HALs, `delay_ns` waits a thousand times
    /// too long.
    fn wait_ns(&mut self, ns: u32);
}

/// A [`Bus`] that can also read from the chip. A driver needs it to read keys.
///
/// If you implement it, release DIO after the command. Also wait 2 µs from the command's last
/// rising clock edge to the next falling edge.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read keys",
    note = "DIO must be an `InputPin` too: use an open-drain pin, or `SplitDio::new(output, input)`",
    note = "for a TM1637, use `AckWire::new` and not `AckWire::push_pull`"
)]
pub trait ReadBus: Bus {
    /// Sends a command and then fills `reply` with the bytes from the chip, in one transaction.
    ///
    /// # Errors
    ///
    /// Returns an error if the reply may be incomplete.
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error>;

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
