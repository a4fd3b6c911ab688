//! Several chips on one CLK and DIO.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::sim::{Fault, Part, Pin, Sim};
use et16xx::{
    Bus, Driver, ET1616, ET6224R, Error, PinError, ReadBus, SharedError, SharedWires, Timing,
};

use crate::keys::scans::et6224r;
use crate::support::*;

#[test]
fn each_chip_shows_its_own_picture_whatever_level_dio_was_left_at() {
    let first = board(Part::ET1616, 5_000, 999);
    let second = first.add_chip(Part::ET6224R);
    let timing = Timing::DEFAULT.with_dio_rise_ns(5_000);
    let wires = SharedWires::new(first.clk(), first.dio(), first.delay()).with_timing(timing);
    let mut left = Driver::new(ET1616, wires.bus(first.stb()));
    let mut right = Driver::new(ET6224R::<6>, wires.bus(second.stb()));
    left.init().unwrap();
    right.init().unwrap();
    second.press_key(et6224r(1, 4));

    for (phase, level) in [(0, false), (1, true), (2, false)] {
        scribble(left.frame_mut(), phase);
        scribble(right.frame_mut(), (phase + 1) % 3);
        left.flush().unwrap();
        first.dio().set_state(level.into()).unwrap();
        // 8F begins with a 1, for which DIO may have to rise.
        right.set_display_on(true).unwrap();
        right.flush().unwrap();
        assert_eq!(
            Vec::from_iter(right.read_keys().unwrap().pressed()),
            [et6224r(1, 4)]
        );
        assert_shows(&first, &left);
        assert_shows(&second, &right);
    }
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));

    first.fail_pin_call(0);
    assert_eq!(
        left.refresh(),
        Err(Error::Bus(SharedError::Pin(PinError::Stb(Fault))))
    );
    assert_eq!(left.release().release().is_high(), Ok(true));
    assert_eq!(wires.release().0.is_high(), Ok(true));
}

#[test]
fn using_a_bus_from_within_a_transaction_is_an_error() {
    type Hook = Rc<RefCell<Option<Box<dyn FnOnce()>>>>;
    struct Reentrant(Hook);
    impl DelayNs for Reentrant {
        fn delay_ns(&mut self, _: u32) {
            self.0.take().into_iter().for_each(|hook| hook());
        }
    }

    let (sim, hook) = (Sim::new(Part::ET1629C), Hook::default());
    let wires = Rc::new(SharedWires::new(
        sim.clk(),
        sim.dio(),
        Reentrant(hook.clone()),
    ));
    let (inner, stb) = (wires.clone(), sim.stb());
    hook.replace(Some(Box::new(move || {
        let mut bus = inner.bus(stb);
        bus.wait_ns(1);
        assert_eq!(bus.write(0x40, &[]), Err(SharedError::Busy));
        assert_eq!(bus.read(0x42, &mut [0; 4]), Err(SharedError::Busy));
    })));
    assert_eq!(wires.bus(sim.stb()).write(0x40, &[]), Ok(()));
    assert!(hook.borrow().is_none());
}

#[test]
fn a_failure_anywhere_in_one_chips_scan_does_not_spoil_the_other() {
    // Three calls to select, three for each of 48 bits, one to release DIO and two to deselect.
    for call in 0..150 {
        let first = Sim::new(Part::ET6224R);
        let second = first.add_chip(Part::ET1616);
        let wires = SharedWires::new(first.clk(), first.dio(), first.delay());
        let mut keypad = Driver::new(ET6224R::<7>, wires.bus(first.stb()));
        let mut display = Driver::new(ET1616, wires.bus(second.stb()));
        display.init().unwrap();
        first.fail_pin_call(call);
        keypad.read_keys().unwrap_err();
        scribble(display.frame_mut(), 0);
        display.flush().unwrap();
        assert_shows(&second, &display);
    }
}

#[test]
fn a_strobe_that_stays_low_keeps_the_other_buses_off_the_wires() {
    /// Cannot rise from low while the cell says so.
    struct Sticky<'a>(Pin, &'a Cell<bool>);
    impl ErrorType for Sticky<'_> {
        type Error = Fault;
    }
    impl OutputPin for Sticky<'_> {
        fn set_low(&mut self) -> Result<(), Fault> {
            self.0.set_low()
        }
        fn set_high(&mut self) -> Result<(), Fault> {
            if self.1.get() && self.0.is_low()? {
                Err(Fault)
            } else {
                self.0.set_high()
            }
        }
    }

    macro_rules! check {
        ($wires:ty) => {
            let (first, sticks) = (Sim::new(Part::ET6224R), Cell::new(true));
            let second = first.add_chip(Part::ET1616);
            let wires = <$wires>::new(first.clk(), first.dio(), first.delay());
            let mut keypad = Driver::new(ET6224R::<7>, wires.bus(Sticky(first.stb(), &sticks)));
            let mut display = Driver::new(ET1616, wires.bus(second.stb()));
            scribble(display.frame_mut(), 0);

            keypad.read_keys().unwrap_err();
            wires.bus(second.stb()).release();
            assert_eq!(display.init(), Err(Error::Bus(SharedError::Busy)));
            sticks.set(false);
            keypad.flush().unwrap();
            display.flush().unwrap();
            assert_shows(&second, &display);

            sticks.set(true);
            keypad.read_keys().unwrap_err();
            keypad.release().release().0.set_high().unwrap();
            assert_eq!(display.refresh(), Ok(()));
        };
    }
    check!(SharedWires<_, _, _>);
    #[cfg(feature = "critical-section")]
    check!(et16xx::CriticalSectionWires<_, _, _>);
}
