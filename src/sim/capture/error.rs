//! The error for a capture that cannot be replayed.

use core::fmt;
use std::string::String;
use std::{format, io};

/// The reason why a capture could not be replayed. Print it to get a message for the user.
#[derive(Debug)]
pub struct ReplayError(pub(super) String);

pub(super) type Result<T, E = ReplayError> = core::result::Result<T, E>;

impl ReplayError {
    pub(super) fn unreadable(error: io::Error) -> Self {
        Self(format!("the file cannot be read: {error}"))
    }

    pub(super) fn at_line(what: impl fmt::Display, line: u64) -> Self {
        Self(format!("{what} at line {line}"))
    }
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for ReplayError {}

#[cfg(feature = "defmt")]
impl defmt::Format for ReplayError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.0.as_str());
    }
}

/// Shortens text from the file for use in a message, and replaces its control characters.
pub(super) fn excerpt(text: impl AsRef<[u8]>) -> String {
    let text = String::from_utf8_lossy(text.as_ref());
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(60).collect();
    let start = start.replace(char::is_control, "\u{FFFD}");
    start + characters.next().map_or("", |_| "...")
}
