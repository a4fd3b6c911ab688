//! Several chips on one CLK and DIO.

#[macro_use]
mod bus;
#[cfg(feature = "critical-section")]
pub(crate) mod critical_section;
pub(crate) mod local;

use core::{fmt, mem};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};

use super::wires::{PinResult, Wires};
use crate::error::PinError;

type SharedResult<S, CLK, DIO> = Result<(), SharedError<PinError<S, CLK, DIO>>>;

/// How a form of shared wires lends them to one bus at a time.
trait Lender {
    type Clk: OutputPin;
    type Dio: OutputPin;
    type Delay: DelayNs;

    /// Runs `action` on the wires, unless they are in use.
    fn lend<T>(
        &self,
        action: impl FnOnce(&mut Wires<Self::Clk, Self::Dio, Self::Delay>) -> T,
    ) -> Option<T>;

    /// Whether some bus's STB may be low.
    fn is_stuck(&self) -> bool;

    fn set_stuck(&self, stuck: bool);
}

/// What each bus on shared wires has to itself.
#[derive(Debug)]
struct Member<STB> {
    stb: STB,
    /// Whether it is this bus's STB that may be low.
    stuck: bool,
    /// A wait that found the delay in use. It comes before the next transaction.
    owed_ns: u32,
}

impl<STB: OutputPin> Member<STB> {
    const fn new(stb: STB) -> Self {
        Self {
            stb,
            stuck: false,
            owed_ns: 0,
        }
    }

    fn release(self, lender: &impl Lender) -> STB {
        if self.stuck {
            lender.set_stuck(false);
        }
        self.stb
    }

    fn wait_ns(&mut self, lender: &impl Lender, ns: u32) {
        if lender.lend(|wires| wires.wait_ns(ns)).is_none() {
            self.owed_ns = self.owed_ns.max(ns);
        }
    }

    fn transact<L: Lender>(
        &mut self,
        lender: &L,
        transact: impl FnOnce(
            &mut Wires<L::Clk, L::Dio, L::Delay>,
            &mut Strobe<'_, STB>,
        ) -> PinResult<STB::Error, L::Clk, L::Dio>,
    ) -> SharedResult<STB::Error, <L::Clk as ErrorType>::Error, <L::Dio as ErrorType>::Error> {
        let outcome = lender.lend(|wires| {
            if lender.is_stuck() && !self.stuck {
                return Err(SharedError::Busy);
            }
            if self.owed_ns != 0 {
                wires.wait_ns(mem::take(&mut self.owed_ns));
            }
            let outcome = transact(
                wires,
                &mut Strobe {
                    pin: &mut self.stb,
                    is_low: false,
                },
            );
            // A chip that stays selected can hold DIO low, and spoil the others' bytes unseen.
            self.stuck = outcome.is_err() && self.stb.set_high().is_err();
            lender.set_stuck(self.stuck);
            outcome.map_err(SharedError::Pin)
        });
        outcome.unwrap_or(Err(SharedError::Busy))
    }
}

/// STB for one transaction. If a panic unwinds through that, it deselects the chip, which would
/// otherwise take the others' traffic for its own.
struct Strobe<'a, STB: OutputPin> {
    pin: &'a mut STB,
    /// False within the pin's own calls: calling a pin that has just panicked could abort.
    is_low: bool,
}

impl<STB: OutputPin> ErrorType for Strobe<'_, STB> {
    type Error = STB::Error;
}

impl<STB: OutputPin> OutputPin for Strobe<'_, STB> {
    fn set_low(&mut self) -> Result<(), STB::Error> {
        self.pin.set_low()?;
        self.is_low = true;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), STB::Error> {
        self.is_low = false;
        self.pin.set_high()
    }
}

impl<STB: OutputPin> Drop for Strobe<'_, STB> {
    fn drop(&mut self) {
        if self.is_low {
            // There is no caller left to tell of an error.
            let _ = self.pin.set_high();
        }
    }
}

/// Why a transaction on shared wires failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SharedError<E = PinError> {
    /// A pin failed.
    Pin(E),
    /// Another transaction is open: another task's, or one whose STB pin could not be raised.
    /// Nothing was sent, and the next flush makes up for it.
    Busy,
}

impl<E: fmt::Debug> fmt::Display for SharedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(cause) => write!(f, "a pin failed: {cause:?}"),
            Self::Busy => f.write_str("the shared wires are in the middle of a transaction"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SharedError<E> {}
