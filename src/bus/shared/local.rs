//! Shared wires for drivers in one thread, or on one executor.

use core::cell::{Cell, RefCell};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::SharedError;
use super::member::{Lender, Member};
use crate::bus::timing::Timing;
use crate::bus::wires::Wires;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, ThreeWireProtocol};

/// One CLK pin, one DIO pin and one delay for several three-wire chips. Each chip has its own STB
/// pin.
///
/// Use it if all the drivers stay in one thread, or on one async executor. If one driver can
/// interrupt another, use `CriticalSectionWires`. For TM1637 modules, use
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
    wires: RefCell<Wires<CLK, DIO, DELAY>>,
    reserved: Cell<bool>,
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> SharedWires<CLK, DIO, DELAY> {
    /// Takes the shared pins and the delay.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            wires: RefCell::new(Wires::new(clk, dio, delay)),
            reserved: Cell::new(false),
        }
    }

    /// Sets the timing for all the buses.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.wires.get_mut().timing = timing;
        self
    }

    /// Creates the bus to the chip on this STB pin.
    ///
    /// Set every STB pin high before the first transaction. A chip whose STB is low receives the
    /// bytes for the other chips too.
    pub const fn bus<STB: OutputPin>(&self, stb: STB) -> SharedThreeWire<'_, STB, CLK, DIO, DELAY> {
        SharedThreeWire {
            member: Member::new(stb, self),
        }
    }

    /// Returns the CLK and DIO pins, and the delay.
    pub fn release(self) -> (CLK, DIO, DELAY) {
        let wires = self.wires.into_inner();
        (wires.clk, wires.dio, wires.delay)
    }
}

impl<CLK, DIO, DELAY: DelayNs> Lender for SharedWires<CLK, DIO, DELAY> {
    type Clk = CLK;
    type Dio = DIO;
    type Delay = DELAY;

    fn lend<T>(&self, action: impl FnOnce(&mut Wires<CLK, DIO, DELAY>) -> T) -> Option<T> {
        Some(action(&mut *self.wires.try_borrow_mut().ok()?))
    }

    fn is_reserved(&self) -> bool {
        self.reserved.get()
    }

    fn set_reserved(&self, reserved: bool) {
        self.reserved.set(reserved);
    }
}

/// The bus to one chip on [`SharedWires`]. Get it from [`SharedWires::bus`].
#[derive(Debug)]
pub struct SharedThreeWire<'a, STB, CLK, DIO, DELAY> {
    member: Member<'a, STB, SharedWires<CLK, DIO, DELAY>>,
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs>
    SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    /// Returns the STB pin.
    ///
    /// If this pin could not be raised, the other buses have been returning [`SharedError::Busy`].
    /// This call lets them work again. Dropping the bus does not.
    pub fn release(self) -> STB {
        self.member.release()
    }
}

impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Bus
    for SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    type Protocol = ThreeWireProtocol;
    type Error = SharedError<PinError<STB::Error, CLK::Error, DIO::Error>>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.write_within(ClockLimits::THREE_WIRE, command, data)
    }

    fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        let limits = limits.times();
        self.member
            .transact(|wires, stb| wires.strobed_write(stb, limits, command, data))
    }

    fn wait_ns(&mut self, ns: u32) {
        self.member.wait_ns(ns);
    }
}

#[diagnostic::do_not_recommend]
impl<STB: OutputPin, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> ReadBus
    for SharedThreeWire<'_, STB, CLK, DIO, DELAY>
{
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.read_within(ClockLimits::THREE_WIRE, command, reply)
    }

    fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let limits = limits.times();
        self.member
            .transact(|wires, stb| wires.strobed_read(stb, limits, command, reply))
    }
}
