//! The program with text, and a float printed too.

#![no_std]
#![no_main]

use core::hint::black_box;

use et16xx::{Digits, ET6224R, Float};
use et16xx_size::{input, output};

const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    et16xx_size::run(|led| {
        output(PANEL.print(led.frame_mut(), input() as i32).is_ok().into());
        output(
            PANEL
                .print(led.frame_mut(), black_box("21.5°"))
                .is_ok()
                .into(),
        );
        let float = Float::new(f32::from_bits(input()), input() as u8);
        output(PANEL.print(led.frame_mut(), float).is_ok().into());
    })
}
