//! The error of the buses whose chips acknowledge.

use core::convert::Infallible;
use core::fmt;

use embedded_hal::digital::ErrorType;

use crate::error::PinError;

pub(super) type AckResult<T, CLK, DIO> =
    Result<T, AckError<PinError<Infallible, <CLK as ErrorType>::Error, <DIO as ErrorType>::Error>>>;

/// Why a transaction failed, on an [`AckWire`](crate::AckWire) or on
/// [`I2cWire::on_pins`](crate::I2cWire::on_pins).
///
/// If your pins cannot fail, write this type as plain `AckError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AckError<E = PinError> {
    /// A pin returned an error. Flush again.
    Pin(E),
    /// No chip acknowledged a byte. The usual causes are:
    ///
    /// - No chip is there, or it has no power.
    /// - CLK and DIO are swapped.
    /// - DIO is a push-pull pin, but the bus needs an open-drain pin.
    /// - You called `with_push_pull_clk`, but CLK rises through a pull-up. Remove that call.
    NoAcknowledge,
    /// DIO stayed low after it was released. It rises more slowly than the
    /// [`Timing`](crate::Timing) allows, it has no pull-up, or it is shorted to ground.
    ///
    /// Most TM1637 modules need [`TIMING`](crate::boards::tm1637::TIMING).
    DioLow,
    /// An async task is in a transaction on the [`SharedClock`](crate::SharedClock), and this call
    /// cannot wait for it.
    ///
    /// The next flush sends everything again.
    Busy,
}

impl<E: fmt::Debug> fmt::Display for AckError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(cause) => write!(f, "a pin failed: {cause:?}"),
            Self::NoAcknowledge => f.write_str("no chip acknowledged"),
            Self::DioLow => f.write_str("DIO stays low: check its pull-up and its rise time"),
            Self::Busy => f.write_str("the shared CLK is in the middle of a transaction"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for AckError<E> {}
