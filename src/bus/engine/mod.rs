//! The engine of the buses with start and stop conditions. Each protocol is a few functions on it,
//! in a file of its own. A bus only owns the engine, or lends it the pins for one call.
//!
//! This file has the clock and the two conditions. One clock cycle has three waits. Each wait
//! assumes that the edge before it is as slow as the timing allows, and that the edge after it takes
//! no time.
//!
//! ```text
//! CLK  ‾‾‾\______________________/‾‾‾‾‾‾‾‾‾‾‾‾\___
//! DIO  ==============X============================
//!         |   hold   |   setup   |    high    |
//! ```

pub(super) mod ack;
pub(crate) mod dio;
pub(super) mod i2c;
#[cfg(feature = "async")]
pub(super) mod pieces;
mod two_wire;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};

use self::dio::AckDio;
use super::ack_error::{AckError, AckResult};
use super::timing::{DATA_SETUP_NS, KEY_OUTPUT_NS, TWO_WIRE_STEP_NS, TWO_WIRE_WAIT_NS, Timing};
use super::wires::Wires;
use crate::error::PinError;
use crate::protocol::ClockTimes;

/// The most clocks for which a chip can hold DIO low: an acknowledge, eight zero bits of a reply,
/// and another acknowledge.
const MOST_CLOCKS_HELD: u8 = 10;

/// Which of the MCU's pins drive their line high. The other lines rise through a pull-up.
#[derive(Clone, Copy, Debug)]
pub(super) enum PushPull {
    Neither,
    Clk,
    Both,
}

/// What is known about the two lines of one chip.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lines {
    push_pull: PushPull,
    /// Whether the last transaction is known to have ended, with both lines high.
    pub(super) idle: bool,
    /// The level that DIO has settled at, or `None` after an error or while the chip drives DIO.
    dio: Option<PinState>,
}

impl Lines {
    pub(super) const fn unknown(push_pull: PushPull) -> Self {
        Self {
            push_pull,
            idle: false,
            dio: None,
        }
    }

