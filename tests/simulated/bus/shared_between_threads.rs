//! Chips that share wires, in different threads.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use et16xx::sim::{Delay, Fault, Part, Pin, Sim};
use et16xx::{
    Brightness, CriticalSectionWires, Driver, ET1616, ET6224R, Error, SharedError, SharedWires,
    Timing,
};

use crate::keys::scans::et6224r;
use crate::support::*;

fn until_not_busy<T, E: std::fmt::Debug>(
    mut call: impl FnMut() -> Result<T, Error<SharedError<E>>>,
) -> T {
    loop {
        match call() {
            Err(Error::Bus(SharedError::Busy)) => thread::yield_now(),
            outcome => return outcome.unwrap(),
        }
    }
}

#[test]
fn two_threads_drive_two_chips() {
    let first = board(Part::ET1616, 5_000, 1_000);
    let second = first.add_chip(Part::ET6224R);
    let wires = CriticalSectionWires::new(first.clk(), first.dio(), first.delay())
        .with_timing(Timing::DEFAULT.with_dio_rise_ns(5_000));
    let mut left = Driver::new(ET1616, wires.bus(first.stb()));
    let mut right = Driver::new(ET6224R::<6>, wires.bus(second.stb()));
    second.press_key(et6224r(1, 4));
    let (first, second) = (&first, &second);
    thread::scope(|scope| {
        scope.spawn(move || {
            until_not_busy(|| left.init());
            for round in 0..100 {
                scribble(left.frame_mut(), round % 3);
                until_not_busy(|| left.flush());
                assert_shows(first, &left);
            }
        });
        scope.spawn(move || {
            until_not_busy(|| right.init());
            for round in 0..100 {
                scribble(right.frame_mut(), round % 3);
                until_not_busy(|| right.flush());
                assert_shows(second, &right);
                let keys = until_not_busy(|| right.read_keys());
                assert!(keys.pressed().eq([et6224r(1, 4)]));
            }
        });
    });
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));
}

/// Stops in its second call, which is in mid-byte, until it is told to go on.
struct Preempted(Delay, usize, Sender<()>, Receiver<()>);

impl DelayNs for Preempted {
    fn delay_ns(&mut self, ns: u32) {
        self.1 += 1;
        if self.1 == 2 {
            self.2.send(()).unwrap();
            // Were this inside a critical section, the other thread would never get to answer.
            self.3.recv_timeout(Duration::from_secs(60)).unwrap();
        }
        self.0.delay_ns(ns);
    }
}

#[test]
fn a_task_that_preempts_a_transaction_gets_busy_and_loses_nothing() {
    let first = Sim::new(Part::ET1616);
    first.delay().delay_ms(200);
    // This one has only just been powered on.
    let second = first.add_chip(Part::ET6224R);
    let ((stop, stopped), (go_on, told)) = (channel(), channel());
    let delay = Preempted(first.delay(), 0, stop, told);
    let wires = CriticalSectionWires::new(first.clk(), first.dio(), delay);
    let mut low = Driver::new(ET1616, wires.bus(first.stb()));
    let mut high = Driver::new(ET6224R::<7>, wires.bus(second.stb()));
    scribble(low.frame_mut(), 0);
    scribble(high.frame_mut(), 1);

    thread::scope(|scope| {
        scope.spawn(|| low.flush().unwrap());
        stopped.recv().unwrap();
        let (calls, busy) = (first.pin_calls(), Error::Bus(SharedError::Busy));
        assert_eq!(high.init(), Err(busy));
        assert_eq!(high.set_brightness(Brightness::MIN), Err(busy));
        assert_eq!(high.read_keys(), Err(busy));
        assert_eq!(first.pin_calls(), calls);
        go_on.send(()).unwrap();
    });

    high.flush().unwrap();
    assert_shows(&first, &low);
    assert_shows(&second, &high);
    assert_eq!(second.brightness_level(), 0);
    // Among the rules is the power-on wait, which `init` could not make.
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));
}

/// Unwinds in its call with this number, as a panic does, but prints nothing.
struct Panics<T>(T, u32);

impl<T> Panics<T> {
    fn call(&mut self) -> &mut T {
        self.1 = self.1.wrapping_sub(1);
        if self.1 == u32::MAX {
            resume_unwind(Box::new(()));
        }
        &mut self.0
    }
}

impl DelayNs for Panics<Delay> {
    fn delay_ns(&mut self, ns: u32) {
        self.call().delay_ns(ns);
    }
}

impl ErrorType for Panics<Pin> {
    type Error = Fault;
}

impl OutputPin for Panics<Pin> {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.call().set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.call().set_high()
    }
}

#[test]
fn a_panic_that_unwinds_through_a_transaction_frees_the_wires_and_deselects_its_chip() {
    macro_rules! check {
        ($wires:ident) => {
            // A scan has about a hundred delays.
            for call in 0..90 {
                let first = Sim::new(Part::ET6224R);
                let second = first.add_chip(Part::ET1616);
                let wires = $wires::new(first.clk(), first.dio(), Panics(first.delay(), call));
                // Its driver is dropped too, as with a thread's.
                let scan = || Driver::new(ET6224R::<7>, wires.bus(first.stb())).read_keys();
                catch_unwind(AssertUnwindSafe(scan)).unwrap_err();
                first.take_transactions();

                let mut led = Driver::new(ET1616, wires.bus(second.stb()));
                scribble(led.frame_mut(), 0);
                led.init().unwrap();
                assert_shows(&second, &led);
                assert_eq!(second.violations(), []);
                assert!(scan().unwrap().is_empty());
                assert_eq!(sent(&first), [[0x42]]);
            }
        };
    }
    check!(CriticalSectionWires);
    check!(SharedWires);
}

#[test]
fn a_strobe_pin_that_panics_frees_the_wires_and_is_not_called_again() {
    // A transaction sets it high, low and high.
    for call in 0..3 {
        let sim = Sim::new(Part::ET1616);
        let wires = CriticalSectionWires::new(sim.clk(), sim.dio(), sim.delay());
        let mut stb = Panics(sim.stb(), call);
        let init = || Driver::new(ET1616, wires.bus(&mut stb)).init();
        catch_unwind(AssertUnwindSafe(init)).unwrap_err();
        assert_eq!(stb.1, u32::MAX);
        assert_eq!(Driver::new(ET1616, wires.bus(stb)).init(), Ok(()));
    }
}

#[cfg(feature = "async")]
#[test]
fn the_async_driver_takes_these_buses_too() {
    let sim = Sim::new(Part::ET6224R);
    let wires = CriticalSectionWires::new(sim.clk(), sim.dio(), sim.delay());
    let mut led = et16xx::AsyncDriver::new(ET6224R::<7>, wires.bus(sim.stb()));
    sim.press_key(et6224r(2, 2));
    let keys = crate::driver::asynchronous::finish(led.read_keys()).unwrap();
    assert!(keys.pressed().eq([et6224r(2, 2)]));
}
