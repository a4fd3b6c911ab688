//! The TM1637's protocol: the least significant bit goes first, and the chip acknowledges each byte.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{High, Low};

use super::dio::AckDio;
use super::{Engine, MOST_CLOCKS_HELD};
use crate::bus::ack_error::{AckError, AckResult};
use crate::protocol::{ClockLimits, ClockTimes};

/// The transaction that a recovery ends may be a read, which has the slower clock.
pub(in crate::bus) const RECOVERY: ClockTimes = ClockLimits::ACK_WIRE_READ.times();

bitflags::bitflags! {
    /// Which parts of a transaction to run. An async bus runs one at a time, and yields in between.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(in crate::bus) struct Parts: u8 {
        const START = 1;
        const SEND = 2;
        const STOP = 4;
    }
}

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> Engine<CLK, DIO, DELAY> {
    /// A write has an empty `reply`, and a read has empty `data`.
    pub(in crate::bus) fn ack_transfer(
        &mut self,
        parts: Parts,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        if parts.contains(Parts::START) {
            match self.lines.idle {
                true => {}
                false if DIO::IS_PUSH_PULL => self.recover_without_reading()?,
                false => self.recover(RECOVERY)?,
            }
            self.start()?;
        }
        if parts.contains(Parts::SEND) {
            self.send_and_acknowledge(limits, command)?;
            for byte in data {
                self.send_and_acknowledge(limits, *byte)?;
            }
        }
        for byte in reply {
            for _ in 0..8 {
                let high = self.listen(limits, self.wires.timing.pull_up_edge())?;
                *byte = (*byte >> 1) | (u8::from(high) << 7);
            }
            self.acknowledge(limits)?;
        }
        if parts.contains(Parts::STOP) {
            self.clock_and_stop(limits)?;
        }
        Ok(())
    }

    /// A push-pull DIO cannot see whether the chip holds DIO low. So it tries to stop after each
    /// clock.
    fn recover_without_reading(&mut self) -> AckResult<(), CLK, DIO> {
        if self.lines.dio == Some(Low) {
            // A future was dropped between two parts, so the chip may still be acknowledging.
            self.clock_and_stop(RECOVERY)?;
        }
        self.recover(RECOVERY)?;
        for _ in 0..MOST_CLOCKS_HELD {
            self.start()?;
            self.clock_and_stop(RECOVERY)?;
        }
        Ok(())
    }

    fn send_and_acknowledge(&mut self, limits: ClockTimes, byte: u8) -> AckResult<(), CLK, DIO> {
        self.send_bits(limits, byte)?;
        self.acknowledge(limits)
    }

    /// The ninth clock of a byte, in which the chip pulls DIO low.
    fn acknowledge(&mut self, limits: ClockTimes) -> AckResult<(), CLK, DIO> {
        if DIO::IS_PUSH_PULL {
            // Driving DIO high would short the pin against the chip.
            return self.clock(limits, Low, self.dio_edge_ns(Low));
        }
        let timing = self.wires.timing;
        let edge_ns = match self.lines.dio {
            Some(High) => timing.pin_edge(),
            // DIO stays low if a chip is there. If no chip is there, DIO must have time to rise
            // before it is read. The wait for CLK to rise is a part of that time.
            Some(Low) => timing.pull_up_edge().saturating_sub(self.clk_rise_ns()),
            None => timing.pull_up_edge(),
        };
        match self.listen(limits, edge_ns)? {
            true => Err(AckError::NoAcknowledge),
            false => Ok(()),
        }
    }

    /// A clock in which the chip drives DIO. Reads DIO at the end, and returns whether it is high.
    fn listen(&mut self, limits: ClockTimes, dio_edge_ns: u32) -> AckResult<bool, CLK, DIO> {
        self.clock(limits, High, dio_edge_ns)?;
        self.lines.dio = None;
        self.dio_is_high()
    }
}
