//! Reads a text file as words or lines. The result is UTF-8 with LF line ends, even if the file is
//! UTF-16 or has other line ends.

use std::io::{BufRead, ErrorKind, Read};
use std::string::String;
use std::vec::Vec;

use crate::sim::capture::error::{ReplayError, Result};
use crate::sim::capture::limits;

/// A block is smaller than the limit for a line. So only a line that continues from the block
/// before can be too long.
const BLOCK_BYTES: usize = 1 << 13;

type ByteOrder = fn([u8; 2]) -> u16;

pub(super) struct Text<R> {
    input: R,
    /// The byte order, if the file is UTF-16. Spreadsheets and Windows PowerShell write UTF-16.
    utf_16: Option<ByteOrder>,
    /// Bytes that have been read, but not yet decoded.
    raw: Vec<u8>,
    /// The decoded text, with LF for every line end.
    block: Vec<u8>,
    position: usize,
    after_cr: bool,
    /// The length so far of the block's last line.
    line_bytes: usize,
    line: u64,
    at_end: bool,
}

impl<R: BufRead> Text<R> {
    pub(super) fn new(mut input: R) -> Result<Self> {
        let mut raw = Vec::new();
        let start = input.by_ref().take(4).read_to_end(&mut raw);
        start.map_err(ReplayError::unreadable)?;
        let (mark_bytes, utf_16): (usize, Option<ByteOrder>) = match raw[..] {
            [0xEF, 0xBB, 0xBF, ..] => (3, None),
            [0xFF, 0xFE, ..] => (2, Some(u16::from_le_bytes)),
            [0xFE, 0xFF, ..] => (2, Some(u16::from_be_bytes)),
            [1..=0x7F, 0, 1..=0x7F, 0] => (0, Some(u16::from_le_bytes)),
            [0, 1..=0x7F, 0, 1..=0x7F] => (0, Some(u16::from_be_bytes)),
            _ => (0, None),
        };
        raw.drain(..mark_bytes);
        Ok(Self {
            input,
            utf_16,
            raw,
            block: Vec::new(),
            position: 0,
            after_cr: false,
            line_bytes: 0,
            line: 1,
            at_end: false,
        })
    }

    /// The number of the line that is being read.
    pub(super) fn line(&self) -> u64 {
        self.line
    }

    /// Whether the last word or line reached the end of the file. If so, it may be incomplete.
    pub(super) fn is_at_end(&self) -> bool {
        self.at_end
    }

    /// Reads the next word, from this line or a later line. Returns `false` at the end of the file.
    pub(super) fn read_word(&mut self, word: &mut Vec<u8>) -> Result<bool> {
        word.clear();
        while let Some(byte) = self.peek()?.filter(u8::is_ascii_whitespace) {
            self.line += u64::from(byte == b'\n');
            self.position += 1;
        }
        self.append_until(word, u8::is_ascii_whitespace)?;
        Ok(!word.is_empty())
    }

    /// Reads the next line, without its line end. Returns `false` at the end of the file. If the
    /// file's first line is empty, that line is skipped.
    pub(super) fn read_line(&mut self, line: &mut Vec<u8>) -> Result<bool> {
        line.clear();
        if self.peek()? == Some(b'\n') {
            self.line += 1;
            self.position += 1;
        }
        self.append_rest_of_line(line)?;
        Ok(!(self.at_end && line.is_empty()))
    }

    pub(super) fn append_rest_of_line(&mut self, text: &mut Vec<u8>) -> Result<()> {
        self.append_until(text, |byte| *byte == b'\n')
    }

    fn append_until(&mut self, text: &mut Vec<u8>, stops: impl Fn(&u8) -> bool) -> Result<()> {
        while self.peek()?.is_some_and(|byte| !stops(&byte)) {
            let rest = &self.block[self.position..];
            let length = rest.iter().position(&stops).unwrap_or(rest.len());
            text.extend_from_slice(&rest[..length]);
            self.position += length;
        }
        Ok(())
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>> {
        while self.position == self.block.len() && !self.at_end {
            self.next_block()?;
        }
        Ok(self.block.get(self.position).copied())
    }

    fn next_block(&mut self) -> Result<()> {
        let bytes = match self.input.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            outcome => outcome.map_err(ReplayError::unreadable)?,
        };
        let count = bytes.len().min(BLOCK_BYTES);
        self.raw.extend_from_slice(&bytes[..count]);
        self.input.consume(count);
        self.block.clear();
        self.position = 0;
        match self.utf_16 {
            Some(order) => decode_utf_16(&mut self.raw, order, &mut self.block),
            None => self.block.append(&mut self.raw),
        }
        self.at_end = count == 0 && self.block.is_empty();
        self.unify_line_ends();

        let mut lengths = self.block.split(|byte| *byte == b'\n').map(<[u8]>::len);
        let first = self.line_bytes + lengths.next().unwrap_or(0);
        self.line_bytes = lengths.next_back().unwrap_or(first);
        let checked = limits::LINE.check(first);
        checked.map_err(|error| ReplayError::at_line(error, self.line))
    }

    fn unify_line_ends(&mut self) {
        if !self.after_cr && !self.block.contains(&b'\r') {
            return;
        }
        self.block.retain_mut(|byte| {
            let ends_cr_lf = self.after_cr && *byte == b'\n';
            self.after_cr = *byte == b'\r';
            if self.after_cr {
                *byte = b'\n';
            }
            !ends_cr_lf
        });
    }
}

/// Decodes the whole characters in `raw`. An incomplete character at the end stays in `raw`.
fn decode_utf_16(raw: &mut Vec<u8>, order: ByteOrder, decoded: &mut Vec<u8>) {
    let pairs = raw.chunks_exact(2);
    let mut units: Vec<u16> = pairs.map(|pair| order([pair[0], pair[1]])).collect();
    if let Some(0xD800..0xDC00) = units.last() {
        units.pop();
    }
    raw.drain(..2 * units.len());
    decoded.extend_from_slice(String::from_utf16_lossy(&units).as_bytes());
}
