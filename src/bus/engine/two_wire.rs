//! The ET1640's protocol: the least significant bit goes first, and nothing is acknowledged.

use core::convert::Infallible;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};

use super::Engine;
use super::dio::AckDio;
use crate::bus::ack_error::AckResult;
use crate::bus::timing::{TWO_WIRE_STEP_NS, TWO_WIRE_WAIT_NS};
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
            // Raising CLK may complete a byte. DIN goes high first, because a last bit of 0 would
            // turn the address command C8 into 48, which is test mode.
            self.wait(TWO_WIRE_WAIT_NS);
            self.step_din(High)?;
            self.step_clk_high()?;
            self.step_din(Low)?;
            self.step_din(High)?;
        }
        // The start condition: DIN falls while CLK is high.
        self.step_din(Low)?;
        let timing = &self.wires.timing;
        let (bit_ns, byte_ns) = (
            timing.two_wire_bit(limits),
            timing.at_least(TWO_WIRE_WAIT_NS),
        );
        self.wires
            .shift_out(limits, command, data, bit_ns, byte_ns)?;
        self.wait(TWO_WIRE_WAIT_NS);
        // The stop condition: DIN rises while CLK is high.
        self.wires.set_clk(Low)?;
        self.step_din(Low)?;
        self.step_clk_high()?;
        self.step_din(High)?;
        self.lines.idle = true;
        Ok(())
    }

    fn step_clk_high(&mut self) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_clk(High)?;
        self.wait(TWO_WIRE_STEP_NS);
        Ok(())
    }

    fn step_din(&mut self, level: PinState) -> PinResult<Infallible, CLK, DIN> {
        self.wires.set_dio(level)?;
        let rise_ns = if level == High {
            self.wires.timing.pull_up_edge()
        } else {
            0
        };
        self.wait(rise_ns + TWO_WIRE_STEP_NS);
        Ok(())
    }
}

impl<CLK: OutputPin, DIN: AckDio, DELAY: DelayNs> Engine<CLK, DIN, DELAY> {
    /// The same pin calls with the engine's own clock, which allows for every edge. A CLK that
    /// several chips load is slower than each DIN, and it may even rise through a pull-up.
    pub(in crate::bus) fn two_wire_write_on_slow_clk(
        &mut self,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
    ) -> AckResult<(), CLK, DIN> {
        if !self.lines.idle {
            self.recover(limits)?;
        }
        self.start()?;
        self.send_bits(limits, command)?;
        for byte in data {
            self.send_bits(limits, *byte)?;
        }
        self.clock_and_stop(limits)
    }
}
