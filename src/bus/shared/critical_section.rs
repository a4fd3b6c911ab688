//! Shared wires for several tasks, threads or interrupts.

use core::cell::Cell;
use core::fmt;

use critical_section::Mutex;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::SharedError;
use super::member::{Lender, Member};
use super::strobed::strobed_bus;
use crate::bus::timing::Timing;
use crate::bus::wires::Wires;
use crate::bus::{Bus, ReadBus};
use crate::error::PinError;
use crate::protocol::{ClockLimits, ThreeWireProtocol};

/// One CLK pin, one DIO pin and one delay for three-wire chips whose drivers run in different
/// tasks, threads or interrupts. Each chip has its own STB pin. Needs the feature
/// `critical-section`.
///
/// It works like [`SharedWires`](crate::SharedWires), but its buses are `Send`. So a driver can be
/// an RTIC resource.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim_1 = Sim::new(Part::ET1616);
/// # let sim_2 = sim_1.add_chip(Part::ET1629C);
/// # let (stb_1, stb_2) = (sim_1.stb(), sim_2.stb());
/// # let (clk, dio, delay) = (sim_1.clk(), sim_1.dio(), sim_1.delay());
/// use et16xx::{CriticalSectionWires, Driver, ET1616, ET1629C};
///
/// let wires = CriticalSectionWires::new(clk, dio, delay);
/// let mut left = Driver::new(ET1616, wires.bus(stb_1));
/// let mut right = Driver::new(ET1629C, wires.bus(stb_2));
/// std::thread::scope(|scope| {
///     scope.spawn(|| while left.flush().is_err() { std::thread::yield_now() });
///     scope.spawn(|| while right.flush().is_err() { std::thread::yield_now() });
/// });
/// # assert!(sim_1.is_display_on() && sim_2.is_display_on());
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Interrupts are masked only for the moment in which a bus takes or returns the wires. They are
/// not masked during a transaction.
///
/// If another task is in a transaction or in the power-on wait, a call returns
/// [`SharedError::Busy`] at once. Nothing is lost: the driver keeps its frame and its settings, and
/// the next flush sends them.
///
/// So this type behaves like the `AtomicDevice` of embedded-hal-bus, which also returns `Busy`.
/// That crate's `CriticalSectionDevice` never returns `Busy`, because it holds a critical section
/// for the whole transaction.
///
/// **Do not retry in a loop in an interrupt or an RTIC task.** The task that was interrupted could
/// then never finish. A thread may retry if it yields between tries.
///
/// If a panic unwinds through a transaction, the bus raises STB and returns the wires. If the STB
/// pin then panics too, for example because of a poisoned mutex, the program aborts.
pub struct CriticalSectionWires<CLK, DIO, DELAY> {
    /// `None` while a bus is using the wires.
    wires: Mutex<Cell<Option<Wires<CLK, DIO, DELAY>>>>,
    reserved: Mutex<Cell<bool>>,
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> CriticalSectionWires<CLK, DIO, DELAY> {
    /// Takes the shared pins and the delay.
    ///
    /// The pins may be at any level, and this call does not change them. The timing is
    /// [`Timing::DEFAULT`].
    pub const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            wires: Mutex::new(Cell::new(Some(Wires::new(clk, dio, delay)))),
            reserved: Mutex::new(Cell::new(false)),
        }
    }

    /// Sets the timing for all the buses.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        if let Some(wires) = self.wires.get_mut().get_mut() {
            wires.timing = timing;
        }
        self
    }

    /// Creates the bus to the chip on this STB pin.
    ///
    /// Set every STB pin high before the first transaction. A chip whose STB is low receives the
    /// bytes for the other chips too.
    pub const fn bus<STB: OutputPin>(
        &self,
        stb: STB,
    ) -> CriticalSectionThreeWire<'_, STB, CLK, DIO, DELAY> {
        CriticalSectionThreeWire {
            member: Member::new(stb, self),
        }
    }
}

impl<CLK, DIO, DELAY: DelayNs> Lender for CriticalSectionWires<CLK, DIO, DELAY> {
    type Clk = CLK;
    type Dio = DIO;
    type Delay = DELAY;

    fn lend<T>(&self, action: impl FnOnce(&mut Wires<CLK, DIO, DELAY>) -> T) -> Option<T> {
        let mut loan = Loan {
            wires: Some(critical_section::with(|token| {
                self.wires.borrow(token).take()
            })?),
            home: &self.wires,
        };
        loan.wires.as_mut().map(action)
    }

    fn is_reserved(&self) -> bool {
        critical_section::with(|token| self.reserved.borrow(token).get())
    }

    fn set_reserved(&self, reserved: bool) {
        critical_section::with(|token| self.reserved.borrow(token).set(reserved));
    }
}

/// Returns the wires when it is dropped, so that they are not lost if a panic unwinds.
struct Loan<'a, WIRES> {
    wires: Option<WIRES>,
    home: &'a Mutex<Cell<Option<WIRES>>>,
}

impl<WIRES> Drop for Loan<'_, WIRES> {
    fn drop(&mut self) {
        critical_section::with(|token| self.home.borrow(token).set(self.wires.take()));
    }
}

impl<CLK, DIO, DELAY> fmt::Debug for CriticalSectionWires<CLK, DIO, DELAY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CriticalSectionWires")
            .finish_non_exhaustive()
    }
}

/// The bus to one chip on [`CriticalSectionWires`]. Get it from [`CriticalSectionWires::bus`].
///
/// Needs the feature `critical-section`.
#[derive(Debug)]
pub struct CriticalSectionThreeWire<'a, STB, CLK, DIO, DELAY> {
    member: Member<'a, STB, CriticalSectionWires<CLK, DIO, DELAY>>,
}

strobed_bus!(CriticalSectionThreeWire);
