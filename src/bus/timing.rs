//! The delays of a bus, worked out from the datasheets' minimums and facts about the board.

use embedded_hal::delay::DelayNs;

use crate::protocol::ClockLimits;

// From the datasheets' "Transformation Characteristic" and "Timing Characteristics" tables.
const DATA_SETUP_NS: u32 = 100;
const STROBE_NS: u32 = 1_000;
const KEY_OUTPUT_NS: u32 = 300;
const TWO_WIRE_WAIT_NS: u32 = 1_000;
/// The datasheet gives no figure, so this is that of a clock pulse.
const TWO_WIRE_STEP_NS: u32 = 400;
/// The datasheets ask for 1 µs, and those of sibling parts for 2.
const KEY_WAIT_NS: u32 = 2_000;

/// Facts about a board, from which a bus works out its shortest safe delays.
///
/// Start from [`DEFAULT`](Self::DEFAULT) or [`FASTEST`](Self::FASTEST) and state what differs.
/// CLK and STB are taken to be push-pull, except by an [`AckWire`](crate::AckWire). A time above one
/// second counts as one second.
///
/// ```
/// use et16xx::Timing;
///
/// // A module with large capacitors on DIO.
/// const SLOW_MODULE: Timing = Timing::DEFAULT.with_dio_rise_ns(100_000);
/// // Etek's reference circuit, and a `CounterDelay`.
/// const REFERENCE: Timing = Timing::FASTEST.with_dio_rise_ns(870);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    dio_rise_ns: u32,
    early_delay_ns: u32,
    /// Whether the ET1640's Twait follows each bit, and not just each byte.
    wait_after_each_bit: bool,
}

impl Timing {
    /// For the worst ordinary board: an open-drain DIO that rises in 1.85 µs, and a delay that can
    /// end 1 µs early. It keeps the ET1640's clock high for 1 µs after every bit.
    pub const DEFAULT: Self = Self {
        dio_rise_ns: 1_850,
        early_delay_ns: 1_000,
        wait_after_each_bit: true,
    };

    /// The minimums of whichever chip is driven, for push-pull pins and an exact delay. It keeps
    /// the ET1640's clock high for 1 µs after every byte.
    ///
    /// Keys are read through a pull-up, so a board with keys must add its
    /// [rise time](Self::with_dio_rise_ns).
    pub const FASTEST: Self = Self {
        dio_rise_ns: 0,
        early_delay_ns: 0,
        wait_after_each_bit: false,
    };

    /// States how long a released DIO takes to reach 0.8 VDD: 1.61 × R × C with a pull-up.
    ///
    /// Only bits on which DIO can rise pay for it. An [`AckWire`](crate::AckWire) takes CLK to be as slow.
    #[must_use]
    pub const fn with_dio_rise_ns(mut self, ns: u32) -> Self {
        self.dio_rise_ns = capped(ns);
        self
    }

    /// States how early the delay can end: one tick, for a delay that counts the ticks of a timer.
    ///
    /// It is added to every delay, so it also serves to slow the whole bus down.
    #[must_use]
    pub const fn with_early_delay_ns(mut self, ns: u32) -> Self {
        self.early_delay_ns = capped(ns);
        self
    }

    /// Lets at least `ns` pass, for any `ns`.
    ///
    /// It asks in microseconds, because some HALs' `delay_ns` takes a thousand times too long.
    pub(crate) fn wait(&self, delay: &mut impl DelayNs, ns: u32) {
        let ns = ns.saturating_add(self.early_delay_ns);
        // Just over a thousandth, with no division to link.
        delay.delay_us((ns >> 10) + (ns >> 15) + 2);
    }

    pub(crate) fn clock_low(&self, limits: ClockLimits) -> u32 {
        self.at_least(limits.pulse_ns.into())
    }

    /// The rest of the period, or a pulse if that is longer.
    pub(crate) fn clock_high(&self, limits: ClockLimits) -> u32 {
        let rest = limits.period_ns.saturating_sub(limits.pulse_ns);
        self.at_least(rest.max(limits.pulse_ns).into())
    }

    /// CLK low, for a bit on which DIO rises.
    pub(crate) fn rising_bit(&self, limits: ClockLimits) -> u32 {
        self.after_rise(DATA_SETUP_NS).max(self.clock_low(limits))
    }

