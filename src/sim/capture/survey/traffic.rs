//! What each channel would decode to, were it this wire or that.
//!
//! Every channel is tried as CLK with every other as the *gate*: the wire that begins and ends a
//! transaction, which is STB, or DIN on two wires.

use core::iter;
use std::vec::Vec;

use crate::sim::capture::channels::{CLK, DIO, STB};
use crate::sim::capture::format::Sample;
use crate::sim::chip::part::Part;

/// One channel as CLK, and another as the gate.
#[derive(Clone, Default)]
pub(super) struct Pairing {
    /// Transactions of whole bytes.
    pub(super) whole: u64,
    /// Transactions with bits left over.
    pub(super) partial: u64,
    /// Those of the partial ones whose clock skips a beat, as it does where a pulse is missed.
    pub(super) uneven: u64,
    /// For each channel as DIO, the transactions that look like commands.
    pub(super) commands: Vec<u64>,
    /// Three wires: for each channel as DIO, when it changes.
    pub(super) changes: Vec<Changes>,
    /// Eight, or nine with an acknowledge.
    clocks_a_byte: usize,
    /// The rising clock edges of the transaction under way.
    bits: usize,
    /// All levels at the first eight of those.
    first_byte: [u64; 8],
    last_rise_ns: i64,
    shortest_bit_ns: u64,
    longest_bit_ns: u64,
}

/// How many changes of DIO came at each point of the clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    /// Within a first byte, which is always the MCU's.
    pub(super) while_low: u64,
    pub(super) while_high: u64,
    /// In the sample in which CLK rises, so that the file does not show which came first.
    pub(super) with_rise: u64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    pub(super) edges: u64,
    pub(super) shortest_pulse_ns: Option<u64>,
    last_edge_ns: Option<i64>,
    /// With this channel as CLK, the gates that have a transaction under way.
    open_gates: u64,
}

pub(super) struct Traffic {
    has_strobe: bool,
    pub(super) channels: Vec<Activity>,
    pairings: Vec<Pairing>,
    last: Sample,
}

impl Traffic {
    pub(super) fn new(part: Part, channels: usize) -> Self {
        let pairing = Pairing {
            commands: std::vec![0; channels],
            changes: std::vec![Changes::default(); channels],
            clocks_a_byte: 8 + usize::from(part.acknowledges()),
            ..Pairing::default()
        };
        Self {
            has_strobe: part.has_strobe(),
            channels: std::vec![Activity::default(); channels],
            pairings: std::vec![pairing; channels * channels],
            last: Sample::default(),
        }
    }

    /// The pairing for a wiring, which lists the channels on CLK, DIO and perhaps STB.
    pub(super) fn pairing_of(&self, wiring: &[usize]) -> &Pairing {
        let gate = wiring.get(STB).unwrap_or(&wiring[DIO]);
        &self.pairings[wiring[CLK] * self.channels.len() + gate]
    }

    /// Returns whether the sample has an edge.
    pub(super) fn add(&mut self, new: Sample) -> bool {
        let old = core::mem::replace(&mut self.last, new);
        let known = old.known & new.known;
        let (rose, fell) = (!old.high & new.high & known, old.high & !new.high & known);
        let count = self.channels.len();
        for (clk, activity) in self.channels.iter_mut().enumerate() {
            let bit = 1 << clk;
            if (rose | fell) & bit != 0 {
                activity.add_edge(new.time_ns);
            }
            let pairings = &mut self.pairings[clk * count..][..count];
            // On two wires, a change while CLK is high is a start or an end, and no late bit.
            if self.has_strobe {
                let levels = (old.high & bit != 0, new.high & bit != 0);
                for gate in places(activity.open_gates) {
                    pairings[gate].add_changes(rose | fell, levels);
                }
            }
            // On two wires, DIN is a gate only while CLK is high.
            let is_gated = self.has_strobe || old.high & new.high & bit != 0;
            let gates = if is_gated { !bit } else { 0 };
            for gate in places(fell & gates) {
                // Some two-wire drivers leave out the stop condition before the next start.
                if (activity.open_gates >> gate) & 1 == 1 {
                    pairings[gate].end(1);
                }
                pairings[gate].bits = 0;
            }
            activity.open_gates |= fell & gates;
            activity.open_gates &= if known & bit != 0 { known } else { 0 };
            if rose & bit != 0 {
                places(activity.open_gates).for_each(|gate| pairings[gate].add_bit(new));
            }
            for gate in places(rose & gates & activity.open_gates) {
                // The end condition of two wires has a rising clock edge of its own.
                pairings[gate].end(usize::from(!self.has_strobe));
            }
            activity.open_gates &= !(rose & gates);
        }
        rose | fell != 0
    }
}

