//! One line of CSV, split into cells.

use std::borrow::Cow;
use std::vec::Vec;

use csv_core::{Reader, ReaderBuilder};

/// It takes a line at a time, so that a stray quote cannot swallow the rest of the file.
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
        // No more input is how the parser learns that the last cell is over.
        let (bytes, ends) = (&mut self.bytes[written..], &mut self.ends[ended..]);
        let (.., last) = self.parser.read_record(&[], bytes, ends);
        self.count = ended + last;
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The number of cells up to the last that holds something.
    pub(super) fn filled(&self) -> usize {
        let last = (0..self.count).rfind(|index| !self.get(*index).is_empty());
        last.map_or(0, |index| index + 1)
    }

    /// A cell without the blanks around it. One that the line lacks is empty.
    pub(super) fn get(&self, index: usize) -> &[u8] {
        if index >= self.count {
            return &[];
        }
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        let mut cell = self.bytes[start..self.ends[index]].trim_ascii();
        // The parser leaves quotes that follow a space. The others are no-break spaces.
        while let [b'"', rest @ .., b'"'] | [0xC2, 0xA0, rest @ ..] | [rest @ .., 0xC2, 0xA0] = cell
        {
            cell = rest.trim_ascii();
        }
        cell
    }
}

/// What is not UTF-8 is most likely Latin-1, which has the µ of a unit.
pub(super) fn text_of(cell: &[u8]) -> Cow<'_, str> {
    match core::str::from_utf8(cell) {
        Ok(text) => text.into(),
        Err(_) => cell.iter().map(|byte| char::from(*byte)).collect(),
    }
}
