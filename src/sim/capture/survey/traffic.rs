//! Decodes the capture with every possible wiring at once, and counts the results.
//!
//! Every channel is tried as CLK, with every other channel as the *gate*. The gate is the wire that
//! begins and ends a transaction. It is STB on a three-wire chip, and DIO on a two-wire chip.

use core::iter;
use std::vec::Vec;

use crate::sim::capture::channels::{CLK, DIO, STB};
use crate::sim::capture::format::Sample;
use crate::sim::chip::part::Part;

/// The results with one channel as CLK, and another channel as the gate.
#[derive(Clone, Default)]
pub(super) struct Pairing {
    /// The number of transactions that have only whole bytes.
    pub(super) whole: u64,
    /// The number of transactions that have bits left over.
    pub(super) partial: u64,
    /// The number of partial transactions with an uneven clock. A missed pulse makes a clock
    /// uneven.
    pub(super) uneven: u64,
    /// For each channel as DIO: the number of transactions that look like commands.
    pub(super) commands: Vec<u64>,
    /// Three wires only. For each channel as DIO: when that channel changes.
    pub(super) changes: Vec<Changes>,
    /// Eight, or nine if the chip acknowledges each byte.
    clocks_a_byte: usize,
    /// The number of rising clock edges in the current transaction.
    bits: usize,
    /// The levels of all channels at the first eight rising clock edges.
    first_byte: [u64; 8],
    last_rise_ns: i64,
    shortest_bit_ns: u64,
    longest_bit_ns: u64,
}

/// How often DIO changed in each phase of the clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    /// `while_low` and `while_high` count only in the first byte, which the MCU always sends.
    pub(super) while_low: u64,
    pub(super) while_high: u64,
    /// Changes in the same sample as a rising clock edge. The file does not show which came first.
    pub(super) with_rise: u64,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Activity {
    pub(super) edges: u64,
    pub(super) shortest_pulse_ns: Option<u64>,
    last_edge_ns: Option<i64>,
    /// With this channel as CLK: one bit for each gate that is in a transaction.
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

    /// Takes the next sample. Returns whether any channel has an edge in that sample.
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
            // With two wires, a change while CLK is high is a start or stop condition, and not
            // data.
            if self.has_strobe {
                let levels = (old.high & bit != 0, new.high & bit != 0);
                for gate in set_bits(activity.open_gates) {
                    pairings[gate].add_changes(rose | fell, levels);
                }
            }
            // With two wires, DIO acts as the gate only while CLK is high.
            let is_gated = self.has_strobe || old.high & new.high & bit != 0;
            let gates = if is_gated { !bit } else { 0 };
            for gate in set_bits(fell & gates) {
                // Some two-wire drivers leave out the stop condition before the next start.
                if (activity.open_gates >> gate) & 1 == 1 {
                    pairings[gate].end(1);
                }
                pairings[gate].bits = 0;
            }
            activity.open_gates |= fell & gates;
            activity.open_gates &= if known & bit != 0 { known } else { 0 };
            if rose & bit != 0 {
                set_bits(activity.open_gates).for_each(|gate| pairings[gate].add_bit(new));
            }
            for gate in set_bits(rose & gates & activity.open_gates) {
                // A stop condition has a rising clock edge of its own, which is not a bit.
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
    /// The number of whole bytes in the current transaction.
    pub(super) fn bytes(&self) -> usize {
        self.bits / self.clocks_a_byte
    }

    fn add_changes(&mut self, changed: u64, clk_was_and_is_high: (bool, bool)) {
        let in_first_byte = (1..8).contains(&self.bits);
        let (dios, changes) = (set_bits(changed), &mut self.changes);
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
            // Measure only inside a byte. The MCU may pause between bytes, or for an acknowledge.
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

/// Whether any supported chip has this command. We accept the commands of all chips, so that the
/// wires are found even if the user names the wrong chip. Command 00 does not count, because any
/// channel that stays low reads as 00.
fn is_command(first: u8, bytes: usize) -> bool {
    match first {
        0x01..=0x03 | 0x40 | 0x44 | 0x80..=0x8F => bytes == 1,
        0x42 | 0x46 | 0xC0..=0xCF => true,
        _ => false,
    }
}

/// The indexes of the bits that are 1.
fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        let place = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}
