//! Pins that fail, and pins handed over in any state.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{self, ErrorKind, ErrorType, OutputPin};
use et16xx::sim::{Fault, Part, Rule, Sim};
use et16xx::{
    Brightness, Driver, ET1616, ET1629C, ET1640, ET6224R, Error, PinError, SplitDio, SplitDioError,
    ThreeWire, TwoWire,
};

use crate::support::*;

/// Fails each pin call of `operation` in turn.
fn fail_everywhere<C: Simulated>(operation: impl Fn(&mut Led<C>) -> bool) {
    for call in 0.. {
        let (sim, mut led) = started_with::<C>(board(C::PART, 1_850, 999), Default::default());
        scribble(led.frame_mut(), 0);
        let before = sim.pin_calls();
        sim.fail_pin_call(call);
        let succeeded = operation(&mut led);
        if sim.pin_calls() - before <= call {
            assert!(succeeded && call > 0);
            return;
        }
        assert!(!succeeded, "the failure of call {call} was not reported");

        // A reset shows whether the flush sends everything.
        if call % 2 == 0 {
            sim.reset();
        }
        led.flush().unwrap();
        assert_shows(&sim, &led);
        // Cutting a transaction short is the fault's doing. Nothing else may be broken.
        let excused = |rule: &Rule| *rule == Rule::PartialByte;
        assert!(
            broken(&sim).iter().all(excused),
            "call {call}: {:?}",
            sim.violations()
        );
    }
}

#[test]
fn after_a_failure_anywhere_the_next_flush_puts_everything_right() {
    fn check<C: Simulated>() {
        fail_everywhere::<C>(|led| led.flush().is_ok());
        fail_everywhere::<C>(|led| led.init().is_ok());
        fail_everywhere::<C>(|led| led.set_brightness(Brightness::MIN).is_ok());
        fail_everywhere::<C>(|led| led.set_display_on(false).is_ok());
        fail_everywhere::<C>(|led| led.send_raw(0x8A, &[]).is_ok());
    }
    for_all_chips!(check());
    fail_everywhere::<ET1629C>(|led| led.read_keys().is_ok());
    fail_everywhere::<ET6224R<7>>(|led| led.read_keys().is_ok());
}

#[test]
fn recovery_on_two_wires_does_not_turn_address_08_into_test_mode() {
    fail_everywhere::<ET1640>(|led| {
        led.frame_mut().clear();
        led.frame_mut().set_byte(0x08, 0x01).unwrap();
        led.flush().is_ok()
    });
}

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
    /// Leaves a transaction open after `bits` bits of C0 55 55.
    fn check<C: Simulated>(bits: u32, clk_high: bool, dio_high: bool) {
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
                0x5555C0 >> bit & 1 == 1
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
        assert!(
            broken(&sim)[already_broken..]
                .iter()
                .all(|rule| *rule == Rule::PartialByte)
        );
    }
    for bits in 0..=17 {
        for (clk_high, dio_high) in [(false, false), (false, true), (true, false), (true, true)] {
            for_all_chips!(check(bits, clk_high, dio_high));
        }
    }
}
