//! Finds out which channel is which wire. It uses the names if it can, and otherwise the traffic.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::traffic::Traffic;
use crate::sim::capture::channels::{CLK, Channels, DIO, STB, find_all, list};
use crate::sim::capture::error::{ReplayError, Result, excerpt};
use crate::sim::capture::format::{Channel, Kind, MAX_CHANNELS};
use crate::sim::chip::part::Part;

/// For each wire, the index of its channel among the candidates.
pub(super) type Wiring = Vec<usize>;

/// The channels that may be the chip's wires.
pub(super) struct Candidates {
    pub(super) channels: Vec<Channel>,
    /// For each wire, the index of its channel, if a name gives that channel.
    named: Vec<Option<usize>>,
}

impl Candidates {
    pub(super) fn new(part: Part, all: &[Channel], names: &Channels) -> Result<Self> {
        let (names, defaults) = (names.names(part), Channels::default());
        if let Ok(channels) = find_all(all, &names) {
            let named = (0..names.len()).map(Some).collect();
            return Ok(Self { channels, named });
        }
        let (mut given, mut named) = (Vec::new(), Vec::new());
        for (name, default) in names.into_iter().zip(defaults.names(part)) {
            named.push((name != default).then_some(given.len()));
            given.extend((name != default).then_some(name));
        }
        let mut channels = find_all(all, &given)?;
        let mut signals: BTreeSet<usize> = channels.iter().map(|found| found.signal).collect();
        let is_new = |other: &&Channel| other.kind == Kind::Logic && signals.insert(other.signal);
        channels.extend(all.iter().filter(is_new).cloned());
        if channels.len() > MAX_CHANNELS {
            return Err(ReplayError(format!(
                "the wires are worked out only among {MAX_CHANNELS} channels, so name them; the \
                 file has: {}",
                list(all.iter().map(|channel| excerpt(&channel.name)))
            )));
        }
        Ok(Self { channels, named })
    }

    /// Returns the wiring if every wire has a name.
    pub(super) fn by_name(&self) -> Option<Wiring> {
        self.named.iter().copied().collect()
    }

    /// Finds the wiring with which most transactions are commands. Fails unless there is exactly
    /// one. If there is none, the error includes `hint`.
    pub(super) fn by_traffic(&self, traffic: &Traffic, hint: &str) -> Result<Wiring> {
        let reason = match &self.plausible(traffic)[..] {
            [only] => return Ok(only.clone()),
            [] => format!("no choice of channels gives this chip's commands{hint}"),
            [one, other, ..] => {
                let (one, other) = (self.describe(one), self.describe(other));
                format!("commands appear with {one}, and also with {other}")
            }
        };
        let channels = self.channels.iter().zip(&traffic.channels);
        let channels = channels.map(|(channel, activity)| {
            format!("{} ({} edges)", excerpt(&channel.name), activity.edges)
        });
        Err(ReplayError(format!(
            "it is not clear which channel is which wire: {reason}. Name the wires; the file \
             has: {}",
            list(channels)
        )))
    }

    /// The percentage of transactions that are commands, with the best wiring. It is 0 if no wiring
    /// gives more than half.
    pub(super) fn fit(&self, traffic: &Traffic) -> u64 {
        let percentage = |wiring: Wiring| {
            let pairing = traffic.pairing_of(&wiring);
            100 * pairing.commands[wiring[DIO]] / (pairing.whole + pairing.partial)
        };
        let percentages = self.plausible(traffic).into_iter().map(percentage);
        percentages.max().unwrap_or(0)
    }

    /// Describes a wiring, as in `STB = "D3", CLK = "D1", DIO = "D0"`.
    pub(super) fn describe(&self, wiring: &[usize]) -> String {
        let wires = [("STB", STB), ("CLK", CLK), ("DIO", DIO)].into_iter();
        list(wires.filter_map(|(name, wire)| {
            let channel = &self.channels[*wiring.get(wire)?];
            Some(format!("{name} = {:?}", excerpt(&channel.name)))
        }))
    }

    /// Lists the wirings that agree with the names, and with which most transactions are commands.
    fn plausible(&self, traffic: &Traffic) -> Vec<Wiring> {
        let places = 0..self.channels.len();
        let mut wirings = Vec::new();
        for clk in places.clone() {
            for gate in places.clone() {
                let pairing = traffic.pairing_of(&[clk, gate]);
                let transactions = pairing.whole + pairing.partial;
                let data = places.clone();
                for dio in data.filter(|dio| 2 * pairing.commands[*dio] > transactions) {
                    let wiring = &[clk, dio, gate][..self.named.len()];
                    // With two wires, the gate must be DIO. With three wires, it must not be.
                    if (dio == gate) == (wiring.get(STB).is_none()) && self.agrees_with(wiring) {
                        wirings.push(wiring.into());
                    }
                }
            }
        }
        wirings
    }

    fn agrees_with(&self, wiring: &[usize]) -> bool {
        let mut wires = self.named.iter().zip(wiring);
        wires.all(|(named, place)| named.is_none_or(|named| named == *place))
    }
}
