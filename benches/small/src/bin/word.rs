//! An `i16` or the word `Err`, on a TM1637.

#![no_std]
#![no_main]

use et16xx::boards::tm1637::DOT_DIGITS;
use et16xx_small::{entry, run, tm1637};

entry!(run(tm1637(), |frame, value| match value {
    -300 => DOT_DIGITS.print(frame, "Err"),
    _ => DOT_DIGITS.print(frame, value),
}));
