//! The TM1637 on its bus: keys, a missing chip, a DIO that is held low, and slow modules.

use std::cell::Cell;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::sim::{Fault, Part, Rule, Sim};
use et16xx::{
    AckError, AckWire, Brightness, Bus, Digits, Driver, Error, Key, PinError, ReadBus, TM1637,
    Timing,
};

use crate::bus::timing::flush_time;
use crate::support::*;

/// 10 kΩ and 10 nF.
const MODULE_RISE_NS: u32 = 161_000;
const MODULE: Timing = Timing::DEFAULT.with_dio_rise_ns(MODULE_RISE_NS);

fn key(k: u8, ks: u8) -> Key {
    Key::new(TM1637, k, ks).unwrap()
}

/// A board on which both wires rise slowly.
fn module(rise_ns: u32, early_delay_ns: u32) -> Sim {
    let sim = board(Part::TM1637, rise_ns, early_delay_ns);
    sim.set_clk_rise_ns(rise_ns);
    sim
}

#[test]
fn a_digit_is_one_grid_and_one_byte() {
    const SIX: Digits<TM1637, 6> = Digits::common_cathode([3, 2, 1, 6, 5, 4]);
    let sim = print(&SIX, "123.456").unwrap();
    assert_eq!(sim.ram()[..6], [0xCF, 0x5B, 0x06, 0x7D, 0x6D, 0x66]);
    assert_eq!(sim.violations(), []);
}

#[test]
fn each_key_has_the_datasheets_code_and_ff_is_none() {
    let (sim, mut led) = started::<TM1637>();
    let mut scan = |code: u8, keys: &[Key], meaning: &str| {
        assert_eq!(Vec::from_iter(led.read_keys().unwrap().pressed()), keys);
        led.flush().unwrap();
        let [scan] = &sim.take_transactions()[..] else {
            panic!("a scan is one transaction, and leaves nothing to flush");
        };
        assert_eq!(
            (&scan.bytes[..], &scan.reply[..]),
            (&[0x42][..], &[code][..])
        );
        assert_eq!(scan.meaning(), format!("read keys: {meaning}"));
    };
    scan(0xFF, &[], "none");
    for (k, first_code) in [(1, 0xF7), (2, 0xEF)] {
        for ks in 1..=8 {
            sim.press_key(key(k, ks));
            scan(
                first_code - (ks - 1),
                &[key(k, ks)],
                &format!("K{k}/KS{ks}"),
            );
            sim.release_key(key(k, ks));
        }
    }
    sim.press_key(key(2, 1));
    sim.press_key(key(1, 7));
    scan(0xF1, &[key(1, 7)], "K1/KS7");
    assert_eq!(sim.violations(), []);
    for (k, ks) in [(0, 1), (3, 1), (1, 0), (1, 9)] {
        assert_eq!(Key::new(TM1637, k, ks), None);
    }
}

#[test]
fn a_byte_that_is_no_code_makes_no_key() {
    struct Replies(u8);
    impl Bus for Replies {
        type Protocol = et16xx::AckWireProtocol;
        type Error = ();
        fn write(&mut self, _: u8, _: &[u8]) -> Result<(), ()> {
            Err(())
        }
        fn wait_ns(&mut self, _: u32) {}
    }
    impl ReadBus for Replies {
        fn read(&mut self, _: u8, reply: &mut [u8]) -> Result<(), ()> {
            reply.fill(self.0);
            Ok(())
        }
    }
    for code in 0..=0xFF {
        let keys = Driver::new(TM1637, Replies(code)).read_keys().unwrap();
        assert_eq!(
            keys.pressed().count(),
            usize::from((0xE8..=0xF7).contains(&code))
        );
    }
}

