//! Reads the part of a VCD file after the header: timestamps and value changes.

use std::format;
use std::io::BufRead;
use std::vec::Vec;

use super::header::{Header, NANOSECOND_FS};
use crate::sim::capture::error::{ReplayError, Result, excerpt};
use crate::sim::capture::format::sigrok::is_sigrok_extra_line;
use crate::sim::capture::format::text::Text;
use crate::sim::capture::format::{Sample, Sink};

/// If the end of the file cuts a line, the rest of that line is shorter than this.
const CUT_LINE_BYTES: usize = 80;

/// The result of reading one command, which can be several words.
enum Outcome {
    Understood,
    /// The text is not a VCD command. The end of the file may have cut the command short.
    NotUnderstood,
}

struct Changes<'a, 'b, R> {
    text: &'a mut Text<R>,
    header: &'a Header,
    sink: &'a mut Sink<'b>,
    /// For each signal that is read, its bit in a sample.
    places: Vec<Option<usize>>,
    timestamp: u64,
    sample: Sample,
    /// The first line that changes a variable which the header does not declare.
    first_undeclared: Option<u64>,
}

/// Reads everything after the header.
pub(super) fn read(
    text: &mut Text<impl BufRead>,
    header: &Header,
    sink: &mut Sink<'_>,
) -> Result<()> {
    let place = |signal| sink.channels.iter().position(|c| c.signal == signal);
    let mut changes = Changes {
        places: (0..header.signals.len()).map(place).collect(),
        text,
        header,
        sink,
        timestamp: 0,
        sample: Sample::default(),
        first_undeclared: None,
    };
    changes.read_all()
}

