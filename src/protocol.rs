//! The types that match a chip to a bus, so that neither has to import the other.

use core::fmt;
use core::hash::{Hash, Hasher};

/// The protocol on three wires: STB (strobe), CLK and DIO. It is a
/// [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum ThreeWireProtocol {}

/// The protocol of the ET1640 on two wires: SCLK and DIN. It is a
/// [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum TwoWireProtocol {}

/// The protocol of the TM1637 and TM1651 on CLK and DIO, in which the chip acknowledges each byte.
/// It is a [`Bus::Protocol`](crate::bus::Bus::Protocol).
///
/// A bus for this protocol clocks at 500 kHz at most, and under 250 kHz in a read. If the bus can
/// read DIO, it returns an error when an acknowledge is missing.
#[derive(Debug)]
pub enum AckWireProtocol {}

/// The protocol of the TM1650 and ET6226, which is I²C with the command in the place of the address.
/// It is a [`Bus::Protocol`](crate::bus::Bus::Protocol).
///
/// A bus for this protocol sends the most significant bit first, at 100 kHz at most. A transaction
/// is a command and one more byte. The lowest bit of a command is I²C's read bit, so the command 68
/// is a write to the address 34. The bus returns an error when an acknowledge is missing.
#[derive(Debug)]
pub enum I2cWireProtocol {}

/// The most bytes that follow a command in one transaction.
pub(crate) const MAX_DATA_BYTES: usize = 16;

/// Why the async driver sends a transaction. A bus that yields must know it after a dropped future.
#[cfg(feature = "async")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Scan,
    /// A flush or a new setting, with more transactions to come.
    Update,
    EndOfUpdate,
    /// A raw command, or a write that comes without the driver's limits.
    Other,
}

/// How fast a chip's clock may be.
///
/// A driver passes these limits to its [`Bus`](crate::bus::Bus) with each transaction. So chips
/// with different limits can share wires.
#[derive(Clone, Copy, Eq)]
#[non_exhaustive]
pub struct ClockLimits {
    /// The minimum time for which CLK is high, and the minimum time for which it is low.
    pub pulse_ns: u16,
    /// The minimum time from one rising edge of CLK to the next.
    pub period_ns: u16,
    /// It travels here because users' buses that wrap ours pass the limits on. They would not pass
    /// on a new trait method. It is no limit, so it is neither compared nor printed.
    #[cfg(feature = "async")]
    pub(crate) purpose: Purpose,
}

impl ClockLimits {
    /// The limits of Etek's chips. A bus uses them if the caller passes no limits.
    pub(crate) const THREE_WIRE: Self = Self::new(400, 800);
    pub(crate) const TWO_WIRE: Self = Self::new(400, 1_000);
    /// The limits of the TM1637 and the TM1651.
    pub(crate) const ACK_WIRE: Self = Self::new(400, 2_000);
    pub(crate) const ACK_WIRE_READ: Self = Self::new(400, 4_001);
    pub(crate) const I2C_WIRE: Self = Self::new(400, 10_000);

    pub(crate) const fn new(pulse_ns: u16, period_ns: u16) -> Self {
        Self {
            pulse_ns,
            period_ns,
            #[cfg(feature = "async")]
            purpose: Purpose::Other,
        }
    }

    pub(crate) const fn times(self) -> ClockTimes {
        ClockTimes {
            pulse_ns: self.pulse_ns,
            period_ns: self.period_ns,
        }
    }
}

/// The two times of a [`ClockLimits`], for the code that moves pins. They fit two registers, which
/// saves a blocking program 40 to 200 B of flash.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(crate) struct ClockTimes {
    pub(crate) pulse_ns: u16,
    pub(crate) period_ns: u16,
}

impl PartialEq for ClockLimits {
    fn eq(&self, other: &Self) -> bool {
        self.times() == other.times()
    }
}

impl Hash for ClockLimits {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.times().hash(state);
    }
}

impl fmt::Debug for ClockLimits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClockLimits")
            .field("pulse_ns", &self.pulse_ns)
            .field("period_ns", &self.period_ns)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for ClockLimits {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(
            f,
            "ClockLimits {{ pulse_ns: {=u16:?}, period_ns: {=u16:?} }}",
            self.pulse_ns,
            self.period_ns
        );
    }
}
