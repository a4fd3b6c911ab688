//! A time on a TM1637.

#![no_std]
#![no_main]

use et16xx::Clock;
use et16xx::boards::tm1637::CLOCK_DIGITS;
use et16xx_small::{entry, run, tm1637};

entry!(run(tm1637(), |frame, value| {
    CLOCK_DIGITS.print(frame, Clock::from_seconds(value.unsigned_abs().into()))
}));
