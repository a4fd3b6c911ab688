//! The bit-banged bus on CLK and DIO, on which the chip acknowledges each byte.

use core::convert::Infallible;
use core::{fmt, mem};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState::{self, High, Low};
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::timing::Timing;
use super::wires::Wires;
use super::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{AckWireProtocol, ClockLimits};

/// The longest that a chip can hold DIO low: an acknowledge, a reply of zeros and another acknowledge.
const MOST_CLOCKS_HELD: u8 = 10;

type AckResult<T, CLK, DIO> =
    Result<T, AckError<PinError<Infallible, <CLK as ErrorType>::Error, <DIO as ErrorType>::Error>>>;

/// Bit-bangs CLK and DIO, for the TM1637.
///
/// The chip acknowledges each byte, so a transaction that succeeds proves that it is there. To hear
/// that, `dio` must be an open-drain pin that is an [`InputPin`] too, or a [`SplitDio`](crate::SplitDio).
/// `clk` may be open-drain or push-pull. It is not I²C: there is no address, so a chip needs both wires
/// to itself.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// use et16xx::{AckError, AckWire, Driver, Error, TM1637, Timing};
///
/// // Many modules have 10 kΩ and 10 nF on both lines.
/// const MODULE: Timing = Timing::DEFAULT.with_dio_rise_ns(161_000);
///
/// # fn run<P: OutputPin + InputPin<Error = core::convert::Infallible>>(clk: P, dio: P, delay: impl DelayNs) -> Result<(), Error<AckError>> {
/// let mut led = Driver::new(TM1637, AckWire::new(clk, dio, delay).with_timing(MODULE));
/// led.init()?;
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct AckWire<CLK, DIO, DELAY> {
    wires: Wires<CLK, DIO, DELAY>,
    /// Whether the last transaction is known to have ended, with both wires high.
    idle: bool,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    /// Takes the pins, at any level, without moving them. The timing is [`Timing::DEFAULT`], which
    /// suits Titan's reference circuit of 10 kΩ and 100 pF.
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            wires: Wires::new(clk, dio, delay),
            idle: false,
        }
    }

    /// Sets the timing. Its [rise time](Timing::with_dio_rise_ns) is that of both wires.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.timing = timing;
        self
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        (self.wires.clk, self.wires.dio, self.wires.delay)
    }

    /// A start, the command, its data or its reply, and an end.
    fn transact(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        if !mem::take(&mut self.idle) {
            self.recover()?;
        }
        self.start()?;
        self.send(limits, command)?;
        for byte in data {
            self.send(limits, *byte)?;
        }
        for byte in reply {
            *byte = self.receive(limits)?;
        }
        self.clock(limits, Low, self.wires.timing.two_wire_release())?;
        self.end()?;
        self.idle = true;
        Ok(())
    }

    /// Ends whatever transaction may be open, from any pin levels.
    fn recover(&mut self) -> AckResult<(), CLK, DIO> {
        // What was cut short may have been a read.
        let limits = ClockLimits::ACK_WIRE_READ;
        let high_ns = self.wires.timing.ack_wire_high(limits);
        self.wires.delay.delay_ns(high_ns);
        // Raising CLK may complete a byte. With a last bit of 1, that is never test mode.
        self.raise_clk(limits, High, high_ns)?;
        // No start is possible while the chip holds DIO low, and only clocks make it let go.
        let mut clocks = 0..MOST_CLOCKS_HELD;
        while !self.dio_is_high()? {
            clocks.next().ok_or(AckError::DioLow)?;
            self.clock(limits, High, high_ns)?;
        }
        self.start()?;
        self.end()
    }

    /// DIO falls while CLK is high.
    fn start(&mut self) -> AckResult<(), CLK, DIO> {
        self.set_dio_for(Low, self.wires.timing.two_wire_release())
    }

    /// DIO rises while CLK is high. One that cannot has passed for every acknowledge.
    fn end(&mut self) -> AckResult<(), CLK, DIO> {
        self.set_dio_for(High, self.wires.timing.two_wire_release())?;
        self.dio_is_high()?.then_some(()).ok_or(AckError::DioLow)
    }

    fn send(&mut self, limits: ClockLimits, byte: u8) -> AckResult<(), CLK, DIO> {
        let high_ns = self.wires.timing.ack_wire_high(limits);
        for bit in 0..8 {
            self.clock(limits, PinState::from((byte >> bit) & 1 != 0), high_ns)?;
        }
        self.acknowledge(limits)
    }

    fn receive(&mut self, limits: ClockLimits) -> AckResult<u8, CLK, DIO> {
        let mut byte = 0;
        for bit in 0..8 {
            byte |= u8::from(self.listen(limits)?) << bit;
        }
        self.acknowledge(limits)?;
        Ok(byte)
    }

    fn acknowledge(&mut self, limits: ClockLimits) -> AckResult<(), CLK, DIO> {
        if self.listen(limits)? {
            return Err(AckError::NoAcknowledge);
        }
        Ok(())
    }

    /// A clock in which DIO is the chip's. It is read last, when a slow CLK has risen too.
    fn listen(&mut self, limits: ClockLimits) -> AckResult<bool, CLK, DIO> {
        self.clock(limits, High, self.wires.timing.ack_wire_high(limits))?;
        self.dio_is_high()
    }

    fn clock(
        &mut self,
        limits: ClockLimits,
        dio: PinState,
        high_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        self.wires.set_clk(Low).map_err(AckError::Pin)?;
        if let Some(fall_ns) = self.wires.timing.ack_wire_fall() {
            self.wires.delay.delay_ns(fall_ns);
        }
        self.raise_clk(limits, dio, high_ns)
    }

    fn raise_clk(
        &mut self,
        limits: ClockLimits,
        dio: PinState,
        high_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        self.set_dio_for(dio, self.wires.timing.ack_wire_low(limits))?;
        self.wires.set_clk(High).map_err(AckError::Pin)?;
        self.wires.delay.delay_ns(high_ns);
        Ok(())
    }

    fn set_dio_for(&mut self, level: PinState, ns: u32) -> AckResult<(), CLK, DIO> {
        self.wires.set_dio(level).map_err(AckError::Pin)?;
        self.wires.delay.delay_ns(ns);
        Ok(())
    }

    fn dio_is_high(&mut self) -> AckResult<bool, CLK, DIO> {
        let level = self.wires.dio.is_high();
        level.map_err(|cause| AckError::Pin(PinError::Dio(cause)))
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Bus for AckWire<CLK, DIO, DELAY> {
    type Protocol = AckWireProtocol;
    type Error = AckError<PinError<Infallible, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::ACK_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.transact(limits, command, data, &mut [])
    }

    fn wait_ns(&mut self, ns: u32) {
        self.wires.wait_ns(ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for AckWire<CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.read_within(ClockLimits::ACK_WIRE_READ, command, reply)
    }

    fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.transact(limits, command, &[], reply)
    }
}

/// Why a transaction on an [`AckWire`] failed. Plain `AckError` fits pins that cannot fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AckError<E = PinError> {
    /// A pin failed.
    Pin(E),
    /// No chip acknowledged a byte: there is none, or DIO is a push-pull pin.
    NoAcknowledge,
    /// DIO stayed low when it was released: it rises more slowly than the [`Timing`] says, has no
    /// pull-up, or is shorted.
    DioLow,
}

impl<E: fmt::Debug> fmt::Display for AckError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(cause) => write!(f, "a pin failed: {cause:?}"),
            Self::NoAcknowledge => f.write_str("no chip acknowledged"),
            Self::DioLow => f.write_str("DIO stays low: check its pull-up and its rise time"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for AckError<E> {}
