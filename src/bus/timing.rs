//! Calculates a bus's delays from the datasheets' minimum times and the properties of the board.

use embedded_hal::delay::DelayNs;

use crate::protocol::ClockTimes;

// From the datasheets' "Transformation Characteristic" and "Timing Characteristics" tables.
pub(super) const DATA_SETUP_NS: u32 = 100;
const STROBE_NS: u32 = 1_000;
pub(super) const KEY_OUTPUT_NS: u32 = 300;
pub(super) const TWO_WIRE_WAIT_NS: u32 = 1_000;
/// The datasheet gives no time for the steps of a start or stop condition. We use that of a clock
/// pulse.
pub(super) const TWO_WIRE_STEP_NS: u32 = 400;
/// Etek's datasheets ask for 1 µs. The datasheets of compatible chips ask for 2 µs.
const KEY_WAIT_NS: u32 = 2_000;

/// Describes how slow your board is. A bus uses it to calculate the shortest safe delays.
///
/// Start from [`DEFAULT`](Self::DEFAULT) or [`FASTEST`](Self::FASTEST), and set what differs on
/// your board. Then pass the result to the bus's `with_timing`. The manual has
/// [more on timing](crate::manual::wiring#timing).
///
/// The buses expect push-pull pins on CLK and STB. Only the buses for the TM1637 and the
/// TM1650, and a [`SharedClock`](crate::SharedClock), allow an open-drain CLK.
///
/// ```
/// use et16xx::Timing;
///
/// // A module with large capacitors on DIO.
/// const SLOW_MODULE: Timing = Timing::DEFAULT.with_dio_rise_ns(100_000);
/// // Etek's reference circuit, with an exact delay such as `CounterDelay`.
/// const REFERENCE: Timing = Timing::FASTEST.with_dio_rise_ns(870);
///
/// assert_eq!(Timing::default(), Timing::DEFAULT);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    dio_rise_ns: u32,
    early_delay_ns: u32,
    /// Whether CLK stays high for the ET1640's Twait after each bit. If not, it does so after each
    /// byte.
    wait_after_each_bit: bool,
}

impl Timing {
    /// A timing that is safe on ordinary boards.
    ///
    /// It allows an open-drain DIO that rises in 1.85 µs, and a delay that can end 1 µs early. It
    /// keeps the ET1640's clock high for 1 µs after every bit.
    pub const DEFAULT: Self = Self {
        dio_rise_ns: 1_850,
        early_delay_ns: 1_000,
        wait_after_each_bit: true,
    };

    /// The minimum times from the chip's datasheet. It needs push-pull pins and a delay that never
    /// ends early.
    ///
    /// It keeps the ET1640's clock high for 1 µs after every byte.
    ///
    /// When the chip sends keys, DIO rises through a pull-up. So a board with keys must also set
    /// its [rise time](Self::with_dio_rise_ns).
    ///
    /// **This timing may be too fast for six compatible chips,** because they use the Rust type of
    /// a faster Etek chip. The TM1616 and AiP1628 are limited to 1 MHz. We do not know the top
    /// speed of the TM1624, TM1629C, TM1668 and PT6964.
    ///
    /// With these six, use [`DEFAULT`](Self::DEFAULT), or
    /// `Timing::FASTEST.with_early_delay_ns(100)`, which gives 1 MHz. If your delay ends early, add
    /// that time to the 100.
    pub const FASTEST: Self = Self {
        dio_rise_ns: 0,
        early_delay_ns: 0,
        wait_after_each_bit: false,
    };

    /// Sets how long DIO takes to rise to 0.8 VDD after it is released. With a pull-up R and a
    /// capacitance C, that time is 1.61 × R × C. A time above one second counts as one second.
    ///
    /// A bus waits for this time only where DIO can rise.
    ///
    /// The buses for the TM1637 and the TM1650, and those on a `SharedClock`, also use it for an
    /// open-drain CLK. They expect a pin to move a line in a sixteenth of this time.
    #[must_use]
    pub const fn with_dio_rise_ns(mut self, ns: u32) -> Self {
        self.dio_rise_ns = capped(ns);
        self
    }

    /// Sets how early the delay can end. A time above one second counts as one second.
    ///
    /// A delay that counts the ticks of a timer can end one tick early.
    ///
    /// The bus adds this time to every delay. So you can also use it to slow the whole bus down.
    #[must_use]
    pub const fn with_early_delay_ns(mut self, ns: u32) -> Self {
        self.early_delay_ns = capped(ns);
        self
    }

    /// Waits for at least `ns`. Any value is allowed.
    ///
    /// It calls `delay_us`, because in some HALs `delay_ns` waits a thousand times too long.
    pub(crate) fn wait(&self, delay: &mut impl DelayNs, ns: u32) {
        let ns = ns.saturating_add(self.early_delay_ns);
        // This is slightly more than `ns / 1000`, and links no division routine.
        delay.delay_us((ns >> 10) + (ns >> 15) + 2);
    }

    pub(crate) fn clock_low(&self, limits: ClockTimes) -> u32 {
        self.at_least(limits.pulse_ns.into())
    }

    /// How long CLK is high: the rest of the period, but at least one pulse.
    pub(crate) fn clock_high(&self, limits: ClockTimes) -> u32 {
        let rest = limits.period_ns.saturating_sub(limits.pulse_ns);
        self.at_least(rest.max(limits.pulse_ns).into())
    }

    /// How long CLK is low in a bit for which DIO rises.
    pub(crate) fn rising_bit(&self, limits: ClockTimes) -> u32 {
        self.after_rise(DATA_SETUP_NS).max(self.clock_low(limits))
    }

    /// How long CLK is low in a bit that the chip sends.
    pub(crate) fn read_bit(&self, limits: ClockTimes) -> u32 {
        self.after_rise(KEY_OUTPUT_NS).max(self.clock_low(limits))
    }

    /// The time from the last rising CLK edge to STB high. STB then stays high for the same time.
    pub(crate) const fn strobe(&self) -> u32 {
        self.at_least(STROBE_NS)
    }

    /// The time from the read command's last rising CLK edge to the next falling edge.
    pub(crate) const fn key_wait(&self) -> u32 {
        self.at_least(KEY_WAIT_NS)
    }

    /// ET1640: how long CLK is high within a byte.
    pub(crate) fn two_wire_bit(&self, limits: ClockTimes) -> u32 {
        if self.wait_after_each_bit {
            self.at_least(TWO_WIRE_WAIT_NS)
        } else {
            self.clock_high(limits)
        }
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

    const fn after_rise(&self, ns: u32) -> u32 {
        self.at_least(ns) + self.dio_rise_ns
    }

    /// The delay to request so that at least `ns` passes. `ns` must be at most two seconds.
    pub(super) const fn at_least(&self, ns: u32) -> u32 {
        ns + self.early_delay_ns
    }
}

/// Limits a time to one second. Sums of such times cannot overflow, so they need no checks in
/// flash.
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
