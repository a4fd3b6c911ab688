//! Several TM1637 modules on one CLK, with a DIO each.

#[cfg(feature = "async")]
mod asynchronous;
#[cfg(feature = "async")]
mod queue;

use core::cell::Cell;
use core::convert::Infallible;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::member::{Local, Member};
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::engine::ack::{Parts, RECOVERY};
use crate::bus::engine::{Engine, Lines, PushPull};
#[cfg(feature = "async")]
use crate::bus::overdue::Overdue;
use crate::bus::timing::Timing;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{AckWireProtocol, ClockLimits};

/// One CLK pin and one delay for several TM1637 modules. Each module has its own DIO pin.
///
/// All the drivers must stay in one thread, or on one async executor. If one module fails or is
/// unplugged, the other modules still work. The next flush that sends something to the missing
/// module returns an error. After that error, each flush tries to send the whole picture.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim_1 = Sim::new(Part::TM1637);
/// # let sim_2 = sim_1.add_chip_with_own_dio(Part::TM1637);
/// # let (clk, dio_1, dio_2, mut delay) = (sim_1.clk(), sim_1.dio(), sim_2.dio(), sim_1.delay());
/// use embedded_hal::delay::DelayNs;
/// use et16xx::boards::tm1637::{CLOCK_DIGITS, TIMING};
/// use et16xx::{Driver, SharedClock, TM1637};
///
/// delay.delay_ms(212); // one power-on wait for both chips, instead of `init` on each
/// let clock = SharedClock::new(clk, delay).with_push_pull_clk().with_timing(TIMING);
/// let mut london = Driver::new(TM1637, clock.bus(dio_1));
/// let mut tokyo = Driver::new(TM1637, clock.bus(dio_2));
/// CLOCK_DIGITS.print(london.frame_mut(), "12:34")?;
/// CLOCK_DIGITS.print(tokyo.frame_mut(), "21:34")?;
/// london.flush()?;
/// tokyo.flush()?;
/// # assert_eq!([sim_1, sim_2].map(|sim| sim.text(&CLOCK_DIGITS)), ["12:34", "21:34"]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Async tasks
///
/// Tasks take turns, one transaction each, in the order in which they asked. A task sleeps until
/// its turn comes. So keep polling a future that you have started, or drop it. Dropping a future
/// ends its transaction at once. That blocks for under 1 ms with
/// [`TIMING`](crate::boards::tm1637::TIMING), or for up to 4 ms if DIO is held low.
///
/// After a [time-out](crate::manual::tm1637#time-outs), the module's next flush or key scan goes
/// ahead of the queue. If another task is in a transaction, the call still has to wait. The other
/// tasks then stop yielding within their transactions, until this module gets its turn for that
/// flush or scan.
///
/// So if you stop using a module after a time-out, [`release`](SharedAckWire::release) its bus. If
/// you only drop the bus, the other tasks may never yield within a transaction again.
///
/// If other tasks use the clock, a time-out that is shorter than a byte can leave the display two
/// flushes behind, instead of one.
///
/// A blocking [`Driver`](crate::Driver) cannot wait for a task. It gets [`AckError::Busy`] while a
/// task is in a transaction.
#[derive(Debug)]
pub struct SharedClock<CLK, DELAY> {
    shared: Local<CLK, (), DELAY, State>,
}

#[derive(Debug)]
struct State {
    /// What the last step on any module left.
    lines: Cell<Lines>,
    #[cfg(feature = "async")]
    queue: queue::Queue,
    /// How many modules have an overdue call that found CLK in use.
    #[cfg(feature = "async")]
    modules_held_up: Cell<u16>,
}

