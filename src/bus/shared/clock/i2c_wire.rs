//! A TM1650 on a shared CLK.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::module::Module;
use crate::bus::ack_error::AckError;
use crate::bus::engine::i2c::LIMITS;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::I2cWireProtocol;

/// The bus to one TM1650 or ET6226 on a [`SharedClock`](crate::SharedClock). Get it from
/// [`SharedClock::i2c_wire`](crate::SharedClock::i2c_wire).
#[derive(Debug)]
pub struct SharedI2cWire<'a, CLK, DIO, DELAY> {
    pub(super) module: Module<'a, CLK, DIO, DELAY>,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> SharedI2cWire<'_, CLK, DIO, DELAY> {
    /// Returns the DIO pin.
    pub fn release(self) -> DIO {
        self.module.member.release()
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Bus
    for SharedI2cWire<'_, CLK, DIO, DELAY>
{
    type Protocol = I2cWireProtocol;
    type Error = AckError<PinError<Infallible, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.module
            .run(LIMITS, |engine| engine.i2c_transfer(command, data, &mut []))
    }

    fn wait_ns(&mut self, ns: u32) {
        self.module.member.wait_ns(ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedI2cWire<'_, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.module
            .run(LIMITS, |engine| engine.i2c_transfer(command, &[], reply))
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write and read: SharedI2cWire<'_, CLK, DIO, DELAY>, CLK, DIO, DELAY);
