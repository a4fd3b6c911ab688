//! The bit-banged bus for the TM1637, which acknowledges each byte.

#[cfg(feature = "async")]
mod asynchronous;

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::ack_error::AckError;
use super::engine::ack::Parts;
use super::engine::dio::{AckDio, PushPullDio};
use super::engine::{Engine, Lines, PushPull};
#[cfg(feature = "async")]
use super::overdue::Overdue;
use super::timing::Timing;
use super::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{AckWireProtocol, ClockLimits};

/// A bus for the TM1637 and the TM1651, on two GPIO pins: CLK and DIO.
///
/// The chip acknowledges each byte by pulling DIO low. This looks like I²C, but there is no
/// address, so no other device can share DIO. To share CLK between modules, use
/// [`SharedClock`](crate::SharedClock).
///
/// | Your pins | Use |
/// |---|---|
/// | A push-pull CLK and an open-drain DIO (recommended) | [`new`](Self::new), then [`with_push_pull_clk`](Self::with_push_pull_clk) |
/// | Two open-drain pins, or a MOSFET level shifter | [`new`](Self::new) |
/// | Two push-pull outputs | [`push_pull`](Self::push_pull) |
///
/// [The manual](crate::manual::tm1637) compares their speeds.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::TM1637);
/// # let (clk, dio, delay) = (sim.clk(), sim.dio(), sim.delay());
/// use et16xx::boards::tm1637::{CLOCK_DIGITS, TIMING};
/// use et16xx::{AckWire, Driver, TM1637};
///
/// let bus = AckWire::new(clk, dio, delay).with_push_pull_clk().with_timing(TIMING);
/// let mut led = Driver::new(TM1637, bus);
/// led.init()?;
/// CLOCK_DIGITS.print(led.frame_mut(), "12:34")?;
/// led.flush()?;
/// # assert_eq!(sim.text(&CLOCK_DIGITS), "12:34");
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// After any error, the next flush ends the unfinished transaction and sends the whole picture. So
/// does the first flush after the MCU resets in the middle of a byte.
///
/// # Async tasks
///
/// If a byte takes about 100 µs or more, the bus lets other tasks run before each byte. With
/// [`Timing::DEFAULT`] or a faster timing, a whole flush finishes in one poll. The CPU does not
/// sleep during a flush, because the waits within a byte block.
///
/// [The manual](crate::manual::tm1637#async) says how long another task waits during a flush. The
/// byte of a key scan takes longer than a byte of a flush. With
/// [`TIMING`](crate::boards::tm1637::TIMING), it takes 1.7 ms with a push-pull CLK, and 3.1 ms
/// without. With Embassy's `scheduler-priority`, a task of lower priority waits for the whole
/// flush.
///
/// After a [time-out](crate::manual::tm1637#time-outs), raw commands do not yield either. They yield
/// again after a flush, after they have sent data and a control command, or after 16 commands.
#[derive(Debug)]
pub struct AckWire<CLK, DIO, DELAY> {
    engine: Engine<CLK, DIO, DELAY>,
    /// What the next blocking call runs. The async bus must compile in generic code that knows only
    /// `AckWire<..>: Bus`. So it can reach its pins only through that trait, one piece at a time.
    #[cfg(feature = "async")]
    next_parts: Parts,
    #[cfg(feature = "async")]
    overdue: Overdue,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    /// Creates a bus that checks each acknowledge and can read keys.
    ///
    /// `dio` must be an open-drain pin that is also an [`InputPin`], or a
    /// [`SplitDio`](crate::SplitDio). `clk` may be open-drain or push-pull.
    ///
    /// **Do not pass a push-pull pin as `dio`.** The pin would be shorted against the chip in every
    /// byte, and calls may still return `Ok`. Use [`push_pull`](Self::push_pull) for such a pin.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`], which suits the datasheet's circuit of 10 kΩ and 100 pF.
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self::with_pins(clk, dio, delay, PushPull::Neither)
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
        self.engine.lines = Lines::unknown(PushPull::Clk);
        self
    }
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> AckWire<CLK, PushPullDio<DIO>, DELAY> {
    /// Creates a write-only bus on two push-pull outputs. This is the fastest bus for a TM1637.
    ///
    /// The bus never reads DIO. So a missing chip is not an error, and `read_keys` does not
    /// compile. If the module can be unplugged, call `refresh` regularly.
    ///
    /// The bus drives DIO low while the chip acknowledges. After a byte whose last bit is 1, the
    /// pin is still high when the chip starts to pull DIO low. Current then flows from the pin
    /// into the chip. With [`TIMING`](crate::boards::tm1637::TIMING), this overlap lasts up to 11 µs,
    /// or 23 µs after a pin error or an MCU reset. An interrupt makes it longer. So does a delay that
    /// ends late, as on an AVR or with a timer of 32,768 Hz. The simulator reports an overlap of more
    /// than 12 µs as `DioNotReleased`.
    ///
    /// **Create `dio` low.** If the MCU resets during an acknowledge, the chip still pulls DIO low.
    /// A pin that starts high is then shorted against the chip until the first transaction.
    ///
    /// This call does not change the pins. The timing is [`Timing::DEFAULT`].
    ///
    /// ```
    /// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
    /// use et16xx::boards::tm1637::TIMING;
    /// use et16xx::{AckWire, PushPullDio};
    ///
    /// // `dio` was created low.
    /// fn bus<P: OutputPin, D: DelayNs>(clk: P, dio: P, delay: D) -> AckWire<P, PushPullDio<P>, D> {
    ///     AckWire::push_pull(clk, dio, delay).with_timing(TIMING)
    /// }
    /// ```
    pub const fn push_pull(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self::with_pins(clk, PushPullDio(dio), delay, PushPull::Both)
    }
}

impl<CLK, DIO, DELAY> AckWire<CLK, DIO, DELAY> {
    const fn with_pins(clk: CLK, dio: DIO, delay: DELAY, push_pull: PushPull) -> Self
    where
        DELAY: DelayNs,
    {
        Self {
            engine: Engine::new(clk, dio, delay, push_pull),
            #[cfg(feature = "async")]
            next_parts: Parts::all(),
            #[cfg(feature = "async")]
            overdue: Overdue::NOTHING,
        }
    }

    const fn take_parts(&mut self) -> Parts {
        #[cfg(feature = "async")]
        return core::mem::replace(&mut self.next_parts, Parts::all());
        #[cfg(not(feature = "async"))]
        Parts::all()
    }

    /// Sets the timing. The bus uses its [rise time](Timing::with_dio_rise_ns) for both CLK and
    /// DIO.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.engine.wires.timing = timing;
        self
    }

    /// Returns the CLK pin, the DIO pin and the delay.
    ///
    /// A bus from [`push_pull`](Self::push_pull) returns its DIO pin inside a [`PushPullDio`].
    pub fn release(self) -> (CLK, DIO, DELAY) {
        self.engine.wires.release()
    }
}

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> Bus for AckWire<CLK, DIO, DELAY> {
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
        let parts = self.take_parts();
        self.engine
            .ack_transfer(parts, limits.times(), command, data, &mut [])
    }

    fn wait_ns(&mut self, ns: u32) {
        self.engine.wires.wait_ns(ns);
    }
}

#[diagnostic::do_not_recommend]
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
        let parts = self.take_parts();
        self.engine
            .ack_transfer(parts, limits.times(), command, &[], reply)
    }
}
