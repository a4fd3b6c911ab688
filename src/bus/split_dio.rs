//! DIO on two pins.

use core::fmt;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin};

/// Joins an output pin and an input pin into one DIO pin. Use it if your HAL has no pin that is
/// both.
///
/// Wire the input pin directly to DIO. If the output pin is open-drain, wire it directly to DIO
/// too. If the output pin is push-pull, wire it through about 1 kΩ, so that the chip can pull DIO
/// low.
///
/// With that resistor, DIO's pull-up must be 4.7 kΩ or more. With a smaller pull-up, the output
/// cannot pull DIO below a quarter of the supply voltage, which the chip needs for a low level.
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim = Sim::new(Part::ET1629C);
/// # let (stb, clk, delay) = (sim.stb(), sim.clk(), sim.delay());
/// # let (output, input) = (sim.dio(), sim.dio());
/// use et16xx::{Driver, ET1629C, SplitDio, ThreeWire};
///
/// let bus = ThreeWire::new(stb, clk, SplitDio::new(output, input), delay);
/// let mut led = Driver::new(ET1629C, bus);
/// led.init()?;
/// let keys = led.read_keys()?;
/// # assert_eq!(keys.pressed().count(), 0);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SplitDio<OUT, IN> {
    output: OUT,
    input: IN,
}

impl<OUT: OutputPin, IN: InputPin> SplitDio<OUT, IN> {
    /// Joins the two pins. This call does not change their levels.
    pub const fn new(output: OUT, input: IN) -> Self {
        Self { output, input }
    }

    /// Returns the output pin and the input pin.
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

/// The error of a [`SplitDio`]. It tells which pin failed, and holds that pin's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SplitDioError<OUT, IN = OUT> {
    /// The output pin failed.
    Output(OUT),
    /// The input pin failed.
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
