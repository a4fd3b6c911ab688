//! A VCD file's timestamps and values.

use std::format;
use std::io::BufRead;
use std::vec::Vec;

use super::header::Header;
use super::{NANOSECOND_FS, is_sigrok_aside};
use crate::sim::capture::error::{ReplayError, Result, excerpt};
use crate::sim::capture::format::text::Text;
use crate::sim::capture::format::{Remarks, Sample, Watch, cut_off_at};

/// What is left of a line that the end of the file has cut is shorter than this.
const STUB_BYTES: usize = 80;

/// What became of a word and those that belong to it.
enum Outcome {
    Taken,
    /// It is no command, at least as far as the file goes.
    Strange,
}

pub(super) struct Changes<'a, R> {
    text: &'a mut Text<R>,
    header: &'a Header,
    watch: Watch<'a>,
    sink: &'a mut dyn FnMut(Sample) -> Result<()>,
    /// For each signal that is watched, its bit in a sample.
    places: Vec<Option<usize>>,
    stamp: u64,
    sample: Sample,
    sent: Sample,
    ever_known: u64,
    first_undeclared: Option<u64>,
    /// The word after a vector or a number.
    code: Vec<u8>,
}

impl<'a, R: BufRead> Changes<'a, R> {
    pub(super) fn new(
        text: &'a mut Text<R>,
        header: &'a Header,
        watch: Watch<'a>,
        sink: &'a mut dyn FnMut(Sample) -> Result<()>,
    ) -> Self {
        let mut places = std::vec![None; header.signals.len()];
        for (place, channel) in watch.channels.iter().enumerate() {
            if let Some(slot) = places.get_mut(channel.signal) {
                *slot = Some(place);
            }
        }
        Self {
            text,
            header,
            watch,
            sink,
            places,
            stamp: 0,
            sample: Sample::default(),
            sent: Sample::default(),
            ever_known: 0,
            first_undeclared: None,
            code: Vec::new(),
        }
    }

    pub(super) fn read(mut self) -> Result<Remarks> {
        let (mut remarks, mut word, mut last_line) = (Remarks::default(), Vec::new(), 0);
        while self.text.read_word(&mut word)? {
            last_line = self.text.line();
            if let Outcome::Strange = self.command(&mut word)? {
                self.text.append_rest_of_line(&mut word)?;
                if self.text.is_at_end() && is_stub(&word) {
                    remarks.cut_off = Some(cut_off_at(last_line));
                } else if is_sigrok_aside(&word) {
                    // The start of its name may have looked like a change.
                    self.first_undeclared.take_if(|line| *line == last_line);
                } else {
                    return Err(self.error(&format!(
                        "the VCD file is broken: {:?} has an unexpected character at start of \
                         command",
                        excerpt(&word)
                    )));
                }
            }
        }
        self.send()?;
        if remarks.cut_off.is_none() && last_line == self.text.line() {
            let remark =
                format!("warning: line {last_line} has no end, so the file may be cut off");
            remarks.others.push(remark);
        }
        remarks.others.extend(self.first_undeclared.map(|line| {
            format!(
                "warning: changes of undeclared variables are ignored, the first in line {line}"
            )
        }));
        let mut channels = self.watch.channels.iter().enumerate();
        match channels.find(|(place, _)| (self.ever_known >> place) & 1 == 0) {
            Some((_, channel)) if self.watch.are_wires => Err(ReplayError(format!(
                "channel {:?} never gets a level",
                excerpt(&channel.name)
            ))),
            _ => Ok(remarks),
        }
    }

