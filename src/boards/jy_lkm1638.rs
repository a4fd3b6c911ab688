//! The JY-LKM1638: an LED&KEY with lamps of two colours. Up to six chain on one CLK and DIO, as
//! [`SharedWires`](crate::SharedWires) and a [`Chain`](crate::Chain).
//!
//! Red is on SEG9 on some boards and on SEG10 on others: light one bar to see which is yours. Both at
//! once may give no yellow.

use super::led_and_key;
use crate::chip::TM1638;
use crate::keys::key::Key;
use crate::layout::bar::Bar;
use crate::layout::digits::Digits;

/// The digits, each with a dot.
pub const DIGITS: Digits<TM1638, 8> = led_and_key::DIGITS;

/// One colour of the lamps, from left to right.
pub const SEG9_LAMPS: Bar<TM1638, 8> = led_and_key::LAMPS;

/// The other colour.
#[rustfmt::skip]
pub const SEG10_LAMPS: Bar<TM1638, 8> =
    Bar::new([(1, 10), (2, 10), (3, 10), (4, 10), (5, 10), (6, 10), (7, 10), (8, 10)]);

/// S1 to S8, from left to right.
pub const KEYS: [Key; 8] = led_and_key::KEYS;