impl<CLK: OutputPin, DELAY: DelayNs> SharedClock<CLK, DELAY> {
    /// Takes the CLK pin, which may be open-drain or push-pull, and the delay.
    ///
    /// The pin may be at any level, and this call does not change it. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, delay: DELAY) -> Self {
        let state = State {
            lines: Cell::new(Lines::unknown(PushPull::Neither)),
            #[cfg(feature = "async")]
            queue: queue::Queue::new(),
            #[cfg(feature = "async")]
            modules_held_up: Cell::new(0),
        };
        Self {
            shared: Local::new(clk, (), delay, state),
        }
    }

    /// Sets the timing for all the modules. Its [rise time](Timing::with_dio_rise_ns) is used for
    /// CLK and for every DIO, so declare the slowest line.
    ///
    /// Each module adds a capacitor to CLK, so the CLK pin needs more time for each edge. With
    /// [`TIMING`](crate::boards::tm1637::TIMING), the bus gives the pin 10 µs.
    /// `TIMING.with_dio_rise_ns(320_000)` gives the pin 20 µs.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.shared.wires.get_mut().timing = timing;
        self
    }

    /// Declares that `clk` is a push-pull output, so that the buses do not wait for CLK to rise
    /// through its pull-ups.
    ///
    /// Do not call it if a MOSFET level shifter is between the pin and the modules. Behind such a
    /// shifter, CLK rises through a pull-up.
    #[must_use]
    pub fn with_push_pull_clk(self) -> Self {
        self.shared.state.lines.set(Lines::unknown(PushPull::Clk));
        self
    }

    /// Creates the bus to the module on this DIO pin.
    ///
    /// `dio` must be an open-drain pin that is also an [`InputPin`], or a
    /// [`SplitDio`](crate::SplitDio). Set every DIO pin high before the first transaction. A module
    /// whose DIO is low may take the other modules' clocks as data.
    pub const fn bus<DIO: OutputPin + InputPin>(
        &self,
        dio: DIO,
    ) -> SharedAckWire<'_, CLK, DIO, DELAY> {
        SharedAckWire {
            member: Member::new(dio, &self.shared),
            idle: false,
            #[cfg(feature = "async")]
            overdue: Overdue::NOTHING,
            #[cfg(feature = "async")]
            held_up: Cell::new(None),
        }
    }

    /// Returns the CLK pin and the delay.
    pub fn release(self) -> (CLK, DELAY) {
        let wires = self.shared.wires.into_inner();
        (wires.clk, wires.delay)
    }
}

/// The bus to one module on a [`SharedClock`]. Get it from [`SharedClock::bus`].
///
/// It borrows the `SharedClock`, so for an Embassy task the clock must be `'static`.
#[derive(Debug)]
pub struct SharedAckWire<'a, CLK, DIO, DELAY> {
    member: Member<'a, DIO, Local<CLK, (), DELAY, State>>,
    /// Whether this module's last transaction is known to have ended.
    idle: bool,
    #[cfg(feature = "async")]
    overdue: Overdue,
    /// Set while this module is one of the clock's `modules_held_up`: `true` if a key scan is held
    /// up, and `false` if a write is.
    #[cfg(feature = "async")]
    held_up: Cell<Option<bool>>,
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> SharedAckWire<'_, CLK, DIO, DELAY> {
    /// Returns the DIO pin.
    pub fn release(self) -> DIO {
        #[cfg(feature = "async")]
        self.set_held_up(None);
        self.member.release()
    }

    fn transfer(
        &mut self,
        parts: Parts,
        is_read: bool,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        let limits = match is_read {
            false => ClockLimits::ACK_WIRE.times(),
            true => ClockLimits::ACK_WIRE_READ.times(),
        };
        self.run(|engine| engine.ack_transfer(parts, limits, command, data, reply))
    }

    /// Lends the engine CLK and this module's DIO. If an error cuts the transaction short, this
    /// ends it. Otherwise the chip would take the other modules' clocks as data.
    fn run(
        &mut self,
        action: impl FnOnce(&mut Engine<&mut CLK, &mut DIO, &mut DELAY>) -> AckResult<(), CLK, DIO>,
    ) -> AckResult<(), CLK, DIO> {
        // If a pin panics, no reservation may be left. A dropped future would call that pin again.
        self.member.cancel_reservation();
        let clock = &self.member.lender.state;
        let outcome = self.member.take_turn(|shared, dio| {
            let mut engine =
                Engine::new(&mut shared.clk, dio, &mut shared.delay, PushPull::Neither);
            engine.wires.timing = shared.timing;
            // The bus is idle only if CLK and this module both are. Neither is marked as idle
            // during the action, in case a pin panics.
            let mut lines = clock.lines.get();
            engine.lines = lines;
            engine.lines.idle = mem::take(&mut lines.idle) & mem::take(&mut self.idle);
            clock.lines.set(lines);

            let outcome = action(&mut engine);
            // No stop condition is possible on a DIO that stays low.
            if !matches!(outcome, Ok(()) | Err(AckError::DioLow)) {
                // If this fails too, the other modules go on. One broken pin must not stop them all.
                let _ = engine.recover(RECOVERY);
            }
            clock.lines.set(engine.lines);
            self.idle = engine.lines.idle;
            let is_open = outcome.is_ok() && !self.idle;
            (outcome, is_open)
        });
        outcome.unwrap_or(Err(AckError::Busy))
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Bus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    type Protocol = AckWireProtocol;
    type Error = AckError<PinError<Infallible, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.transfer(Parts::all(), false, command, data, &mut [])
    }

    fn wait_ns(&mut self, ns: u32) {
        self.member.wait_ns(ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer(Parts::all(), true, command, &[], reply)
    }
}
