//! What the programs that are timed on the emulated RP2040 have in common. Some send one full
//! ET1629C frame while they hold GP5 low. The others mark calls for tools/emulator/cycles.js.

#![no_std]

use core::arch::asm;
use core::hint::black_box;

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use et16xx::{CounterDelay, Driver, ET1629C, ThreeWire, Timing};
use panic_halt as _;
use rp2040_hal::gpio::bank0::{Gpio2, Gpio3, Gpio4, Gpio5};
use rp2040_hal::gpio::{FunctionSioOutput, Pin, PinState, Pins, PullDown};
use rp2040_hal::{Sio, pac};

include!("../../frame.in");

type Output<ID> = Pin<ID, FunctionSioOutput, PullDown>;

/// STB, CLK, DIO and the mark.
pub fn pins() -> (Output<Gpio2>, Output<Gpio3>, Output<Gpio4>, Output<Gpio5>) {
    let mut pac = pac::Peripherals::take().unwrap();
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);
    (
        pins.gpio2.into_push_pull_output_in_state(PinState::High),
        pins.gpio3.into_push_pull_output_in_state(PinState::High),
        pins.gpio4.into_push_pull_output_in_state(PinState::High),
        pins.gpio5.into_push_pull_output_in_state(PinState::High),
    )
}

/// SysTick at 125 MHz, set up as the manual says.
pub fn delay() -> impl DelayNs {
    let mut syst = pac::CorePeripherals::take().unwrap().SYST;
    syst.set_clock_source(SystClkSource::Core);
    syst.set_reload(0xFF_FFFF);
    syst.clear_current();
    syst.enable_counter();
    CounterDelay::new(125_000_000, || !SYST::get_current()).with_bits(24)
}

/// Holds the mark low while `send` runs, then idles.
pub fn measure(mut mark: Output<Gpio5>, send: impl FnOnce()) -> ! {
    let Ok(()) = mark.set_low();
    send();
    let Ok(()) = mark.set_high();
    loop {
        core::hint::spin_loop();
    }
}

pub fn measure_flush(timing: Timing) -> ! {
    let (stb, clk, dio, mark) = pins();
    let bus = ThreeWire::new(stb, clk, dio, delay()).with_timing(timing);
    let mut led = Driver::new(ET1629C, bus);
    led.flush().unwrap();
    for (address, byte) in (0..).zip(FRAME) {
        led.frame_mut().set_byte(address, byte).unwrap();
    }
    // Hidden from the optimiser, like a driver that lives in a larger program.
    let led = black_box(&mut led);
    measure(mark, || led.flush().unwrap())
}

/// Counts the cycles and the stack of one call.
#[inline(never)]
pub fn time(name: &str, call: &mut dyn FnMut()) {
    let call = black_box(call);
    // SAFETY: the emulator reads the name at one breakpoint, and goes on after each.
    unsafe { asm!("bkpt 1", in("r0") name.as_ptr(), in("r1") name.len()) };
    call();
    // SAFETY: as above.
    unsafe { asm!("bkpt 2") };
}

/// Tells the emulator that all calls are done, and that all checks have passed.
pub fn finish() -> ! {
    loop {
        // SAFETY: the emulator stops here.
        unsafe { asm!("bkpt 3") };
    }
}
