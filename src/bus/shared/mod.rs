//! Several chips on one CLK and DIO.

pub(crate) mod local;

use core::fmt;

use crate::error::PinError;

/// Why a transaction on shared wires failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SharedError<E = PinError> {
    /// A pin failed.
    Pin(E),
    /// Another transaction is open: an STB pin could not be raised, or this call came from within a
    /// pin or the delay. Nothing was sent.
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
