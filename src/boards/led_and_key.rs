//! The LED&KEY: a TM1638 with eight digits, eight lamps and a row of eight keys.
//!
//! Our facts come from its schematic, and from the libraries TM1638plus and TM16xx.

use crate::chip::TM1638;
use crate::keys::key::Key;
use crate::layout::bar::Bar;
use crate::layout::digits::Digits;

/// The digits, each with a dot.
pub const DIGITS: Digits<TM1638, 8> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]);

/// The lamps, from left to right.
#[rustfmt::skip]
pub const LAMPS: Bar<TM1638, 8> = Bar::new([(1, 9), (2, 9), (3, 9), (4, 9), (5, 9), (6, 9), (7, 9), (8, 9)]);

/// S1 to S8, from left to right. Any of them can be down together.
#[rustfmt::skip]
pub const KEYS: [Key; 8] = [key(1), key(3), key(5), key(7), key(2), key(4), key(6), key(8)];

const fn key(ks: u8) -> Key {
    Key::at(TM1638, 3, ks)
}
