//! A flush with `Timing::FASTEST`.

#![no_std]
#![no_main]

#[rp2040_hal::entry]
fn main() -> ! {
    et16xx_speed::measure_flush(et16xx::Timing::FASTEST)
}
