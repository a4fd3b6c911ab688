//! Finding a capture's channels by name.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{ReplayError, Result, excerpt};
use super::format::{Channel, Kind, VOLTS};
use crate::sim::chip::part::Part;

/// The wires' places in every list of them, and so their bits in a sample. STB is last because a
/// part may lack it.
pub(super) const CLK: usize = 0;
pub(super) const DIO: usize = 1;
pub(super) const STB: usize = 2;

/// The names of a capture's channels, in either case. The defaults are `stb`, `clk` and `dio`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Channels {
    /// The channel on STB. A chip with two wires needs none.
    pub stb: String,
    /// The channel on CLK or SCLK.
    pub clk: String,
    /// The channel on DIO or DIN.
    pub dio: String,
}

impl Default for Channels {
    fn default() -> Self {
        Self {
            stb: "stb".into(),
            clk: "clk".into(),
            dio: "dio".into(),
        }
    }
}

impl Channels {
    /// The name for each wire that the part has.
    pub(super) fn names(&self, part: Part) -> Vec<&str> {
        let mut names = std::vec![self.clk.as_str(), &self.dio];
        names.extend(part.has_strobe().then_some(self.stb.as_str()));
        names
    }
}

/// A different logic channel for each name.
pub(super) fn find_all(channels: &[Channel], names: &[&str]) -> Result<Vec<Channel>> {
    let mut found: Vec<Channel> = Vec::new();
    for name in names {
        let channel = find(channels, name).map_err(ReplayError)?;
        if found.iter().any(|other| other.signal == channel.signal) {
            return Err(ReplayError(format!(
                "channel {name:?} is given for two wires"
            )));
        }
        found.push(channel.clone());
    }
    Ok(found)
}

fn find<'a>(channels: &'a [Channel], name: &str) -> Result<&'a Channel, String> {
    // Some tools write an underscore for each space.
    let normalised = |name: &str| Vec::from_iter(name.split_whitespace()).join("_");
    let wanted = normalised(name);
    let mut matches = Vec::from_iter(channels);
    matches.retain(|channel| normalised(&channel.name).to_lowercase() == wanted.to_lowercase());
    // A name in the same case wins over one in another case.
    let has_same_case = |channel: &&Channel| normalised(&channel.name) == wanted;
    if matches.iter().any(has_same_case) {
        matches.retain(has_same_case);
    }
    let Some(channel) = matches.first() else {
        let names = list(channels.iter().map(|channel| excerpt(&channel.name)));
        return Err(format!(
            "no channel is named {name:?}; the file has: {names}"
        ));
    };
    if matches.iter().any(|other| other.signal != channel.signal) {
        return Err(format!("several channels are named {name:?}"));
    }
    match channel.kind {
        Kind::Logic => Ok(channel),
        Kind::Wide(bits) => Err(format!("channel {name:?} is {bits} bits wide")),
        Kind::Analog => Err(format!("channel {name:?} is analog. {VOLTS}")),
    }
}

/// The items with commas between them, or the first of very many.
pub(super) fn list(mut items: impl Iterator<Item = String>) -> String {
    let first: Vec<String> = items.by_ref().take(64).collect();
    match items.count() {
        0 if first.is_empty() => "none".into(),
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
