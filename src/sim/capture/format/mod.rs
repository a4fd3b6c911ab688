//! Turns a file of any format into a stream of samples.

#[cfg(feature = "captures")]
mod csv;
mod decimal;
pub(super) mod recognise;
#[cfg(feature = "captures")]
mod session;
mod sigrok;
mod text;
pub(super) mod vcd;

use std::format;
use std::string::String;
use std::vec::Vec;

use super::error::{ReplayError, Result, excerpt};

/// The most channels that can be read at once. A [`Sample`] has one bit for each.
pub(super) const MAX_CHANNELS: usize = u64::BITS as usize;

/// The advice for a file that holds voltages instead of logic levels.
pub(super) const VOLTS: &str = "Volts cannot be replayed: export logic levels, 0 and 1. An \
    oscilloscope's digital channels have them, and PulseView makes them from an analog channel \
    with its Conversion setting";

/// The advice for a file in one of Saleae Logic 2's own formats.
const LOGIC_2: &str =
    "open it in Logic 2, and use File > Export Raw Data to save the digital channels as CSV";

#[derive(Clone)]
pub(super) struct Channel {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// The number by which the reader finds the channel, such as its column. Two names for the same
    /// wire have the same number.
    pub(super) signal: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Logic,
    /// A bus of this many bits.
    Wide(u64),
    Analog,
}

/// The levels of the channels, from `time_ns` until the next sample. Bit n of `high` and `known`
/// belongs to the nth channel that is read.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub(super) time_ns: i64,
    pub(super) high: u64,
    /// One bit for each channel that has a level. In a gap of the recording, the bit is 0.
    pub(super) known: u64,
}

impl Sample {
    pub(super) fn level(self, place: usize) -> Option<bool> {
        ((self.known >> place) & 1 == 1).then_some((self.high >> place) & 1 == 1)
    }

    pub(super) fn inverted_if(self, is_inverted: bool) -> Self {
        let high = self.high ^ if is_inverted { self.known } else { 0 };
        Self { high, ..self }
    }

    fn set_level(&mut self, place: usize, level: Option<bool>) {
        let bit = 1 << place;
        self.high = self.high & !bit | if level == Some(true) { bit } else { 0 };
        self.known = self.known & !bit | if level.is_some() { bit } else { 0 };
    }
}

/// Receives the samples from a reader, and passes on only those in which a level changes.
pub(super) struct Sink<'a> {
    /// The channels to read. There are at most [`MAX_CHANNELS`], and no two have the same signal.
    channels: &'a [Channel],
    /// Whether the channels are known to be the chip's wires. If so, a bad value is an error.
    are_wires: bool,
    on_change: &'a mut dyn FnMut(Sample) -> Result<()>,
    last: Option<Sample>,
    /// One bit for each channel that has had a level at some time.
    ever_known: u64,
    notes: Notes,
}

impl Sink<'_> {
    fn is_change(&self, sample: Sample) -> bool {
        let levels = |sample: Sample| (sample.high, sample.known);
        self.last.map(levels) != Some(levels(sample))
    }

    fn send(&mut self, sample: Sample) -> Result<()> {
        if !self.is_change(sample) {
            return Ok(());
        }
        self.last = Some(sample);
        self.ever_known |= sample.known;
        (self.on_change)(sample)
    }

    fn note(&mut self, note: impl Into<String>) {
        self.notes.others.push(note.into());
    }

    fn note_cut_off(&mut self, line: u64) {
        let note = format!("warning: the file is cut off in line {line}: this is what came before");
        self.notes.cut_off = Some(note);
    }
}

/// What the user should know about a file that could be read.
#[derive(Default)]
pub(super) struct Notes {
    /// The warning that the end of the file is missing.
    pub(super) cut_off: Option<String>,
    pub(super) others: Vec<String>,
}

/// A file whose header has been read.
pub(super) trait Reader {
    fn channels(&self) -> &[Channel];

    /// The sample rate that the file gives, in hertz. It is never 0.
    fn sample_rate(&self) -> Option<u64>;

    /// The times read so far may have been rounded to multiples of this value. It is never 0.
    fn resolution_ns(&self) -> u64;

    /// Sends the file's samples to `sink`, in order of time.
    fn send_samples(&mut self, sink: &mut Sink<'_>) -> Result<()>;

    /// Reads the rest of the file. Calls `on_change` with the first levels of `channels`, and
    /// then with each change. Set `are_wires` if the channels are known to be the chip's wires.
    fn read(
        &mut self,
        channels: &[Channel],
        are_wires: bool,
        on_change: &mut dyn FnMut(Sample) -> Result<()>,
    ) -> Result<Notes> {
        let mut sink = Sink {
            channels,
            are_wires,
            on_change,
            last: None,
            ever_known: 0,
            notes: Notes::default(),
        };
        self.send_samples(&mut sink)?;
        let first_without_level = channels.get(sink.ever_known.trailing_ones() as usize);
        if let Some(channel) = first_without_level.filter(|_| are_wires) {
            let name = excerpt(&channel.name);
            return Err(ReplayError(format!("channel {name:?} never gets a level")));
        }
        Ok(sink.notes)
    }
}
