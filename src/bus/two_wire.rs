//! The bit-banged bus on SCLK and DIN.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::Bus;
use super::engine::{Engine, PushPull};
use super::timing::Timing;
use crate::error::PinError;
use crate::protocol::{ClockLimits, TwoWireProtocol};

/// A bus for the ET1640, on two GPIO pins: SCLK and DIN.
///
/// The protocol looks like I²C, but it has no address and no acknowledge. So no other device can
/// share both wires. Several ET1640s can share one of them, with a
/// [`SharedClock`](crate::SharedClock) or a [`SharedData`](crate::SharedData).
///
/// **Do not put a larger resistor or capacitor on SCLK than on DIN.** The bus changes DIN right
/// after it lowers SCLK, and no setting lengthens that pause. If SCLK falls later than DIN changes,
/// the chip takes that change for a start or stop condition.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim = Sim::new(Part::ET1640);
/// # let (sclk, din, delay) = (sim.clk(), sim.dio(), sim.delay());
/// use et16xx::{Driver, ET1640, TwoWire};
///
/// let mut led = Driver::new(ET1640, TwoWire::new(sclk, din, delay));
/// led.init()?;
/// led.frame_mut().set_led(16, 8, true)?;
/// led.flush()?;
/// # assert_eq!(sim.lit(), [(16, 8)]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TwoWire<CLK, DIN, DELAY> {
    engine: Engine<CLK, DIN, DELAY>,
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> TwoWire<CLK, DIN, DELAY> {
    /// Creates the bus.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, din: DIN, delay: DELAY) -> Self {
        Self {
            engine: Engine::new(clk, din, delay, PushPull::Neither),
        }
    }

    /// Sets the timing, for a board that is slower or faster than [`Timing::DEFAULT`] expects.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.engine.wires.timing = timing;
        self
    }

    /// Returns the SCLK and DIN pins, and the delay.
    pub fn release(self) -> (CLK, DIN, DELAY) {
        self.engine.wires.release()
    }
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> Bus for TwoWire<CLK, DIN, DELAY> {
    type Protocol = TwoWireProtocol;
    type Error = PinError<Infallible, CLK::Error, DIN::Error>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::TWO_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.engine.two_wire_write(limits.times(), command, data)
    }

    fn wait_ns(&mut self, ns: u32) {
        self.engine.wires.wait_ns(ns);
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write: TwoWire<CLK, DIN, DELAY>, CLK, DIN, DELAY);