    const fn clk_rise_ns(self, timing: &Timing) -> u32 {
        match self.push_pull {
            PushPull::Neither => timing.pull_up_edge(),
            PushPull::Clk | PushPull::Both => timing.pin_edge(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Engine<CLK, DIO, DELAY> {
    pub(super) wires: Wires<CLK, DIO, DELAY>,
    pub(super) lines: Lines,
}

impl<CLK, DIO, DELAY: DelayNs> Engine<CLK, DIO, DELAY> {
    pub(super) const fn new(clk: CLK, dio: DIO, delay: DELAY, push_pull: PushPull) -> Self {
        Self {
            wires: Wires::new(clk, dio, delay),
            lines: Lines::unknown(push_pull),
        }
    }

    /// Waits for at least `ns`, even if the delay ends early.
    fn wait(&mut self, ns: u32) {
        self.wires.delay.delay_ns(self.wires.timing.at_least(ns));
    }
}

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> Engine<CLK, DIO, DELAY> {
    /// Ends any transaction that may be open, from any pin levels.
    ///
    /// No start condition is possible while the chip holds DIO low. Only clocks make it let go.
    pub(super) fn recover(&mut self, limits: ClockTimes) -> AckResult<(), CLK, DIO> {
        self.raise_both_lines(limits)?;
        let mut clocks = 0..MOST_CLOCKS_HELD;
        while !self.dio_is_high()? {
            clocks.next().ok_or(AckError::DioLow)?;
            let rise_ns = self.wires.timing.pull_up_edge();
            self.clock(limits, High, rise_ns)?;
        }
        self.start()?;
        self.stop()
    }

    fn raise_both_lines(&mut self, limits: ClockTimes) -> AckResult<(), CLK, DIO> {
        self.lines.dio = None;
        let high_ns = self.high_ns(limits);
        self.wait(high_ns);
        // Raising CLK may complete a byte. A byte whose last bit is 1 never selects test mode.
        // That is worth an overlap of two edges, if a push-pull DIO meets an acknowledge here.
        self.move_dio(High, DATA_SETUP_NS)?;
        self.set_clk(High, high_ns)
    }

    /// The start condition: DIO falls while CLK is high.
    fn start(&mut self) -> AckResult<(), CLK, DIO> {
        self.lines.idle = false;
        self.move_dio(Low, TWO_WIRE_STEP_NS)
    }

    /// The stop condition: DIO rises while CLK is high.
    fn stop(&mut self) -> AckResult<(), CLK, DIO> {
        self.move_dio(High, TWO_WIRE_STEP_NS)?;
        // A DIO that cannot rise has looked like an acknowledge for every byte.
        self.lines.idle = self.dio_is_high()?;
        self.lines.idle.then_some(()).ok_or(AckError::DioLow)
    }

    /// One more clock brings DIO low, and ends any acknowledge. A stop condition follows.
    fn clock_and_stop(&mut self, limits: ClockTimes) -> AckResult<(), CLK, DIO> {
        self.lower_clk(limits, Low, self.dio_edge_ns(Low))?;
        self.set_clk(High, self.clk_rise_ns() + TWO_WIRE_STEP_NS)?;
        self.stop()
    }

    /// The eight clocks of a byte, with its least significant bit first.
    fn send_bits(&mut self, limits: ClockTimes, byte: u8) -> AckResult<(), CLK, DIO> {
        for bit in 0..8 {
            let level = PinState::from((byte >> bit) & 1 != 0);
            self.clock(limits, level, self.dio_edge_ns(level))?;
        }
        Ok(())
    }

    fn clock(
        &mut self,
        limits: ClockTimes,
        dio: PinState,
        dio_edge_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        self.lower_clk(limits, dio, dio_edge_ns)?;
        self.set_clk(High, self.high_ns(limits))
    }

    /// The first half of a clock: CLK falls, and DIO moves to its next level.
    fn lower_clk(
        &mut self,
        limits: ClockTimes,
        dio: PinState,
        dio_edge_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        if DIO::IS_PUSH_PULL && self.lines.dio == Some(dio) {
            // DIO stays as it is. Leaving out its pin call and its delay saves 2% on a slow module.
            return self.set_clk(
                Low,
                self.wires.timing.pin_edge() + u32::from(limits.pulse_ns),
            );
        }
        self.set_clk(Low, hold_ns(limits, &self.wires.timing))?;
        self.set_dio(dio, dio_edge_ns + DATA_SETUP_NS)
    }

    /// The longest time that DIO needs to reach `level` from where it is now.
    #[inline(never)] // one copy saves 70 B of flash on an AVR
    fn dio_edge_ns(&self, level: PinState) -> u32 {
        match level {
            _ if self.lines.dio == Some(level) => 0,
            _ if DIO::IS_PUSH_PULL => self.wires.timing.pin_edge(),
            High => self.wires.timing.pull_up_edge(),
            Low => self.wires.timing.resistor_edge(),
        }
    }

    fn clk_rise_ns(&self) -> u32 {
        self.lines.clk_rise_ns(&self.wires.timing)
    }

    #[inline(never)] // one copy saves 70 B of flash on an AVR
    fn high_ns(&self, limits: ClockTimes) -> u32 {
        high_ns(limits, self.clk_rise_ns())
    }

    fn set_clk(&mut self, level: PinState, wait_ns: u32) -> AckResult<(), CLK, DIO> {
        let outcome = self.wires.set_clk(level);
        outcome
            .inspect_err(|_| self.lines.dio = None)
            .map_err(AckError::Pin)?;
        self.wait(wait_ns);
        Ok(())
    }

    /// Sets DIO, and waits for its edge and then for `ns`.
    #[inline(never)] // one copy saves 50 B of flash
    fn move_dio(&mut self, level: PinState, ns: u32) -> AckResult<(), CLK, DIO> {
        self.set_dio(level, self.dio_edge_ns(level) + ns)
    }

    fn set_dio(&mut self, level: PinState, wait_ns: u32) -> AckResult<(), CLK, DIO> {
        let outcome = self.wires.set_dio(level);
        self.lines.dio = outcome.is_ok().then_some(level);
        outcome.map_err(AckError::Pin)?;
        self.wait(wait_ns);
        Ok(())
    }

    fn dio_is_high(&mut self) -> AckResult<bool, CLK, DIO> {
        let level = self.wires.dio.read();
        level.map_err(|cause| AckError::Pin(PinError::Dio(cause)))
    }
}

/// From setting CLK low to setting DIO.
///
/// CLK must have fallen first, or an edge on DIO would be a start or stop condition. After that,
/// the chip needs time to take DIO or to release it. With the setup time, it makes a whole pulse.
fn hold_ns(limits: ClockTimes, timing: &Timing) -> u32 {
    let rest_of_pulse = u32::from(limits.pulse_ns).saturating_sub(DATA_SETUP_NS);
    timing.pin_edge() + rest_of_pulse.max(KEY_OUTPUT_NS)
}

/// From setting CLK high to setting it low. CLK stays high for Twait after every bit.
fn high_ns(limits: ClockTimes, clk_rise_ns: u32) -> u32 {
    let rest_of_period = u32::from(limits.period_ns.saturating_sub(limits.pulse_ns));
    rest_of_period.max(clk_rise_ns + TWO_WIRE_WAIT_NS.max(limits.pulse_ns.into()))
}
