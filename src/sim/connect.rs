//! The methods that make a simulated chip, and hand out its pins and buses.

use super::board::i2c::I2c;
use super::board::pins::{Delay, Pin};
use super::board::spi::Spi;
use super::board::{Drive, SharedBoard, Wire, add_twin};
use super::chip::log::Rule;
use super::chip::part::{Framing, Part};
use super::chip::port::Port;
use super::chip::registers::Registers;
use super::{AckWireBus, Sim, ThreeWireBus, TwoWireBus};
use crate::bus::ack_wire::AckWire;
use crate::bus::three_wire::ThreeWire;
use crate::bus::two_wire::TwoWire;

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
}
