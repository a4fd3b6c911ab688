//! `I2cWire` on two GPIO pins.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::I2cWire;
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::engine::{Engine, Lines, PushPull};
use crate::bus::timing::Timing;
use crate::bus::wires::Wires;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::I2cWireProtocol;

/// The pins of a bus from [`I2cWire::on_pins`].
///
/// You need this name only to write the type of that bus, which is
/// `I2cWire<I2cPins<CLK, DIO>, DELAY>`.
#[derive(Debug)]
pub struct I2cPins<CLK, DIO> {
    clk: CLK,
    dio: DIO,
    timing: Timing,
    lines: Lines,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> I2cWire<I2cPins<CLK, DIO>, DELAY> {
    /// Creates a bus on two GPIO pins, with a clock of at most 100 kHz.
    ///
    /// `dio` must be an open-drain pin that is also an [`InputPin`], or a
    /// [`SplitDio`](crate::SplitDio). A push-pull pin would be shorted against the chip. `clk` may
    /// be open-drain or push-pull. The pins may be at any level, and this call does not change them.
    ///
    /// With an `AsyncDriver`, this bus blocks. It takes 0.25 ms for each digit.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::TM1650);
    /// # let (clk, dio, delay) = (sim.clk(), sim.dio(), sim.delay());
    /// use et16xx::{Driver, I2cWire, TM1650};
    ///
    /// let mut led = Driver::new(TM1650, I2cWire::on_pins(clk, dio, delay));
    /// led.init()?;
    /// assert!(led.read_keys()?.is_empty());
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn on_pins(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        let pins = I2cPins {
            clk,
            dio,
            timing: Timing::DEFAULT,
            lines: Lines::unknown(PushPull::Neither),
        };
        Self { i2c: pins, delay }
    }

    /// Sets the timing. The bus uses its [rise time](Timing::with_dio_rise_ns) for both CLK and
    /// DIO. [`Timing::DEFAULT`] suits the datasheet's circuit of 10 kΩ and 100 pF.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.i2c.timing = timing;
        self
    }

    /// Returns the CLK pin, the DIO pin and the delay.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        (self.i2c.clk, self.i2c.dio, self.delay)
    }

    /// A write has an empty `reply`, and a read has empty `data`.
    fn transfer(&mut self, command: u8, data: &[u8], reply: &mut [u8]) -> AckResult<(), CLK, DIO> {
        let pins = &mut self.i2c;
        let wires = Wires {
            clk: &mut pins.clk,
            dio: &mut pins.dio,
            delay: &mut self.delay,
            timing: pins.timing,
        };
        let mut engine = Engine {
            wires,
            lines: pins.lines,
        };
        let outcome = engine.i2c_transfer(command, data, reply);
        pins.lines = engine.lines;
        outcome
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Bus
    for I2cWire<I2cPins<CLK, DIO>, DELAY>
{
    type Protocol = I2cWireProtocol;
    type Error = AckError<PinError<Infallible, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.transfer(command, data, &mut [])
    }

    fn wait_ns(&mut self, ns: u32) {
        self.i2c.timing.wait(&mut self.delay, ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for I2cWire<I2cPins<CLK, DIO>, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer(command, &[], reply)
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write and read: I2cWire<I2cPins<CLK, DIO>, DELAY>, CLK, DIO, DELAY);
