//! From a file to a stream of samples, whatever its format.

mod decimal;
mod text;
pub(super) mod vcd;

use std::string::String;

/// What to do about a recording of volts.
pub(super) const VOLTS: &str = "Volts cannot be replayed: export logic levels, 0 and 1. An \
    oscilloscope's digital channels have them, and PulseView makes them from an analog channel \
    with its Conversion setting";

#[derive(Clone)]
pub(super) struct Channel {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// Where its reader finds it. Two names for one wire have the same number.
    pub(super) signal: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Logic,
    /// A bus of this many bits.
    Wide(u64),
    Analog,
}
