//! Reads CSV from an analyser or a spreadsheet. The file has a time column, and one column for each
//! channel.

mod cells;
mod header;
mod sigrok;
mod times;

use std::format;
use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use self::cells::Cells;
use self::header::Header;
use self::times::Times;
use super::decimal::Decimal;
use super::text::Text;
use super::{Channel, Reader, Sample, Sink, VOLTS};
use crate::sim::capture::error::{ReplayError, Result, excerpt};

const SIGROK_WITHOUT_COMMENTS: &str = "warning: without its comments, sigrok's CSV has times that \
    run slow, and can seem to break rules: save a session (.sr)";

pub(super) struct Csv<R> {
    text: Text<R>,
    header: Header,
    cells: Cells,
    times: Times,
    /// One bit for each channel that has held something other than a level.
    bad_channels: u64,
    first_bad_cell: Option<ReplayError>,
}

impl<R: BufRead> Csv<R> {
    pub(super) fn open(input: R) -> Result<Self> {
        let mut text = Text::new(input)?;
        let header = Header::read(&mut text)?;
        Ok(Self {
            text,
            cells: Cells::new(header.separator),
            times: Times::new(&header),
            header,
            bad_channels: 0,
            first_bad_cell: None,
        })
    }

    /// Reads one row. Returns its sample if a level has changed.
    fn row(&mut self, line: &[u8], sink: &Sink<'_>) -> Result<Option<Sample>, String> {
        self.cells.split(line);
        let (filled, columns) = (self.cells.filled(), self.header.columns);
        if filled == 0 || (sink.last.is_none() && self.is_row_of_units()) {
            return Ok(None);
        }
        let is_cut = self.text.is_at_end() && filled < columns;
        if filled > columns || self.cells.len() < columns || is_cut {
            return Err(format!(
                "the header has {columns} columns, but there are {filled}"
            ));
        }
        let time = self.times.read(self.cells.get(self.header.time_column))?;
        let mut sample = Sample {
            time_ns: time.ns,
            ..Sample::default()
        };
        for (place, channel) in sink.channels.iter().enumerate() {
            let cell = self.cells.get(channel.signal);
            let level = level(cell);
            sample.set_level(place, level);
            // Saleae Logic 2 writes X where it has no data. That is a gap, and not an error.
            if level.is_none() && cell != b"X" {
                if sink.are_wires {
                    return Err(no_level(channel, cell));
                }
                self.bad_channels |= 1 << place;
                self.first_bad_cell.get_or_insert_with(|| {
                    ReplayError::at_line(no_level(channel, cell), self.text.line())
                });
            }
        }
        if !sink.is_change(sample) {
            return Ok(None);
        }
        self.times.mark_change(time)?;
        Ok(Some(sample))
    }

    /// Oscilloscopes write a row such as `(s),(V),(V)` under the header. We skip that row, so that
    /// the error for the next row can say that the file holds voltages.
    fn is_row_of_units(&self) -> bool {
        let is_volts = |column: usize| matches!(self.cells.get(column), b"(V)" | b"V" | b"Volt");
        (0..self.cells.len()).any(is_volts)
    }

    /// Makes the checks that need all rows.
    fn check_all_rows(&mut self, sink: &Sink<'_>) -> Result<()> {
        let good_channels = sink.channels.len() - self.bad_channels.count_ones() as usize;
        if let Some(error) = self.first_bad_cell.take().filter(|_| good_channels < 2) {
            return Err(error);
        }
        let no_rows = "the file has a header, but no rows";
        let problem = sink.last.map_or(Some(no_rows), |_| self.times.problem());
        problem.map_or(Ok(()), |problem| Err(ReplayError(problem.into())))
    }
}

impl<R: BufRead> Reader for Csv<R> {
    fn channels(&self) -> &[Channel] {
        &self.header.channels
    }

    fn sample_rate(&self) -> Option<u64> {
        self.header.comments.sample_rate
    }

    fn resolution_ns(&self) -> u64 {
        self.times.resolution_ns()
    }

    fn send_samples(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        let mut line = Vec::new();
        while self.text.read_line(&mut line)? {
            let number = self.text.line();
            let at_line = |what: String| ReplayError::at_line(what, number);
            match self.row(&line, sink) {
                Ok(None) => {}
                Ok(Some(sample)) => sink.send(sample).map_err(|error| at_line(error.0))?,
                Err(_) if self.text.is_at_end() => sink.note_cut_off(number),
                Err(what) => return Err(at_line(what)),
            }
        }
        if let Some(date) = self.times.first_date {
            sink.note(format!(
                "times count from the first row, which the file has at {date}"
            ));
        }
        if self.times.lack_a_unit {
            sink.note("the time column has no unit, and is taken to be in seconds");
        }
        let is_from_sigrok = self.channels().iter().any(|c| c.name == "logic");
        if is_from_sigrok && self.sample_rate().is_none() {
            sink.note(SIGROK_WITHOUT_COMMENTS);
        }
        self.check_all_rows(sink)
    }
}

fn level(cell: &[u8]) -> Option<bool> {
    // A spreadsheet may write 1 as 1.000, in the format that was chosen for the times.
    match cell {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => match Decimal::parse(cell)?.scaled(12)? {
            0 => Some(false),
            1_000_000_000_000 => Some(true),
            _ => None,
        },
    }
}

fn no_level(channel: &Channel, cell: &[u8]) -> String {
    let (name, value) = (excerpt(&channel.name), excerpt(cell));
    let what = format!("channel {name:?} holds {value:?}, and not 0 or 1,");
    match Decimal::parse(cell) {
        Some(_) => format!("{VOLTS}. Here {what}"),
        None => what,
    }
}
