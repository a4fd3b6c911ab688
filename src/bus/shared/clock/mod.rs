//! Several two-wire chips on one CLK, with a data pin each.

pub(crate) mod ack_wire;
#[cfg(feature = "async")]
mod asynchronous;
pub(crate) mod i2c_wire;
#[cfg(feature = "async")]
mod lobby;
mod module;
#[cfg(feature = "async")]
mod queue;
pub(crate) mod two_wire;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use self::ack_wire::SharedAckWire;
use self::i2c_wire::SharedI2cWire;
use self::module::{Module, State};
use self::two_wire::SharedTwoWire;
use super::member::Local;
use crate::bus::engine::dio::Din;
use crate::bus::engine::{Lines, PushPull};
use crate::bus::timing::Timing;

/// One CLK pin and one delay for several two-wire chips. Each chip has its own data pin.
///
/// | Chip | Its bus |
/// |---|---|
/// | TM1637, TM1651 | [`bus`](Self::bus) |
/// | ET1640 | [`two_wire`](Self::two_wire) |
/// | TM1650, ET6226 | [`i2c_wire`](Self::i2c_wire) |
///
/// You can mix these chips. They share one timing, so the slowest chip sets the speed of all. All the
/// drivers must stay in one thread, or on one async executor. If one chip fails or is unplugged, the
/// other chips still work.
///
/// **Create every data pin high, and then create CLK high.** After a reset of the MCU, a chip can
/// still be in a transaction, and take the other chips' clocks as data. With a low data pin, that
/// data could select the factory's test mode.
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
/// Only the bus of a slow TM1637 yields. Any number of its tasks take turns, one transaction each.
/// Up to eight get their turns in the order in which they asked. A task sleeps while it waits. So
/// keep polling a future that you have started, or drop it.
///
/// A blocking [`Driver`](crate::Driver) cannot wait for such a task, and nor can the bus of another
/// kind of chip. They get the error `Busy` while the task is in a transaction.
///
/// Dropping a future ends its transaction at once. With [`TIMING`](crate::boards::tm1637::TIMING),
/// that blocks for up to 1 ms with a push-pull CLK, and for 2 ms with an open-drain CLK. If DIO is
/// held low, it blocks for up to 4 ms. The manual says what
/// [a time-out](crate::manual::tm1637#time-outs) does.
#[derive(Debug)]
pub struct SharedClock<CLK, DELAY> {
    shared: Local<CLK, (), DELAY, State>,
}

impl<CLK: OutputPin, DELAY: DelayNs> SharedClock<CLK, DELAY> {
    /// Takes the CLK pin, which may be open-drain or push-pull, and the delay.
    ///
    /// This call does not change the pin. The timing is [`Timing::DEFAULT`].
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

    /// Creates the bus to the TM1637 or TM1651 on this DIO pin.
    ///
    /// `dio` must be an open-drain pin that is also an [`InputPin`], or a
    /// [`SplitDio`](crate::SplitDio). Create it high.
    pub const fn bus<DIO: OutputPin + InputPin>(
        &self,
        dio: DIO,
    ) -> SharedAckWire<'_, CLK, DIO, DELAY> {
        SharedAckWire::new(Module::new(dio, &self.shared))
    }

    /// Creates the bus to the ET1640 on this DIN pin. `din` is any output. Create it high.
    ///
    /// A shared CLK is slower than each DIN, so this bus waits for CLK to fall before it changes
    /// DIN. It makes the same pin calls as a [`TwoWire`](crate::TwoWire).
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use et16xx::sim::{Part, Sim};
    /// # let sim_1 = Sim::new(Part::ET1640);
    /// # let sim_2 = sim_1.add_chip_with_own_dio(Part::ET1640);
    /// # let (clk, dins, delay) = (sim_1.clk(), [sim_1.dio(), sim_2.dio()], sim_1.delay());
    /// use et16xx::{Driver, ET1640, SharedClock};
    ///
    /// let clock = SharedClock::new(clk, delay).with_push_pull_clk();
    /// let [mut left, mut right] = dins.map(|din| Driver::new(ET1640, clock.two_wire(din)));
    /// left.init()?; // one wait is enough for both chips
    /// right.frame_mut().set_led(16, 8, true)?;
    /// right.flush()?;
    /// # assert_eq!([sim_1.lit(), sim_2.lit()], [vec![], vec![(16, 8)]]);
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn two_wire<DIN: OutputPin>(&self, din: DIN) -> SharedTwoWire<'_, CLK, DIN, DELAY> {
        SharedTwoWire {
            module: Module::new(Din(din), &self.shared),
        }
    }

    /// Creates the bus to the TM1650 or ET6226 on this DIO pin. These chips have a fixed address,
    /// so two of them cannot share both wires.
    ///
    /// `dio` must be an open-drain pin that is also an [`InputPin`], or a
    /// [`SplitDio`](crate::SplitDio). Create it high.
    ///
    /// ```
    /// # #[cfg(feature = "sim")] {
    /// # use et16xx::sim::{Part, Sim};
    /// # let sim_1 = Sim::new(Part::ET6226);
    /// # let sim_2 = sim_1.add_chip_with_own_dio(Part::ET6226);
    /// # let (clk, dios, delay) = (sim_1.clk(), [sim_1.dio(), sim_2.dio()], sim_1.delay());
    /// use et16xx::{Chain, Digits, Driver, ET6226, SharedClock};
    ///
    /// const DIGITS: Digits<ET6226, 4> = Digits::common_cathode([1, 2, 3, 4]);
    ///
    /// let clock = SharedClock::new(clk, delay);
    /// let [mut left, mut right] = dios.map(|dio| Driver::new(ET6226, clock.i2c_wire(dio)));
    /// Chain::new([&DIGITS; 2]).print([left.frame_mut(), right.frame_mut()], 12_345_678)?;
    /// left.init()?;
    /// right.init()?;
    /// # assert_eq!([sim_1, sim_2].map(|sim| sim.text(&DIGITS)), ["1234", "5678"]);
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn i2c_wire<DIO: OutputPin + InputPin>(
        &self,
        dio: DIO,
    ) -> SharedI2cWire<'_, CLK, DIO, DELAY> {
        SharedI2cWire {
            module: Module::new(dio, &self.shared),
        }
    }

    /// Returns the CLK pin and the delay.
    pub fn release(self) -> (CLK, DELAY) {
        let wires = self.shared.wires.into_inner();
        (wires.clk, wires.delay)
    }
}
