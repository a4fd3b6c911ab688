//! What bounds the memory that a file can take. docs/captures.md states each.

use std::format;

use super::error::{ReplayError, Result};

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) most: usize,
    subject: &'static str,
    unit: &'static str,
}

pub(super) const LINE: Limit = Limit::new("a line has", 1 << 20, "bytes");
pub(super) const HEADER: Limit = Limit::new("the header has", 1 << 24, "bytes");
pub(super) const TRANSACTION: Limit = Limit::new("a transaction has", 1 << 16, "bytes");
pub(super) const SCOPES: Limit = Limit::new("scopes are nested", 256, "deep");
pub(super) const CHANNELS: Limit = Limit::new("the file has", 1 << 16, "channels");

impl Limit {
    const fn new(subject: &'static str, most: usize, unit: &'static str) -> Self {
        Self {
            most,
            subject,
            unit,
        }
    }

    pub(super) fn check(self, count: usize) -> Result<()> {
        if count <= self.most {
            return Ok(());
        }
        Err(self.passed())
    }

    pub(super) fn passed(self) -> ReplayError {
        ReplayError(format!(
            "{} more than the limit of {} {}",
            self.subject, self.most, self.unit
        ))
    }
}
