//! The two ways to replay a capture.

use std::io::BufRead;

use super::channels::{Channels, find_all};
use super::error::ReplayError;
use super::format::vcd::Vcd;
use super::format::{Reader, Watch};
use super::player::{Event, Player};
use super::sampling::Sampling;
use crate::sim::Sim;
use crate::sim::chip::part::Part;

/// Replaying a capture.
impl Sim {
    /// Plays a VCD file from a logic analyser into a chip, and returns the chip as it ends up.
    ///
    /// The file is streamed: each event goes to `on_event` and is not kept. A capture can begin at
    /// any time, so the chip starts on, blank and in its first mode, and a transaction that either
    /// end of the capture cuts is not reported.
    ///
    /// Times are taken to be as exact as the sample rate that the file states, or else as its
    /// timescale.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not VCD, lacks a channel or passes a limit.
    pub fn replay(
        part: Part,
        vcd: impl BufRead,
        channels: &Channels,
        mut on_event: impl FnMut(Event),
    ) -> Result<Self, ReplayError> {
        let mut vcd = Vcd::open(vcd)?;
        let wires = find_all(vcd.channels(), &channels.names(part))?;
        let sampling = match vcd.sample_rate() {
            Some(hertz) => Sampling::at_rate(hertz, vcd.resolution_ns()),
            None => Sampling::every(vcd.resolution_ns()),
        };
        let mut player = Player::new(part, sampling, 0);
        let remarks = vcd.read(Watch::wires(&wires), &mut |sample| {
            player.play(sample, &mut on_event)
        })?;
        remarks.cut_off.map(Event::Note).map(on_event);
        Ok(player.into_sim())
    }
}
