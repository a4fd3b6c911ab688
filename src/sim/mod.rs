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

mod board;
mod capture;
mod chip;
#[cfg(feature = "mock")]
pub mod mock;
mod picture;

use std::vec::Vec;

pub use self::board::i2c::I2c;
pub use self::board::pins::{Delay, Fault, Pin};
pub use self::board::spi::Spi;
use self::board::{Drive, SharedBoard, Wire, add_twin};
pub use self::capture::channels::Channels;
pub use self::capture::error::ReplayError;
pub use self::capture::event::Event;
pub use self::chip::log::{Rule, Transaction, Violation};
pub use self::chip::names::UnknownPart;
use self::chip::part::Framing;
pub use self::chip::part::Part;
use self::chip::port::Port;
use self::chip::registers::Registers;
pub use self::picture::Picture;
use crate::bus::ack_wire::AckWire;
use crate::bus::three_wire::ThreeWire;
use crate::bus::two_wire::TwoWire;
use crate::keys::key::Key;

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

/// Creating chips, and connecting to them.
impl Sim {
    /// Creates a board with one chip that has just been powered on.
    ///
    /// The time is 0, all wires are high, and the chip's RAM holds garbage.
    pub fn new(part: Part) -> Self {
        Self::on_board(SharedBoard::new(), part, 0, 0)
    }

    /// Adds a chip that shares CLK and DIO with this chip, and has an STB line of its own.
    ///
    /// The new chip is powered on now. Use it to test [`SharedWires`](crate::SharedWires).
    #[must_use]
    pub fn add_chip(&self, part: Part) -> Self {
        Self::on_board(self.board.clone(), part, self.clk_line, self.dio_line)
    }

    /// Adds a chip that shares CLK with this chip, and has a DIO line of its own.
    ///
    /// The new chip is powered on now. Its DIO starts with the rise time and the fall time of this
    /// chip's DIO. Use it to test [`SharedClock`](crate::SharedClock).
    #[must_use]
    pub fn add_chip_with_own_dio(&self, part: Part) -> Self {
        let dio_line = add_twin(&mut self.board.lock().dios, self.dio_line);
        Self::on_board(self.board.clone(), part, self.clk_line, dio_line)
    }

    /// Adds a chip that shares DIO with this chip, and has a CLK line of its own.
    ///
    /// The new chip is powered on now. Its CLK starts with the rise time and the fall time of this
    /// chip's CLK. Use it to test [`SharedData`](crate::SharedData).
    #[must_use]
    pub fn add_chip_with_own_clk(&self, part: Part) -> Self {
        let clk_line = add_twin(&mut self.board.lock().clks, self.clk_line);
        Self::on_board(self.board.clone(), part, clk_line, self.dio_line)
    }

    /// Creates a [`ThreeWire`] bus on this chip's pins.
    ///
    /// If the chip needs another kind of bus, the simulator reports [`Rule::WrongBus`].
    pub fn three_wire(&self) -> ThreeWireBus {
        self.check_bus(Framing::Strobe, 3);
        ThreeWire::new(self.stb(), self.clk(), self.dio(), self.delay())
    }

    /// Creates a [`TwoWire`] bus on this chip's pins, for an ET1640.
    ///
    /// If the chip needs another kind of bus, the simulator reports [`Rule::WrongBus`].
    pub fn two_wire(&self) -> TwoWireBus {
        self.check_bus(Framing::StartAndEnd, 2);
        TwoWire::new(self.clk(), self.dio(), self.delay())
    }

    /// Creates an [`AckWire`] bus on this chip's pins, for a TM1637 or a TM1651. Its DIO is
    /// open-drain.
    ///
    /// If the chip needs another kind of bus, the simulator reports [`Rule::WrongBus`].
    pub fn ack_wire(&self) -> AckWireBus {
        self.check_bus(Framing::Acknowledged, 2);
        AckWire::new(self.clk(), self.dio(), self.delay())
    }

    /// Returns an MCU pin on this chip's STB.
    pub fn stb(&self) -> Pin {
        self.pin(Wire::Stb(self.index), Drive::High)
    }

    /// Returns an MCU pin on this chip's CLK, which the ET1640 calls SCLK.
    pub fn clk(&self) -> Pin {
        self.pin(Wire::Clk(self.clk_line), Drive::High)
    }

