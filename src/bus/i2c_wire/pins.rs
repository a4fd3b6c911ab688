//! `I2cWire` on two GPIO pins. It takes its clock, its start and stop conditions and its recovery
//! from `AckWire`.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{InputPin, OutputPin};

use super::I2cWire;
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::ack_wire::AckWire;
use crate::bus::ack_wire::steps::{Lines, PushPull};
use crate::bus::timing::Timing;
use crate::bus::wires::Wires;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, I2cWireProtocol};

const LIMITS: ClockLimits = ClockLimits::I2C_WIRE;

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
        let wire = AckWire::on_wires(wires, pins.lines);
        let mut transfer = Transfer { wire };
        let outcome = transfer.run(command, data, reply);
        pins.lines = transfer.wire.lines;
        outcome
    }
}

struct Transfer<CLK, DIO, DELAY> {
    wire: AckWire<CLK, DIO, DELAY>,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Transfer<CLK, DIO, DELAY> {
    fn run(&mut self, command: u8, data: &[u8], reply: &mut [u8]) -> AckResult<(), CLK, DIO> {
        if !self.wire.lines.idle {
            self.wire.recover_by_reading(LIMITS)?;
        }
        self.wire.start()?;
        let outcome = self.exchange(command, data, reply);
        // A missing acknowledge leaves the wires in working order, and they may have other devices.
        if matches!(outcome, Ok(()) | Err(AckError::NoAcknowledge)) {
            let timing = self.wire.wires.timing;
            self.clock(Low, timing.ack_wire_step(timing.pull_up_edge()))?;
            self.wire.stop()?;
        }
        outcome
    }

    fn exchange(&mut self, command: u8, data: &[u8], reply: &mut [u8]) -> AckResult<(), CLK, DIO> {
        self.send(command)?;
        data.iter().try_for_each(|byte| self.send(*byte))?;
        reply.iter_mut().try_for_each(|byte| self.receive(byte))
    }

    fn send(&mut self, byte: u8) -> AckResult<(), CLK, DIO> {
        for bit in (0..8).rev() {
            self.bit(PinState::from((byte >> bit) & 1 != 0))?;
        }
        match self.listen()? {
            true => Err(AckError::NoAcknowledge),
            false => Ok(()),
        }
    }

    /// The chip has one byte to send, and nobody acknowledges it.
    fn receive(&mut self, byte: &mut u8) -> AckResult<(), CLK, DIO> {
        for _ in 0..8 {
            *byte = (*byte << 1) | u8::from(self.listen()?);
        }
        self.bit(High)
    }

    /// A clock with DIO released. Returns whether DIO is high.
    ///
    /// It reads DIO before CLK rises. Titan's text says that an acknowledge ends at that edge,
    /// although its figure shows a longer one.
    fn listen(&mut self) -> AckResult<bool, CLK, DIO> {
        let timing = self.wire.wires.timing;
        let edge_ns = timing.i2c_dio_edge(LIMITS);
        self.wire.lower_clk(LIMITS, High, edge_ns)?;
        let is_high = self.wire.dio_is_high()?;
        self.wire.set_clk(High, timing.i2c_high(LIMITS))?;
        Ok(is_high)
    }

    fn bit(&mut self, level: PinState) -> AckResult<(), CLK, DIO> {
        self.clock(level, self.wire.wires.timing.i2c_high(LIMITS))
    }

    fn clock(&mut self, dio: PinState, high_ns: u32) -> AckResult<(), CLK, DIO> {
        let edge_ns = self.wire.wires.timing.i2c_dio_edge(LIMITS);
        self.wire.clock(LIMITS, dio, edge_ns, high_ns)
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
