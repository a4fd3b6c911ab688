//! The ET1640's protocol: the least significant bit goes first, and nothing is acknowledged.

use core::convert::Infallible;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};

use super::Engine;
use crate::bus::wires::PinResult;
use crate::protocol::ClockTimes;

impl<CLK: OutputPin, DIN: OutputPin, DELAY: DelayNs> Engine<CLK, DIN, DELAY> {
    /// It has two waits in a clock, and not three. So CLK must move at least as fast as DIN.
    pub(in crate::bus) fn two_wire_write(
        &mut self,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
    ) -> PinResult<Infallible, CLK, DIN> {
        if !mem::take(&mut self.lines.idle) {
            self.recover_two_wire()?;
        }
        let timing = self.wires.timing;
        // The start condition: DIN falls while CLK is high.
        self.pull_din_low()?;
        self.wires.shift_out(
            limits,
            command,
            data,
            timing.two_wire_bit(limits),
            timing.two_wire_byte(),
        )?;
        self.wires.delay.delay_ns(timing.two_wire_byte());
        // The stop condition: DIN rises while CLK is high.
        self.wires.set_clk(Low)?;
        self.pull_din_low()?;
        self.wires.set_clk(High)?;
        self.wires.delay.delay_ns(timing.two_wire_step());
        self.release_din()?;
        self.lines.idle = true;
        Ok(())
    }

    /// Ends any transaction that may be open, from any pin levels.
    fn recover_two_wire(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.delay.delay_ns(self.wires.timing.two_wire_byte());
        // Raising CLK may complete a byte. DIN goes high first, because a last bit of 0 would
        // turn the address command C8 into 48, which is test mode.
        self.release_din()?;
        self.wires.set_clk(High)?;
        self.wires.delay.delay_ns(self.wires.timing.two_wire_step());
        self.pull_din_low()?;
        self.release_din()
    }

    fn pull_din_low(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_dio(Low)?;
        self.wires.delay.delay_ns(self.wires.timing.two_wire_step());
        Ok(())
    }

    fn release_din(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_dio(High)?;
        self.wires
            .delay
            .delay_ns(self.wires.timing.two_wire_release());
        Ok(())
    }
}
