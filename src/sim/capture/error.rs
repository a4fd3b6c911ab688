//! The error for a capture that cannot be replayed.

use core::fmt;
use std::string::String;
use std::{format, io};

/// The reason why a capture could not be replayed. Print it to get a message for the user.
///
/// These sections say which files [`Sim::replay_file`](crate::sim::Sim::replay_file) accepts, and
/// which it refuses.
///
/// # Formats
///
/// | Format | The file may have |
/// |---|---|
/// | sigrok session | More than eight channels, several chunks of samples, and analog channels (which are ignored) |
/// | CSV | Commas, semicolons, tabs or vertical bars between cells. Decimal commas, exponents and quotes. Blank lines, and lines above the header |
/// | VCD | Any timescale. Scopes with any name or no name. Other variables of any type. The lines that `sigrok-cli` prints for an analog channel |
///
/// In CSV and VCD:
///
/// - The text may be UTF-8 or UTF-16, with any line ends.
/// - If the last line is cut off, the earlier lines are decoded, with a note.
/// - `X` in CSV and `$dumpoff` in VCD mark a gap in the recording. A transaction with a gap is
///   left out.
/// - In VCD, the value `z` counts as high.
///
/// A CSV file needs a header row, one time column, and a column of 0 and 1 for each wire.
///
/// - The unit can be in the column's name (`Time [s]`, `time_ns`) or in each cell (`125 ns`,
///   `4.860 530 ms`).
/// - Times with no unit are read as seconds, with a note. If they are all whole numbers, the
///   file is refused.
/// - Times may be negative, or dates such as `2026-01-30T14:06:09.197352115Z`. Time is then
///   counted from the first row.
/// - The file is refused if a time is missing, or if rounding has given two changes the same
///   time.
///
/// [The manual](crate::manual::captures#formats) names the programs whose real files we have
/// tested. For everything else here, including the gaps of Saleae Logic 2, we have tested only
/// files that imitate the format.
///
/// # Files from sigrok-cli
///
/// Save a session if you can, because the other exports have faults.
///
/// - Keep the comment lines at the top of a CSV file. They are needed to correct the times. Up
///   to libsigrok 0.5 the times run slow, and in 0.6 some times are one unit early. With
///   `label=channel`, the unit of time also comes from the comments.
/// - Turn analog channels off for CSV, or the file is refused.
/// - Do not use the CSV option `dedup` with libsigrok 0.6. It counts rows instead of samples,
///   so the times are wrong.
/// - Do not use `-C` when you export VCD. The file can have the wrong channels.
///
/// # A capture that is too coarse
///
/// At a low sample rate, the analyser misses clock pulses, or start and stop conditions. If
/// this affects more than about one transaction in twenty, the capture is refused as "too
/// coarse to decode".
///
/// Some well-known two-wire drivers really do leave out a stop condition. So `replay_file`
/// measures the clock pulses, and the steps of each start and stop condition:
///
/// - If they last two samples or more, the capture is decoded. It breaks the rule
///   [`MissingEnd`](crate::sim::Rule::MissingEnd). If two commands are joined into one
///   transaction, a note warns you.
/// - If they last one sample or less, the sample rate is taken to be the cause.
///
/// Below 2.5 MHz, a two-wire capture is also refused if start conditions are missing, or if
/// most transactions have an incomplete byte.
///
/// # Limits
///
/// A file is refused as soon as it exceeds a limit. The limit for a transaction applies once
/// the wires are known.
///
/// | What | Limit |
/// |---|---|
/// | A line | 1 MiB |
/// | A transaction | 65,536 bytes |
/// | The nesting of VCD scopes | 256 deep |
/// | Channels, or VCD variables | 65,536 |
/// | A VCD header, or a session's metadata or zip directory | 16 MiB |
///
/// The run time is proportional to the size of the file. Memory use does not grow, except by
/// about 600 bytes for each chunk of a session.
#[derive(Debug)]
pub struct ReplayError(pub(super) String);

pub(super) type Result<T, E = ReplayError> = core::result::Result<T, E>;

impl ReplayError {
    pub(super) fn unreadable(error: io::Error) -> Self {
        Self(format!("the file cannot be read: {error}"))
    }

    pub(super) fn at_line(what: impl fmt::Display, line: u64) -> Self {
        Self(format!("{what} at line {line}"))
    }
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for ReplayError {}

#[cfg(feature = "defmt")]
impl defmt::Format for ReplayError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.0.as_str());
    }
}

/// Shortens text from the file for use in a message, and replaces its control characters.
pub(super) fn excerpt(text: impl AsRef<[u8]>) -> String {
    let text = String::from_utf8_lossy(text.as_ref());
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(60).collect();
    let start = start.replace(char::is_control, "\u{FFFD}");
    start + characters.next().map_or("", |_| "...")
}
