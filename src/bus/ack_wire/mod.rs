//! The bit-banged bus on CLK and DIO, on which the chip acknowledges each byte.

pub(super) mod steps;

use core::convert::Infallible;
use core::fmt;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use self::steps::Lines;
use super::timing::Timing;
use super::wires::Wires;
use super::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{AckWireProtocol, ClockLimits};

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
    lines: Lines,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    /// Takes the pins, at any level, without moving them. The timing is [`Timing::DEFAULT`], which
    /// suits Titan's reference circuit of 10 kΩ and 100 pF.
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            wires: Wires::new(clk, dio, delay),
            lines: Lines::unknown(false),
        }
    }

    /// Sets the timing. Its [rise time](Timing::with_dio_rise_ns) is that of both wires.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.timing = timing;
        self
    }

    /// Declares that `clk` is a push-pull output, so that the bus does not wait for CLK to rise
    /// through its pull-up.
    ///
    /// On a module with 10 nF on its lines, this makes the bus three times as fast. Acknowledges
    /// and keys still work.
    ///
    /// Do not call it if a MOSFET level shifter is between the pin and the chip. Behind such a
    /// shifter, CLK rises through a pull-up.
    #[must_use]
    pub const fn with_push_pull_clk(mut self) -> Self {
        self.lines.clk_is_push_pull = true;
        self
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        (self.wires.clk, self.wires.dio, self.wires.delay)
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