impl Activity {
    fn add_edge(&mut self, now: i64) {
        self.edges += 1;
        if let Some(last) = self.last_edge_ns.replace(now) {
            let shortest = self.shortest_pulse_ns.unwrap_or(u64::MAX);
            self.shortest_pulse_ns = Some(shortest.min(now.abs_diff(last)));
        }
    }
}

impl Pairing {
    /// The whole bytes of the transaction under way.
    pub(super) fn bytes(&self) -> usize {
        self.bits / self.clocks_a_byte
    }

    fn add_changes(&mut self, changed: u64, clk_was_and_is_high: (bool, bool)) {
        let in_first_byte = (1..8).contains(&self.bits);
        let (dios, changes) = (places(changed), &mut self.changes);
        match clk_was_and_is_high {
            (false, false) if in_first_byte => dios.for_each(|dio| changes[dio].while_low += 1),
            (true, true) if in_first_byte => dios.for_each(|dio| changes[dio].while_high += 1),
            (false, true) => dios.for_each(|dio| changes[dio].with_rise += 1),
            _ => {}
        }
    }

    fn add_bit(&mut self, sample: Sample) {
        if let Some(levels) = self.first_byte.get_mut(self.bits) {
            *levels = sample.high;
        }
        let bit_ns = sample.time_ns.abs_diff(self.last_rise_ns);
        if self.bits == 0 {
            (self.shortest_bit_ns, self.longest_bit_ns) = (u64::MAX, 0);
        } else if (1..8).contains(&(self.bits % self.clocks_a_byte)) {
            // A pause between two bytes, or for an acknowledge, is no skipped beat.
            self.shortest_bit_ns = self.shortest_bit_ns.min(bit_ns);
            self.longest_bit_ns = self.longest_bit_ns.max(bit_ns);
        }
        self.last_rise_ns = sample.time_ns;
        self.bits = self.bits.saturating_add(1);
    }

    fn end(&mut self, spare_bits: usize) {
        let bytes = self.bytes();
        if self.bits % self.clocks_a_byte > spare_bits {
            self.partial += 1;
            let is_uneven = self.longest_bit_ns / 4 > self.shortest_bit_ns / 3;
            self.uneven += u64::from(is_uneven);
        } else if bytes > 0 {
            self.whole += 1;
            for (dio, commands) in self.commands.iter_mut().enumerate() {
                let add_bit = |byte: u8, levels: &u64| (byte << 1) | ((levels >> dio) & 1) as u8;
                let first = self.first_byte.iter().rev().fold(0, add_bit);
                *commands += u64::from(is_command(first, bytes));
            }
        }
    }
}

/// Whether any part of the family takes this, so that naming the wrong part hides no wire. Mode
/// 00 proves nothing, because every low channel reads as that.
fn is_command(first: u8, bytes: usize) -> bool {
    match first {
        0x01..=0x03 | 0x40 | 0x44 | 0x80..=0x8F => bytes == 1,
        0x42 | 0x46 | 0xC0..=0xCF => true,
        _ => false,
    }
}

/// The places of the bits that are set.
fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}
