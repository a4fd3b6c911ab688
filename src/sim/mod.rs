//! A simulated chip, for testing firmware on the host. Needs the feature `sim`, and `std`.
//!
//! It hands out pins and a delay on one virtual clock, and models the chip from the pin edges up.
//! It shares no facts with the driver: it is a second reading of the datasheets.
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

mod board;
mod capture;
mod chip;
#[cfg(feature = "mock")]
pub mod mock;
mod picture;

use std::vec::Vec;

pub use self::board::pins::{Delay, Fault, Pin};
pub use self::board::spi::Spi;
use self::board::{Drive, SharedBoard, Wire};
pub use self::capture::channels::Channels;
pub use self::capture::error::ReplayError;
pub use self::capture::player::Event;
pub use self::chip::log::{Rule, Transaction, Violation};
use self::chip::part::Framing;
pub use self::chip::part::{Part, UnknownPart};
use self::chip::port::Port;
use self::chip::registers::Registers;
pub use self::picture::Picture;
use crate::bus::ack_wire::AckWire;
use crate::bus::three_wire::ThreeWire;
use crate::bus::two_wire::TwoWire;
use crate::keys::key::Key;

/// What [`Sim::three_wire`] gives.
pub type ThreeWireBus = ThreeWire<Pin, Pin, Pin, Delay>;
/// What [`Sim::two_wire`] gives.
pub type TwoWireBus = TwoWire<Pin, Pin, Delay>;
/// What [`Sim::ack_wire`] gives.
pub type AckWireBus = AckWire<Pin, Pin, Delay>;

/// A chip on a simulated board. Clones are handles to the same chip.
///
/// The board starts ideal: its wires rise at once and the delay is exact.
#[derive(Clone, Debug)]
pub struct Sim {
    board: SharedBoard,
    index: usize,
    dio_line: usize,
}

/// Wiring.
impl Sim {
    /// A chip that has just been powered on, at time 0, with garbage in its RAM and all wires high.
    pub fn new(part: Part) -> Self {
        Self::on_board(SharedBoard::new(), part, 0)
    }

    /// Another chip on the same CLK, DIO and clock, with an STB of its own.
    #[must_use]
    pub fn add_chip(&self, part: Part) -> Self {
        Self::on_board(self.board.clone(), part, self.dio_line)
    }

    /// Adds a chip that shares CLK with this chip, and has a DIO line of its own.
    ///
    /// The new line starts with the rise time and the fall time of this chip's DIO.
    #[must_use]
    pub fn add_chip_with_own_dio(&self, part: Part) -> Self {
        let dio_line = self.board.lock().add_dio(self.dio_line);
        Self::on_board(self.board.clone(), part, dio_line)
    }

    /// A three-wire bus on this chip's pins.
    pub fn three_wire(&self) -> ThreeWireBus {
        self.check_bus(Framing::Strobe, 3);
        ThreeWire::new(self.stb(), self.clk(), self.dio(), self.delay())
    }

    /// A two-wire bus on this chip's pins.
    pub fn two_wire(&self) -> TwoWireBus {
        self.check_bus(Framing::StartAndEnd, 2);
        TwoWire::new(self.clk(), self.dio(), self.delay())
    }

    /// A two-wire bus with acknowledges on this chip's pins.
    pub fn ack_wire(&self) -> AckWireBus {
        self.check_bus(Framing::Acknowledged, 2);
        AckWire::new(self.clk(), self.dio(), self.delay())
    }

    /// The pin on STB.
    pub fn stb(&self) -> Pin {
        self.pin(Wire::Stb(self.index), Drive::High)
    }

    /// The pin on CLK or SCLK.
    pub fn clk(&self) -> Pin {
        self.pin(Wire::Clk, Drive::High)
    }

    /// An open-drain pin on DIO or DIN. Take a second one for a separate input pin.
    pub fn dio(&self) -> Pin {
        self.pin(Wire::Dio(self.dio_line), Drive::Released)
    }

    /// A push-pull pin on DIO or DIN. It rises at once.
    ///
    /// In a key read it fights the chip. Here the chip wins and [`Rule::DioNotReleased`] is broken.
    /// On a real board the MCU usually wins, and every bit reads high.
    pub fn push_pull_dio(&self) -> Pin {
        self.pin(Wire::Dio(self.dio_line), Drive::High)
    }

    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay {
            board: self.board.clone(),
        }
    }

    /// An SPI peripheral on CLK and DIO. A clock period of 1000 ns is 1 MHz.
    pub fn spi(&self, period_ns: u32) -> Spi {
        Spi::new(self.board.clone(), Wire::Dio(self.dio_line), period_ns)
    }

    fn on_board(board: SharedBoard, part: Part, dio_line: usize) -> Self {
        let index = {
            let mut board = board.lock();
            let mut port = Port::new(Registers::at_power_on(part), Some(board.now));
            port.dio_line = dio_line;
            board.ports.push(port);
            board.ports.len() - 1
        };
        Self {
            board,
            index,
            dio_line,
        }
    }

    /// A chip on the wrong bus sees no transaction, so no other rule would tell.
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
        let outcome = action(&mut board.ports[self.index]);
        board.settle();
        outcome
    }
}

