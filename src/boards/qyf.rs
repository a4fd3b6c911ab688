//! The QYF-TM1638: eight common-anode digits and a pad of sixteen keys.
//!
//! If `12345678` shows as `56781234`, use the other of its two layouts.
//!
//! Our facts come from its schematic, and from the libraries TM1638plus and TM16xx. The capacitor
//! on each wire is probably 100 pF, although the schematic says 100 nF.

use crate::chip::TM1638;
use crate::keys::key::Key;
use crate::layout::digits::Digits;

/// The digits, each with a dot.
pub const DIGITS: Digits<TM1638, 8> = Digits::common_anode([8, 7, 6, 5, 4, 3, 2, 1]);

/// The digits of a board that is marked "Ver 1.0".
pub const VER_1_0_DIGITS: Digits<TM1638, 8> = Digits::common_anode([4, 3, 2, 1, 8, 7, 6, 5]);

/// S1 to S16. They have no diodes, so three keys together can cause
/// [ghosting](crate::Keys::is_ambiguous). Some pairs of keys disturb the digits.
#[rustfmt::skip]
pub const KEYS: [Key; 16] = [
    key(1, 1), key(1, 2), key(1, 3), key(1, 4),
    key(1, 5), key(1, 6), key(1, 7), key(1, 8),
    key(2, 1), key(2, 2), key(2, 3), key(2, 4),
    key(2, 5), key(2, 6), key(2, 7), key(2, 8),
];

const fn key(k: u8, ks: u8) -> Key {
    Key::at(TM1638, k, ks)
}
