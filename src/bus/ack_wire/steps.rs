//! A TM1637 transaction as pin calls and waits.
//!
//! One clock cycle has three waits. Each wait assumes that the edge before it is as slow as the
//! timing allows, and that the edge after it takes no time.
//!
//! ```text
//! CLK  ‾‾‾\______________________/‾‾‾‾‾‾‾‾‾‾‾‾\___
//! DIO  ==============X============================
//!         |   hold   |   setup   |    high    |
//! ```

use core::iter;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::digital::PinState::{self, High, Low};

use super::AckWire;
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::engine::dio::AckDio;
use crate::bus::timing::Timing;
use crate::error::PinError;
use crate::protocol::ClockLimits;

/// The most clocks for which a chip can hold DIO low: an acknowledge, eight zero bits of a reply,
/// and another acknowledge.
const MOST_CLOCKS_HELD: u8 = 10;

/// The transaction that a recovery ends may be a read, which has the slower clock.
const RECOVERY: ClockLimits = ClockLimits::ACK_WIRE_READ;

/// A part of a transaction that takes about one byte's time at most. The bus can pause after it.
#[derive(Debug)]
pub enum Step<'a> {
    Start,
    Send(u8),
    Receive(&'a mut u8),
    Stop,
    /// Ends a transaction that was cut short.
    Recover,
}

/// The steps of one transaction. A write has an empty `reply`, and a read has empty `data`.
pub(in crate::bus) fn steps<'a>(
    command: u8,
    data: &'a [u8],
    reply: &'a mut [u8],
) -> impl Iterator<Item = Step<'a>> {
    [Step::Start, Step::Send(command)]
        .into_iter()
        .chain(data.iter().copied().map(Step::Send))
        .chain(reply.iter_mut().map(Step::Receive))
        .chain(iter::once(Step::Stop))
}

/// Which of the MCU's pins drive their line high. The other lines rise through a pull-up.
#[derive(Clone, Copy, Debug)]
pub(in crate::bus) enum PushPull {
    Neither,
    Clk,
    Both,
}

/// What a bus knows about its two lines.
#[derive(Clone, Copy, Debug)]
pub(in crate::bus) struct Lines {
    push_pull: PushPull,
    /// Whether the last transaction is known to have ended, with both lines high.
    pub(in crate::bus) idle: bool,
    /// The level that DIO has settled at, or `None` after an error or while the chip drives DIO.
    dio: Option<PinState>,
}

impl Lines {
    pub(in crate::bus) const fn unknown(push_pull: PushPull) -> Self {
        Self {
            push_pull,
            idle: false,
            dio: None,
        }
    }

    pub(in crate::bus) const fn idle_only_if(mut self, condition: bool) -> Self {
        self.idle &= condition;
        self
    }

    /// Whether a byte takes 100 µs or more. A faster byte is not worth a trip through an executor.
    #[cfg(feature = "async")]
    pub(in crate::bus) fn has_slow_bytes(self, timing: Timing) -> bool {
        let high_ns = timing.ack_wire_high(ClockLimits::ACK_WIRE, self.clk_rise_ns(timing));
        let clock_ns = high_ns.saturating_add(timing.ack_wire_hold(ClockLimits::ACK_WIRE));
        let dio_rise_ns = match self.push_pull {
            PushPull::Neither | PushPull::Clk => timing.pull_up_edge(),
            PushPull::Both => timing.pin_edge(),
        };
        // A byte has nine clocks, and DIO rises in up to five of them. So two clocks have about one
        // rise.
        clock_ns.saturating_add(dio_rise_ns / 2) >= 100_000 / 9
    }

