//! One byte to a TM1637.

#![no_std]
#![no_main]

use et16xx_small::{entry, port, run, tm1637};

entry!(run(tm1637(), |frame, _| frame.set_byte(0, port())));
