//! What sigrok-cli adds to a file of any format.

use super::decimal::Decimal;

/// Whether this is a line that sigrok-cli adds to any export, and that is not part of the format.
/// An example is the analog value `A0: 0.08 V DC`.
pub(super) fn is_sigrok_extra_line(line: &[u8]) -> bool {
    let is_value = |word: &[u8]| {
        Decimal::parse(word).is_some() || word.ends_with(b"inf") || word.ends_with(b"nan")
    };
    let words = || line.split(u8::is_ascii_whitespace);
    let mut pairs = words().zip(words().skip(1));
    line.starts_with(b"META ")
        || line.starts_with(b"FRAME-")
        || pairs.any(|(name, value)| name.ends_with(b":") && is_value(value))
}
