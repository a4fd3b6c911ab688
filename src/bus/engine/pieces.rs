//! A slow TM1637 transaction in pieces, between which an async bus yields.

use core::slice;

use super::ack::Parts;
use super::{Lines, PushPull, high_ns, hold_ns};
use crate::bus::timing::Timing;
use crate::protocol::ClockLimits;

/// Splits a transaction into pieces that each take about one byte's time at most. Each piece has
/// the arguments for `ack_transfer`, with no `data`.
pub(in crate::bus) fn pieces<'a>(
    command: u8,
    data: &'a [u8],
    reply: &'a mut [u8],
) -> impl Iterator<Item = (Parts, u8, &'a mut [u8])> {
    let sends = data.iter().map(|byte| (Parts::SEND, *byte, &mut [][..]));
    let reads = reply.iter_mut().map(slice::from_mut);
    [
        (Parts::START, 0, &mut [][..]),
        (Parts::SEND, command, &mut []),
    ]
    .into_iter()
    .chain(sends)
    .chain(reads.map(|byte| (Parts::empty(), 0, byte)))
    .chain([(Parts::STOP, 0, &mut [][..])])
}

impl Lines {
    /// Whether a byte takes 100 µs or more. A faster byte is not worth a trip through an executor.
    pub(in crate::bus) fn has_slow_bytes(self, timing: &Timing) -> bool {
        let limits = ClockLimits::ACK_WIRE.times();
        let hold_ns = timing.at_least(hold_ns(limits, timing));
        let high_ns = timing.at_least(high_ns(limits, self.clk_rise_ns(timing)));
        let dio_rise_ns = match self.push_pull {
            PushPull::Both => timing.pin_edge(),
            _ => timing.pull_up_edge(),
        };
        // A byte has nine clocks, and DIO rises in up to five of them. So two clocks have about one
        // rise.
        (hold_ns + high_ns).saturating_add(dio_rise_ns / 2) >= 100_000 / 9
    }
}
