//! DIO on two pins.

use core::fmt;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin};

/// An output pin and an input pin that act as one DIO, for HALs with no pin that is both.
///
/// Wire the input straight to DIO. Wire the output straight to it if it is open-drain, and
/// through about 1 kΩ if it is push-pull, so that the chip can pull the line low.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}};
/// # fn wire(stb: impl OutputPin, clk: impl OutputPin, output: impl OutputPin, input: impl InputPin, delay: impl DelayNs) {
/// use et16xx::{SplitDio, ThreeWire};
///
/// let bus = ThreeWire::new(stb, clk, SplitDio::new(output, input), delay);
/// # }
/// ```
#[derive(Debug)]
pub struct SplitDio<OUT, IN> {
    output: OUT,
    input: IN,
}

impl<OUT: OutputPin, IN: InputPin> SplitDio<OUT, IN> {
    /// Joins the two pins.
    pub const fn new(output: OUT, input: IN) -> Self {
        Self { output, input }
    }

    /// Gives back what [`new`](Self::new) took.
    pub fn release(self) -> (OUT, IN) {
        (self.output, self.input)
    }
}

impl<OUT: OutputPin, IN: InputPin> ErrorType for SplitDio<OUT, IN> {
    type Error = SplitDioError<OUT::Error, IN::Error>;
}

impl<OUT: OutputPin, IN: InputPin> OutputPin for SplitDio<OUT, IN> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.output.set_low().map_err(SplitDioError::Output)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.output.set_high().map_err(SplitDioError::Output)
    }
}

impl<OUT: OutputPin, IN: InputPin> InputPin for SplitDio<OUT, IN> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        self.input.is_high().map_err(SplitDioError::Input)
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.input.is_low().map_err(SplitDioError::Input)
    }
}

/// Which pin of a [`SplitDio`] failed, with the error that it gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SplitDioError<OUT, IN = OUT> {
    /// The output pin.
    Output(OUT),
    /// The input pin.
    Input(IN),
}

impl<OUT: digital::Error, IN: digital::Error> digital::Error for SplitDioError<OUT, IN> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Output(cause) => cause.kind(),
            Self::Input(cause) => cause.kind(),
        }
    }
}

impl<OUT: fmt::Debug, IN: fmt::Debug> fmt::Display for SplitDioError<OUT, IN> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Output(cause) => write!(f, "the output pin of DIO failed: {cause:?}"),
            Self::Input(cause) => write!(f, "the input pin of DIO failed: {cause:?}"),
        }
    }
}

impl<OUT: fmt::Debug, IN: fmt::Debug> core::error::Error for SplitDioError<OUT, IN> {}
