//! Splits one line of CSV into cells.

use std::borrow::Cow;
use std::vec::Vec;

use csv_core::{Reader, ReaderBuilder};

/// The cells of one line. We parse each line alone, so that an unclosed quote cannot turn the rest
/// of the file into one cell.
pub(super) struct Cells {
    parser: Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Cells {
    pub(super) fn new(separator: u8) -> Self {
        Self {
            parser: ReaderBuilder::new().delimiter(separator).build(),
            bytes: Vec::new(),
            ends: Vec::new(),
            count: 0,
        }
    }

    pub(super) fn split(&mut self, line: &[u8]) {
        let room = self.bytes.len().max(line.len() + 1);
        self.bytes.resize(room, 0);
        self.ends.resize(room, 0);
        self.parser.reset();
        let (_, _, written, ended) = self
            .parser
            .read_record(line, &mut self.bytes, &mut self.ends);
        // An empty input tells the parser that the last cell has ended.
        let (bytes, ends) = (&mut self.bytes[written..], &mut self.ends[ended..]);
        let (.., last) = self.parser.read_record(&[], bytes, ends);
        self.count = ended + last;
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The number of cells, without the empty cells at the end of the line.
    pub(super) fn filled(&self) -> usize {
        let last = (0..self.count).rfind(|index| !self.get(*index).is_empty());
        last.map_or(0, |index| index + 1)
    }

    /// Returns a cell without the spaces around it. If the line has no such cell, the result is
    /// empty.
    pub(super) fn get(&self, index: usize) -> &[u8] {
        if index >= self.count {
            return &[];
        }
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        let mut cell = self.bytes[start..self.ends[index]].trim_ascii();
        // The parser keeps quotes that come after a space. C2 A0 is a no-break space.
        while let [b'"', rest @ .., b'"'] | [0xC2, 0xA0, rest @ ..] | [rest @ .., 0xC2, 0xA0] = cell
        {
            cell = rest.trim_ascii();
        }
        cell
    }
}

/// Decodes a cell as UTF-8. If that fails, it uses Latin-1, in which some programs write `µs`.
pub(super) fn text_of(cell: &[u8]) -> Cow<'_, str> {
    match core::str::from_utf8(cell) {
        Ok(text) => text.into(),
        Err(_) => cell.iter().map(|byte| char::from(*byte)).collect(),
    }
}
