//! Flushes one byte.

#![no_std]
#![no_main]

use et16xx_avr::{measure, run};

#[avr_device::entry]
fn main() -> ! {
    run(|led| {
        led.frame_mut().set_byte(0x06, 0x5B).unwrap();
        measure(led, |led| led.flush()).unwrap();
    })
}
