//! What the manual says of an MCU that resets in the middle of a TM1637's transaction.

use std::cell::Cell;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::boards::tm1637::{DOT_DIGITS, TIMING};
use et16xx::sim::{Fault, Part, Sim};
use et16xx::{AckWire, Bus, Driver, SharedClock, TM1637};

use crate::bus::uneven_edges::{open_drain, reset_mcu};

/// A delay that finds the longest time for which `condition` holds.
struct Watch<'a, F> {
    sim: &'a Sim,
    condition: F,
    since_ns: u64,
    longest_ns: &'a Cell<u64>,
}

impl<'a, F: Fn() -> bool> Watch<'a, F> {
    fn new(sim: &'a Sim, longest_ns: &'a Cell<u64>, condition: F) -> Self {
        let since_ns = sim.now_ns();
        Self {
            sim,
            condition,
            since_ns,
            longest_ns,
        }
    }
}

impl<F: Fn() -> bool> DelayNs for Watch<'_, F> {
    fn delay_ns(&mut self, ns: u32) {
        self.sim.delay().delay_ns(ns);
        if !(self.condition)() {
            self.since_ns = self.sim.now_ns();
        }
        let lasted_ns = self.sim.now_ns() - self.since_ns;
        self.longest_ns.set(self.longest_ns.get().max(lasted_ns));
    }
}

/// A push-pull DIO that tells its level.
struct Dio<'a>(&'a Sim, &'a Cell<bool>);

impl ErrorType for Dio<'_> {
    type Error = Fault;
}

impl OutputPin for Dio<'_> {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.1.set(false);
        self.0.push_pull_dio().set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.1.set(true);
        self.0.push_pull_dio().set_high()
    }
}

#[test]
fn a_push_pull_dio_that_is_created_low_is_shorted_for_23_us_and_not_for_212_ms() {
    let longest_short_ns = |starts_high: bool| {
        let longest_ns = Cell::new(0);
        // These pin calls reach beyond the first acknowledge.
        for call in 0..40 {
            let sim = Sim::new(Part::TM1637);
            sim.fail_pin_call(call);
            open_drain(&sim).write(0xC0, &[0]).unwrap_err();
            reset_mcu(&sim, true);

            let is_high = Cell::new(false);
            let mut dio = Dio(&sim, &is_high);
            dio.set_state(starts_high.into()).unwrap();
            let is_short = || is_high.get() && sim.dio().is_low().unwrap();
            let bus = AckWire::push_pull(sim.clk(), dio, Watch::new(&sim, &longest_ns, is_short));
            Driver::new(TM1637, bus.with_timing(TIMING)).init().unwrap();
            assert!(sim.is_display_on());
        }
        longest_ns.get()
    };
    assert_eq!(longest_short_ns(false) / 1_000, 23);
    assert_eq!(longest_short_ns(true) / 1_000_000, 212);
}

#[test]
fn modules_that_are_flushed_together_after_one_wait_show_garbage_only_briefly() {
    let longest_garbage_ms = |calls_init: bool| {
        let first = Sim::new(Part::TM1637);
        let second = first.add_chip_with_own_dio(Part::TM1637);
        let mut old = Driver::new(TM1637, open_drain(&second));
        old.init().unwrap();
        // The address and its acknowledge have gone out.
        second.fail_pin_call(30);
        old.send_raw(0xC0, &[0; 6]).unwrap_err();
        reset_mcu(&second, true);

        let longest_ns = Cell::new(0);
        let mut delay = Watch::new(&second, &longest_ns, || {
            second.text(&DOT_DIGITS).contains('8')
        });
        if !calls_init {
            delay.delay_ms(212);
        }
        let clock = SharedClock::new(first.clk(), delay)
            .with_push_pull_clk()
            .with_timing(TIMING);
        for sim in [&first, &second] {
            let mut led = Driver::new(TM1637, clock.bus(sim.dio()));
            if calls_init { led.init() } else { led.flush() }.unwrap();
        }
        assert_eq!(second.lit(), []);
        longest_ns.get() / 1_000_000
    };
    assert!(longest_garbage_ms(true) > 212);
    assert!(longest_garbage_ms(false) < 10);
}
