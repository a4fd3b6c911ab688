//! The manual's delay for an AVR. The benchmark checks that docs/hals.md has the same lines.

use embedded_hal::delay::DelayNs;

/// For a clock of up to 20 MHz.
pub struct Spin;

impl DelayNs for Spin {
    fn delay_ns(&mut self, ns: u32) {
        // It takes five cycles even for 0. Other shifts and factors are slow on an AVR.
        avr_device::asm::delay_cycles((ns >> 8) * 8);
    }
}