    /// Returns an open-drain MCU pin on this chip's DIO, which some chips call DIN.
    ///
    /// Call it twice if you need separate pins for output and input.
    pub fn dio(&self) -> Pin {
        self.pin(Wire::Dio(self.dio_line), Drive::Released)
    }

    /// Returns a push-pull MCU pin on this chip's DIO. It raises DIO without the pull-up, so the
    /// rise time does not apply.
    ///
    /// In a key read, this pin drives DIO high while the chip pulls DIO low. In the simulator the
    /// chip wins, and [`Rule::DioNotReleased`] is reported. On a real board the MCU usually wins,
    /// and every bit reads high.
    pub fn push_pull_dio(&self) -> Pin {
        self.pin(Wire::Dio(self.dio_line), Drive::High)
    }

    /// Returns a delay that advances the virtual time.
    pub fn delay(&self) -> Delay {
        Delay {
            board: self.board.clone(),
        }
    }

    /// Returns an SPI peripheral on CLK and this chip's DIO. A clock period of 1000 ns is 1 MHz.
    pub fn spi(&self, period_ns: u32) -> Spi {
        let wires = [Wire::Clk(self.clk_line), Wire::Dio(self.dio_line)];
        Spi::new(self.board.clone(), wires, period_ns)
    }

    /// Returns an I²C peripheral on CLK and this chip's DIO, for a TM1650.
    ///
    /// If the chip needs another kind of bus, the simulator reports [`Rule::WrongBus`].
    pub fn i2c(&self) -> I2c {
        self.check_bus(Framing::I2c, 2);
        I2c {
            board: self.board.clone(),
            clk: Wire::Clk(self.clk_line),
            dio: Wire::Dio(self.dio_line),
        }
    }

    fn on_board(board: SharedBoard, part: Part, clk_line: usize, dio_line: usize) -> Self {
        let index = {
            let mut board = board.lock();
            let mut port = Port::new(Registers::at_power_on(part), Some(board.now));
            (port.clk_line, port.dio_line) = (clk_line, dio_line);
            board.ports.push(port);
            board.ports.len() - 1
        };
        Self {
            board,
            index,
            clk_line,
            dio_line,
        }
    }

    /// Reports a bus of the wrong kind. The chip would see no transaction, so no other rule would
    /// catch it.
    fn check_bus(&self, framing: Framing, wires: u64) {
        let now = self.now_ns();
        self.port(|port| {
            if port.part().framing() != framing {
                port.log.report(Rule::WrongBus, now, wires);
            }
        });
    }

    fn pin(&self, wire: Wire, high: Drive) -> Pin {
        Pin {
            board: self.board.clone(),
            wire,
            high,
        }
    }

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

/// Pressing keys, slowing the board down, and causing faults.
impl Sim {
    /// Presses a key and holds it down. A key that this chip does not have is ignored.
    ///
    /// Without diodes, three keys can make a fourth key read as pressed. This is called ghosting.
    ///
    /// A TM1637 or a TM1651 reports only one key. If several are down, it reports the key on the
    /// lowest K line, and then on the lowest KS line.
    ///
    /// A TM1650 reports a press or a release after 80 ms of virtual time with its display on. It
    /// misses a shorter tap. It reports one key, or KI1 and KI2 together on one DIG line.
    pub fn press_key(&self, key: Key) {
        self.port(|port| {
            let lines = (key.k(), key.ks());
            if port.part().has_key(lines) {
                port.keys.closed.insert(lines);
            }
        });
    }

    /// Releases a key.
    pub fn release_key(&self, key: Key) {
        self.port(|port| port.keys.closed.remove(&(key.k(), key.ks())));
    }

    /// Sets whether each key has a diode, which prevents ghosting. A new board has no diodes.
    pub fn set_diodes(&self, fitted: bool) {
        self.port(|port| port.keys.has_diodes = fitted);
    }

    /// Sets how long this chip's DIO takes to rise through its pull-up after it is released.
    pub fn set_dio_rise_ns(&self, ns: u32) {
        self.board.lock().dios[self.dio_line].rise_ns = ns.into();
    }