impl<R: BufRead> Changes<'_, '_, R> {
    fn read_all(&mut self) -> Result<()> {
        let (mut word, mut last_line) = (Vec::new(), 0);
        while self.text.read_word(&mut word)? {
            last_line = self.text.line();
            if let Outcome::NotUnderstood = self.command(&mut word)? {
                self.text.append_rest_of_line(&mut word)?;
                if self.text.is_at_end() && can_be_a_cut_line(&word) {
                    self.sink.note_cut_off(last_line);
                } else if is_sigrok_extra_line(&word) {
                    // The start of the analog channel's name may have looked like a value change.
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
        if self.sink.notes.cut_off.is_none() && last_line == self.text.line() {
            let note = format!("warning: line {last_line} has no end, so the file may be cut off");
            self.sink.note(note);
        }
        if let Some(line) = self.first_undeclared {
            let what = "changes of undeclared variables are ignored";
            self.sink
                .note(format!("warning: {what}, the first in line {line}"));
        }
        Ok(())
    }

    fn command(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        match word[..] {
            [b'#', ref digits @ ..] => self.timestamp(digits),
            [b'$', ..] => self.keyword(word),
            [b'b' | b'B' | b'r' | b'R' | b's' | b'S', ..] => self.long_value(word),
            [value, ref code @ ..] if is_value(&value) => self.change(code, level(value)),
            _ => Ok(Outcome::NotUnderstood),
        }
    }

    fn timestamp(&mut self, digits: &[u8]) -> Result<Outcome> {
        let parsed = core::str::from_utf8(digits).map(str::parse::<u64>);
        let Ok(Ok(next)) = parsed else {
            return Ok(Outcome::NotUnderstood);
        };
        if next < self.timestamp {
            if self.text.is_at_end() {
                return Ok(Outcome::NotUnderstood);
            }
            let what = format!("time runs backwards, from #{} to #{next},", self.timestamp);
            return Err(self.error(&what));
        }
        if next > self.timestamp {
            self.send()?;
            let femtoseconds = u128::from(next) * u128::from(self.header.tick_fs);
            let nanosecond = u128::from(NANOSECOND_FS);
            self.sample.time_ns = i64::try_from((femtoseconds + nanosecond / 2) / nanosecond)
                .map_err(|_| self.error(&format!("the time #{next} is too large")))?;
            self.timestamp = next;
        }
        Ok(Outcome::Understood)
    }

    fn keyword(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        match &word[..] {
            // These keywords only group value changes. We read those changes like any others.
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$end" => return Ok(Outcome::Understood),
            b"$dumpoff" => {
                self.send()?;
                (self.sample.high, self.sample.known) = (0, 0);
                self.send()?;
                return Ok(Outcome::Understood);
            }
            b"$comment" | b"$date" | b"$version" | b"$vcdclose" => {}
            _ => return Ok(Outcome::NotUnderstood),
        }
        let line = self.text.line();
        while self.text.read_word(word)? {
            if word.ends_with(b"$end") {
                return Ok(Outcome::Understood);
            }
        }
        if line < self.text.line() {
            return Err(ReplayError::at_line("a $comment with no $end begins", line));
        }
        Ok(Outcome::NotUnderstood)
    }

    /// Reads the value of a vector, a real number or a string. The variable's code is the next
    /// word.
    fn long_value(&mut self, word: &mut Vec<u8>) -> Result<Outcome> {
        let level = match word[..] {
            [b'b' | b'B', ref bits @ ..] if !bits.iter().all(is_value) => {
                return Ok(Outcome::NotUnderstood);
            }
            [b'b' | b'B', .., last] => level(last),
            _ => None,
        };
        let mut code = Vec::new();
        self.text.read_word(&mut code)?;
        let outcome = if word.ends_with(b":") && !self.header.signals.contains_key(&code) {
            Outcome::NotUnderstood
        } else {
            self.change(&code, level)?
        };
        word.push(b' ');
        word.extend_from_slice(&code);
        Ok(outcome)
    }

    fn change(&mut self, code: &[u8], level: Option<bool>) -> Result<Outcome> {
        let is_longer = |other: &Vec<u8>| other.len() > code.len() && other.starts_with(code);
        if self.text.is_at_end() && self.header.signals.keys().any(is_longer) {
            return Ok(Outcome::NotUnderstood);
        }
        let Some(&signal) = self.header.signals.get(code) else {
            return Ok(self.undeclared(code));
        };
        if let Some(place) = self.places[signal] {
            let channels = self.sink.channels;
            let knows_all = |last: Sample| last.known.count_ones() as usize == channels.len();
            if level.is_none() && self.sink.are_wires && self.sink.last.is_some_and(knows_all) {
                let name = excerpt(&channels[place].name);
                return Err(self.error(&format!("channel {name:?} is undefined")));
            }
            self.sample.set_level(place, level);
        }
        Ok(Outcome::Understood)
    }

    /// Handles a change of a variable that the header does not declare. This is not an error,
    /// because the user may have deleted the variable from the header.
    fn undeclared(&mut self, code: &[u8]) -> Outcome {
        // A word that ends with a colon is the name of an analog channel.
        if matches!(code, [] | [.., b':']) || !code.iter().all(u8::is_ascii_graphic) {
            return Outcome::NotUnderstood;
        }
        self.first_undeclared.get_or_insert(self.text.line());
        Outcome::Understood
    }

    fn send(&mut self) -> Result<()> {
        let sent = self.sink.send(self.sample);
        sent.map_err(|error| self.error(&error.0))
    }

    fn error(&self, what: &str) -> ReplayError {
        ReplayError::at_line(what, self.text.line())
    }
}

/// Whether this text can be the start of a line that was cut. Zero bytes do not count, because a
/// crash can leave many of them at the end of a file.
fn can_be_a_cut_line(rest: &[u8]) -> bool {
    rest.iter().filter(|byte| **byte != 0).count() < CUT_LINE_BYTES
}

/// Whether this is one of Verilog's four logic values, or one of VHDL's nine.
fn is_value(value: &u8) -> bool {
    b"01xzuwlh-".contains(&value.to_ascii_lowercase())
}

fn level(value: u8) -> Option<bool> {
    match value.to_ascii_lowercase() {
        b'0' | b'l' => Some(false),
        // `z` means that nothing drives the wire, so its pull-up makes it high.
        b'1' | b'h' | b'z' => Some(true),
        _ => None,
    }
}
