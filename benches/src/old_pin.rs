//! The simulator's pins on embedded-hal 0.2.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_02::digital::v2;
use et16xx::sim::{Fault, Pin};

/// A simulated pin for `tmledkey-hal-drv`, which is on embedded-hal 0.2.
pub struct OldPin(pub Pin);

impl v2::OutputPin for OldPin {
    type Error = Fault;

    fn set_low(&mut self) -> Result<(), Fault> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.0.set_high()
    }
}

impl v2::InputPin for OldPin {
    type Error = Fault;

    fn is_high(&self) -> Result<bool, Fault> {
        self.0.clone().is_high()
    }

    fn is_low(&self) -> Result<bool, Fault> {
        self.0.clone().is_low()
    }
}
