//! The air fryer's board: seven digits, icons, a bar, four keys and a chord.

#![no_std]
#![no_main]

#[path = "../../../../examples/air_fryer/board.rs"]
mod board;

use et16xx::ThreeWire;
use et16xx_size::{Delay, Pin, input, keep, output};

/// The benchmark reads the panel's size on this target from the length of this symbol.
#[unsafe(link_section = ".panel_size")]
#[unsafe(no_mangle)]
#[used]
static PANEL_SIZE: [u8; size_of::<Panel>()] = [0; size_of::<Panel>()];

type Panel = board::Panel<ThreeWire<Pin<1>, Pin<2>, Pin<4>, Delay>>;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let mut panel = loop {
        if let Ok(panel) = Panel::new(ThreeWire::new(Pin, Pin, Pin, Delay)) {
            break panel;
        }
    };
    loop {
        let oven = board::Oven {
            celsius: f32::from_bits(input()),
            seconds_left: input(),
            power: input() as usize,
        };
        output(panel.poll(input(), &oven).is_ok().into());
        keep(&panel.settings);
    }
}
