//! Shared wires within one thread or executor.

use core::cell::{Cell, RefCell};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::SharedError;
use crate::bus::timing::Timing;
use crate::bus::wires::{PinResult, Wires};
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::ThreeWireProtocol;

/// One CLK, DIO and delay for several three-wire chips, each with its own STB.
///
/// The buses borrow it, and stay in one thread or on one executor. Hand every STB over high: a
/// chip whose STB is low takes the others' traffic for its own. If an STB pin fails and
/// cannot be raised, the other buses give [`SharedError::Busy`] until its own bus has raised it, as
/// its next flush does, or is released.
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
    /// Whether some bus's STB may be low.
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
            stb,
            stuck: false,
            shared: self,
        }
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        let wires = self.wires.into_inner();
        (wires.clk, wires.dio, wires.delay)
    }
}

/// The bus to one of the chips on [`SharedWires`].
#[derive(Debug)]
pub struct SharedThreeWire<'a, STB, CLK, DIO, DELAY> {
    stb: STB,
    /// Whether it is this bus's STB that may be low.
    stuck: bool,
    shared: &'a SharedWires<CLK, DIO, DELAY>,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
    SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    /// Gives back the strobe pin.
    pub fn release(self) -> STB {
        if self.stuck {
            self.shared.stuck.set(false);
        }
        self.stb
    }

    fn on_the_wires(
        &mut self,
        transact: impl FnOnce(&mut Wires<CLK, DIO, DELAY>, &mut STB) -> PinResult<STB::Error, CLK, DIO>,
    ) -> Result<(), <Self as Bus>::Error> {
        if self.shared.stuck.get() && !self.stuck {
            return Err(SharedError::Busy);
        }
        let mut wires = self
            .shared
            .wires
            .try_borrow_mut()
            .map_err(|_| SharedError::Busy)?;
        let outcome = transact(&mut wires, &mut self.stb);
        // A chip that stays selected can hold DIO low, and spoil the others' bytes unseen.
        self.stuck = outcome.is_err() && self.stb.set_high().is_err();
        self.shared.stuck.set(self.stuck);
        outcome.map_err(SharedError::Pin)
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    type Protocol = ThreeWireProtocol;
    type Error = SharedError<PinError<STB::Error, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.on_the_wires(|wires, stb| wires.strobed_write(stb, command, data))
    }

    fn wait_ns(&mut self, ns: u32) {
        // If the wires are in use, the write that follows reports it.
        if let Ok(mut wires) = self.shared.wires.try_borrow_mut() {
            wires.wait_ns(ns);
        }
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.on_the_wires(|wires, stb| wires.strobed_read(stb, command, reply))
    }
}
