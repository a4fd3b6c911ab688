//! An `i16` on an ET1616.

#![no_std]
#![no_main]

use et16xx::{Digits, Driver, ET1616, ThreeWire};
use et16xx_small::{Delay, Pin, entry, run};

const DIGITS: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);

entry!({
    let bus = ThreeWire::new(Pin::<4>, Pin::<1>, Pin::<2>, Delay);
    run(Driver::new(ET1616, bus), |frame, value| {
        DIGITS.print(frame, value)
    })
});
