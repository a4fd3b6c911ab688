//! The JY-LKM1638: an LED&KEY with two-colour lamps. To put up to six boards on one CLK and DIO,
//! use [`SharedWires`](crate::SharedWires) and a [`Chain`](crate::Chain).
//!
//! Red is on SEG9 on some boards, and on SEG10 on others. Light [`SEG9_LAMPS`] to find out.
//! Lighting both colours may not give yellow.
//!
//! Our facts come from tm1638-library, ErriezLKM1638 and TM1638plus.

use super::led_and_key;
use crate::chip::TM1638;
use crate::keys::key::Key;
use crate::layout::bar::Bar;
use crate::layout::digits::Digits;

/// The digits, each with a dot.
pub const DIGITS: Digits<TM1638, 8> = led_and_key::DIGITS;

/// The lamps in one colour, from left to right.
pub const SEG9_LAMPS: Bar<TM1638, 8> = led_and_key::LAMPS;

/// The lamps in the other colour, from left to right.
#[rustfmt::skip]
pub const SEG10_LAMPS: Bar<TM1638, 8> =
    Bar::new([(1, 10), (2, 10), (3, 10), (4, 10), (5, 10), (6, 10), (7, 10), (8, 10)]);

/// S1 to S8, from left to right.
pub const KEYS: [Key; 8] = led_and_key::KEYS;
