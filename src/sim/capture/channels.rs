//! Finds a capture's channels by name.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{ReplayError, Result, excerpt};
use super::format::{Channel, Kind, VOLTS};
use crate::sim::chip::part::Part;

/// The index of each wire in any list of wires. It is also the wire's bit in a sample. STB is last,
/// because two-wire chips have no STB.
pub(super) const CLK: usize = 0;
pub(super) const DIO: usize = 1;
pub(super) const STB: usize = 2;

/// Says which channel of a capture is on which wire of the chip.
///
/// The default names are `stb`, `clk` and `dio`. Upper and lower case are the same, and so are a
/// space and `_`.
///
/// ```
/// use et16xx::sim::Channels;
///
/// let mut channels = Channels::default();
/// channels.stb = "D3".into();
/// channels.clk = "D1".into();
/// channels.dio = "D0".into();
/// ```
///
/// # Wires that you do not name
///
/// [`Sim::replay_file`](crate::sim::Sim::replay_file) uses the channels `stb`, `clk` and `dio` if
/// the file has them. Otherwise it tries every channel as every wire. It takes the choice with
/// which most transactions are valid commands.
///
/// - If the wires fit only when inverted, they are decoded inverted, with a note.
/// - If the traffic fits another kind of chip, the message names such a chip.
/// - If nothing fits, or if several choices fit, the error lists the channels for you to choose
///   from.
/// - If two chips share one clock, name the STB of the chip that you want.
/// - If the file has more than 64 logic channels, name all the wires.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Channels {
    /// The channel on STB, the strobe (chip select) wire. It is not used for a two-wire chip.
    pub stb: String,
    /// The channel on the clock wire, which the datasheets call CLK or SCLK.
    pub clk: String,
    /// The channel on the data wire, which the datasheets call DIO or DIN.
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
    /// The channel name for each wire that this chip has.
    pub(super) fn names(&self, part: Part) -> Vec<&str> {
        let mut names = std::vec![self.clk.as_str(), &self.dio];
        names.extend(part.has_strobe().then_some(self.stb.as_str()));
        names
    }
}

/// Finds the logic channel for each name. Fails if two names mean the same channel.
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

/// Joins the items with commas. After 64 items, it only says how many more there are.
pub(super) fn list(mut items: impl Iterator<Item = String>) -> String {
    let first: Vec<String> = items.by_ref().take(64).collect();
    match items.count() {
        0 if first.is_empty() => "none".into(),
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
