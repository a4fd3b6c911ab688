//! What the programs that are timed on a simulated ATmega328P have in common. Each drives a TM1638
//! on PB0 to PB2, and holds PB3 low during what is measured.

#![no_std]

mod delay;
mod simavr;

use core::convert::Infallible;
use core::hint::black_box;

use avr_device::atmega328p::{CPU, PORTB};
use embedded_hal::digital::{ErrorType, OutputPin};
use et16xx::{Driver, TM1638, ThreeWire, Timing};
use panic_halt as _;

pub use crate::delay::Spin;

/// An output on port B, at one instruction a call.
pub struct Pin<const BIT: u8>;

impl<const BIT: u8> Pin<BIT> {
    #[inline(always)]
    fn change(change: impl FnOnce(u8) -> u8) -> Result<(), Infallible> {
        // SAFETY: no interrupt touches the port, and it takes any value.
        unsafe {
            PORTB::steal()
                .portb()
                .modify(|r, w| w.bits(change(r.bits())))
        };
        Ok(())
    }
}

impl<const BIT: u8> ErrorType for Pin<BIT> {
    type Error = Infallible;
}

impl<const BIT: u8> OutputPin for Pin<BIT> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Self::change(|port| port & !(1 << BIT))
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Self::change(|port| port | (1 << BIT))
    }
}

pub type Led = Driver<TM1638, ThreeWire<Pin<0>, Pin<1>, Pin<2>, Spin>>;

/// Runs `program` between `init` and a last flush, and then ends the simulation.
pub fn run(program: impl FnOnce(&mut Led)) -> ! {
    // SAFETY: nothing else has them yet, and the port takes any value.
    let cpu = unsafe {
        PORTB::steal().portb().write(|w| w.bits(0x0F));
        PORTB::steal().ddrb().write(|w| w.bits(0x0F));
        CPU::steal()
    };
    let bus = ThreeWire::new(Pin, Pin, Pin, Spin).with_timing(Timing::FASTEST);
    let mut led = Driver::new(TM1638, bus);
    // Hidden from the optimiser, like a driver that lives in a larger program.
    let led = black_box(&mut led);
    led.init().unwrap();
    program(led);
    led.flush().unwrap();

    // simavr exits on a sleep from which nothing can wake.
    avr_device::interrupt::disable();
    cpu.smcr().write(|w| w.se().set_bit());
    loop {
        avr_device::asm::sleep();
    }
}

/// Holds the mark low during `work`, whose input and output the compiler cannot see.
pub fn measure<INPUT, OUTPUT>(input: INPUT, work: impl FnOnce(INPUT) -> OUTPUT) -> OUTPUT {
    let Ok(()) = Pin::<3>.set_low();
    let output = black_box(work(black_box(input)));
    let Ok(()) = Pin::<3>.set_high();
    output
}
