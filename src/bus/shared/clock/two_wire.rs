//! An ET1640 on a shared CLK.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::module::Module;
use crate::bus::Bus;
use crate::bus::ack_error::AckError;
use crate::bus::engine::dio::Din;
use crate::bus::shared::SharedError;
use crate::error::PinError;
use crate::protocol::{ClockLimits, TwoWireProtocol};

/// The bus to one ET1640 on a [`SharedClock`](crate::SharedClock). Get it from
/// [`SharedClock::two_wire`](crate::SharedClock::two_wire).
#[derive(Debug)]
pub struct SharedTwoWire<'a, CLK, DIN, DELAY> {
    pub(super) module: Module<'a, CLK, Din<DIN>, DELAY>,
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> SharedTwoWire<'_, CLK, DIN, DELAY> {
    /// Returns the DIN pin.
    pub fn release(self) -> DIN {
        self.module.member.release().0
    }
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> Bus for SharedTwoWire<'_, CLK, DIN, DELAY> {
    type Protocol = TwoWireProtocol;
    type Error = SharedError<PinError<Infallible, CLK::Error, DIN::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::TWO_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let limits = limits.times();
        let outcome = self.module.run(limits, |engine| {
            engine.two_wire_write_on_slow_clk(limits, command, data)
        });
        outcome.map_err(|error| match error {
            AckError::Pin(cause) => SharedError::Pin(cause),
            // The other errors come only from reading DIO.
            _ => SharedError::Busy,
        })
    }

    fn wait_ns(&mut self, ns: u32) {
        self.module.member.wait_ns(ns);
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write: SharedTwoWire<'_, CLK, DIN, DELAY>, CLK, DIN, DELAY);
