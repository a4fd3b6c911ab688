//! `I2cWire`: a missing chip, a stuck line, and its timing on pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, ErrorType, Operation};
use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{Delay, I2c, Part, Pin, Sim};
use et16xx::{
    AckError, BusFor, Digits, Driver, Error, I2cPins, I2cWire, Key, ReadBus, TM1650, Timing,
};

use crate::bus::uneven_edges::reset_mcu;
use crate::support::*;

const DIGITS: Digits<TM1650, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// Its code, 44, holds DIO low for most of a read.
const KEY: Key = Key::at(TM1650, 1, 1);

fn on_pins(sim: &Sim) -> I2cWire<I2cPins<Pin, Pin>, Delay> {
    I2cWire::on_pins(sim.clk(), sim.dio(), sim.delay())
}

fn on_peripheral(sim: &Sim) -> I2cWire<I2c, Delay> {
    I2cWire::new(sim.i2c(), sim.delay())
}

/// The slowest board that `Timing::DEFAULT` allows, with a key down.
fn slow_board() -> Sim {
    let sim = board(Part::TM1650, 1_850, 1_000).without_waveform();
    sim.set_clk_rise_ns(1_850);
    sim.press_key(KEY);
    sim
}

#[track_caller]
fn assert_works<B: ReadBus>(sim: &Sim, mut led: Driver<TM1650, B>) {
    DIGITS.print(led.frame_mut(), "12.34").unwrap();
    led.flush().unwrap();
    assert_shows(sim, &led);
    // A byte that was cut short may have broken a rule. Nothing after the recovery may.
    let earlier = sim.violations();
    sim.delay().delay_ms(80);
    assert!(led.read_keys().unwrap().pressed().eq([KEY]));
    led.refresh().unwrap();
    assert_eq!(sim.violations(), earlier);
}

/// No call of the trait `I2c` can clock a chip that holds DIO low. The manual gives this way out.
#[test]
fn init_on_pins_frees_the_wires_for_a_peripheral() {
    let mut times_stuck = 0;
    for call in 0.. {
        let sim = slow_board();
        let mut led = Driver::new(TM1650, on_pins(&sim));
        led.init().unwrap();
        sim.fail_pin_call(call);
        if led.refresh().and_then(|()| led.read_keys()).is_ok() {
            break;
        }
        reset_mcu(&sim, true);
        times_stuck += u32::from(
            Driver::new(TM1650, on_peripheral(&sim))
                .read_keys()
                .is_err(),
        );
        Driver::new(TM1650, on_pins(&sim)).init().unwrap();
        assert_works(&sim, Driver::new(TM1650, on_peripheral(&sim)));
    }
    assert!(times_stuck > 0);
}

#[test]
fn a_missing_chip_is_an_error_and_gets_its_picture_when_it_is_back() {
    fn check<B: BusFor<TM1650> + ReadBus>(bus: fn(&Sim) -> B) -> Error<B::Error> {
        let sim = slow_board();
        let mut led = Driver::new(TM1650, bus(&sim));
        led.init().unwrap();
        sim.set_connected(false);
        led.refresh().unwrap_err();
        let error = led.read_keys().unwrap_err();
        sim.set_connected(true);
        sim.delay().delay_ms(60);
        assert_works(&sim, led);
        assert_eq!(sim.violations(), []);
        error
    }
    assert_eq!(check(on_pins), Error::Bus(AckError::NoAcknowledge));
    assert!(matches!(check(on_peripheral), Error::Bus(_)));
}

#[test]
fn a_slow_line_is_an_error_until_the_timing_allows_for_it() {
    let sim = board(Part::TM1650, 161_000, 1_000);
    let outcome = Driver::new(TM1650, on_pins(&sim)).init();
    assert_eq!(outcome, Err(Error::Bus(AckError::DioLow)));

    let sim = board(Part::TM1650, 161_000, 1_000);
    sim.set_clk_rise_ns(161_000);
    sim.press_key(KEY);
    let mut led = Driver::new(TM1650, on_pins(&sim).with_timing(TIMING));
    led.init().unwrap();
    assert_works(&sim, led);
    assert_eq!(sim.violations(), []);
}

/// The simulator's delay is exact, and it reports a clock above 100 kHz.
#[test]
fn four_digits_ask_for_at_most_a_millisecond_of_delays() {
    for timing in [Timing::DEFAULT, Timing::FASTEST] {
        let sim = Sim::new(Part::TM1650);
        let mut led = Driver::new(TM1650, on_pins(&sim).with_timing(timing));
        led.init().unwrap();
        for byte in [0x55, 0xAA, 0xFF, 0x00] {
            (0..4).for_each(|address| led.frame_mut().set_byte(address, byte).unwrap());
            let start_ns = sim.now_ns();
            led.flush().unwrap();
            assert!((720_000..=1_000_000).contains(&(sim.now_ns() - start_ns)));
        }
        assert_eq!(sim.violations(), []);
    }
}

/// A peripheral whose DMA reaches only the stack. Constants are far away from it.
struct NeedsRam(I2c);

impl ErrorType for NeedsRam {
    type Error = ErrorKind;
}

impl i2c::I2c for NeedsRam {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let stack = std::ptr::from_ref(&address).addr();
        let is_on_stack = |bytes: &[u8]| bytes.as_ptr().addr().abs_diff(stack) < 1 << 20;
        let is_reachable = steps.iter().all(|step| match step {
            Operation::Write(bytes) => is_on_stack(bytes),
            Operation::Read(bytes) => is_on_stack(bytes),
        });
        match is_reachable {
            true => self.0.transaction(address, steps),
            false => Err(ErrorKind::Other),
        }
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for NeedsRam {
    async fn transaction(&mut self, to: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        i2c::I2c::transaction(self, to, steps)
    }
}

#[test]
fn every_byte_that_a_peripheral_gets_is_in_ram() {
    static CONSTANT: [u8; 1] = [0x3F];
    let sim = slow_board();
    let bus = || I2cWire::new(NeedsRam(sim.i2c()), sim.delay());
    assert!(i2c::I2c::write(&mut bus().release().0, 0x34, &CONSTANT).is_err());

    let mut led = Driver::new(TM1650, bus());
    led.init().unwrap();
    led.set_display_on(false).unwrap();
    led.send_raw(0x68, &CONSTANT).unwrap();
    led.queue_display_on(true);
    assert_works(&sim, led);

    #[cfg(feature = "async")]
    {
        use crate::driver::asynchronous::finish;

        let mut led = et16xx::AsyncDriver::new(TM1650, bus()).with_display_on(false);
        finish(led.flush()).unwrap();
        finish(led.send_raw(0x68, &CONSTANT)).unwrap();
        assert_eq!(sim.text(&DIGITS), "0");
    }
}
