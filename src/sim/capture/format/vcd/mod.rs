//! Reads VCD (value change dump) files from logic analysers and HDL simulators.
//!
//! We do not use the parser of the `vcd` crate. It refuses real files that break the standard, and
//! it does not limit its memory.

mod changes;
mod header;

use std::io::BufRead;

use self::header::Header;
use super::decimal::Decimal;
use super::text::Text;
use super::{Channel, Reader, Sink};
use crate::sim::capture::error::Result;

const NANOSECOND_FS: u64 = 1_000_000;

pub(in crate::sim::capture) struct Vcd<R> {
    text: Text<R>,
    header: Header,
}

impl<R: BufRead> Vcd<R> {
    pub(in crate::sim::capture) fn open(input: R) -> Result<Self> {
        let mut text = Text::new(input)?;
        let header = Header::read(&mut text)?;
        Ok(Self { text, header })
    }
}

impl<R: BufRead> Reader for Vcd<R> {
    fn channels(&self) -> &[Channel] {
        &self.header.channels
    }

    fn sample_rate(&self) -> Option<u64> {
        self.header.sample_rate
    }

    fn resolution_ns(&self) -> u64 {
        self.header.tick_fs.div_ceil(NANOSECOND_FS)
    }

    fn send_samples(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        changes::read(&mut self.text, &self.header, sink)
    }
}

/// Whether this is a line that sigrok-cli adds to any export, and that is not part of the format.
/// An example is the analog value `A0: 0.08 V DC`.
pub(super) fn is_sigrok_extra_line(line: &[u8]) -> bool {
    let is_value = |word: &[u8]| {
        Decimal::parse(word).is_some() || word.ends_with(b"inf") || word.ends_with(b"nan")
    };
    let words = || line.split(u8::is_ascii_whitespace);
    let mut pairs = words().zip(words().skip(1));
    line.starts_with(b"META ")
        || line.starts_with(b"FRAME-")
        || pairs.any(|(name, value)| name.ends_with(b":") && is_value(value))
}
