//! An `i16` on a TM1637.

#![no_std]
#![no_main]

use et16xx::boards::tm1637::DOT_DIGITS;
use et16xx_small::{entry, run, tm1637};

entry!(run(tm1637(), |frame, value| DOT_DIGITS.print(frame, value)));
