//! Modules of four digits with a TM1650. They have no keys, and a 10 kΩ pull-up on each line.
//!
//! Our facts come from the schematic in home-coder/4bitled_tm1650, DFRobot's library, and Tasmota's
//! driver for the XY-Clock.

use crate::chip::TM1650;
use crate::layout::digits::Digits;

/// The module with a dot after each digit, such as DFRobot's DFR0645.
pub const DOT_DIGITS: Digits<TM1650, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// The Sinilink XY-Clock. It has a colon in the middle, and only its last two digits have dots.
pub const XY_CLOCK_DIGITS: Digits<TM1650, 4> =
    Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7])
        .with_colon(1, 3, 8)
        .with_colon(1, 4, 8)
        .with_dot(2, 2, 8)
        .with_dot(3, 1, 8);