    /// Sets how long this chip's DIO takes to fall when a pin or a chip pulls it low.
    ///
    /// A [push-pull pin](Self::push_pull_dio) takes the same time to raise DIO.
    pub fn set_dio_fall_ns(&self, ns: u32) {
        self.board.lock().dios[self.dio_line].fall_ns = ns.into();
    }

    /// Sets how long this chip's CLK takes to rise.
    ///
    /// For an open-drain pin, pass the rise time through the pull-up. For a push-pull pin, pass the
    /// same time as to [`set_clk_fall_ns`](Self::set_clk_fall_ns).
    pub fn set_clk_rise_ns(&self, ns: u32) {
        self.board.lock().clks[self.clk_line].rise_ns = ns.into();
    }

    /// Sets how long this chip's CLK takes to fall.
    pub fn set_clk_fall_ns(&self, ns: u32) {
        self.board.lock().clks[self.clk_line].fall_ns = ns.into();
    }

    /// Makes every delay on this board end `ns` early.
    pub fn set_early_delay_ns(&self, ns: u32) {
        self.board.lock().early_delay_ns = ns.into();
    }

    /// Makes one future pin call on this board fail. That call does nothing, and returns [`Fault`].
    ///
    /// Pass 0 for the next call, 1 for the call after it, and so on.
    pub fn fail_pin_call(&self, calls_from_now: u64) {
        let mut board = self.board.lock();
        board.failing_call = board.pin_calls.checked_add(calls_from_now);
    }

    /// Resets the chip, as a glitch on its supply does.
    ///
    /// Its RAM then holds garbage, it is in its power-on mode, and the display is off.
    pub fn reset(&self) {
        self.port(Port::reset);
    }

    /// Unplugs the chip (`false`) or plugs it in again (`true`). Unplugging resets the chip.
    pub fn set_connected(&self, connected: bool) {
        self.port(|port| {
            port.connected = connected;
            if !connected {
                port.reset();
            }
        });
    }

    /// Sets every byte of the chip's RAM, so that a test can choose the garbage.
    pub fn fill_ram(&self, byte: u8) {
        self.port(|port| port.registers.ram.fill(byte));
    }
}

/// Inspecting the chip.
impl Sim {
    /// Returns the (GRID, SEG) numbers of the lit LEDs, sorted. No LED is lit while the display is
    /// off.
    pub fn lit(&self) -> Vec<(u8, u8)> {
        self.port(|port| port.registers.lit())
    }

    /// Returns whether the LED on these GRID and SEG lines is lit.
    pub fn is_lit(&self, grid: u8, seg: u8) -> bool {
        self.lit().contains(&(grid, seg))
    }

    /// Returns the 16 bytes at addresses 00 to 0F. Addresses that the chip does not have keep their
    /// garbage. A TM1650 has DIG1 to DIG4 at 0 to 3.
    pub fn ram(&self) -> Vec<u8> {
        self.port(|port| port.registers.ram.to_vec())
    }

    /// Returns the number of grids in the current display mode.
    pub fn grids(&self) -> u8 {
        self.port(|port| port.registers.grids)
    }

    /// Returns whether the display is on.
    ///
    /// The driver darkens a TM1650 with blank digits, and leaves that chip on. So check
    /// [`lit`](Self::lit) there.
    pub fn is_display_on(&self) -> bool {
        self.port(|port| port.registers.on)
    }

    /// Returns the brightness level, from 0 (the dimmest) to 7.
    pub fn brightness_level(&self) -> u8 {
        self.port(|port| port.registers.level)
    }

    /// Returns the transactions that the chip has received since the previous call.
    ///
    /// A transaction without a whole byte is left out.
    pub fn take_transactions(&self) -> Vec<Transaction> {
        self.port(|port| core::mem::take(&mut port.log.transactions))
    }

    /// Returns every rule that has been broken on this chip so far.
    pub fn violations(&self) -> Vec<Violation> {
        self.port(|port| port.log.violations.clone())
    }

    /// Returns the virtual time.
    pub fn now_ns(&self) -> u64 {
        self.board.lock().now
    }

    /// Returns the number of pin calls so far, on the whole board.
    pub fn pin_calls(&self) -> u64 {
        self.board.lock().pin_calls
    }
}
