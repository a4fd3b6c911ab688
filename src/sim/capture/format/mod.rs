//! From a file to a stream of samples, whatever its format.

#[cfg(feature = "captures")]
mod csv;
mod decimal;
mod recognise;
#[cfg(feature = "captures")]
mod session;
mod text;
pub(super) mod vcd;

use std::format;
use std::string::String;
use std::vec::Vec;

pub(super) use self::recognise::open;
use super::error::Result;

/// What to do about a recording of volts.
pub(super) const VOLTS: &str = "Volts cannot be replayed: export logic levels, 0 and 1. An \
    oscilloscope's digital channels have them, and PulseView makes them from an analog channel \
    with its Conversion setting";

#[derive(Clone)]
pub(super) struct Channel {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// Where its reader finds it. Two names for one wire have the same number.
    pub(super) signal: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Logic,
    /// A bus of this many bits.
    Wide(u64),
    Analog,
}

/// The levels from one time on. Bit n is for the nth channel that is watched.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) time_ns: i64,
    pub(super) high: u64,
    /// The channels that have a level.
    pub(super) known: u64,
}

impl Sample {
    pub(super) fn level(self, place: usize) -> Option<bool> {
        ((self.known >> place) & 1 == 1).then_some((self.high >> place) & 1 == 1)
    }

    fn set_level(&mut self, place: usize, level: Option<bool>) {
        let bit = 1 << place;
        self.high = self.high & !bit | if level == Some(true) { bit } else { 0 };
        self.known = self.known & !bit | if level.is_some() { bit } else { 0 };
    }

    fn has_levels_of(self, other: Self) -> bool {
        (self.high, self.known) == (other.high, other.known)
    }
}

/// The channels to read.
#[derive(Clone, Copy)]
pub(super) struct Watch<'a> {
    /// At most [`Self::MOST`], each with its own signal.
    pub(super) channels: &'a [Channel],
    /// Whether they are known to be the chip's. If so, a value that is no level is an error.
    pub(super) are_wires: bool,
}

impl<'a> Watch<'a> {
    /// The bits of a [`Sample`].
    pub(super) const MOST: usize = u64::BITS as usize;

    pub(super) fn wires(channels: &'a [Channel]) -> Self {
        Self {
            channels,
            are_wires: true,
        }
    }
}

/// What the user should know about a file that could be read.
#[derive(Default)]
pub(super) struct Remarks {
    /// That its end was left out.
    pub(super) cut_off: Option<String>,
    pub(super) others: Vec<String>,
}

fn cut_off_at(line: u64) -> String {
    format!("warning: the file is cut off in line {line}: this is what came before")
}

/// A file whose header has been read.
pub(super) trait Reader {
    fn channels(&self) -> &[Channel];

    /// The rate that the file states, in hertz. It is never 0.
    fn sample_rate(&self) -> Option<u64>;

    /// The step to which the times so far may have been rounded. It is never 0.
    fn resolution_ns(&self) -> u64;

    /// Gives `sink` the first levels and each change of them, in order of time. Call it once.
    fn read(
        &mut self,
        watch: Watch<'_>,
        sink: &mut dyn FnMut(Sample) -> Result<()>,
    ) -> Result<Remarks>;
}
