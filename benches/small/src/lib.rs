//! What the first programs have in common: one port, a delay, and a sensor on that port.
//!
//! CLK is bit 0 of the port, DIO is bit 1, and STB is bit 2. The sensor has the bits from 2 up.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;
use core::panic::PanicInfo;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::boards::tm1637::TIMING;
use et16xx::{AckWire, Bus, Chip, DrawError, Driver, Frame, TM1637};
use tm1637_embedded_hal::{TM1637Builder, tokens::Blocking};

/// The register that reads the port. On an AVR it is PINB.
const LEVELS: *mut u8 = match (cfg!(target_arch = "avr"), cfg!(feature = "atmega328p")) {
    (false, _) => 0x5000_0500_u32 as usize,
    (true, false) => 0x36,
    (true, true) => 0x23,
} as *mut u8;
/// A 1 pulls its pin low, and a 0 releases it. On an AVR it is DDRB.
const PULLS: *mut u8 = LEVELS.wrapping_add(1);

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    loop {}
}

/// Makes this expression the program.
#[macro_export]
macro_rules! entry {
    ($program:expr) => {
        #[cfg_attr(target_arch = "avr", unsafe(export_name = "main"))]
        #[cfg_attr(not(target_arch = "avr"), unsafe(no_mangle))]
        extern "C" fn _start() -> ! {
            $program
        }
    };
}

pub fn port() -> u8 {
    // SAFETY: a register of the port.
    unsafe { LEVELS.read_volatile() }
}

/// From -300 up, in steps of 40. The compiler cannot see its range.
pub fn sensor() -> i16 {
    black_box(i16::from(port() >> 2) * 40 - 300)
}

/// An open-drain pin.
pub struct Pin<const MASK: u8>;

impl<const MASK: u8> Pin<MASK> {
    fn change(change: impl FnOnce(u8) -> u8) -> Result<(), Infallible> {
        // SAFETY: a register of the port. Larger MCUs set or clear a pin without reading first.
        unsafe {
            let before = if cfg!(target_arch = "avr") {
                PULLS.read_volatile()
            } else {
                0x10
            };
            PULLS.write_volatile(change(before));
        }
        Ok(())
    }
}

impl<const MASK: u8> ErrorType for Pin<MASK> {
    type Error = Infallible;
}

impl<const MASK: u8> OutputPin for Pin<MASK> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Self::change(|pulls| pulls | MASK)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Self::change(|pulls| pulls & !MASK)
    }
}

impl<const MASK: u8> InputPin for Pin<MASK> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(port() & MASK != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(port() & MASK == 0)
    }
}

pub struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        for _ in 0..ns >> 10 {
            port();
        }
    }
}

#[inline(always)]
pub fn tm1637() -> Driver<TM1637, AckWire<Pin<1>, Pin<2>, Delay>> {
    Driver::new(TM1637, AckWire::new(Pin, Pin, Delay).with_timing(TIMING))
}

/// Draws and flushes for ever. If drawing fails, every LED lights.
#[inline(always)] // a call would add a copy of the driver to what is measured
pub fn run<C: Chip>(
    mut led: Driver<C, impl Bus>,
    draw: impl Fn(&mut Frame<C>, i16) -> Result<(), DrawError>,
) -> ! {
    let _ = led.init();
    loop {
        if draw(led.frame_mut(), sensor()).is_err() {
            led.frame_mut().fill();
        }
        let _ = led.flush();
    }
}

/// The same with the peer, which is given its bytes.
#[inline(always)]
pub fn run_peer<const N: usize>(bytes: impl Fn(i16) -> [u8; N]) -> ! {
    let mut display = TM1637Builder::new(Pin::<1>, Pin::<2>, Delay).build::<4, Blocking>();
    let _ = display.init();
    loop {
        let _ = display.display_slice(0, &bytes(sensor()));
    }
}
