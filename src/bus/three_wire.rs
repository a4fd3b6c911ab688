//! The bit-banged bus on STB, CLK and DIO.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, PinState};

use super::timing::Timing;
use super::wires::{PinResult, Wires};
use super::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, ClockTimes, ThreeWireProtocol};

/// A bus on three GPIO pins: STB (strobe), CLK and DIO. It fits every chip that has an STB pin.
///
/// A display needs only output pins. To read keys, `dio` must be an open-drain pin that is also an
/// [`InputPin`], or a [`SplitDio`](crate::SplitDio).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim = Sim::new(Part::ET1629C);
/// # let (stb, clk, dio, delay) = (sim.stb(), sim.clk(), sim.dio(), sim.delay());
/// use et16xx::{Driver, ET1629C, ThreeWire};
///
/// let mut led = Driver::new(ET1629C, ThreeWire::new(stb, clk, dio, delay));
/// led.init()?;
/// led.frame_mut().set_led(1, 1, true)?;
/// led.flush()?;
/// # assert_eq!(sim.lit(), [(1, 1)]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ThreeWire<STB, CLK, DIO, DELAY> {
    stb: STB,
    wires: Wires<CLK, DIO, DELAY>,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
    ThreeWire<STB, CLK, DIO, DELAY>
{
    /// Creates the bus.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(stb: STB, clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            stb,
            wires: Wires::new(clk, dio, delay),
        }
    }

    /// Sets the timing, for a board that is slower or faster than [`Timing::DEFAULT`] expects.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.timing = timing;
        self
    }

    /// Returns the STB, CLK and DIO pins, and the delay.
    pub fn release(self) -> (STB, CLK, DIO, DELAY) {
        (self.stb, self.wires.clk, self.wires.dio, self.wires.delay)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for ThreeWire<STB, CLK, DIO, DELAY>
{
    type Protocol = ThreeWireProtocol;
    type Error = PinError<STB::Error, CLK::Error, DIO::Error>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::THREE_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.wires
            .strobed_write(&mut self.stb, limits.times(), command, data)
    }

    fn wait_ns(&mut self, ns: u32) {
        self.wires.wait_ns(ns);
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for ThreeWire<STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.read_within(ClockLimits::THREE_WIRE, command, reply)
    }

    fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.wires
            .strobed_read(&mut self.stb, limits.times(), command, reply)
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write and read: ThreeWire<STB, CLK, DIO, DELAY>, STB, CLK, DIO, DELAY);

/// STB is a parameter of these methods, so that several chips can share the other wires.
impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Wires<CLK, DIO, DELAY> {
    pub(super) fn strobed_write<STB: OutputPin>(
        &mut self,
        stb: &mut STB,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
    ) -> PinResult<STB::Error, CLK, DIO> {
        let outcome = self.select_and_send(stb, limits, command, data);
        self.deselect(stb, outcome)
    }

    pub(super) fn strobed_read<STB: OutputPin>(
        &mut self,
        stb: &mut STB,
        limits: ClockTimes,
        command: u8,
        reply: &mut [u8],
    ) -> PinResult<STB::Error, CLK, DIO>
    where
        DIO: InputPin,
    {
        let outcome = self
            .select_and_send(stb, limits, command, &[])
            .and_then(|()| self.shift_in(limits, reply));
        self.deselect(stb, outcome)
    }

    fn select_and_send<STB: OutputPin>(
        &mut self,
        stb: &mut STB,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
    ) -> PinResult<STB::Error, CLK, DIO> {
        // The pins may be at any level. STB rises first, because that discards a partial byte.
        stb.set_high().map_err(PinError::Stb)?;
        self.set_clk(PinState::High)?;
        self.delay.delay_ns(self.timing.strobe());
        stb.set_low().map_err(PinError::Stb)?;
        let high = self.timing.clock_high(limits);
        self.shift_out(limits, command, data, high, high)
    }

    /// Raises STB, even after an error. Returns the first error.
    #[inline(never)] // one copy for writes and reads saves flash
    fn deselect<STB: OutputPin>(
        &mut self,
        stb: &mut STB,
        outcome: PinResult<STB::Error, CLK, DIO>,
    ) -> PinResult<STB::Error, CLK, DIO> {
        self.delay.delay_ns(self.timing.strobe());
        outcome.and(stb.set_high().map_err(PinError::Stb))?;
        // A low DIO would draw current through its pull-up for as long as the bus is idle.
        self.set_dio(PinState::High)
    }
}
