//! Shared wires for drivers in one thread, or on one executor.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::SharedError;
use super::member::{Local, Member};
use super::strobed::strobed_bus;
use crate::bus::timing::Timing;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, ThreeWireProtocol};

/// One CLK pin, one DIO pin and one delay for several three-wire chips. Each chip has its own STB
/// pin.
///
/// Use it if all the drivers stay in one thread, or on one async executor. If one driver can
/// interrupt another, use `CriticalSectionWires`. For two-wire chips, use
/// [`SharedClock`](crate::SharedClock).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim_1 = Sim::new(Part::ET1616);
/// # let sim_2 = sim_1.add_chip(Part::ET1629C);
/// # let (stb_1, stb_2) = (sim_1.stb(), sim_2.stb());
/// # let (clk, dio, delay) = (sim_1.clk(), sim_1.dio(), sim_1.delay());
/// use et16xx::{Driver, ET1616, ET1629C, SharedWires};
///
/// let wires = SharedWires::new(clk, dio, delay);
/// let mut left = Driver::new(ET1616, wires.bus(stb_1));
/// let mut right = Driver::new(ET1629C, wires.bus(stb_2));
/// left.init()?;
/// right.init()?;
/// # assert!(sim_1.is_display_on() && sim_2.is_display_on());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// If an STB pin fails and cannot be raised, its chip stays selected. The other buses then return
/// [`SharedError::Busy`]. They work again when a flush on the failed bus raises the pin, or when
/// you [release](SharedThreeWire::release) the failed bus.
///
/// If a panic unwinds through a transaction, the bus raises STB. If that pin then panics too, the
/// program aborts.
#[derive(Debug)]
pub struct SharedWires<CLK, DIO, DELAY> {
    shared: Local<CLK, DIO, DELAY, ()>,
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> SharedWires<CLK, DIO, DELAY> {
    /// Takes the shared pins and the delay.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            shared: Local::new(clk, dio, delay, ()),
        }
    }

    /// Sets the timing for all the buses.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.shared.wires.get_mut().timing = timing;
        self
    }

    /// Creates the bus to the chip on this STB pin.
    ///
    /// Set every STB pin high before the first transaction. A chip whose STB is low receives the
    /// bytes for the other chips too.
    pub const fn bus<STB: OutputPin>(&self, stb: STB) -> SharedThreeWire<'_, STB, CLK, DIO, DELAY> {
        SharedThreeWire {
            member: Member::new(stb, &self.shared),
        }
    }

    /// Returns the CLK and DIO pins, and the delay.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        self.shared.wires.into_inner().release()
    }
}

/// The bus to one chip on [`SharedWires`]. Get it from [`SharedWires::bus`].
#[derive(Debug)]
pub struct SharedThreeWire<'a, STB, CLK, DIO, DELAY> {
    member: Member<'a, STB, Local<CLK, DIO, DELAY, ()>>,
}

strobed_bus!(SharedThreeWire);