/// Playing the user, the board and its faults.
impl Sim {
    /// Holds a key down. Without diodes, three keys can make a fourth appear. A key that this part
    /// lacks connects nothing. Of several keys, a TM1637 names the first by K and then KS line.
    pub fn press_key(&self, key: Key) {
        self.port(|port| {
            let lines = (key.k(), key.ks());
            if port.part().has_key(lines) {
                port.keys.closed.insert(lines);
            }
        });
    }

    /// Lets a key go.
    pub fn release_key(&self, key: Key) {
        self.port(|port| port.keys.closed.remove(&(key.k(), key.ks())));
    }

    /// Gives each key a diode, or takes them away. The board starts without.
    pub fn set_diodes(&self, fitted: bool) {
        self.port(|port| port.keys.has_diodes = fitted);
    }

    /// Sets how long a released DIO takes to count as high.
    pub fn set_dio_rise_ns(&self, ns: u32) {
        self.board.lock().dios[self.dio_line].line.rise_ns = ns.into();
    }

    /// Sets how long this chip's DIO takes to fall when a pin or a chip pulls it low.
    ///
    /// A [push-pull pin](Self::push_pull_dio) takes the same time to raise DIO.
    pub fn set_dio_fall_ns(&self, ns: u32) {
        self.board.lock().dios[self.dio_line].line.fall_ns = ns.into();
    }

    /// Sets how long CLK takes to count as high, as on an open-drain pin.
    pub fn set_clk_rise_ns(&self, ns: u32) {
        self.board.lock().clk.rise_ns = ns.into();
    }

    /// Sets how long CLK takes to fall.
    pub fn set_clk_fall_ns(&self, ns: u32) {
        self.board.lock().clk.fall_ns = ns.into();
    }

    /// Makes every delay end this much early.
    pub fn set_early_delay_ns(&self, ns: u32) {
        self.board.lock().early_delay_ns = ns.into();
    }

    /// Makes one pin call fail with [`Fault`], and do nothing: the next for 0, the one after for 1.
    pub fn fail_pin_call(&self, calls_from_now: u64) {
        let mut board = self.board.lock();
        board.failing_call = board.pin_calls.checked_add(calls_from_now);
    }

    /// Resets the chip, as a glitch does: garbage in RAM, the first mode, and the display off.
    pub fn reset(&self) {
        self.port(Port::reset);
    }

    /// Unplugs the chip, which resets it, or plugs it back in.
    pub fn set_connected(&self, connected: bool) {
        self.port(|port| {
            port.connected = connected;
            if !connected {
                port.reset();
            }
        });
    }

    /// Replaces all of RAM with this byte, to choose the garbage.
    pub fn fill_ram(&self, byte: u8) {
        self.port(|port| port.registers.ram.fill(byte));
    }
}

/// What the chip has and has seen.
impl Sim {
    /// The (GRID, SEG) numbers of the lit LEDs, in order. None is lit while the display is off.
    pub fn lit(&self) -> Vec<(u8, u8)> {
        self.port(|port| port.registers.lit())
    }

    /// Whether one LED is lit.
    pub fn is_lit(&self, grid: u8, seg: u8) -> bool {
        self.lit().contains(&(grid, seg))
    }

    /// The bytes at addresses 00 to 0F. Those that the chip lacks keep their garbage.
    pub fn ram(&self) -> Vec<u8> {
        self.port(|port| port.registers.ram.to_vec())
    }

    /// The number of grids in the present mode.
    pub fn grids(&self) -> u8 {
        self.port(|port| port.registers.grids)
    }

    /// Whether the display is on.
    pub fn is_display_on(&self) -> bool {
        self.port(|port| port.registers.on)
    }

    /// The brightness level, from 0 to 7.
    pub fn brightness_level(&self) -> u8 {
        self.port(|port| port.registers.level)
    }

    /// The transactions since the last call, of those that had at least one whole byte.
    pub fn take_transactions(&self) -> Vec<Transaction> {
        self.port(|port| core::mem::take(&mut port.log.transactions))
    }

    /// Every rule broken so far.
    pub fn violations(&self) -> Vec<Violation> {
        self.port(|port| port.log.violations.clone())
    }

    /// The time on the virtual clock.
    pub fn now_ns(&self) -> u64 {
        self.board.lock().now
    }

    /// The number of pin calls so far, on the whole board.
    pub fn pin_calls(&self) -> u64 {
        self.board.lock().pin_calls
    }
}
