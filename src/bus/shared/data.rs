//! Several ET1640s on one DIN, with a CLK each.

use core::cell::Cell;
use core::convert::Infallible;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::SharedError;
use super::member::{Local, Member};
use crate::bus::Bus;
use crate::bus::engine::{Engine, PushPull};
use crate::bus::timing::Timing;
use crate::error::PinError;
use crate::protocol::{ClockLimits, TwoWireProtocol};

/// Whether the last transaction on any chip is known to have left DIN high.
type DinIsHigh = Cell<bool>;

/// One DIN pin and one delay for several ET1640s. Each chip has its own CLK pin.
///
/// All the drivers must stay in one thread, or on one async executor. If one chip's CLK pin fails,
/// the other chips still work. If your chips share CLK instead, use
/// [`SharedClock`](crate::SharedClock).
///
/// **Create DIN high, and then create every CLK pin high.** After a reset of the MCU, the first edge
/// on CLK can complete a byte. With DIN low, that byte could select the factory's test mode.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim_1 = Sim::new(Part::ET1640);
/// # let sim_2 = sim_1.add_chip_with_own_clk(Part::ET1640);
/// # let (din, clks, delay) = (sim_1.dio(), [sim_1.clk(), sim_2.clk()], sim_1.delay());
/// use et16xx::{Driver, ET1640, SharedData};
///
/// let data = SharedData::new(din, delay);
/// let [mut left, mut right] = clks.map(|clk| Driver::new(ET1640, data.two_wire(clk)));
/// left.init()?; // one wait is enough for both chips
/// right.frame_mut().set_led(16, 8, true)?;
/// right.flush()?;
/// # assert_eq!([sim_1.lit(), sim_2.lit()], [vec![], vec![(16, 8)]]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SharedData<DIN, DELAY> {
    shared: Local<(), DIN, DELAY, DinIsHigh>,
}

impl<DIN: OutputPin, DELAY: DelayNs> SharedData<DIN, DELAY> {
    /// Takes the DIN pin, which may be open-drain or push-pull, and the delay.
    ///
    /// This call does not change the pin. The timing is [`Timing::DEFAULT`].
    pub const fn new(din: DIN, delay: DELAY) -> Self {
        Self {
            shared: Local::new((), din, delay, Cell::new(false)),
        }
    }

    /// Sets the timing for all the chips. Each chip adds to DIN's capacitance, and so to its
    /// [rise time](Timing::with_dio_rise_ns).
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.shared.wires.get_mut().timing = timing;
        self
    }

    /// Creates the bus to the ET1640 on this CLK pin, which must be push-pull. The bus makes the
    /// same pin calls and delays as a [`TwoWire`](crate::TwoWire).
    pub const fn two_wire<CLK: OutputPin>(
        &self,
        clk: CLK,
    ) -> SharedDataTwoWire<'_, CLK, DIN, DELAY> {
        SharedDataTwoWire {
            member: Member::new(clk, &self.shared),
            idle: false,
        }
    }

    /// Returns the DIN pin and the delay.
    pub fn release(self) -> (DIN, DELAY) {
        let ((), din, delay) = self.shared.wires.into_inner().release();
        (din, delay)
    }
}

/// The bus to one ET1640 on a [`SharedData`]. Get it from [`SharedData::two_wire`].
#[derive(Debug)]
pub struct SharedDataTwoWire<'a, CLK, DIN, DELAY> {
    member: Member<'a, CLK, Local<(), DIN, DELAY, DinIsHigh>>,
    /// Whether this chip's last transaction is known to have ended.
    idle: bool,
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> SharedDataTwoWire<'_, CLK, DIN, DELAY> {
    /// Returns the CLK pin.
    pub fn release(self) -> CLK {
        self.member.release()
    }
}

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> Bus
    for SharedDataTwoWire<'_, CLK, DIN, DELAY>
{
    type Protocol = TwoWireProtocol;
    type Error = SharedError<PinError<Infallible, CLK::Error, DIN::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::TWO_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let din_is_high = &self.member.lender.state;
        let outcome = self.member.take_turn(|shared, clk| {
            let mut engine = Engine::new(clk, &mut shared.dio, &mut shared.delay, PushPull::Clk);
            engine.wires.timing = shared.timing;
            engine.lines.idle = mem::take(&mut self.idle) & din_is_high.take();
            let outcome = engine.two_wire_write(limits.times(), command, data);
            self.idle = engine.lines.idle;
            din_is_high.set(self.idle);
            // A chip that is left in a transaction gets no clocks, so it need not reserve DIN.
            (outcome.map_err(SharedError::Pin), false)
        });
        outcome.unwrap_or(Err(SharedError::Busy))
    }

    fn wait_ns(&mut self, ns: u32) {
        self.member.wait_ns(ns);
    }
}

#[cfg(feature = "async")]
crate::bus::asynchronous::never_yields!(write: SharedDataTwoWire<'_, CLK, DIN, DELAY>, CLK, DIN, DELAY);
