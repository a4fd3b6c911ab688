//! Opens a zip file with limited memory, and checks that it is a sigrok session.

use core::cell::Cell;
use std::format;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::rc::Rc;

use zip::ZipArchive;

use crate::sim::capture::error::{ReplayError, Result};
use crate::sim::capture::format::LOGIC_2;
use crate::sim::capture::limits;

pub(super) type Archive<R> = ZipArchive<LimitedReader<BufReader<R>>>;

/// A reader that fails after it has read the allowed number of bytes.
pub(super) struct LimitedReader<R> {
    input: R,
    allowance: Rc<Cell<u64>>,
}

pub(super) fn open<R: Read + Seek>(input: R) -> Result<Archive<R>> {
    // The zip crate keeps the whole directory in memory, so we limit how much it may read here.
    let allowance = Rc::new(Cell::new(limits::HEADER.max as u64));
    let opened = ZipArchive::new(LimitedReader {
        input: BufReader::new(input),
        allowance: allowance.clone(),
    });
    let hit_the_limit = allowance.replace(u64::MAX) == 0;
    let archive = opened.map_err(|error| {
        let what = "this zip file or sigrok session is cut short or damaged";
        ReplayError(if hit_the_limit {
            format!("{what}, or {}", limits::HEADER.error())
        } else {
            format!("{what}: {error}")
        })
    })?;

    let has = |name: &str| archive.index_for_name(name).is_some();
    if has("metadata") {
        return Ok(archive);
    }
    Err(ReplayError(if has("meta.json") {
        format!("this is a Saleae .sal file: {LOGIC_2}")
    } else if has("header") {
        "this is a DSView .dsl file: open it in DSView, and use File > Export to save CSV or VCD"
            .into()
    } else if has("[Content_Types].xml") || has("mimetype") {
        "this is a spreadsheet or another office document: save it as CSV".into()
    } else {
        "this zip file is not a sigrok session: unpack it, or export the capture as CSV or VCD"
            .into()
    }))
}

impl<R: Read> Read for LimitedReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.allowance.get();
        if left == 0 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let count = self.input.read(buffer)?;
        self.allowance.set(left.saturating_sub(count as u64));
        Ok(count)
    }
}

impl<R: Seek> Seek for LimitedReader<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.input.seek(to)
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.input.stream_position()
    }
}
