//! Every pin call, against `embedded-hal-mock`. The bytes are those of the datasheets' tables.

mod i2c;
mod i2c_pins;
mod script;
mod spi;
mod three_wires;
mod two_wires;

use et16xx::{Brightness, Bus, Chip, Driver, Keys, Segments};

/// Init, then these segments on GRID2, then brightness level 3.
fn exercise<C: Chip, B: Bus>(led: &mut Driver<C, B>, segments: u16) {
    led.init().unwrap();
    led.frame_mut()
        .set_grid(2, Segments::from_bits_retain(segments))
        .unwrap();
    led.flush().unwrap();
    led.set_brightness(Brightness::new(3).unwrap()).unwrap();
}

/// Address 00 and this many zeros.
fn blank(bytes: usize) -> Vec<u8> {
    [vec![0xC0], vec![0; bytes]].concat()
}

fn lines(keys: Keys) -> Vec<(u8, u8)> {
    keys.pressed().map(|key| (key.k(), key.ks())).collect()
}
