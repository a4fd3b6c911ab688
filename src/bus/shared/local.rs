//! Shared wires within one thread or executor.

use core::cell::{Cell, RefCell};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::{Lender, Member, SharedError};
use crate::bus::timing::Timing;
use crate::bus::wires::Wires;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, ThreeWireProtocol};

/// One CLK, DIO and delay for several three-wire chips, each with its own STB.
///
/// Pick it if all the drivers stay in one thread or on one executor. For several tasks or interrupts
/// there is `CriticalSectionWires`.
///
/// The buses borrow it. Hand every STB over high: a chip whose STB is low takes the others' traffic
/// for its own. If an STB pin fails and cannot be raised, the other buses give
/// [`SharedError::Busy`] until its own bus has raised it, as its next flush does, or is released.
/// A panic that unwinds through a transaction raises STB, and aborts if that pin panics too.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # fn wire(stb_1: impl OutputPin, stb_2: impl OutputPin, clk: impl OutputPin, dio: impl OutputPin, delay: impl DelayNs) {
/// use et16xx::{Driver, ET1616, ET1629C, SharedWires};
///
/// let wires = SharedWires::new(clk, dio, delay);
/// let left = Driver::new(ET1616, wires.bus(stb_1));
/// let right = Driver::new(ET1629C, wires.bus(stb_2));
/// # }
/// ```
#[derive(Debug)]
pub struct SharedWires<CLK, DIO, DELAY> {
    wires: RefCell<Wires<CLK, DIO, DELAY>>,
    stuck: Cell<bool>,
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> SharedWires<CLK, DIO, DELAY> {
    /// Takes the pins, at any level, without moving them. The timing is [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            wires: RefCell::new(Wires::new(clk, dio, delay)),
            stuck: Cell::new(false),
        }
    }

    /// Sets the timing of all the buses.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.get_mut().timing = timing;
        self
    }

    /// The bus to the chip on this strobe pin.
    pub const fn bus<STB: OutputPin>(&self, stb: STB) -> SharedThreeWire<'_, STB, CLK, DIO, DELAY> {
        SharedThreeWire {
            member: Member::new(stb),
            shared: self,
        }
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        let wires = self.wires.into_inner();
        (wires.clk, wires.dio, wires.delay)
    }
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Lender for SharedWires<CLK, DIO, DELAY> {
    type Clk = CLK;
    type Dio = DIO;
    type Delay = DELAY;

    fn lend<T>(&self, action: impl FnOnce(&mut Wires<CLK, DIO, DELAY>) -> T) -> Option<T> {
        Some(action(&mut *self.wires.try_borrow_mut().ok()?))
    }

    fn is_stuck(&self) -> bool {
        self.stuck.get()
    }

    fn set_stuck(&self, stuck: bool) {
        self.stuck.set(stuck);
    }
}

shared_bus!(
    /// The bus to one of the chips on [`SharedWires`].
    SharedThreeWire on SharedWires
);
