//! The bit-banged bus on SCLK and DIN.

use core::convert::Infallible;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};

use super::Bus;
use super::timing::Timing;
use super::wires::{PinResult, Wires};
use crate::error::PinError;
use crate::protocol::{ClockLimits, TwoWireProtocol};

/// A bus for the ET1640, on two GPIO pins: SCLK and DIN.
///
/// The protocol looks like I²C, but it has no address and no acknowledge. So no other device can
/// share these two wires.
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
    wires: Wires<CLK, DIN, DELAY>,
    /// Whether the last transaction is known to have ended, with both wires high.
    idle: bool,
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> TwoWire<CLK, DIN, DELAY> {
    /// Creates the bus.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, din: DIN, delay: DELAY) -> Self {
        Self {
            wires: Wires::new(clk, din, delay),
            idle: false,
        }
    }

    /// Sets the timing, for a board that is slower or faster than [`Timing::DEFAULT`] expects.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.timing = timing;
        self
    }

    /// Returns the SCLK and DIN pins, and the delay.
    pub fn release(self) -> (CLK, DIN, DELAY) {
        (self.wires.clk, self.wires.dio, self.wires.delay)
    }

    /// Ends any transaction that may be open, from any pin levels.
    fn recover(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.delay.delay_ns(self.wires.timing.two_wire_byte());
        // Raising CLK may complete a byte. DIN goes high first, because a last bit of 0 would
        // turn the address command C8 into 48, which is test mode.
        self.release_din()?;
        self.wires.set_clk(High)?;
        self.wires.delay.delay_ns(self.wires.timing.two_wire_step());
        self.pull_din_low()?;
        self.release_din()
    }

    fn pull_din_low(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_dio(Low)?;
        self.wires.delay.delay_ns(self.wires.timing.two_wire_step());
        Ok(())
    }

    fn release_din(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_dio(High)?;
        self.wires
            .delay
            .delay_ns(self.wires.timing.two_wire_release());
        Ok(())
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
        if !mem::take(&mut self.idle) {
            self.recover()?;
        }
        let (timing, limits) = (self.wires.timing, limits.times());
        // The start condition: DIN falls while CLK is high.
        self.pull_din_low()?;
        self.wires.shift_out(
            limits,
            command,
            data,
            timing.two_wire_bit(limits),
            timing.two_wire_byte(),
        )?;
        self.wires.delay.delay_ns(timing.two_wire_byte());
        // The stop condition: DIN rises while CLK is high.
        self.wires.set_clk(Low)?;
        self.pull_din_low()?;
        self.wires.set_clk(High)?;
        self.wires.delay.delay_ns(timing.two_wire_step());
        self.release_din()?;
        self.idle = true;
        Ok(())
    }

    fn wait_ns(&mut self, ns: u32) {
        self.wires.wait_ns(ns);
    }
}
