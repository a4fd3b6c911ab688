//! Several TM1637 modules on one CLK, with a DIO each.

pub(crate) mod ack_wire;
#[cfg(feature = "async")]
mod asynchronous;
mod module;
#[cfg(feature = "async")]
mod queue;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use self::ack_wire::SharedAckWire;
use self::module::{Module, State};
use super::member::Local;
use crate::bus::engine::{Lines, PushPull};
use crate::bus::timing::Timing;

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
/// A blocking [`Driver`](crate::Driver) cannot wait for a task. It gets [`AckError::Busy`](crate::AckError::Busy) while a
/// task is in a transaction.
#[derive(Debug)]
pub struct SharedClock<CLK, DELAY> {
    shared: Local<CLK, (), DELAY, State>,
}

impl<CLK: OutputPin, DELAY: DelayNs> SharedClock<CLK, DELAY> {
    /// Takes the CLK pin, which may be open-drain or push-pull, and the delay.
    ///
    /// The pin may be at any level, and this call does not change it. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, delay: DELAY) -> Self {
        Self {
            shared: Local::new(clk, (), delay, State::new()),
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
        SharedAckWire::new(Module::new(dio, &self.shared))
    }

    /// Returns the CLK pin and the delay.
    pub fn release(self) -> (CLK, DELAY) {
        let wires = self.shared.wires.into_inner();
        (wires.clk, wires.delay)
    }
}
