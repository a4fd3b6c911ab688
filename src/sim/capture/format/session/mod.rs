//! Reads sigrok sessions. A session is a zip file. It holds a `metadata` file, and the logic
//! samples in numbered files called chunks.

mod archive;
mod metadata;

use core::fmt::Display;
use std::format;
use std::io::{BufReader, Read, Seek};
use std::vec::Vec;

use self::archive::Archive;
use self::metadata::{Metadata, session_error};
use super::{Channel, Reader, Sample, Sink};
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

    /// Returns each chunk's index in the zip file, in order of time.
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

    fn send_samples(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        // A sample can span two blocks, so `bytes` keeps the rest of the block before.
        let (mut bytes, mut samples_done) = (Vec::new(), 0);
        for index in self.chunks()? {
            let mut chunk = self
                .archive
                .by_index(index)
                .map_err(damaged)?
                .take(BLOCK_BYTES);
            while chunk.read_to_end(&mut bytes).map_err(damaged)? > 0 {
                let count = bytes.len() / self.metadata.sample_bytes;
                let whole = bytes.drain(..count * self.metadata.sample_bytes);
                send_block(&self.metadata, whole.as_slice(), samples_done, sink)?;
                samples_done += count as i128;
                chunk.set_limit(BLOCK_BYTES);
            }
        }
        if !bytes.is_empty() {
            sink.note("warning: the last sample is cut off: this is what came before");
        }
        Ok(())
    }
}

/// Sends a block of whole samples. `first` is the number of the block's first sample.
fn send_block(metadata: &Metadata, block: &[u8], first: i128, sink: &mut Sink<'_>) -> Result<()> {
    let (size, mut index) = (metadata.sample_bytes, 0);
    while index * size < block.len() {
        let rest = &block[index * size..];
        let mut sample = Sample::default();
        for (place, channel) in sink.channels.iter().enumerate() {
            let byte = rest.get(channel.signal / 8);
            sample.set_level(place, byte.map(|b| (b >> (channel.signal % 8)) & 1 == 1));
        }
        if sink.is_change(sample) {
            let time_ns = sample_time_ns(first + index as i128, metadata.sample_rate);
            sample.time_ns = time_ns.ok_or_else(|| damaged("its times are too large"))?;
            sink.send(sample)?;
        }
        // Nearly all samples repeat the one before, so skip to the next one that differs.
        let mut pairs = rest.iter().zip(&rest[size..]);
        let repeated_bytes = pairs.position(|(old, new)| old != new);
        index += 1 + repeated_bytes.unwrap_or(rest.len()) / size;
    }
    Ok(())
}

fn damaged(cause: impl Display) -> ReplayError {
    session_error(&format!("is damaged: {cause}"))
}
