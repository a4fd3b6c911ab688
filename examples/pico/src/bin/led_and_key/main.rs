//! The manual's LED&KEY program on a Raspberry Pi Pico.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4. The board is made for 5 V, which a Pico's pins must not
//! see: wire it as docs/self-test.md says. To flash it, `cargo run --release --bin led_and_key`.

#![no_std]
#![no_main]

mod program;

use et16xx::ThreeWire;
use panic_halt as _;
use rp2040_hal::gpio::{InOutPin, PinState, Pins, PullUp};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pac = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);

    // The default timing allows for this timer, and for the board's 10 kΩ.
    let mut bus = ThreeWire::new(
        pins.gpio2.into_push_pull_output_in_state(PinState::High),
        pins.gpio3.into_push_pull_output_in_state(PinState::High),
        InOutPin::new(pins.gpio4.into_pull_type::<PullUp>()),
        timer,
    );
    loop {
        // It starts again until a board answers.
        let _ = program::run(&mut bus, timer);
    }
}