    fn clk_rise_ns(self, timing: Timing) -> u32 {
        match self.push_pull {
            PushPull::Neither => timing.pull_up_edge(),
            PushPull::Clk | PushPull::Both => timing.pin_edge(),
        }
    }
}

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    pub(in crate::bus) fn run_step(
        &mut self,
        limits: ClockLimits,
        step: Step<'_>,
    ) -> AckResult<(), CLK, DIO> {
        let outcome = match step {
            Step::Start if self.lines.idle => self.start(),
            Step::Start => self.recover().and_then(|()| self.start()),
            Step::Send(byte) => self.send(limits, byte),
            Step::Receive(byte) => self.receive(limits, byte),
            Step::Stop => self.clock_and_stop(limits),
            Step::Recover => self.recover(),
        };
        outcome.inspect_err(|_| self.lines.dio = None)
    }

    fn send(&mut self, limits: ClockLimits, byte: u8) -> AckResult<(), CLK, DIO> {
        for bit in 0..8 {
            let level = PinState::from((byte >> bit) & 1 != 0);
            self.clock(limits, level, self.dio_edge_ns(level), self.high_ns(limits))?;
        }
        self.acknowledge(limits)
    }

    fn receive(&mut self, limits: ClockLimits, byte: &mut u8) -> AckResult<(), CLK, DIO> {
        for _ in 0..8 {
            let high = self.listen(limits, self.wires.timing.pull_up_edge())?;
            *byte = (*byte >> 1) | (u8::from(high) << 7);
        }
        self.acknowledge(limits)
    }

    /// Ends any transaction that may be open, from any pin levels.
    fn recover(&mut self) -> AckResult<(), CLK, DIO> {
        if DIO::IS_PUSH_PULL {
            self.recover_without_reading()
        } else {
            self.recover_by_reading(RECOVERY)
        }
    }

    /// No start condition is possible while the chip holds DIO low. Only clocks make it let go.
    pub(in crate::bus) fn recover_by_reading(
        &mut self,
        limits: ClockLimits,
    ) -> AckResult<(), CLK, DIO> {
        self.raise_both_lines(limits)?;
        let mut clocks = 0..MOST_CLOCKS_HELD;
        while !self.dio_is_high()? {
            clocks.next().ok_or(AckError::DioLow)?;
            let rise_ns = self.wires.timing.pull_up_edge();
            self.clock(limits, High, rise_ns, self.high_ns(limits))?;
        }
        self.start()?;
        self.stop()
    }

    /// This bus cannot see whether the chip holds DIO low. So it tries to stop after each clock.
    fn recover_without_reading(&mut self) -> AckResult<(), CLK, DIO> {
        if self.lines.dio == Some(Low) {
            // A future was dropped between two steps, so the chip may still be acknowledging.
            self.clock_and_stop(RECOVERY)?;
        }
        self.raise_both_lines(RECOVERY)?;
        self.start()?;
        self.stop()?;
        for _ in 0..MOST_CLOCKS_HELD {
            self.start()?;
            self.clock_and_stop(RECOVERY)?;
        }
        Ok(())
    }

    fn raise_both_lines(&mut self, limits: ClockLimits) -> AckResult<(), CLK, DIO> {
        self.lines.dio = None;
        let (timing, high_ns) = (self.wires.timing, self.high_ns(limits));
        self.wires.delay.delay_ns(high_ns);
        // Raising CLK may complete a byte. A byte whose last bit is 1 never selects test mode.
        // That is worth an overlap of two edges, if a push-pull DIO meets an acknowledge here.
        self.set_dio(High, timing.ack_wire_setup(self.dio_edge_ns(High)))?;
        self.set_clk(High, high_ns)
    }

    /// The start condition: DIO falls while CLK is high.
    pub(in crate::bus) fn start(&mut self) -> AckResult<(), CLK, DIO> {
        self.lines.idle = false;
        self.set_dio(Low, self.wires.timing.ack_wire_step(self.dio_edge_ns(Low)))
    }

    /// The stop condition: DIO rises while CLK is high.
    pub(in crate::bus) fn stop(&mut self) -> AckResult<(), CLK, DIO> {
        let step_ns = self.wires.timing.ack_wire_step(self.dio_edge_ns(High));
        self.set_dio(High, step_ns)?;
        // A DIO that cannot rise has looked like an acknowledge for every byte.
        self.lines.idle = self.dio_is_high()?;
        self.lines.idle.then_some(()).ok_or(AckError::DioLow)
    }

    /// One more clock makes the chip release DIO after its acknowledge. A stop condition follows.
    fn clock_and_stop(&mut self, limits: ClockLimits) -> AckResult<(), CLK, DIO> {
        let timing = self.wires.timing;
        let high_ns = timing.ack_wire_step(self.lines.clk_rise_ns(timing));
        self.clock(limits, Low, self.dio_edge_ns(Low), high_ns)?;
        self.stop()
    }

    /// The ninth clock of a byte, in which the chip pulls DIO low.
    fn acknowledge(&mut self, limits: ClockLimits) -> AckResult<(), CLK, DIO> {
        if DIO::IS_PUSH_PULL {
            // Driving DIO high would short the pin against the chip.
            return self.clock(limits, Low, self.dio_edge_ns(Low), self.high_ns(limits));
        }
        let timing = self.wires.timing;
        let clk_rise_ns = self.lines.clk_rise_ns(timing);
        let edge_ns = match self.lines.dio {
            Some(High) => timing.pin_edge(),
            // DIO stays low if a chip is there. If no chip is there, DIO must have time to rise
            // before it is read. The wait for CLK to rise is a part of that time.
            Some(Low) => timing.pull_up_edge().saturating_sub(clk_rise_ns),
            None => timing.pull_up_edge(),
        };
        if self.listen(limits, edge_ns)? {
            return Err(AckError::NoAcknowledge);
        }
        Ok(())
    }

    /// A clock in which the chip drives DIO. Reads DIO at the end, and returns whether it is high.
    fn listen(&mut self, limits: ClockLimits, dio_edge_ns: u32) -> AckResult<bool, CLK, DIO> {
        self.clock(limits, High, dio_edge_ns, self.high_ns(limits))?;
        self.lines.dio = None;
        self.dio_is_high()
    }

    pub(in crate::bus) fn clock(
        &mut self,
        limits: ClockLimits,
        dio: PinState,
        dio_edge_ns: u32,
        high_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        self.lower_clk(limits, dio, dio_edge_ns)?;
        self.set_clk(High, high_ns)
    }

    /// The first half of a clock: CLK falls, and DIO moves to its next level.
    pub(in crate::bus) fn lower_clk(
        &mut self,
        limits: ClockLimits,
        dio: PinState,
        dio_edge_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        let timing = self.wires.timing;
        if DIO::IS_PUSH_PULL && self.lines.dio == Some(dio) {
            // DIO stays as it is. Leaving out its pin call and its delay saves 2% on a slow module.
            self.set_clk(Low, timing.clock_low(limits) + timing.pin_edge())
        } else {
            self.set_clk(Low, timing.ack_wire_hold(limits))?;
            self.set_dio(dio, timing.ack_wire_setup(dio_edge_ns))
        }
    }

    /// The longest time that DIO needs to reach `level` from where it is now.
    fn dio_edge_ns(&self, level: PinState) -> u32 {
        match level {
            _ if self.lines.dio == Some(level) => 0,
            _ if DIO::IS_PUSH_PULL => self.wires.timing.pin_edge(),
            High => self.wires.timing.pull_up_edge(),
            Low => self.wires.timing.resistor_edge(),
        }
    }

    fn high_ns(&self, limits: ClockLimits) -> u32 {
        let timing = self.wires.timing;
        timing.ack_wire_high(limits, self.lines.clk_rise_ns(timing))
    }

    pub(in crate::bus) fn set_clk(
        &mut self,
        level: PinState,
        wait_ns: u32,
    ) -> AckResult<(), CLK, DIO> {
        self.wires.set_clk(level).map_err(AckError::Pin)?;
        self.wires.delay.delay_ns(wait_ns);
        Ok(())
    }

    fn set_dio(&mut self, level: PinState, wait_ns: u32) -> AckResult<(), CLK, DIO> {
        self.wires.set_dio(level).map_err(AckError::Pin)?;
        self.lines.dio = Some(level);
        self.wires.delay.delay_ns(wait_ns);
        Ok(())
    }

    pub(in crate::bus) fn dio_is_high(&mut self) -> AckResult<bool, CLK, DIO> {
        let level = self.wires.dio.read();
        level.map_err(|cause| AckError::Pin(PinError::Dio(cause)))
    }
}
