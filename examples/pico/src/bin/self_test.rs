//! A self-test for any of the chips, on a Raspberry Pi Pico. docs/self-test.md says what to see.
//!
//! STB is on GP2, CLK on GP3 and DIO on GP4, through a level shifter if the chip runs on 5 V. Plug the
//! Pico in with BOOTSEL held and `cargo run --release --bin self_test`, which needs `elf2uf2-rs`.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use et16xx::{
    AckWire, Brightness, Bus, BusFor, Chip, Driver, Error, I2cPins, I2cWire, KeyChip, ReadBus,
    ThreeWire, TwoWire,
};
use panic_halt as _;
use rp2040_hal::gpio::bank0::{Gpio2, Gpio3, Gpio4};
use rp2040_hal::gpio::{
    FunctionNull, FunctionSioOutput, InOutPin, Pin, PinState, Pins, PullDown, PullUp,
};
use rp2040_hal::{Sio, Timer, Watchdog, clocks, pac};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let board = Board::new();
    // This is the line to change. Leave out `.keys()` for a chip without keys. The ET1640 takes
    // `two_wire`, the TM1637 `ack_wire`, and the TM1650 `i2c_wire`.
    board.three_wire(et16xx::TM1638).lamps().keys();
    halt()
}

fn halt() -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}

type Output<ID> = Pin<ID, FunctionSioOutput, PullDown>;
type Dio = InOutPin<Pin<Gpio4, FunctionNull, PullUp>>;

struct Board {
    stb: Output<Gpio2>,
    clk: Output<Gpio3>,
    dio: Dio,
    timer: Timer,
}

#[allow(dead_code, reason = "a chip takes one of the buses")]
impl Board {
    fn new() -> Self {
        let mut pac = pac::Peripherals::take().unwrap();
        let (resets, watchdog) = (&mut pac.RESETS, &mut Watchdog::new(pac.WATCHDOG));
        let clocks = clocks::init_clocks_and_plls(
            12_000_000,
            pac.XOSC,
            pac.CLOCKS,
            pac.PLL_SYS,
            pac.PLL_USB,
            resets,
            watchdog,
        );
        let pins = Pins::new(
            pac.IO_BANK0,
            pac.PADS_BANK0,
            Sio::new(pac.SIO).gpio_bank0,
            resets,
        );
        Self {
            stb: pins.gpio2.into_push_pull_output_in_state(PinState::High),
            clk: pins.gpio3.into_push_pull_output_in_state(PinState::High),
            dio: InOutPin::new(pins.gpio4.into_pull_type()),
            timer: Timer::new(pac.TIMER, resets, &clocks.unwrap()),
        }
    }

    fn three_wire<C: Chip>(
        self,
        chip: C,
    ) -> Test<C, ThreeWire<Output<Gpio2>, Output<Gpio3>, Dio, Timer>>
    where
        ThreeWire<Output<Gpio2>, Output<Gpio3>, Dio, Timer>: BusFor<C>,
    {
        let bus = ThreeWire::new(self.stb, self.clk, self.dio, self.timer);
        Test(Driver::new(chip, bus), self.timer)
    }

    fn two_wire<C: Chip>(self, chip: C) -> Test<C, TwoWire<Output<Gpio3>, Dio, Timer>>
    where
        TwoWire<Output<Gpio3>, Dio, Timer>: BusFor<C>,
    {
        let bus = TwoWire::new(self.clk, self.dio, self.timer);
        Test(Driver::new(chip, bus), self.timer)
    }

    fn ack_wire<C: Chip>(self, chip: C) -> Test<C, AckWire<Output<Gpio3>, Dio, Timer>>
    where
        AckWire<Output<Gpio3>, Dio, Timer>: BusFor<C>,
    {
        // Behind a level shifter, CLK rises through a pull-up. So it is not declared as push-pull.
        let timing = et16xx::boards::tm1637::TIMING;
        let bus = AckWire::new(self.clk, self.dio, self.timer).with_timing(timing);
        Test(Driver::new(chip, bus), self.timer)
    }

    fn i2c_wire<C: Chip>(self, chip: C) -> Test<C, I2cWire<I2cPins<Output<Gpio3>, Dio>, Timer>>
    where
        I2cWire<I2cPins<Output<Gpio3>, Dio>, Timer>: BusFor<C>,
    {
        let bus = I2cWire::on_pins(self.clk, self.dio, self.timer);
        Test(Driver::new(chip, bus), self.timer)
    }
}

struct Test<C: Chip, B>(Driver<C, B>, Timer);

impl<C: Chip, B: Bus> Test<C, B> {
    /// Steps 1 to 4.
    fn lamps(mut self) -> Self {
        // These pins cannot fail. If a chip does not acknowledge, its display tells by standing still.
        let _ = self.try_lamps();
        self
    }

    fn try_lamps(&mut self) -> Result<(), Error<B::Error>> {
        let Self(led, timer) = self;
        led.frame_mut().fill();
        led.init()?;
        // Sending the same mode again must not show.
        for _ in 0..20 {
            timer.delay_ms(100);
            led.refresh()?;
        }

        for (grid, seg) in (1..=C::GRIDS).flat_map(|grid| (1..=16).map(move |seg| (grid, seg))) {
            led.frame_mut().clear();
            // Most chips lack some of the sixteen.
            if led.frame_mut().set_led(grid, seg, true).is_ok() {
                led.flush()?;
                timer.delay_ms(250);
            }
        }

        led.frame_mut().fill();
        for brightness in (0..8).filter_map(Brightness::new) {
            led.set_brightness(brightness)?;
            led.flush()?;
            timer.delay_ms(500);
        }

        for on in [false, true] {
            led.set_display_on(on)?;
            timer.delay_ms(1_000);
        }
        Ok(())
    }

    /// Step 5, for ever.
    #[allow(dead_code, reason = "not every chip has keys")]
    fn keys(self)
    where
        C: KeyChip,
        B: ReadBus,
    {
        let Self(mut led, mut timer) = self;
        loop {
            let keys = led.read_keys();
            let shown = *led.frame();
            let frame = led.frame_mut();
            match keys {
                Ok(_) => frame.clear(),
                Err(_) => frame.fill(),
            }
            for key in keys.unwrap_or_default().pressed() {
                let grid = (key.ks() - 1) % C::GRIDS + 1;
                let _ = frame.set_led(grid, key.k() + 1, true);
                if key.ks() > C::GRIDS {
                    let _ = frame.set_led(grid, 5, true);
                }
            }
            // While a key is held, this sends nothing, so the chip gets one read after another.
            let _ = led.flush();
            // If the chip drops a held key in such a read, the pause makes its LED blink visibly.
            let has_changed = *led.frame() != shown;
            timer.delay_ms(if has_changed { 250 } else { 20 });
        }
    }
}
