//! The bus for the TM1650 and ET6226, on an I²C peripheral.

pub(crate) mod pins;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};

#[cfg(feature = "async")]
use super::asynchronous::{AsyncBus, AsyncReadBus};
use super::timing::Timing;
use super::{Bus, ReadBus};
use crate::protocol::I2cWireProtocol;

/// A bus for the TM1650 and the ET6226, on an I²C peripheral or on two GPIO pins.
///
/// | You have | Use | The bus's error |
/// |---|---|---|
/// | Any embedded-hal `I2c`, blocking or async | [`new`](Self::new) | That of the `I2c` |
/// | Two pins | [`on_pins`](Self::on_pins) | [`AckError`](crate::AckError) |
///
/// Before you put another device on the same wires, read [the manual](crate::manual::tm1650).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET6226);
/// # let (i2c, delay) = (sim.i2c(), sim.delay());
/// use et16xx::{Digits, Driver, ET6226, I2cWire};
///
/// const DIGITS: Digits<ET6226, 4> = Digits::common_cathode([1, 2, 3, 4]);
///
/// let mut led = Driver::new(ET6226, I2cWire::new(i2c, delay));
/// led.init()?;
/// DIGITS.print(led.frame_mut(), "12.34")?;
/// led.flush()?;
/// # assert_eq!(sim.text(&DIGITS), "12.34");
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct I2cWire<I2C, DELAY> {
    i2c: I2C,
    delay: DELAY,
}

impl<I2C: ErrorType, DELAY> I2cWire<I2C, DELAY> {
    /// Creates a bus on an I²C peripheral. Set that peripheral to 100 kHz or less.
    ///
    /// A [`Driver`](crate::Driver) uses `delay` only for the waits in `init`. An `AsyncDriver` needs
    /// an async `I2c`, and does not use `delay`.
    pub const fn new(i2c: I2C, delay: DELAY) -> Self {
        Self { i2c, delay }
    }

    /// Returns the peripheral and the delay.
    pub fn release(self) -> (I2C, DELAY) {
        (self.i2c, self.delay)
    }
}

/// The peripheral adds the read bit again.
const fn address_of(command: u8) -> u8 {
    command >> 1
}

/// Copies the one byte of a write to RAM. It may be a constant, and the DMA of some peripherals,
/// such as the nRF's, cannot read flash.
const fn in_ram<'a>(data: &'a [u8], buffer: &'a mut [u8; 1]) -> &'a [u8] {
    let [byte] = *data else { return data };
    *buffer = [byte];
    buffer
}

impl<I2C: I2c, DELAY: DelayNs> Bus for I2cWire<I2C, DELAY> {
    type Protocol = I2cWireProtocol;
    type Error = I2C::Error;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), I2C::Error> {
        self.i2c.write(address_of(command), in_ram(data, &mut [0]))
    }

    fn wait_ns(&mut self, ns: u32) {
        Timing::DEFAULT.wait(&mut self.delay, ns);
    }
}

impl<I2C: I2c, DELAY: DelayNs> ReadBus for I2cWire<I2C, DELAY> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), I2C::Error> {
        self.i2c.read(address_of(command), reply)
    }
}

#[cfg(feature = "async")]
impl<I2C: embedded_hal_async::i2c::I2c, DELAY> AsyncBus for I2cWire<I2C, DELAY> {
    type Protocol = I2cWireProtocol;
    type Error = I2C::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), I2C::Error> {
        let buffer = &mut [0];
        self.i2c
            .write(address_of(command), in_ram(data, buffer))
            .await
    }
}

#[cfg(feature = "async")]
impl<I2C: embedded_hal_async::i2c::I2c, DELAY> AsyncReadBus for I2cWire<I2C, DELAY> {
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), I2C::Error> {
        self.i2c.read(address_of(command), reply).await
    }
}
