//! Reads the header row of a CSV file, and the comments above that row.

use std::format;
use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use super::cells::{Cells, text_of};
use crate::sim::capture::error::{ReplayError, Result};
use crate::sim::capture::format::decimal::{SECONDS, hertz, time_unit};
use crate::sim::capture::format::sigrok::is_sigrok_extra_line;
use crate::sim::capture::format::text::Text;
use crate::sim::capture::format::{Channel, Kind, VOLTS};
use crate::sim::capture::limits;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The header row must be within this many lines of the start.
const MAX_HEADER_LINES: u64 = 100;
/// These columns show that the file holds bytes decoded by a Saleae protocol analyser.
const DECODER_COLUMNS: [&str; 3] = ["Analyzer Name", "Packet ID", "start_time"];

const DECODED: &str = "this is a table of decoded bytes: export the raw data \
    instead, with a column of 0 and 1 for each wire";

pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) columns: usize,
    pub(super) time_column: usize,
    /// The unit of the times, as a power of ten of nanoseconds, if the file gives one.
    pub(super) unit: Option<i32>,
    /// The signal number of a channel is its column.
    pub(super) channels: Vec<Channel>,
    pub(super) comments: Comments,
}

/// What DSView and sigrok write above the header row.
#[derive(Default)]
pub(super) struct Comments {
    pub(super) sample_rate: Option<u64>,
    /// The major and minor version of the libsigrok that wrote the file.
    pub(super) sigrok: Option<(u32, u32)>,
    /// The channels' names. By default sigrok calls every column `logic`, and lists the names here.
    names: Vec<String>,
    mention_volts: bool,
    have_analog_lines: bool,
}

impl Header {
    pub(super) fn read(text: &mut Text<impl BufRead>) -> Result<Self> {
        let (mut comments, mut line) = (Comments::default(), Vec::new());
        // Building a parser is slow, so we build each one only when a line has its separator.
        let mut parsers = SEPARATORS.map(|separator| (separator, None));
        while text.read_line(&mut line)? && text.line() <= MAX_HEADER_LINES {
            for (separator, cells) in parsers.iter_mut().filter(|(byte, _)| line.contains(byte)) {
                let names = names(cells.get_or_insert_with(|| Cells::new(*separator)), &line);
                if names.len() > 2 && names.iter().any(|name| DECODER_COLUMNS.contains(&&**name)) {
                    return Err(ReplayError(DECODED.into()));
                }
                let time_column = names.iter().position(|name| is_time(name));
                if let Some(time_column) = time_column.filter(|_| names.len() > 1) {
                    return Self::new(*separator, names, time_column, comments);
                }
            }
            comments.add(&String::from_utf8_lossy(&line));
        }
        Err(ReplayError(if comments.have_analog_lines {
            "this is sigrok-cli's CSV with analog channels, whose rows cannot be trusted: save a \
             session (.sr), or turn those channels off"
                .into()
        } else if comments.mention_volts {
            format!("this looks like an oscilloscope's file. {VOLTS}")
        } else {
            "this is not a VCD file, and as CSV it has no time column: no header such as \
             \"Time [s]\" was found. Export it with times, or as VCD or a sigrok session"
                .into()
        }))
    }

    fn new(
        separator: u8,
        mut names: Vec<String>,
        time_column: usize,
        mut comments: Comments,
    ) -> Result<Self> {
        let columns = names.len();
        limits::CHANNELS.check(columns - 1)?;
        let time_name = names.remove(time_column);
        if names.contains(&time_name) {
            return Err(ReplayError(
                "the file has several time columns: export it with one for all channels".into(),
            ));
        }
        if names.iter().any(|name| name == "logic") && comments.names.len() == names.len() {
            names = core::mem::take(&mut comments.names);
        }
        let channel = |(column, name): (usize, String)| Channel {
            name: if name.is_empty() {
                format!("column {}", column + 1)
            } else {
                name
            },
            kind: Kind::Logic,
            signal: column,
        };
        let others = (0..columns).filter(|column| *column != time_column);
        Ok(Self {
            separator,
            columns,
            time_column,
            unit: unit_of(&time_name).or_else(|| comments.sigrok_unit()),
            channels: others.zip(names).map(channel).collect(),
            comments,
        })
    }
}

impl Comments {
    /// The unit in which sigrok counts time. It is the largest of s, ms, µs, ns and so on that is
    /// not longer than one sample.
    fn sigrok_unit(&self) -> Option<i32> {
        let hertz = self.sigrok.and(self.sample_rate)?;
        let thousands = (hertz - 1).checked_ilog(1000).map_or(0, |log| log + 1);
        Some(SECONDS - 3 * thousands as i32)
    }

    fn add(&mut self, line: &str) {
        let lower = line.to_lowercase();
        if let Some((label, value)) = line.split_once(':') {
            let label = label.to_lowercase().replace(' ', "");
            if label.ends_with("samplerate") {
                self.sample_rate = hertz(value);
            } else if label.starts_with(";channels(") {
                let names = value.split(',').take(limits::CHANNELS.max);
                self.names = names.map(|name| name.trim().into()).collect();
            }
        }
        if let Some((_, version)) = lower.split_once("generated by libsigrok ") {
            let mut numbers = version.split(|c: char| !c.is_ascii_digit());
            let mut number = || numbers.next()?.parse().ok();
            self.sigrok = number().zip(number());
        }
        // sigrok's comments and META lines can look like analog values, so we leave them out.
        self.have_analog_lines |= self.sigrok.is_some()
            && !line.starts_with([';', 'M'])
            && is_sigrok_extra_line(line.as_bytes());
        self.mention_volts |= ["volt", "(v)", "[v]"].iter().any(|v| lower.contains(v));
    }
}

fn names(cells: &mut Cells, line: &[u8]) -> Vec<String> {
    cells.split(line);
    let name = |column: usize| text_of(cells.get(column)).into();
    (0..cells.filled()).map(name).collect()
}

fn is_time(name: &str) -> bool {
    matches!(&*name.to_lowercase(), "time" | "times") || unit_of(name).is_some()
}

/// Finds the unit in a column name such as `Time [s]`, `Zeit(ms)`, `time_us` or `microseconds`.
fn unit_of(name: &str) -> Option<i32> {
    let name = name.to_lowercase();
    let bracketed = name.strip_suffix([']', ')']);
    let unit = match bracketed.and_then(|name| name.rsplit_once(['[', '('])) {
        Some((_, unit)) => unit,
        None if name.starts_with("time") => name.rsplit_once([' ', '_', '/'])?.1,
        None if name.contains("second") => &name,
        None => return None,
    };
    time_unit(unit.trim())
}