#[test]
fn a_missing_chip_is_an_error_and_gets_its_picture_when_it_is_back() {
    let missing = Err(Error::Bus(AckError::NoAcknowledge));
    let (sim, mut led) = started::<TM1637>();
    sim.set_connected(false);
    assert_eq!(led.read_keys().map(drop), missing);
    assert_eq!(led.init(), missing);
    assert_eq!(led.set_brightness(Brightness::MIN), missing);
    scribble(led.frame_mut(), 0);
    assert_eq!(led.flush(), missing);
    sim.set_connected(true);
    led.flush().unwrap();
    assert_shows(&sim, &led);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_chip_that_goes_at_any_time_before_the_last_acknowledge_is_missed() {
    /// Unplugs the chip before the delay with this number.
    struct Unplugs(Sim, u32);
    impl DelayNs for Unplugs {
        fn delay_ns(&mut self, ns: u32) {
            self.0.set_connected(self.1 > 0);
            self.1 = self.1.saturating_sub(1);
            self.0.delay().delay_ns(ns);
        }
    }
    // Five delays come before a new bus's first start and one after it, and then three a clock.
    let last_acknowledge = 6 + 3 * 18;
    for delays in 0..=last_acknowledge {
        let bus = || {
            let sim = Sim::new(Part::TM1637);
            AckWire::new(sim.clk(), sim.dio(), Unplugs(sim, delays))
        };
        let expected = (delays < last_acknowledge).then_some(AckError::NoAcknowledge);
        assert_eq!(bus().write(0xC0, &[0x00]).err(), expected, "{delays}");
        assert_eq!(bus().read(0x42, &mut [0]).err(), expected, "{delays}");
    }
}

#[test]
fn a_dio_that_stays_low_does_not_pass_for_a_chip() {
    let low = Err(Error::Bus(AckError::DioLow));
    let (sim, mut led) = started::<TM1637>();
    sim.set_connected(false);
    // As with no pull-up.
    sim.set_dio_rise_ns(u32::MAX);
    assert_eq!(led.refresh(), low);
    assert_eq!(led.flush(), low);
    assert_eq!(led.read_keys().map(drop), low);

    assert_eq!(driver::<TM1637>(&module(MODULE_RISE_NS, 0)).init(), low);
}

#[test]
fn an_error_names_the_pin() {
    let sim = Sim::new(Part::TM1637);
    // A new bus releases DIO, raises CLK and reads DIO.
    let pins = [
        PinError::Dio(Fault),
        PinError::Clk(Fault),
        PinError::Dio(Fault),
    ];
    for (call, pin) in (0..).zip(pins) {
        sim.fail_pin_call(call);
        assert_eq!(sim.ack_wire().write(0x40, &[]), Err(AckError::Pin(pin)));
    }
}

/// Fails each pin call of `operation` in turn, and says how often that left the chip holding DIO low.
fn fail_everywhere(
    (timing, rise_ns, early_ns): (Timing, u32, u32),
    down: Key,
    operation: impl Fn(&mut Led<TM1637>) -> bool,
) -> usize {
    let mut held = 0;
    for (call, then) in
        (0..).flat_map(|call| ["flush", "fail again", "restart"].map(|then| (call, then)))
    {
        let (sim, mut led) = started_with::<TM1637>(module(rise_ns, early_ns), timing);
        sim.press_key(down);
        scribble(led.frame_mut(), 0);
        let before = sim.pin_calls();
        sim.fail_pin_call(call);
        let succeeded = operation(&mut led);
        if sim.pin_calls() - before <= call {
            assert!(succeeded && call > 0);
            break;
        }
        assert!(!succeeded, "the failure of call {call} was not reported");

        if then == "fail again" {
            sim.fail_pin_call(call % 23);
            led.flush().unwrap_err();
        } else if then == "restart" {
            // The MCU's pin lets go, so whatever keeps DIO low is the chip.
            sim.delay().delay_ms(1);
            sim.dio().set_high().unwrap();
            sim.delay().delay_ms(1);
            held += usize::from(sim.dio().is_low().unwrap());
            led = Driver::new(TM1637, sim.ack_wire().with_timing(timing));
        }
        scribble(led.frame_mut(), 1);
        led.flush().unwrap();
        assert_shows(&sim, &led);
        assert!(led.read_keys().unwrap().pressed().eq([down]));
        // Cutting a transaction short is the fault's doing, and the look at DIO is this test's.
        let excused = |rule: &Rule| {
            *rule == Rule::PartialByte || (then == "restart" && *rule == Rule::SampleWhileClockLow)
        };
        assert!(
            broken(&sim).iter().all(excused),
            "call {call}, {then}: {:?}",
            sim.violations()
        );
    }
    held
}

#[test]
fn after_a_failure_anywhere_the_next_flush_puts_everything_right() {
    for board in [
        (Timing::FASTEST, 0, 0),
        (Timing::DEFAULT, 1_850, 1_000),
        (MODULE, MODULE_RISE_NS, 1_000),
    ] {
        let down = key(1, 1);
        assert!(fail_everywhere(board, down, |led| led.refresh().is_ok()) >= 9);
        assert!(fail_everywhere(board, down, |led| led.set_display_on(false).is_ok()) >= 1);
        // F0 and E8 hold DIO low for longest, and EA lets go and pulls again.
        for (down, low_bits) in [(key(1, 8), 4), (key(2, 8), 4), (key(2, 6), 3)] {
            assert!(fail_everywhere(board, down, |led| led.read_keys().is_ok()) >= 2 + low_bits);
        }
    }
}

#[test]
fn a_module_with_10_nf_on_both_lines_works_with_its_rise_time_and_a_slower_one_does_not() {
    let run = |rise_ns: u32, early_ns: u32| {
        let sim = module(rise_ns, early_ns);
        sim.press_key(key(2, 3));
        let mut led = Driver::new(TM1637, sim.ack_wire().with_timing(MODULE));
        scribble(led.frame_mut(), 0);
        let outcome = led.init().and_then(|()| led.read_keys());
        (outcome, sim.lit() == lit_in(led.frame()), broken(&sim))
    };
    for (rise_ns, early_ns) in [(MODULE_RISE_NS, 1_000), (MODULE_RISE_NS, 0), (0, 1_000)] {
        assert_eq!(
            run(rise_ns, early_ns),
            (Ok([key(2, 3)].into_iter().collect()), true, vec![])
        );
    }
    assert_ne!(run(MODULE_RISE_NS + 1, 1_000).2, []);
}

#[test]
fn the_fastest_timing_is_on_the_floor() {
    // Nine clocks of 2 µs for each byte, and 400 ns for each step of start and end.
    assert_eq!(flush_time::<TM1637>(0..6), 19_600 + 127_600);
    assert_eq!(flush_time::<TM1637>([4]), 19_600 + 37_600);
    assert_eq!(flush_time::<TM1637>([0, 2, 5]), 19_600 + 73_600 + 37_600);
}

#[test]
fn a_push_pull_dio_fights_the_acknowledge() {
    let sim = Sim::new(Part::TM1637);
    let bus = AckWire::new(sim.clk(), sim.push_pull_dio(), sim.delay());
    Driver::new(TM1637, bus).init().unwrap();
    assert_eq!(broken(&sim), [Rule::DioNotReleased; 3]);
}

/// A pin and a delay of a board on which CLK falls 300 ns after its pin call, and DIO at once.
#[derive(Clone)]
struct SlowFall {
    sim: Sim,
    /// For how much longer CLK is still high.
    falling_ns: Rc<Cell<Option<u32>>>,
}

impl ErrorType for SlowFall {
    type Error = Fault;
}

impl OutputPin for SlowFall {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.falling_ns.set(Some(300));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.sim.clk().set_high()
    }
}

impl DelayNs for SlowFall {
    fn delay_ns(&mut self, mut ns: u32) {
        if let Some(falling_ns) = self.falling_ns.take() {
            ns = ns.checked_sub(falling_ns).expect("a wait outlasts a fall");
            self.sim.delay().delay_ns(falling_ns);
            self.sim.clk().set_low().unwrap();
        }
        self.sim.delay().delay_ns(ns);
    }
}

#[test]
fn on_a_module_dio_waits_for_a_clk_that_falls_more_slowly() {
    let sim = board(Part::TM1637, 161_000, 0);
    sim.set_clk_rise_ns(161_000);
    let clk = SlowFall {
        sim: sim.clone(),
        falling_ns: Rc::default(),
    };
    let bus = AckWire::new(clk.clone(), sim.dio(), clk).with_timing(et16xx::boards::tm1637::TIMING);
    let mut led = Driver::new(TM1637, bus);
    scribble(led.frame_mut(), 0);
    led.init().unwrap();
    assert_eq!(sim.violations(), []);
    assert_shows(&sim, &led);
}
