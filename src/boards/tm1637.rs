//! The TM1637 modules of four and of six digits. They have no keys.
//!
//! One of four digits has either a colon or dots.
//! Print `"88.88"` with [`DOT_DIGITS`]: if the colon lights, take [`CLOCK_DIGITS`].

use crate::bus::timing::Timing;
use crate::chip::TM1637;
use crate::layout::digits::Digits;

/// Four digits with a colon in the middle, and no dots.
pub const CLOCK_DIGITS: Digits<TM1637, 4> =
    Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7]).with_colon(1, 2, 8);

/// Four digits, each with a dot.
pub const DOT_DIGITS: Digits<TM1637, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// Six digits, each with a dot.
pub const SIX_DIGITS: Digits<TM1637, 6> = Digits::common_cathode([3, 2, 1, 6, 5, 4]);

/// For the 10 kΩ and 10 nF that many modules have on both lines. It suits the others too.
pub const TIMING: Timing = Timing::DEFAULT.with_dio_rise_ns(161_000);
