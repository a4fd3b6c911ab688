//! Reads the header of a VCD file, which declares the variables and the timescale.

use std::collections::HashMap;
use std::format;
use std::io::BufRead;
use std::string::String;
use std::vec::Vec;

use crate::sim::capture::error::{ReplayError, Result, excerpt};
use crate::sim::capture::format::decimal::{hertz, quantity, time_unit};
use crate::sim::capture::format::sigrok::is_sigrok_extra_line;
use crate::sim::capture::format::text::Text;
use crate::sim::capture::format::{Channel, Kind};
use crate::sim::capture::limits;

pub(super) const NANOSECOND_FS: u64 = 1_000_000;

#[derive(Default)]
pub(super) struct Header {
    pub(super) channels: Vec<Channel>,
    /// Maps each variable's identifier code, such as `!`, to its signal number.
    pub(super) signals: HashMap<Vec<u8>, usize>,
    /// The timescale, in femtoseconds.
    pub(super) tick_fs: u64,
    pub(super) sample_rate: Option<u64>,
    depth: usize,
    bytes: usize,
}

impl Header {
    pub(super) fn read(text: &mut Text<impl BufRead>) -> Result<Self> {
        let mut header = Self::default();
        let mut word = Vec::new();
        while text.read_word(&mut word)? {
            if word.starts_with(b"PK\x03\x04") && header.bytes == 0 {
                return Err(ReplayError(
                    "this is a zip file or sigrok session: export it as VCD".into(),
                ));
            }
            if !word.starts_with(b"$") {
                text.append_rest_of_line(&mut word)?;
                header.skip_line(&word)?;
                continue;
            }
            let Some(body) = header.read_body(text)? else {
                break;
            };
            if word == b"$enddefinitions" {
                let no_timescale = "the file has no $timescale, so its times mean nothing";
                let header = (header.tick_fs > 0).then_some(header);
                return header.ok_or_else(|| ReplayError(no_timescale.into()));
            }
            let declared = header.declare(&word, &body);
            declared.map_err(|error| ReplayError::at_line(error, text.line()))?;
            header.count(word.len())?;
        }
        Err(ReplayError(match header.bytes {
            0 if word.is_empty() => "the file is empty".into(),
            _ => "this is not a VCD file, or it is cut short: it has no $enddefinitions".into(),
        }))
    }

    fn count(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes + 1;
        limits::HEADER.check(self.bytes)
    }

    fn skip_line(&mut self, line: &[u8]) -> Result<()> {
        if let Some(rate) = line.strip_prefix(b"META samplerate:") {
            self.sample_rate = hertz(&String::from_utf8_lossy(rate));
        }
        if is_sigrok_extra_line(line) {
            return Ok(());
        }
        let counted = self.count(line.len());
        counted.map_err(|error| ReplayError(format!("this is not a VCD file, or {error}")))
    }

    /// Reads the words up to `$end`, and joins them with spaces. Returns `None` if the file ends
    /// first.
    fn read_body(&mut self, text: &mut Text<impl BufRead>) -> Result<Option<Vec<u8>>> {
        let (mut body, mut word) = (Vec::new(), Vec::new());
        while text.read_word(&mut word)? {
            self.count(word.len())?;
            if let Some(last) = word.strip_suffix(b"$end") {
                body.extend_from_slice(last);
                return Ok(Some(body));
            }
            body.append(&mut word);
            body.push(b' ');
        }
        Ok(None)
    }

    fn declare(&mut self, command: &[u8], body: &[u8]) -> Result<()> {
        // A date, a comment or a name may not be UTF-8.
        let text = || String::from_utf8_lossy(body.trim_ascii());
        match command {
            b"$var" => self.add_variable(body.trim_ascii())?,
            b"$timescale" => self.tick_fs = timescale(&text())?,
            b"$scope" => self.depth += 1,
            b"$upscope" => self.depth = self.depth.saturating_sub(1),
            // sigrok and DSView write "Acquisition with 8/9 channels at 1 MHz".
            b"$comment" if body.starts_with(b"Acquisition with") => {
                self.sample_rate = text().split_once(" at ").and_then(|(_, rate)| hertz(rate));
            }
            _ => {}
        }
        limits::SCOPES.check(self.depth)
    }

    fn add_variable(&mut self, body: &[u8]) -> Result<()> {
        let broken = || ReplayError(format!("\"$var {}\" is not a variable", excerpt(body)));
        // The name is the rest of the text, because sigrok-cli allows spaces in a name.
        let words: Vec<&[u8]> = body.splitn(4, |byte| *byte == b' ').collect();
        let [kind, size, code, ref name @ ..] = words[..] else {
            return Err(broken());
        };
        let size = String::from_utf8_lossy(size).parse::<u64>();
        let kind = match (kind, size.map_err(|_| broken())?) {
            (b"real" | b"realtime" | b"shortreal", _) => Kind::Analog,
            (_, 1) => Kind::Logic,
            (_, bits) => Kind::Wide(bits),
        };
        let next = self.signals.len();
        self.channels.push(Channel {
            name: String::from_utf8_lossy(name.first().unwrap_or(&code)).into(),
            kind,
            signal: *self.signals.entry(code.into()).or_insert(next),
        });
        limits::CHANNELS.check(self.channels.len())
    }
}

fn timescale(text: &str) -> Result<u64> {
    let femtoseconds = quantity(text)
        .and_then(|(number, unit)| number.scaled(time_unit(unit)? + 6))
        .and_then(|femtoseconds| u64::try_from(femtoseconds).ok());
    femtoseconds.ok_or_else(|| ReplayError(format!("{:?} is not a $timescale", excerpt(text))))
}
