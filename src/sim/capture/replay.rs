//! The two ways to replay a capture.

use std::io::{BufRead, Read, Seek};

use super::channels::{Channels, find_all};
use super::error::ReplayError;
use super::format::Reader;
use super::format::vcd::Vcd;
use super::player::{Event, Player};
use super::sampling::Sampling;
use super::survey::survey;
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
    /// timescale. [`replay_file`](Self::replay_file) works that out from the edges too.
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
        let mut player = Player::new(part, sampling, 0, false);
        let notes = vcd.read(&wires, true, &mut |sample| {
            player.play(sample, &mut on_event)
        })?;
        notes.cut_off.map(Event::Note).map(on_event);
        Ok(player.into_sim())
    }

    /// Like [`replay`](Self::replay), for a capture as it was saved: VCD or, with the feature
    /// `captures`, CSV or a sigrok session. It is read twice or more from its start, in flat
    /// memory.
    ///
    /// The first reading works out the sample period. If the file lacks the default names that are
    /// left in `channels`, it also works out those wires from the traffic. If that does not fit the
    /// part, it tries the wires inverted, and looks for a chip that fits. What it finds comes as
    /// [`Event::Note`], before any other event.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is in another format, passes a limit or is too coarse to
    /// decode, if it lacks a named channel, or if the wires are not clear.
    pub fn replay_file(
        part: Part,
        mut file: impl Read + Seek,
        channels: &Channels,
        mut on_event: impl FnMut(Event),
    ) -> Result<Self, ReplayError> {
        let found = survey(part, &mut file, channels)?;
        let notes = found.notes.iter().cloned();
        notes.map(Event::Note).for_each(&mut on_event);
        Ok(found.play(&mut file, on_event)?.into_sim())
    }
}
