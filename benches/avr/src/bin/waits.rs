//! Waits on the manual's delay, and then on Timer 1 while an interrupt reads it too.

#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::{Peripherals, TC1};
use avr_device::interrupt;
use embedded_hal::delay::DelayNs;
use et16xx::CounterDelay;
use et16xx_avr::{Spin, measure, run};

// This replaces the high byte that an interrupted read was about to take.
#[avr_device::interrupt(atmega328p)]
fn TIMER0_COMPA() {
    // SAFETY: it only reads.
    unsafe { TC1::steal() }.tcnt1().read();
}

fn wait_often(mut delay: impl DelayNs) {
    for _ in 0..50 {
        measure(1_000, |us| delay.delay_us(us));
    }
}

#[avr_device::entry]
fn main() -> ! {
    run(|_| {
        for ns in [4_095, 65_535, 1_000_000] {
            measure(ns, |ns| Spin.delay_ns(ns));
        }

        let device = Peripherals::take().unwrap();
        let (tc0, tc1) = (device.TC0, device.TC1);
        tc1.tccr1b().write(|w| w.cs1().direct());
        tc0.tccr0a().write(|w| w.wgm0().ctc());
        tc0.ocr0a().write(|w| w.set(210));
        tc0.tccr0b().write(|w| w.cs0().direct());
        tc0.timsk0().write(|w| w.ocie0a().set_bit());
        // SAFETY: this is in no critical section.
        unsafe { interrupt::enable() };

        let whole = || interrupt::free(|_| tc1.tcnt1().read().bits().into());
        wait_often(CounterDelay::new(16_000_000, whole).with_bits(16));
        let torn = || tc1.tcnt1().read().bits().into();
        wait_often(CounterDelay::new(16_000_000, torn).with_bits(16));
    })
}
