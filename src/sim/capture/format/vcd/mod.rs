//! Value change dumps, as analysers and HDL simulators write them.
//!
//! The `vcd` crate holds a file to the standard, which real ones stray from, and bounds no memory.

mod header;

use super::decimal::Decimal;

/// Whether a line is one that sigrok-cli prints amid any export, such as `A0: 0.08 V DC`.
pub(super) fn is_sigrok_aside(line: &[u8]) -> bool {
    let is_value = |word: &[u8]| {
        Decimal::parse(word).is_some() || word.ends_with(b"inf") || word.ends_with(b"nan")
    };
    let words = || line.split(u8::is_ascii_whitespace);
    let mut pairs = words().zip(words().skip(1));
    line.starts_with(b"META ")
        || line.starts_with(b"FRAME-")
        || pairs.any(|(name, value)| name.ends_with(b":") && is_value(value))
}
