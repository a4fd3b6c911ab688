//! The methods with which a test looks at the chip itself.

use std::vec::Vec;

use super::Sim;
use super::chip::log::{Transaction, Violation};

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
