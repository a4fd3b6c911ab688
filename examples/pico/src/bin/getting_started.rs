#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use et16xx::{Driver, ET6224R, ThreeWire};
use panic_halt as _;
use rp2040_hal::gpio::{InOutPin, PinState, Pins, PullUp};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut pac = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        12_000_000,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let mut timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);

    let bus = ThreeWire::new(
        pins.gpio2.into_push_pull_output_in_state(PinState::High), // STB
        pins.gpio3.into_push_pull_output_in_state(PinState::High), // CLK
        InOutPin::new(pins.gpio4.into_pull_type::<PullUp>()),      // DIO, open-drain
        timer,
    );
    let mut led = Driver::new(ET6224R::<7>, bus);
    led.init().unwrap();

    led.frame_mut().fill();
    led.flush().unwrap();
    timer.delay_ms(1_000);

    use et16xx::Digits;

    // Four digits, on GRID1 to GRID4.
    const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);

    led.frame_mut().clear();
    DIGITS.print(led.frame_mut(), 42).unwrap();
    led.flush().unwrap();
    timer.delay_ms(1_000);

    use et16xx::Brightness;

    led.queue_brightness(Brightness::new(1).unwrap());
    led.flush().unwrap();

    use et16xx::{Key, KeyEvent, KeyTracker};

    // The key between K1 and KS1.
    const UP: Key = Key::at(ET6224R::<7>, 1, 1);

    let mut tracker = KeyTracker::for_keys([UP]);
    let mut number = 42;
    loop {
        let now_ms = (timer.get_counter().ticks() / 1_000) as u32;
        if let Ok(scan) = led.read_keys() {
            for event in tracker.update(scan, now_ms) {
                if let KeyEvent::Press(UP) | KeyEvent::Repeat(UP) = event {
                    number = (number + 1) % 10_000;
                }
            }
        }
        DIGITS.print(led.frame_mut(), number).unwrap();
        led.flush().unwrap();
        timer.delay_ms(10);
    }
}
