//! The times that all chips with the same protocol share.

/// The minimum time for each step of a start or stop condition.
pub(crate) const STEP_NS: u64 = 400;
pub(crate) const SETUP_HOLD_NS: u64 = 100;
pub(crate) const MICROSECOND: u64 = 1_000;

/// Each time is a minimum that the MCU must keep, except `output_ns`.
#[derive(Clone, Copy)]
pub(super) struct Times {
    pub(super) power_on_ns: u64,
    /// Each step of a start or stop condition.
    pub(super) step_ns: u64,
    pub(super) setup_ns: u64,
    pub(super) hold_ns: u64,
    /// On two wires: how long CLK stays high after a byte.
    pub(super) byte_wait_ns: u64,
    /// The longest time that the chip takes to put a bit on DIO, or to release DIO.
    pub(super) output_ns: u64,
}

impl Times {
    pub(super) const USUAL: Self = Self {
        power_on_ns: 200_000_000,
        step_ns: STEP_NS,
        setup_ns: SETUP_HOLD_NS,
        hold_ns: SETUP_HOLD_NS,
        byte_wait_ns: MICROSECOND,
        output_ns: 300,
    };

    /// The setup time is that of Titan's oldest datasheet. The later ones ask for 30 ns.
    pub(super) const TM1650: Self = Self {
        power_on_ns: 60_000_000,
        step_ns: 100,
        setup_ns: 40,
        hold_ns: 10,
        byte_wait_ns: 0,
        output_ns: 40,
    };
}
