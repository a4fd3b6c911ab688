//! CSV with a time column and a column for each channel, from an analyser or a spreadsheet.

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
use super::{Channel, Reader, Remarks, Sample, VOLTS, Watch, cut_off_at};
use crate::sim::capture::error::{ReplayError, Result, excerpt};

pub(super) struct Csv<R> {
    text: Text<R>,
    header: Header,
    cells: Cells,
    times: Times,
    last: Option<Sample>,
    /// The watched channels that have held something other than a level, and the first such cell.
    flawed: u64,
    first_flaw: Option<ReplayError>,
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
            last: None,
            flawed: 0,
            first_flaw: None,
        })
    }

    /// The levels in a row, if they are new.
    fn row(
        &mut self,
        line: &[u8],
        watch: Watch<'_>,
    ) -> core::result::Result<Option<Sample>, String> {
        self.cells.split(line);
        let (filled, columns) = (self.cells.filled(), self.header.columns);
        if filled == 0 || self.is_row_of_units() {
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
        for (place, channel) in watch.channels.iter().enumerate() {
            let cell = self.cells.get(channel.signal);
            let level = level(cell);
            sample.set_level(place, level);
            if level.is_none() {
                if watch.are_wires {
                    return Err(no_level(channel, cell));
                }
                self.flawed |= 1 << place;
                self.first_flaw.get_or_insert_with(|| {
                    ReplayError::at_line(no_level(channel, cell), self.text.line())
                });
            }
        }
        if self.last.is_some_and(|last| last.has_levels_of(sample)) {
            return Ok(None);
        }
        self.times.mark_change(time)?;
        self.last = Some(sample);
        Ok(self.last)
    }

    /// Oscilloscopes put `(s),(V),(V)` under the header. The rows will then be refused as volts.
    fn is_row_of_units(&self) -> bool {
        let is_volts = |column: usize| matches!(self.cells.get(column), b"(V)" | b"V" | b"Volt");
        self.last.is_none() && (0..self.cells.len()).any(is_volts)
    }

    /// Refuses what only the whole file shows to be wrong.
    fn check_all_rows(&mut self, watch: Watch<'_>) -> Result<()> {
        let sound = watch.channels.len() - self.flawed.count_ones() as usize;
        if let Some(flaw) = self.first_flaw.take().filter(|_| sound < 2) {
            return Err(flaw);
        }
        let problem = if self.last.is_none() {
            "the file has a header, but no rows"
        } else if self.times.end_within_a_microsecond() {
            "all changes lie within a microsecond, so the unit is wrong, or the times have \
             thousands separators: save them without"
        } else if !self.times.are_whole_seconds() {
            return Ok(());
        } else if self.times.lack_a_unit {
            "the time column has no unit: name it \"Time [us]\", or whichever is right"
        } else {
            "all times are whole seconds, so they have been rounded or have lost their decimal \
             points: use the analyser's own export"
        };
        Err(ReplayError(problem.into()))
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

    fn read(
        &mut self,
        watch: Watch<'_>,
        sink: &mut dyn FnMut(Sample) -> Result<()>,
    ) -> Result<Remarks> {
        let (mut remarks, mut line) = (Remarks::default(), Vec::new());
        while self.text.read_line(&mut line)? {
            let number = self.text.line();
            match self.row(&line, watch) {
                Ok(None) => {}
                Ok(Some(sample)) => sink(sample).map_err(|e| ReplayError::at_line(e, number))?,
                Err(_) if self.text.is_at_end() => remarks.cut_off = Some(cut_off_at(number)),
                Err(what) => return Err(ReplayError::at_line(what, number)),
            }
        }
        self.check_all_rows(watch)?;
        let origin = |date| format!("times count from the first row, which the file has at {date}");
        remarks.others.extend(self.times.first_date.map(origin));
        if self.times.lack_a_unit {
            let remark = "the time column has no unit, and is taken to be in seconds";
            remarks.others.push(remark.into());
        }
        if self.sample_rate().is_none()
            && self
                .header
                .channels
                .iter()
                .any(|channel| channel.name == "logic")
        {
            let remark = "warning: without its comments, sigrok's CSV has times that run slow, and can seem \
                          to break rules: save a session (.sr)";
            remarks.others.push(remark.into());
        }
        Ok(remarks)
    }
}

fn level(cell: &[u8]) -> Option<bool> {
    match cell {
        b"0" => return Some(false),
        b"1" => return Some(true),
        _ => {}
    }
    // A spreadsheet gives every column the format that was chosen for the times.
    match Decimal::parse(cell)?.scaled(12)? {
        0 => Some(false),
        1_000_000_000_000 => Some(true),
        _ => None,
    }
}

fn no_level(channel: &Channel, cell: &[u8]) -> String {
    let what = format!(
        "channel {:?} holds {:?}, and not 0 or 1,",
        excerpt(&channel.name),
        excerpt(cell)
    );
    match Decimal::parse(cell) {
        Some(_) => format!("{VOLTS}. Here {what}"),
        None => what,
    }
}
