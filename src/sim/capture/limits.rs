//! The limits that keep a file from using too much memory. `ReplayError` lists them.

use std::format;

use super::error::{ReplayError, Result};

pub(super) struct Limit {
    pub(super) max: usize,
    /// The words before and after the number in the error message.
    words: [&'static str; 2],
}

pub(super) const LINE: Limit = limit(1 << 20, ["a line has", "bytes"]);
pub(super) const HEADER: Limit = limit(1 << 24, ["the header has", "bytes"]);
pub(super) const TRANSACTION: Limit = limit(1 << 16, ["a transaction has", "bytes"]);
pub(super) const SCOPES: Limit = limit(256, ["scopes are nested", "deep"]);
pub(super) const CHANNELS: Limit = limit(1 << 16, ["the file has", "channels"]);

const fn limit(max: usize, words: [&'static str; 2]) -> Limit {
    Limit { max, words }
}

impl Limit {
    pub(super) fn check(self, count: usize) -> Result<()> {
        if count <= self.max {
            return Ok(());
        }
        Err(self.error())
    }

    pub(super) fn error(self) -> ReplayError {
        let (max, [subject, unit]) = (self.max, self.words);
        ReplayError(format!("{subject} more than the limit of {max} {unit}"))
    }
}
