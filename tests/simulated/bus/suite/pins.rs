//! Simulated pins that can fail in several ways.

use std::cell::Cell;
use std::rc::Rc;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::sim::{self, Delay, Fault, Sim};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The call returns an error, and the pin stays where it was.
    Stays,
    /// The call returns an error, although the pin moves.
    Moves,
    /// The MCU stops. Neither this call nor any later call moves a pin.
    Halts,
}

/// The MCU's pins to one chip.
pub struct Pins {
    pub sim: Sim,
    failure: Rc<Cell<Failure>>,
    has_halted: Rc<Cell<bool>>,
}

impl Pins {
    pub fn new(sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            failure: Rc::new(Cell::new(Failure::Stays)),
            has_halted: Rc::default(),
        }
    }

    /// The same MCU's pins to another chip.
    pub fn to(&self, sim: &Sim) -> Self {
        Self {
            sim: sim.clone(),
            failure: self.failure.clone(),
            has_halted: self.has_halted.clone(),
        }
    }

    /// Makes a call fail during `action`. Returns `None` if `action` made too few calls for that.
    pub fn failing<T>(&self, call: u64, failure: Failure, action: impl FnOnce() -> T) -> Option<T> {
        let before = self.sim.pin_calls();
        self.failure.set(failure);
        self.sim.fail_pin_call(call);
        let outcome = action();
        self.sim.fail_pin_call(u64::MAX);
        (self.sim.pin_calls() - before > call).then_some(outcome)
    }

    /// The pins work again after [`Failure::Halts`].
    pub fn resume(&self) {
        self.has_halted.set(false);
    }

    /// The pull-ups raise the lines while the MCU restarts. Its firmware then creates CLK.
    pub fn restart(&self, clk_is_high: bool) {
        self.resume();
        for mut pin in [self.stb(), self.dio(), self.clk()] {
            self.delay().delay_ms(1);
            pin.set_high().unwrap();
        }
        self.delay().delay_ms(1);
        self.clk().set_state(clk_is_high.into()).unwrap();
    }

    pub fn stb(&self) -> Pin {
        self.wrap(self.sim.stb())
    }

    pub fn clk(&self) -> Pin {
        self.wrap(self.sim.clk())
    }

    pub fn dio(&self) -> Pin {
        self.wrap(self.sim.dio())
    }

    pub fn push_pull_dio(&self) -> Pin {
        self.wrap(self.sim.push_pull_dio())
    }

    pub fn delay(&self) -> Delay {
        self.sim.delay()
    }

    fn wrap(&self, pin: sim::Pin) -> Pin {
        Pin {
            pin,
            failure: self.failure.clone(),
            has_halted: self.has_halted.clone(),
        }
    }
}

pub struct Pin {
    pin: sim::Pin,
    failure: Rc<Cell<Failure>>,
    has_halted: Rc<Cell<bool>>,
}

impl Pin {
    fn call<T>(&mut self, call: fn(&mut sim::Pin) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.has_halted.get() {
            return Err(Fault);
        }
        call(&mut self.pin).inspect_err(|Fault| match self.failure.get() {
            Failure::Stays => {}
            Failure::Moves => assert!(call(&mut self.pin).is_ok()),
            Failure::Halts => self.has_halted.set(true),
        })
    }
}

impl ErrorType for Pin {
    type Error = Fault;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.call(OutputPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.call(OutputPin::set_high)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Fault> {
        self.call(InputPin::is_high)
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.call(InputPin::is_low)
    }
}
