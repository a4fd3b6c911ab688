//! Prints a clock on eight digits.

#![no_std]
#![no_main]

use et16xx::{Clock, Digits, TM1638};
use et16xx_avr::{measure, run};

const PANEL: Digits<TM1638, 8> =
    Digits::common_cathode([1, 2, 3, 4, 5, 6, 7, 8]).with_dots_as_colons();

#[avr_device::entry]
fn main() -> ! {
    run(|led| {
        let input = (led.frame_mut(), Clock::new(12, 34));
        measure(input, |(frame, clock)| PANEL.print(frame, clock)).unwrap();
    })
}
