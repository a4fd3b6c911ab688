//! What the programs whose flash is measured have in common. They are linked and never run.
//!
//! Inputs come from a register and results go to one, so that the compiler can drop no work.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;
use core::panic::PanicInfo;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::{BusFor, Driver, ET6224R, KeyChip, Keys, ReadBus, Segments, ThreeWire};

const INPUT: *mut u32 = 0xD000_0004 as *mut u32;
const OUTPUT: *mut u32 = 0xD000_0010 as *mut u32;
const SET: *mut u32 = 0xD000_0014 as *mut u32;
const CLEAR: *mut u32 = 0xD000_0018 as *mut u32;

/// If any path can panic, the program does not link.
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn this_program_can_panic() -> !;
    }
    this_program_can_panic()
}

/// A value that the compiler knows nothing of.
pub fn any<T: Default>() -> T {
    black_box(T::default())
}

pub fn keep<T>(value: T) {
    black_box(value);
}

pub fn input() -> u32 {
    // SAFETY: a register of the RP2040's SIO block.
    unsafe { INPUT.read_volatile() }
}

pub fn output(value: u32) {
    write(OUTPUT, value);
}

fn write(register: *mut u32, value: u32) {
    // SAFETY: callers pass the SIO registers above.
    unsafe { register.write_volatile(value) }
}

pub struct Pin<const MASK: u32>;

impl<const MASK: u32> ErrorType for Pin<MASK> {
    type Error = Infallible;
}

impl<const MASK: u32> OutputPin for Pin<MASK> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        write(CLEAR, MASK);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        write(SET, MASK);
        Ok(())
    }
}

impl<const MASK: u32> InputPin for Pin<MASK> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(input() & MASK != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(input() & MASK == 0)
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        for _ in 0..ns / 32 {
            input();
        }
    }
}

pub type Led = Driver<ET6224R<7>, ThreeWire<Pin<1>, Pin<2>, Pin<4>, Delay>>;

/// The benchmark reads the driver's size on this target from the length of this symbol.
#[unsafe(link_section = ".driver_size")]
#[unsafe(no_mangle)]
#[used]
static DRIVER_SIZE: [u8; size_of::<Led>()] = [0; size_of::<Led>()];

/// `init`, and then for ever `set_grid`, `draw`, `flush` and `read_keys`.
pub fn run(draw: impl FnMut(&mut Led)) -> ! {
    run_with_keys(draw, |_| {})
}

/// The same, and `track` is given each scan.
pub fn run_with_keys(draw: impl FnMut(&mut Led), track: impl FnMut(Keys)) -> ! {
    let led = Driver::new(ET6224R::<7>, ThreeWire::new(Pin, Pin, Pin, Delay));
    run_on(led, draw, track)
}

/// The same, on any chip and bus. A call would add a copy of the driver to what is measured.
#[inline(always)]
pub fn run_on<C: KeyChip, B: BusFor<C> + ReadBus>(
    mut led: Driver<C, B>,
    mut draw: impl FnMut(&mut Driver<C, B>),
    mut track: impl FnMut(Keys),
) -> ! {
    output(led.init().is_ok().into());
    loop {
        let segments = Segments::from_bits_retain(input() as u16);
        output(
            led.frame_mut()
                .set_grid(input() as u8, segments)
                .is_ok()
                .into(),
        );
        draw(&mut led);
        output(led.flush().is_ok().into());
        let keys = led.read_keys().unwrap_or_default();
        track(keys);
        for key in keys.pressed() {
            output(key.k().into());
            output(key.ks().into());
        }
    }
}
