//! What can go wrong in drawing and in driving.

use core::convert::Infallible;
use core::fmt;

/// Why a call to the driver failed. `E` is the error type of the bus.
///
/// A [`DrawError`] converts into this type, so one function can use `?` both for drawing and for
/// flushing.
///
/// In code that is generic over a bus `B`, write `Error<B::Error>`. Otherwise the type depends on
/// your bus and your pins. On most MCUs, pins cannot fail.
///
/// | Bus | With pins that cannot fail | With pins whose error is `P` |
/// |---|---|---|
/// | `ThreeWire` | `Error` | `Error<PinError<P>>` |
/// | `TwoWire` | `Error` | `Error<PinError<Infallible, P>>` |
/// | `AckWire`, `I2cWire::on_pins`, `SharedClock::bus` and `i2c_wire` | `Error<AckError>` | `Error<AckError<PinError<Infallible, P>>>` |
/// | `SharedWires`, `CriticalSectionWires` | `Error<SharedError>` | `Error<SharedError<PinError<P>>>` |
/// | `SharedClock::two_wire`, `SharedData` | `Error<SharedError>` | `Error<SharedError<PinError<Infallible, P>>>` |
///
/// | Bus | On a peripheral whose error is `P` |
/// |---|---|
/// | `SpiWire` | `Error<SpiError<P>>` |
/// | `I2cWire::new` | `Error<P>` |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E = PinError> {
    /// The bus failed. The next `flush` sends everything again.
    Bus(E),
    /// Drawing failed.
    Draw(DrawError),
    /// No chip answered a key scan: every bit of the reply was high.
    NoChip,
    /// A raw command asked for the factory's test mode. Nothing was sent.
    TestMode,
    /// A raw command had more than 16 data bytes. Nothing was sent.
    TooMuchData,
    /// A raw command for a TM1650 was not one of its writes, with one data byte. Nothing was sent.
    NoSuchCommand,
}

impl<E> From<DrawError> for Error<E> {
    fn from(error: DrawError) -> Self {
        Self::Draw(error)
    }
}

/// Lets you use `?` on drawing that cannot fail, as on a matrix.
impl<E> From<Infallible> for Error<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause) => write!(f, "the bus failed: {cause:?}"),
            Self::Draw(error) => error.fmt(f),
            Self::NoChip => f.write_str("no chip answered the key scan"),
            Self::TestMode => f.write_str("test mode is for the factory and is never sent"),
            Self::TooMuchData => f.write_str("a command takes at most 16 data bytes"),
            Self::NoSuchCommand => {
                f.write_str("a TM1650 takes 48, 68, 6A, 6C or 6E, with one data byte")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Which pin failed, and the error that the pin gave.
///
/// If all the pins have the same error type `E`, write `PinError<E>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinError<STB = Infallible, CLK = STB, DIO = CLK> {
    /// The strobe pin.
    Stb(STB),
    /// The clock pin, CLK or SCLK.
    Clk(CLK),
    /// The data pin, DIO or DIN.
    Dio(DIO),
}

impl<STB: fmt::Debug, CLK: fmt::Debug, DIO: fmt::Debug> fmt::Display for PinError<STB, CLK, DIO> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stb(cause) => write!(f, "the STB pin failed: {cause:?}"),
            Self::Clk(cause) => write!(f, "the CLK pin failed: {cause:?}"),
            Self::Dio(cause) => write!(f, "the DIO pin failed: {cause:?}"),
        }
    }
}

impl<STB: fmt::Debug, CLK: fmt::Debug, DIO: fmt::Debug> core::error::Error
    for PinError<STB, CLK, DIO>
{
}

/// Why something could not be drawn. The frame is unchanged.
///
/// Digit positions count from 0, starting at the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// The chip has no GRID line of this number in this mode.
    NoSuchGrid(u8),
    /// The chip has no SEG line of this number in this mode.
    NoSuchSegment(u8),
    /// The chip has no RAM at this address.
    NoSuchAddress(u8),
    /// The text or number needs more digits than there are.
    DoesNotFit {
        /// The number of digits that the value needs.
        needed: usize,
        /// The number of digits that the layout has.
        available: usize,
    },
    /// The font has no shape for this character.
    NoGlyph(char),
    /// The digit at this position has no dot after it.
    NoDot(usize),
    /// The digit at this position has no colon after it.
    NoColon(usize),
    /// A [`Clock`](crate::Clock) has more than 99 before its first colon, or more than 59 after a
    /// colon.
    NoSuchTime,
    /// A value in `format_args!` failed to format itself.
    Format,
    /// A [`Bar`](crate::Bar) was asked to light a step that it does not have.
    TooFewSteps {
        /// The number of steps that the level or the bits need.
        needed: usize,
        /// The number of steps that the bar has.
        available: usize,
    },
    /// The digit at this position lacks the segments for its character, or for its bits.
    CannotShow(usize),
    /// The layout has no digit at this position, or a range that starts here runs backwards.
    NoSuchPosition(usize),
    /// A float is NaN or infinite.
    NotFinite,
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchGrid(grid) => write!(f, "the chip has no GRID{grid} in this mode"),
            Self::NoSuchSegment(seg) => write!(f, "the chip has no SEG{seg} in this mode"),
            Self::NoSuchAddress(address) => write!(f, "the chip has no address {address:#04X}"),
            Self::DoesNotFit { needed, available } => {
                write!(
                    f,
                    "{needed} digits are needed, and the display has {available}"
                )
            }
            Self::NoGlyph(character) => {
                let code = u32::from(*character);
                write!(f, "no glyph for {character:?} (U+{code:04X})")
            }
            Self::NoDot(position) => write!(f, "no dot after the digit at position {position}"),
            Self::NoColon(position) => write!(f, "no colon after the digit at position {position}"),
            Self::NoSuchTime => {
                f.write_str("a clock shows at most 99:59, and 59 minutes or seconds")
            }
            Self::TooFewSteps { needed, available } => {
                write!(f, "{needed} steps are needed, and the bar has {available}")
            }
            Self::CannotShow(position) => write!(
                f,
                "the digit at position {position} lacks the segments for that"
            ),
            Self::NoSuchPosition(position) => write!(f, "position {position} is out of range"),
            Self::NotFinite => f.write_str("the float is NaN or infinite"),
            Self::Format => f.write_str("a value failed to format itself"),
        }
    }
}

impl core::error::Error for DrawError {}
