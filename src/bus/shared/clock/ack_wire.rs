//! A TM1637 module on a shared CLK.

#[cfg(feature = "async")]
use core::cell::Cell;
use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::module::Module;
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::engine::ack::{Parts, RECOVERY};
#[cfg(feature = "async")]
use crate::bus::overdue::Overdue;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{AckWireProtocol, ClockLimits};

/// The bus to one TM1637 module on a [`SharedClock`](crate::SharedClock). Get it from
/// [`SharedClock::bus`](crate::SharedClock::bus).
///
/// It borrows the `SharedClock`, so for an Embassy task the clock must be `'static`.
///
/// After a [time-out](crate::manual::tm1637#time-outs), this bus's next flush or key scan goes ahead
/// of the other tasks. Until it has had that turn, they do not yield within their transactions. So
/// if you stop using a module after a time-out, [`release`](Self::release) its bus. Dropping the bus
/// is not enough.
#[derive(Debug)]
pub struct SharedAckWire<'a, CLK, DIO, DELAY> {
    pub(super) module: Module<'a, CLK, DIO, DELAY>,
    #[cfg(feature = "async")]
    pub(super) overdue: Overdue,
    /// Set while this module is one of the clock's `modules_held_up`: `true` if a key scan is held
    /// up, and `false` if a write is.
    #[cfg(feature = "async")]
    pub(super) held_up: Cell<Option<bool>>,
}

impl<'a, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs>
    SharedAckWire<'a, CLK, DIO, DELAY>
{
    pub(super) const fn new(module: Module<'a, CLK, DIO, DELAY>) -> Self {
        Self {
            module,
            #[cfg(feature = "async")]
            overdue: Overdue::NOTHING,
            #[cfg(feature = "async")]
            held_up: Cell::new(None),
        }
    }

    /// Returns the DIO pin.
    pub fn release(self) -> DIO {
        #[cfg(feature = "async")]
        self.set_held_up(None);
        self.module.member.release()
    }

    pub(super) fn transfer(
        &mut self,
        parts: Parts,
        is_read: bool,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        let limits = match is_read {
            false => ClockLimits::ACK_WIRE.times(),
            true => ClockLimits::ACK_WIRE_READ.times(),
        };
        self.module.run(RECOVERY, |engine| {
            engine.ack_transfer(parts, limits, command, data, reply)
        })
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Bus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    type Protocol = AckWireProtocol;
    type Error = AckError<PinError<Infallible, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.transfer(Parts::all(), false, command, data, &mut [])
    }

    fn wait_ns(&mut self, ns: u32) {
        self.module.member.wait_ns(ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer(Parts::all(), true, command, &[], reply)
    }
}