    fn command(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        match word[..] {
            [b'#', ref digits @ ..] => self.timestamp(digits),
            [b'$', ..] => self.keyword(word),
            [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => self.long_value(word),
            [value, ref code @ ..] if is_value(&value) => self.change(code, level(value)),
            _ => Ok(Outcome::Strange),
        }
    }

    fn timestamp(&mut self, digits: &[u8]) -> Result<Outcome> {
        let parsed = core::str::from_utf8(digits).map(str::parse::<u64>);
        let Ok(Ok(next)) = parsed else {
            return Ok(Outcome::Strange);
        };
        if next < self.stamp {
            if self.text.is_at_end() {
                return Ok(Outcome::Strange);
            }
            let what = format!("time runs backwards, from #{} to #{next},", self.stamp);
            return Err(self.error(&what));
        }
        if next > self.stamp {
            self.send()?;
            let femtoseconds = u128::from(next) * u128::from(self.header.tick_fs);
            let nanosecond = u128::from(NANOSECOND_FS);
            self.sample.time_ns = i64::try_from((femtoseconds + nanosecond / 2) / nanosecond)
                .map_err(|_| self.error(&format!("the time #{next} is too large")))?;
            self.stamp = next;
        }
        Ok(Outcome::Taken)
    }

    fn keyword(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        match &word[..] {
            // The changes in these blocks are like any others.
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$end" => return Ok(Outcome::Taken),
            b"$dumpoff" => {
                self.send()?;
                (self.sample.high, self.sample.known) = (0, 0);
                self.send()?;
                return Ok(Outcome::Taken);
            }
            b"$comment" | b"$date" | b"$version" | b"$vcdclose" => {}
            _ => return Ok(Outcome::Strange),
        }
        let line = self.text.line();
        while self.text.read_word(word)? {
            if word.ends_with(b"$end") {
                return Ok(Outcome::Taken);
            }
        }
        if line < self.text.line() {
            return Err(ReplayError::at_line("a $comment with no $end begins", line));
        }
        Ok(Outcome::Strange)
    }

    /// A vector, a real number or a string, with its code as a word of its own.
    fn long_value(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        let level = match word[..] {
            [b'b' | b'B', ref bits @ ..] if !bits.iter().all(is_value) => {
                return Ok(Outcome::Strange);
            }
            [b'b' | b'B', .., last] => level(last),
            _ => None,
        };
        let mut code = core::mem::take(&mut self.code);
        self.text.read_word(&mut code)?;
        let outcome = if word.ends_with(b":") && !self.header.signals.contains_key(&code) {
            Outcome::Strange
        } else {
            self.change(&code, level)?
        };
        word.push(b' ');
        word.extend_from_slice(&code);
        self.code = code;
        Ok(outcome)
    }

    fn change(&mut self, code: &[u8], level: Option<bool>) -> Result<Outcome> {
        let is_longer = |other: &Vec<u8>| other.len() > code.len() && other.starts_with(code);
        if self.text.is_at_end() && self.header.signals.keys().any(is_longer) {
            return Ok(Outcome::Strange);
        }
        let Some(&signal) = self.header.signals.get(code) else {
            return Ok(self.undeclared(code));
        };
        if let Some(place) = self.places[signal] {
            let has_begun = self.sent.known.count_ones() as usize == self.watch.channels.len();
            if level.is_none() && self.watch.are_wires && has_begun {
                let name = excerpt(&self.watch.channels[place].name);
                return Err(self.error(&format!("channel {name:?} is undefined")));
            }
            self.sample.set_level(place, level);
        }
        Ok(Outcome::Taken)
    }

    /// A variable may have been cut from the header on purpose, so this is no error.
    fn undeclared(&mut self, code: &[u8]) -> Outcome {
        // A colon ends the name of an analog channel.
        if matches!(code, [] | [.., b':']) || !code.iter().all(u8::is_ascii_graphic) {
            return Outcome::Strange;
        }
        self.first_undeclared.get_or_insert(self.text.line());
        Outcome::Taken
    }

    fn send(&mut self) -> Result<()> {
        if self.sample.has_levels_of(self.sent) {
            return Ok(());
        }
        self.sent = self.sample;
        self.ever_known |= self.sample.known;
        (self.sink)(self.sample).map_err(|error| self.error(&error.0))
    }

    fn error(&self, what: &str) -> ReplayError {
        ReplayError::at_line(what, self.text.line())
    }
}

/// A crash can leave zeros after the last thing written.
fn is_stub(rest: &[u8]) -> bool {
    rest.iter().filter(|byte| **byte != 0).count() < STUB_BYTES
}

/// Verilog's four values, and VHDL's nine.
fn is_value(value: &u8) -> bool {
    b"01xzuwlh-".contains(&value.to_ascii_lowercase())
}

fn level(value: u8) -> Option<bool> {
    match value.to_ascii_lowercase() {
        b'0' | b'l' => Some(false),
        // A wire that nothing drives is pulled up.
        b'1' | b'h' | b'z' => Some(true),
        _ => None,
    }
}
