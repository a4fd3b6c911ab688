//! sigrok sessions: a zip file with `metadata`, and the logic samples in numbered chunks.

mod archive;
mod metadata;

use core::fmt::Display;
use std::format;
use std::io::{BufReader, Read, Seek};
use std::vec::Vec;

use self::archive::Archive;
use self::metadata::{Metadata, problem};
use super::{Channel, Reader, Remarks, Sample, Watch};
use crate::sim::capture::error::{ReplayError, Result};
use crate::sim::capture::sampling::sample_time_ns;

const BLOCK_BYTES: u64 = 1 << 16;

pub(super) struct Session<R> {
    archive: Archive<R>,
    metadata: Metadata,
}

impl<R: Read + Seek> Session<R> {
    pub(super) fn open(input: R) -> Result<Self> {
        let mut archive = archive::open(input)?;
        let metadata = archive.by_name("metadata").map_err(damaged)?;
        let metadata = Metadata::read(BufReader::new(metadata))?;
        Ok(Self { archive, metadata })
    }

    /// The places in the archive of the chunks of logic samples, in order of time.
    fn chunks(&self) -> Result<Vec<usize>> {
        let base = &self.metadata.capture_file;
        // The first version of the format has one chunk, with no number.
        if let Some(whole) = self.archive.index_for_name(base) {
            return Ok(std::vec![whole]);
        }
        let prefix = format!("{base}-");
        let names = self.archive.file_names();
        let count = names.filter(|name| name.starts_with(&prefix)).count();
        let chunk = |number: usize| {
            let index = self.archive.index_for_name(&format!("{prefix}{number}"));
            index.ok_or_else(|| damaged(format!("chunk {number} of its samples is missing")))
        };
        (1..=count.max(1)).map(chunk).collect()
    }
}

impl<R: Read + Seek> Reader for Session<R> {
    fn channels(&self) -> &[Channel] {
        &self.metadata.channels
    }

    fn sample_rate(&self) -> Option<u64> {
        Some(self.metadata.sample_rate)
    }

    fn resolution_ns(&self) -> u64 {
        1
    }

    fn read(
        &mut self,
        watch: Watch<'_>,
        sink: &mut dyn FnMut(Sample) -> Result<()>,
    ) -> Result<Remarks> {
        let mut samples = Samples {
            metadata: &self.metadata,
            watch,
            bytes: Vec::new(),
            count: 0,
            last: Sample::default(),
        };
        for index in self.chunks()? {
            let mut chunk = self.archive.by_index(index).map_err(damaged)?;
            loop {
                let mut block = chunk.by_ref().take(BLOCK_BYTES);
                if block.read_to_end(&mut samples.bytes).map_err(damaged)? == 0 {
                    break;
                }
                samples.send_changes(sink)?;
            }
        }
        let cut_off = "warning: the last sample is cut off: this is what came before";
        Ok(Remarks {
            cut_off: (!samples.bytes.is_empty()).then(|| cut_off.into()),
            others: Vec::new(),
        })
    }
}

struct Samples<'a> {
    metadata: &'a Metadata,
    watch: Watch<'a>,
    /// Read, and not yet looked at. A sample may span two blocks.
    bytes: Vec<u8>,
    /// The number of samples before those.
    count: u64,
    last: Sample,
}

impl Samples<'_> {
    fn send_changes(&mut self, sink: &mut dyn FnMut(Sample) -> Result<()>) -> Result<()> {
        let size = self.metadata.sample_bytes;
        let whole = self.bytes.len() / size;
        let mut index = 0;
        while index < whole {
            let rest = &self.bytes[index * size..whole * size];
            let mut sample = Sample::default();
            for (place, channel) in self.watch.channels.iter().enumerate() {
                let byte = rest.get(channel.signal / 8);
                sample.set_level(place, byte.map(|b| (b >> (channel.signal % 8)) & 1 == 1));
            }
            if !sample.has_levels_of(self.last) {
                let number = self.count + index as u64;
                let time_ns = sample_time_ns(number.into(), self.metadata.sample_rate);
                sample.time_ns = time_ns.ok_or_else(|| damaged("its times are too large"))?;
                self.last = sample;
                sink(sample)?;
            }
            // Nearly all samples repeat the one before.
            let mut pairs = rest.iter().zip(&rest[size..]);
            let change = pairs.position(|(old, new)| old != new);
            index = change.map_or(whole, |offset| index + 1 + offset / size);
        }
        self.count += whole as u64;
        self.bytes.drain(..whole * size);
        Ok(())
    }
}

fn damaged(cause: impl Display) -> ReplayError {
    problem(&format!("is damaged: {cause}"))
}