    /// CLK low, for a bit that the chip sends.
    pub(crate) fn read_bit(&self, limits: ClockLimits) -> u32 {
        self.after_rise(KEY_OUTPUT_NS).max(self.clock_low(limits))
    }

    /// From the last rising CLK edge to STB high, and STB high itself.
    pub(crate) const fn strobe(&self) -> u32 {
        self.at_least(STROBE_NS)
    }

    /// From the read command's last rising CLK edge to the next falling one.
    pub(crate) const fn key_wait(&self) -> u32 {
        self.at_least(KEY_WAIT_NS)
    }

    /// CLK high within a byte, on two wires.
    pub(crate) fn two_wire_bit(&self, limits: ClockLimits) -> u32 {
        if self.wait_after_each_bit {
            self.two_wire_byte()
        } else {
            self.clock_high(limits)
        }
    }

    /// CLK high after a byte, on two wires.
    pub(crate) const fn two_wire_byte(&self) -> u32 {
        self.at_least(TWO_WIRE_WAIT_NS)
    }

    /// Each step of start and end, on two wires.
    pub(crate) const fn two_wire_step(&self) -> u32 {
        self.at_least(TWO_WIRE_STEP_NS)
    }

    /// From releasing a wire to the next step, on two wires.
    pub(crate) const fn two_wire_release(&self) -> u32 {
        self.after_rise(TWO_WIRE_STEP_NS)
    }

    /// The longest time that a line takes to rise through its pull-up.
    pub(crate) const fn pull_up_edge(&self) -> u32 {
        self.dio_rise_ns
    }

    /// The longest time that an edge takes when a pin drives the line. A pin gives over sixteen
    /// times the current of a pull-up.
    pub(crate) const fn pin_edge(&self) -> u32 {
        self.dio_rise_ns >> 4
    }

    /// The longest time that DIO takes to fall when the output of a `SplitDio` pulls it low through
    /// 1 kΩ. Against a pull-up of 10 kΩ, that is 8.3% of the rise time. This allows 9.4%.
    pub(crate) const fn resistor_edge(&self) -> u32 {
        self.pin_edge() + self.pin_edge() / 2
    }

    /// TM1637: from setting CLK low to setting DIO.
    ///
    /// CLK must have fallen first, or an edge on DIO would be a start or stop condition. After that,
    /// the chip needs time to take DIO or to release it. With the setup time, it makes a whole pulse.
    pub(crate) fn ack_wire_hold(&self, limits: ClockLimits) -> u32 {
        let rest_of_pulse = u32::from(limits.pulse_ns).saturating_sub(DATA_SETUP_NS);
        self.at_least(rest_of_pulse.max(KEY_OUTPUT_NS)) + self.pin_edge()
    }

    /// TM1637: from setting DIO to setting CLK high.
    pub(crate) const fn ack_wire_setup(&self, dio_edge_ns: u32) -> u32 {
        self.at_least(DATA_SETUP_NS) + dio_edge_ns
    }

    /// TM1637: from setting CLK high to setting it low. CLK stays high for Twait after every bit.
    pub(crate) fn ack_wire_high(&self, limits: ClockLimits, clk_rise_ns: u32) -> u32 {
        let high_ns = self.at_least(TWO_WIRE_WAIT_NS.max(limits.pulse_ns.into()));
        self.clock_high(limits).max(high_ns + clk_rise_ns)
    }

    /// TM1637: one step of a start or stop condition.
    pub(crate) const fn ack_wire_step(&self, edge_ns: u32) -> u32 {
        self.two_wire_step() + edge_ns
    }

    const fn after_rise(&self, ns: u32) -> u32 {
        self.at_least(ns) + self.dio_rise_ns
    }

    /// What to ask of the delay so that one of the datasheets' short times passes.
    const fn at_least(&self, ns: u32) -> u32 {
        ns + self.early_delay_ns
    }
}

/// With the facts capped, their sums cannot overflow and need no flash for checks.
const fn capped(ns: u32) -> u32 {
    const SECOND: u32 = 1_000_000_000;
    match ns {
        0..SECOND => ns,
        _ => SECOND,
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}
