//! The names by which a chip and a bus agree, without knowing each other.

/// The protocol on STB, CLK and DIO, as a [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum ThreeWireProtocol {}

/// The protocol on SCLK and DIN, as a [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum TwoWireProtocol {}

/// The protocol on CLK and DIO in which the chip acknowledges each byte, as a
/// [`Bus::Protocol`](crate::bus::Bus::Protocol).
///
/// A bus for it keeps to 500 kHz, and under 250 kHz in a read. It fails if an acknowledge is missing.
#[derive(Debug)]
pub enum AckWireProtocol {}

/// The most bytes that follow a command in one transaction.
pub(crate) const MAX_DATA_BYTES: usize = 16;

/// How fast a chip's clock may be. A driver passes it to its [`Bus`](crate::bus::Bus) with each
/// transaction, so chips with different limits can share wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ClockLimits {
    /// The least time for which CLK is high, or low.
    pub pulse_ns: u16,
    /// The least time between rising CLK edges.
    pub period_ns: u16,
}

impl ClockLimits {
    /// What a bus keeps to unless it is told otherwise: the limits of Etek's parts.
    pub(crate) const THREE_WIRE: Self = Self::new(400, 800);
    pub(crate) const TWO_WIRE: Self = Self::new(400, 1_000);
    /// Those of the TM1637, which is the one chip that acknowledges.
    pub(crate) const ACK_WIRE: Self = Self::new(400, 2_000);
    pub(crate) const ACK_WIRE_READ: Self = Self::new(400, 4_001);

    pub(crate) const fn new(pulse_ns: u16, period_ns: u16) -> Self {
        Self {
            pulse_ns,
            period_ns,
        }
    }
}
