//! Pins that fail, and pins handed over in any state.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, ErrorType, OutputPin};
use et16xx::sim::{Fault, Part, Rule, Sim};
use et16xx::{
    Driver, ET1616, ET1640, Error, PinError, SplitDio, SplitDioError, ThreeWire, TwoWire,
};

use crate::support::*;

/// A pin that always fails, with an error type of its own.
struct Dead;

#[derive(Debug, PartialEq)]
struct Unplugged;

impl digital::Error for Unplugged {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl ErrorType for Dead {
    type Error = Unplugged;
}

impl OutputPin for Dead {
    fn set_low(&mut self) -> Result<(), Unplugged> {
        Err(Unplugged)
    }

    fn set_high(&mut self) -> Result<(), Unplugged> {
        Err(Unplugged)
    }
}

#[test]
fn the_error_names_the_pin_and_keeps_its_cause() {
    let sim = Sim::new(Part::ET1616);
    let mut led = Driver::new(
        ET1616,
        ThreeWire::new(Dead, sim.clk(), sim.dio(), sim.delay()),
    );
    assert_eq!(led.init(), Err(Error::Bus(PinError::Stb(Unplugged))));
    let mut led = Driver::new(
        ET1616,
        ThreeWire::new(sim.stb(), Dead, sim.dio(), sim.delay()),
    );
    assert_eq!(led.init(), Err(Error::Bus(PinError::Clk(Unplugged))));
    let mut led = Driver::new(
        ET1616,
        ThreeWire::new(sim.stb(), sim.clk(), Dead, sim.delay()),
    );
    assert_eq!(led.init(), Err(Error::Bus(PinError::Dio(Unplugged))));

    let mut led = Driver::new(ET1640, TwoWire::new(Dead, sim.dio(), sim.delay()));
    assert_eq!(led.init(), Err(Error::Bus(PinError::Clk(Unplugged))));
    let mut led = Driver::new(ET1640, TwoWire::new(sim.clk(), Dead, sim.delay()));
    assert_eq!(led.init(), Err(Error::Bus(PinError::Dio(Unplugged))));
}

#[test]
fn a_split_dio_names_its_failing_half() {
    use digital::InputPin;

    let sim = Sim::new(Part::ET1629C);
    let mut dio = SplitDio::new(Dead, sim.dio());
    assert_eq!(dio.set_low(), Err(SplitDioError::Output(Unplugged)));
    assert_eq!(dio.set_high(), Err(SplitDioError::Output(Unplugged)));
    assert_eq!((dio.is_high(), dio.is_low()), (Ok(true), Ok(false)));
    sim.dio().set_low().unwrap();
    assert_eq!((dio.is_high(), dio.is_low()), (Ok(false), Ok(true)));
    sim.fail_pin_call(0);
    assert_eq!(dio.is_high(), Err(SplitDioError::Input(Fault)));
    assert_eq!(dio.release().1.is_low(), Ok(true));
}

#[test]
fn stb_is_raised_after_a_failure_and_the_first_error_is_reported() {
    let sim = Sim::new(Part::ET1616);
    let mut led = Driver::new(
        ET1616,
        ThreeWire::new(sim.stb(), sim.clk(), Dead, sim.delay()),
    );
    led.init().unwrap_err();
    assert_eq!(digital::InputPin::is_high(&mut sim.stb()), Ok(true));

    // STB high, CLK high, STB low and CLK low come before the one that raises STB.
    sim.fail_pin_call(4);
    assert_eq!(led.flush(), Err(Error::Bus(PinError::Dio(Unplugged))));
    assert_eq!(digital::InputPin::is_high(&mut sim.stb()), Ok(false));
}

#[test]
fn the_first_operation_works_however_the_pins_are_handed_over() {
    /// Leaves a transaction open after `bits` bits of C0 55 55. On I²C, they are the bits of 68 AA,
    /// each with a 1 for its acknowledge.
    fn check<C: Simulated>(bits: u32, clk_high: bool, dio_high: bool) {
        let is_i2c = C::PART == Part::TM1650;
        let first_bit_lowest = if is_i2c { 0x2AB16 } else { 0x5555C0 };
        let sim = Sim::new(C::PART);
        let pause = || sim.delay().delay_us(2);
        sim.delay().delay_ms(200);
        sim.stb().set_low().unwrap();
        sim.dio().set_low().unwrap();
        for bit in 0..=bits {
            pause();
            sim.clk().set_low().unwrap();
            let high = if bit == bits {
                dio_high
            } else {
                first_bit_lowest >> bit & 1 == 1
            };
            sim.dio().set_state(high.into()).unwrap();
            pause();
            sim.clk()
                .set_state((bit < bits || clk_high).into())
                .unwrap();
        }
        pause();
        let already_broken = sim.violations().len();

        let mut led = driver::<C>(&sim);
        scribble(led.frame_mut(), 2);
        led.flush().unwrap();
        assert_shows(&sim, &led);
        for rule in &broken(&sim)[already_broken..] {
            // Releasing DIO makes the eighth bit a 1. That turns 68 into 69, which the chip ignores.
            let is_ignored = is_i2c && bits == 7 && *rule == Rule::UnknownCommand;
            assert!(
                *rule == Rule::PartialByte || is_ignored,
                "{rule:?} after {bits} bits"
            );
        }
    }
    for bits in 0..=17 {
        for (clk_high, dio_high) in [(false, false), (false, true), (true, false), (true, true)] {
            for_all_chips!(check(bits, clk_high, dio_high));
        }
    }
}
