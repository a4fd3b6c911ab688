//! A set point on a Raspberry Pi Pico, with an ET6224R, four digits and two keys.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, with 4.7 kΩ from DIO to 3.3 V. To flash it, plug the
//! board in with BOOTSEL held and `cargo run --release`, which needs `elf2uf2-rs`.

#![no_std]
#![no_main]

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use embedded_hal::delay::DelayNs;
use et16xx::{
    CounterDelay, Digits, Driver, ET6224R, Error, Key, KeyEvent, KeyTracker, Number, ReadBus,
    ThreeWire, Timing,
};
use panic_halt as _;
use rp2040_hal::gpio::{InOutPin, PinState, Pins, PullUp};
use rp2040_hal::{Clock, Sio, Timer, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
/// The rise of 4.7 kΩ with 115 pF.
const TIMING: Timing = Timing::FASTEST.with_dio_rise_ns(870);

const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
const UP: Key = Key::at(ET6224R::<7>, 1, 1);
const DOWN: Key = Key::at(ET6224R::<7>, 1, 2);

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
    let mut timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);

    let mut syst = pac::CorePeripherals::take().unwrap().SYST;
    syst.set_clock_source(SystClkSource::Core);
    syst.set_reload(0xFF_FFFF);
    syst.clear_current();
    syst.enable_counter();
    let hz = clocks.system_clock.freq().to_Hz();

    let bus = ThreeWire::new(
        pins.gpio2.into_push_pull_output_in_state(PinState::High),
        pins.gpio3.into_push_pull_output_in_state(PinState::High),
        InOutPin::new(pins.gpio4.into_pull_type::<PullUp>()),
        CounterDelay::new(hz, || !SYST::get_current()).with_bits(24),
    )
    .with_timing(TIMING);
    let mut app = App {
        led: Driver::new(ET6224R::<7>, bus),
        tracker: KeyTracker::for_keys([UP, DOWN]),
        tenths: 215,
    };
    // An error needs no handling of its own: the next flush sends everything again.
    let _ = app.led.init();
    loop {
        let _ = app.poll((timer.get_counter().ticks() / 1_000) as u32);
        timer.delay_ms(10);
    }
}

struct App<B> {
    led: Driver<ET6224R<7>, B>,
    tracker: KeyTracker<2>,
    tenths: i16,
}

impl<B: ReadBus> App<B> {
    fn poll(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        let set_point = Number::new(self.tenths).with_decimals(1).with_suffix("°");
        PANEL.print(self.led.frame_mut(), set_point)?;
        self.led.flush()?;

        for event in self.tracker.update(self.led.read_keys()?, now_ms) {
            let step = match event {
                KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => 5,
                KeyEvent::Press(DOWN) | KeyEvent::Repeat(DOWN) => -5,
                _ => 0,
            };
            self.tenths = (self.tenths + step).clamp(50, 300);
        }
        Ok(())
    }
}
