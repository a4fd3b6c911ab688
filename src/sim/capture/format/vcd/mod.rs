//! Reads VCD (value change dump) files from logic analysers and HDL simulators.
//!
//! We do not use the parser of the `vcd` crate. It refuses real files that break the standard, and
//! it does not limit its memory.

mod changes;
mod header;

use std::io::BufRead;

use self::header::{Header, NANOSECOND_FS};
use super::text::Text;
use super::{Channel, Reader, Sink};
use crate::sim::capture::error::Result;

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
