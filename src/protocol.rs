//! The names by which a chip and a bus agree, without knowing each other.

/// The protocol on STB, CLK and DIO, as a [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum ThreeWireProtocol {}

/// The protocol on SCLK and DIN, as a [`Bus::Protocol`](crate::bus::Bus::Protocol).
#[derive(Debug)]
pub enum TwoWireProtocol {}

/// The most bytes that follow a command in one transaction.
pub(crate) const MAX_DATA_BYTES: usize = 16;
