//! The kinds of data pin that the engine takes.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

/// The DIO pin of an `AckWire`: any pin that is both an output and an input, or a [`PushPullDio`].
///
/// It is not exported, so no other crate can implement it.
pub trait AckDio: OutputPin {
    /// Whether the pin drives DIO high. Such a pin cannot read DIO.
    const IS_PUSH_PULL: bool;

    /// Returns whether DIO is high. A push-pull pin returns `true`.
    fn read(&mut self) -> Result<bool, Self::Error>;
}

impl<PIN: OutputPin + InputPin> AckDio for PIN {
    const IS_PUSH_PULL: bool = false;

    fn read(&mut self) -> Result<bool, PIN::Error> {
        self.is_high()
    }
}

/// The DIO pin of a bus from [`AckWire::push_pull`](crate::AckWire::push_pull).
///
/// You need this name only to write the type of that bus, which is
/// `AckWire<CLK, PushPullDio<DIO>, DELAY>`.
#[derive(Debug)]
pub struct PushPullDio<PIN>(pub(in crate::bus) PIN);

impl<PIN> PushPullDio<PIN> {
    /// Returns the pin.
    pub fn release(self) -> PIN {
        self.0
    }
}

impl<PIN: OutputPin> ErrorType for PushPullDio<PIN> {
    type Error = PIN::Error;
}

impl<PIN: OutputPin> OutputPin for PushPullDio<PIN> {
    fn set_low(&mut self) -> Result<(), PIN::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), PIN::Error> {
        self.0.set_high()
    }
}

impl<PIN: OutputPin> AckDio for PushPullDio<PIN> {
    const IS_PUSH_PULL: bool = true;

    fn read(&mut self) -> Result<bool, PIN::Error> {
        Ok(true)
    }
}

/// The output to a chip that never drives its data line. So that line is free whenever the engine
/// looks.
#[derive(Debug)]
pub(in crate::bus) struct Din<PIN>(pub(in crate::bus) PIN);

impl<PIN: OutputPin> ErrorType for Din<PIN> {
    type Error = PIN::Error;
}

impl<PIN: OutputPin> OutputPin for Din<PIN> {
    fn set_low(&mut self) -> Result<(), PIN::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), PIN::Error> {
        self.0.set_high()
    }
}

impl<PIN: OutputPin> InputPin for Din<PIN> {
    fn is_high(&mut self) -> Result<bool, PIN::Error> {
        Ok(true)
    }

    fn is_low(&mut self) -> Result<bool, PIN::Error> {
        Ok(false)
    }
}
