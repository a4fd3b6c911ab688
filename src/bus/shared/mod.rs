//! Several chips on shared wires. `member` explains how their buses take turns.

pub(crate) mod clock;
#[cfg(feature = "critical-section")]
pub(crate) mod critical_section;
pub(crate) mod data;
pub(crate) mod local;
mod member;
mod strobed;

use core::fmt;

use crate::error::PinError;

/// Why a transaction on shared wires failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SharedError<E = PinError> {
    /// A pin failed.
    Pin(E),
    /// Another bus is in a transaction: another task is using the wires, or an STB pin could not be
    /// raised.
    ///
    /// Nothing was sent. The next flush sends everything again.
    Busy,
}

impl<E: fmt::Debug> fmt::Display for SharedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(cause) => write!(f, "a pin failed: {cause:?}"),
            Self::Busy => f.write_str("the shared wires are in the middle of a transaction"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SharedError<E> {}
