//! Playing captured wire levels into a simulated chip.

use std::io::BufRead;

use super::{Channels, ReplayError, read_levels};
use crate::sim::Sim;
use crate::sim::chip::log::{Transaction, Violation};
use crate::sim::chip::part::Part;
use crate::sim::chip::port::{Dio, Port};
use crate::sim::chip::registers::Registers;

/// Something that happened in a replayed capture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A transaction ended.
    Transaction(Transaction),
    /// A rule was broken.
    Violation(Violation),
}

#[derive(Clone, Copy)]
struct Levels {
    clk: bool,
    dio: bool,
    stb: bool,
}

impl Sim {
    /// Plays a VCD file from a logic analyser into a chip, and returns the chip as it ends up.
    ///
    /// The file is streamed: each event goes to `on_event` and is not kept. A capture can begin at
    /// any time, so the chip starts on, blank and in its first mode, and a transaction that either
    /// end of the capture cuts is not reported. Times are only as exact as the sample rate.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is not VCD or lacks a channel.
    pub fn replay(
        part: Part,
        vcd: impl BufRead,
        channels: &Channels,
        mut on_event: impl FnMut(Event),
    ) -> Result<Self, ReplayError> {
        let names = [channels.clk.as_str(), &channels.dio, &channels.stb];
        let names = &names[..2 + usize::from(part.has_strobe())];
        let mut port = Port::new(Registers::already_running(part), None);
        let mut last: Option<Levels> = None;
        read_levels(vcd, names, |now, levels| {
            let new = Levels {
                clk: levels[0],
                dio: levels[1],
                stb: levels.get(2) != Some(&false),
            };
            if let Some(old) = last.replace(new) {
                play(&mut port, now, old, new);
            }
            port.log
                .violations
                .drain(..)
                .map(Event::Violation)
                .for_each(&mut on_event);
            port.log
                .transactions
                .drain(..)
                .map(Event::Transaction)
                .for_each(&mut on_event);
        })?;

        let sim = Self::new(part);
        sim.port(|fresh| fresh.registers = port.registers);
        Ok(sim)
    }
}

/// Edges that fall in one sample are played in the order that the protocol gives them.
fn play(port: &mut Port, now: u64, old: Levels, new: Levels) {
    if old.stb && !new.stb {
        port.stb_edge(now, false);
    }
    if old.clk && !new.clk {
        port.clk_falls(now);
    }
    if old.dio != new.dio {
        port.dio_edge(now, new.dio, old.clk && new.clk);
    }
    if !old.clk && new.clk {
        port.clk_rises(
            now,
            Dio {
                high: new.dio,
                ..Dio::default()
            },
        );
    }
    if !old.stb && new.stb {
        port.stb_edge(now, true);
    }
}
