//! Reading a pipe twice.

use std::io::{self, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

/// A longer input goes to a temporary file.
const MOST_IN_MEMORY: usize = 1 << 22;

/// Keeps a copy of what it has read. It reads no further than it is asked to, so that an endless
/// input is refused as soon as it passes a limit.
pub struct Spool<R> {
    pipe: R,
    copy: SpooledTempFile,
}

impl<R: Read> Spool<R> {
    pub fn new(pipe: R) -> Self {
        let copy = SpooledTempFile::new(MOST_IN_MEMORY);
        Self { pipe, copy }
    }
}

impl<R: Read> Read for Spool<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.copy.read(buffer)? {
            0 => {
                let count = self.pipe.read(buffer)?;
                self.copy.write_all(&buffer[..count])?;
                Ok(count)
            }
            count => Ok(count),
        }
    }
}

impl<R: Read> Seek for Spool<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        // Only a zip file is read out of order, and that begins at its end.
        if to != SeekFrom::Start(0) {
            let position = self.copy.stream_position()?;
            self.copy.seek(SeekFrom::End(0))?;
            io::copy(&mut self.pipe, &mut self.copy)?;
            self.copy.seek(SeekFrom::Start(position))?;
        }
        self.copy.seek(to)
    }
}
