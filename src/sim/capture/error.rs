//! Why a capture is refused.

use core::fmt;
use std::string::String;

/// Why a capture could not be replayed. Its message names the cause.
#[derive(Debug)]
pub struct ReplayError(pub(super) String);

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
