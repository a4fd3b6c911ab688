//! The methods with which a test acts on the chip and its board.

use super::Sim;
use super::chip::port::Port;
use crate::keys::key::Key;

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

    /// Makes one future pin call on this board fail. That call does nothing, and returns
    /// [`Fault`](super::Fault).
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
