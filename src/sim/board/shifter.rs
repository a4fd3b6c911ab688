//! An SPI peripheral's shift register and FIFO. They move the lines as the virtual time advances.

use std::collections::VecDeque;
use std::vec::Vec;

use super::line::{Drive, Wire};

const STEPS_A_BYTE: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// This CLK line falls, and the next bit goes onto this DIO line.
    Fall(Wire, Wire, Drive),
    /// This CLK line rises. If the peripheral receives, it samples this DIO line.
    Rise(Wire, Option<Wire>),
}

#[derive(Debug, Default)]
pub(super) struct Shifter {
    /// The future clock edges. Each has its time, and the time at which its half of the cycle ends.
    steps: VecDeque<(u64, u64, Step)>,
    /// When the half cycle of the latest edge ends.
    settled_at: u64,
    pub(super) sampled: Vec<bool>,
}

impl Shifter {
    pub(super) fn next_step(&self) -> Option<u64> {
        self.steps.front().map(|step| step.0)
    }

    pub(super) fn idle_at(&self) -> u64 {
        self.steps.back().map_or(self.settled_at, |step| step.1)
    }

    /// Discards the queued bytes, except the byte that is being sent and the next `bytes` bytes.
    #[cfg(feature = "async")]
    pub(super) fn keep(&mut self, bytes: usize) {
        let begun = self.steps.len() % STEPS_A_BYTE;
        self.steps
            .truncate(bytes.saturating_mul(STEPS_A_BYTE).saturating_add(begun));
    }

    /// Queues the bits of a byte in SPI mode 3, after the bits that are already queued.
    pub(super) fn queue_byte(
        &mut self,
        now: u64,
        [clk, dio]: [Wire; 2],
        bits: [bool; STEPS_A_BYTE / 2],
        half_ns: u64,
        samples: bool,
    ) {
        let mut time = self.idle_at().max(now);
        for high in bits {
            let drive = if high { Drive::Released } else { Drive::Low };
            for step in [
                Step::Fall(clk, dio, drive),
                Step::Rise(clk, samples.then_some(dio)),
            ] {
                let end = time.saturating_add(half_ns);
                self.steps.push_back((time, end, step));
                time = end;
            }
        }
    }

    /// Takes the next edge, if it is due.
    pub(super) fn take_step(&mut self, now: u64) -> Option<Step> {
        let (_, end, step) = *self.steps.front().filter(|step| step.0 == now)?;
        self.steps.pop_front();
        self.settled_at = end;
        Some(step)
    }
}
