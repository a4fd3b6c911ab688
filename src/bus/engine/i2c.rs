//! The TM1650's protocol, which is I²C: the most significant bit goes first.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};

use super::dio::AckDio;
use super::{Engine, hold_ns};
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::timing::{DATA_SETUP_NS, TWO_WIRE_STEP_NS};
use crate::protocol::{ClockLimits, ClockTimes};

pub(in crate::bus) const LIMITS: ClockTimes = ClockLimits::I2C_WIRE.times();
const HALF_PERIOD_NS: u32 = LIMITS.period_ns as u32 / 2;

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> Engine<CLK, DIO, DELAY> {
    /// A write has an empty `reply`, and a read has empty `data`.
    pub(in crate::bus) fn i2c_transfer(
        &mut self,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        if !self.lines.idle {
            self.recover(LIMITS)?;
        }
        self.start()?;
        let outcome = self.exchange(command, data, reply);
        // A missing acknowledge leaves the wires in working order, and they may have other devices.
        if matches!(outcome, Ok(()) | Err(AckError::NoAcknowledge)) {
            self.begin_bit(Low)?;
            self.set_clk(High, self.wires.timing.pull_up_edge() + TWO_WIRE_STEP_NS)?;
            self.stop()?;
        }
        outcome
    }

    fn exchange(&mut self, command: u8, data: &[u8], reply: &mut [u8]) -> AckResult<(), CLK, DIO> {
        self.write_byte(command)?;
        data.iter().try_for_each(|byte| self.write_byte(*byte))?;
        for byte in reply {
            for _ in 0..8 {
                *byte = (*byte << 1) | u8::from(self.read_bit()?);
            }
            // The chip has one byte to send, and nobody acknowledges it.
            self.write_bit(High)?;
        }
        Ok(())
    }

    fn write_byte(&mut self, byte: u8) -> AckResult<(), CLK, DIO> {
        for bit in (0..8).rev() {
            self.write_bit(PinState::from((byte >> bit) & 1 != 0))?;
        }
        match self.read_bit()? {
            true => Err(AckError::NoAcknowledge),
            false => Ok(()),
        }
    }

    fn write_bit(&mut self, level: PinState) -> AckResult<(), CLK, DIO> {
        self.begin_bit(level)?;
        self.end_bit()
    }

    /// It reads DIO before CLK rises. Titan's text says that an acknowledge ends at that edge,
    /// although its figure shows a longer one.
    fn read_bit(&mut self) -> AckResult<bool, CLK, DIO> {
        self.begin_bit(High)?;
        let is_high = self.dio_is_high()?;
        self.end_bit()?;
        Ok(is_high)
    }

    /// DIO gets all that the hold time and the setup time leave of the low half of a clock.
    fn begin_bit(&mut self, level: PinState) -> AckResult<(), CLK, DIO> {
        let timing = &self.wires.timing;
        let rest_ns = HALF_PERIOD_NS.saturating_sub(hold_ns(LIMITS, timing) + DATA_SETUP_NS);
        self.lower_clk(LIMITS, level, rest_ns.max(timing.pull_up_edge()))
    }

    fn end_bit(&mut self) -> AckResult<(), CLK, DIO> {
        let pulse_ns = self.wires.timing.pull_up_edge() + u32::from(LIMITS.pulse_ns);
        self.set_clk(High, pulse_ns.max(HALF_PERIOD_NS))
    }
}
