//! The JY-MCU module of sixteen digits. Drive its TM1640 with the type [`ET1640`].
//!
//! Our facts come from other people's drivers.

use crate::chip::ET1640;
use crate::layout::digits::Digits;

/// The digits, each with a dot.
pub const DIGITS: Digits<ET1640, 16> =
    Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
