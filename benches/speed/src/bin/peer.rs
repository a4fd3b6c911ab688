//! The same bytes through `tmledkey-hal-drv` at its 1 µs setting.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use et16xx_speed::{FRAME, delay, measure, pins};
use tmledkey_hal_drv::tm_send_bytes_3wire;

#[rp2040_hal::entry]
fn main() -> ! {
    let (mut stb, mut clk, mut dio, mark) = pins();
    let mut data = [0xC0; 17];
    data[1..].copy_from_slice(&FRAME);
    let transactions: [&[u8]; 2] = black_box([&[0x40], &data]);
    let mut counter = delay();
    let mut delay = |us: u16| counter.delay_ns(1_000 * u32::from(us));
    measure(mark, || {
        for bytes in transactions {
            tm_send_bytes_3wire(&mut dio, &mut clk, &mut stb, &mut delay, 1, bytes).unwrap();
        }
    })
}
