//! A slow TM1637 transaction in pieces, between which an async bus yields.

use core::{iter, slice};

use super::ack::Parts;
use super::{Lines, PushPull, high_ns, hold_ns};
use crate::bus::asynchronous::yield_once;
use crate::bus::timing::Timing;
use crate::protocol::ClockLimits;

/// Runs a transaction in pieces that each take about one byte's time at most. `run` gets the
/// arguments for `ack_transfer`, without `data`. `yields` tells whether to yield before a piece.
pub(in crate::bus) async fn run_in_pieces<E>(
    command: u8,
    data: &[u8],
    reply: &mut [u8],
    yields: impl Fn(Parts) -> bool,
    mut run: impl FnMut(Parts, u8, &mut [u8]) -> Result<(), E>,
) -> Result<(), E> {
    let bytes = iter::once(&command).chain(data);
    let pieces = iter::once((Parts::START, 0, None))
        .chain(bytes.map(|byte| (Parts::SEND, *byte, None)))
        .chain(reply.iter_mut().map(|byte| (Parts::empty(), 0, Some(byte))))
        .chain(iter::once((Parts::STOP, 0, None)));
    for (parts, byte, reply) in pieces {
        if yields(parts) {
            yield_once().await;
        }
        // An error returns at once. Held across an `await`, it would have to be `Send`.
        run(parts, byte, reply.map(slice::from_mut).unwrap_or_default())?;
    }
    Ok(())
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
