//! A simulated chip, for testing firmware on a PC. Needs the feature `sim`, and `std`.
//!
//! A [`Sim`] gives you pins and a delay to pass to a bus. The simulated chip decodes the edges on
//! those pins, and checks them against the datasheet. Time is virtual, so a delay takes no real
//! time.
//!
//! The simulator shares no chip data with the driver. Both were written from the datasheets, so a
//! mistake in one shows up in tests with the other.
//!
//! ```
//! use et16xx::sim::{Part, Sim};
//! use et16xx::{Digits, Driver, ET6224R};
//!
//! const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
//!
//! let sim = Sim::new(Part::ET6224R);
//! let mut led = Driver::new(ET6224R::<7>, sim.three_wire());
//! led.init()?;
//! PANEL.print(led.frame_mut(), "21.5°")?;
//! led.flush()?;
//!
//! assert_eq!(sim.text(&PANEL), "21.5°");
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! If your code is generic over the chip, pass each chip with its bus:
//!
//! ```
//! use et16xx::sim::{Part, Sim};
//! use et16xx::{BusFor, Chip, Digits, Driver, ET1616, ET1640};
//!
//! fn check<C: Chip>(chip: C, sim: &Sim, bus: impl BusFor<C>) {
//!     let digits = const { Digits::<C, 4>::common_cathode([1, 2, 3, 4]) };
//!     let mut led = Driver::new(chip, bus);
//!     digits.print(led.frame_mut(), 42).unwrap();
//!     led.init().unwrap();
//!     assert_eq!(sim.text(&digits), "  42");
//! }
//!
//! let sim = Sim::new(Part::ET1616);
//! check(ET1616, &sim, sim.three_wire());
//! let sim = Sim::new(Part::ET1640);
//! check(ET1640, &sim, sim.two_wire());
//! ```

// The API docs list the methods of `Sim` in the order of these modules. A test's methods come first.
mod connect;
mod disturb;
mod inspect;
mod picture;

mod board;
mod capture;
mod chip;
#[cfg(feature = "mock")]
pub mod mock;

use self::board::SharedBoard;
pub use self::board::i2c::I2c;
pub use self::board::pins::{Delay, Fault, Pin};
pub use self::board::spi::Spi;
pub use self::capture::channels::Channels;
pub use self::capture::error::ReplayError;
pub use self::capture::event::Event;
pub use self::chip::log::{Rule, Transaction, Violation};
pub use self::chip::names::UnknownPart;
pub use self::chip::part::Part;
use self::chip::port::Port;
pub use self::picture::Picture;
use crate::bus::ack_wire::AckWire;
use crate::bus::three_wire::ThreeWire;
use crate::bus::two_wire::TwoWire;

/// The bus that [`Sim::three_wire`] returns.
pub type ThreeWireBus = ThreeWire<Pin, Pin, Pin, Delay>;
/// The bus that [`Sim::two_wire`] returns.
pub type TwoWireBus = TwoWire<Pin, Pin, Delay>;
/// The bus that [`Sim::ack_wire`] returns.
pub type AckWireBus = AckWire<Pin, Pin, Delay>;

/// A chip on a simulated board. A clone is another handle to the same chip.
///
/// A new board is ideal: its lines rise and fall at once, and its delay is exact. The `set_`
/// methods make it worse.
///
/// ```
/// use et16xx::sim::{Part, Sim};
/// use et16xx::{Driver, ET1629C, Key};
///
/// const START: Key = Key::at(ET1629C, 0, 4);
///
/// let sim = Sim::new(Part::ET1629C);
/// sim.set_dio_rise_ns(1_500);
/// let mut led = Driver::new(ET1629C, sim.three_wire());
/// led.init()?;
///
/// sim.press_key(START);
/// assert!(led.read_keys()?.pressed().eq([START]));
/// assert_eq!(sim.violations(), []);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sim {
    board: SharedBoard,
    index: usize,
    clk_line: usize,
    dio_line: usize,
}

impl Sim {
    fn port<T>(&self, action: impl FnOnce(&mut Port) -> T) -> T {
        let mut board = self.board.lock();
        let now = board.now;
        let port = &mut board.ports[self.index];
        port.scan_keys(now);
        let outcome = action(port);
        port.scan_keys(now);
        board.settle();
        outcome
    }
}
