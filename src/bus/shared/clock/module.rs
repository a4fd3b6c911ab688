//! What the buses on a shared CLK have in common, whatever their protocol.

use core::cell::Cell;
use core::mem;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

#[cfg(feature = "async")]
use super::queue::Queue;
use crate::bus::ack_error::{AckError, AckResult};
use crate::bus::engine::{Engine, Lines, PushPull};
use crate::bus::shared::member::{Local, Member};
use crate::protocol::ClockTimes;

/// What the modules share, apart from CLK and the delay.
#[derive(Debug)]
pub(super) struct State {
    /// What the last call on any module left.
    pub(super) lines: Cell<Lines>,
    #[cfg(feature = "async")]
    pub(super) queue: Queue,
    /// How many modules have an overdue call that found CLK in use.
    #[cfg(feature = "async")]
    pub(super) modules_held_up: Cell<u16>,
}

impl State {
    pub(super) const fn new() -> Self {
        Self {
            lines: Cell::new(Lines::unknown(PushPull::Neither)),
            #[cfg(feature = "async")]
            queue: Queue::new(),
            #[cfg(feature = "async")]
            modules_held_up: Cell::new(0),
        }
    }
}

/// One chip and its data pin.
#[derive(Debug)]
pub(super) struct Module<'a, CLK, DIO, DELAY> {
    pub(super) member: Member<'a, DIO, Local<CLK, (), DELAY, State>>,
    /// Whether this module's last transaction is known to have ended.
    idle: bool,
}

impl<'a, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Module<'a, CLK, DIO, DELAY> {
    pub(super) const fn new(dio: DIO, clock: &'a Local<CLK, (), DELAY, State>) -> Self {
        Self {
            member: Member::new(dio, clock),
            idle: false,
        }
    }

    /// Lends the engine CLK and this module's DIO. If an error cuts the transaction short, this
    /// ends it, within the times of `recovery`. Otherwise the chip would take the other
    /// modules' clocks as data.
    pub(super) fn run(
        &mut self,
        recovery: ClockTimes,
        action: impl FnOnce(&mut Engine<&mut CLK, &mut DIO, &mut DELAY>) -> AckResult<(), CLK, DIO>,
    ) -> AckResult<(), CLK, DIO> {
        // If a pin panics, no reservation may be left. A dropped future would call that pin again.
        self.member.cancel_reservation();
        let clock = &self.member.lender.state;
        let outcome = self.member.take_turn(|shared, dio| {
            let mut engine =
                Engine::new(&mut shared.clk, dio, &mut shared.delay, PushPull::Neither);
            engine.wires.timing = shared.timing;
            // The bus is idle only if CLK and this module both are. Neither is marked as idle
            // during the action, in case a pin panics.
            let mut lines = clock.lines.get();
            engine.lines = lines;
            engine.lines.idle = mem::take(&mut lines.idle) & mem::take(&mut self.idle);
            clock.lines.set(lines);

            let outcome = action(&mut engine);
            // No stop condition is possible on a DIO that stays low.
            if !engine.lines.idle && !matches!(outcome, Ok(()) | Err(AckError::DioLow)) {
                // If this fails too, the other modules go on. One broken pin must not stop them all.
                let _ = engine.recover(recovery);
            }
            clock.lines.set(engine.lines);
            self.idle = engine.lines.idle;
            let is_open = outcome.is_ok() && !self.idle;
            (outcome, is_open)
        });
        outcome.unwrap_or(Err(AckError::Busy))
    }
}
