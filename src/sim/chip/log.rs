//! What a simulated chip reports: transactions and broken rules.

use core::fmt;
use std::string::String;
use std::vec::Vec;

/// One transaction as the chip saw it: STB low to STB high, or start to end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transaction {
    /// When it began.
    pub start_ns: u64,
    /// When it ended.
    pub end_ns: u64,
    /// The command and its data.
    pub bytes: Vec<u8>,
    /// The key bytes that were on DIO after a read command.
    pub reply: Vec<u8>,
    /// The (GRID, SEG) numbers of the LEDs that were lit once it had ended.
    pub lit: Vec<(u8, u8)>,
    pub(crate) meaning: String,
}

impl Transaction {
    /// What it does, in words, such as `display on, level 3` or `read keys: K1/KS5`.
    pub fn meaning(&self) -> &str {
        &self.meaning
    }
}

/// The time, the bytes and what they mean.
impl fmt::Display for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ns:", self.start_ns)?;
        self.bytes
            .iter()
            .try_for_each(|byte| write!(f, " {byte:02X}"))?;
        if !self.reply.is_empty() {
            f.write_str(" ->")?;
            self.reply
                .iter()
                .try_for_each(|byte| write!(f, " {byte:02X}"))?;
        }
        write!(f, " ({})", self.meaning)
    }
}

/// A rule of timing or protocol. Each says what [`Violation::measured`] holds for it, unless that
/// is the time in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rule {
    /// The first transaction begins at least 200 ms after power-on.
    PowerOnWait,
    /// CLK is high for at least the part's least pulse, which is 400 ns on Etek's.
    ClockHigh,
    /// CLK is low for as long.
    ClockLow,
    /// Data is steady for 100 ns before CLK rises. A DIO that is still rising measures 0.
    DataSetup,
    /// Data is steady for 100 ns after CLK rises.
    DataHold,
    /// STB rises at least 1 µs after the last rising CLK edge.
    ClockToStrobe,
    /// STB is high for at least 1 µs.
    StrobeHigh,
    /// CLK stays high for 2 µs after the read command. Etek asks for 1 µs, and sibling parts for 2.
    KeyWait,
    /// A key bit is sampled once it has settled: 300 ns after CLK falls, plus DIO's rise time.
    KeySettle,
    /// Rising CLK edges are at least 1 µs apart, on a part that is limited to 1 MHz. On a TM1637 they
    /// are 2 µs apart, and over 4 µs in its reply.
    ///
    /// On any part, a capture also breaks it with a byte that is clocked too fast on average,
    /// where no single pulse can be blamed.
    ClockPeriod,
    /// Two wires: CLK stays high for 1 µs after each byte.
    ByteWait,
    /// Two wires: each step of start and end lasts 400 ns. No datasheet gives a figure, so this is
    /// that of a clock pulse.
    StartEndStep,
    /// Two wires: a transaction ends before the next starts. Measures the bits that it had.
    MissingEnd,
    /// A transaction is whole bytes, on a TM1637 with their ninth clocks. Measures the bits left over.
    PartialByte,
    /// The command is one that the chip has. Measures the byte.
    UnknownCommand,
    /// Test mode is never selected. Measures the byte.
    TestMode,
    /// Data goes to an address that the chip has. Measures the address.
    InvalidAddress,
    /// A command gets no more bytes than it takes or gives. Measures the first byte too many.
    ExtraByte,
    /// A write command comes between a key read and display data. Measures the byte that was lost.
    WriteInReadMode,
    /// The display is turned on only when its RAM has been written. Measures an unwritten address.
    GarbageLit,
    /// The MCU releases DIO while the chip replies.
    ///
    /// When a TM1637 acknowledges, the MCU may drive DIO high for 12 µs at most, and not while the
    /// ninth clock rises. The datasheet gives no limit. 12 µs is enough for one edge on a module with 10 nF.
    ///
    /// Measures the bits of the reply so far, or 0 for a TM1637's acknowledge.
    DioNotReleased,
    /// A key bit is sampled after CLK has risen. Measures the bits of the reply so far.
    SampleWhileClockLow,
    /// A bus taken from the simulator is one that its part has. Measures the bus's wires.
    WrongBus,
    /// TM1637: DIO is low in each byte's ninth clock. In a capture, this is broken where no chip
    /// answered. Measures the byte.
    NoAcknowledge,
}

/// A broken [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// When it was broken.
    pub time_ns: u64,
    /// A time in nanoseconds, or what the rule says it measures.
    pub measured: u64,
    /// For a timing rule, the least time that it allows.
    pub minimum_ns: Option<u64>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            rule,
            time_ns,
            measured,
            minimum_ns,
        } = *self;
        write!(f, "{time_ns} ns: {rule:?} broken: ")?;
        match (rule, minimum_ns) {
            (_, Some(minimum)) => write!(f, "{measured} ns, where at least {minimum} ns is needed"),
            (Rule::InvalidAddress | Rule::GarbageLit, _) => write!(f, "address {measured:02X}"),
            (
                Rule::UnknownCommand
                | Rule::TestMode
                | Rule::ExtraByte
                | Rule::WriteInReadMode
                | Rule::NoAcknowledge,
                _,
            ) => {
                write!(f, "byte {measured:02X}")
            }
            (Rule::WrongBus, _) => write!(f, "a bus of {measured} wires"),
            _ => write!(f, "after {measured} bits"),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Log {
    pub(crate) transactions: Vec<Transaction>,
    pub(crate) violations: Vec<Violation>,
}

impl Log {
    pub(crate) fn report(&mut self, rule: Rule, time_ns: u64, measured: u64) {
        self.violations.push(Violation {
            rule,
            time_ns,
            measured,
            minimum_ns: None,
        });
    }

    /// Checks that `minimum` has passed since an edge, if there has been one.
    pub(crate) fn check(&mut self, rule: Rule, now: u64, since: Option<u64>, minimum: u64) {
        if let Some(measured) = since
            .map(|since| now - since)
            .filter(|time| *time < minimum)
        {
            let minimum_ns = Some(minimum);
            self.violations.push(Violation {
                rule,
                time_ns: now,
                measured,
                minimum_ns,
            });
        }
    }
}
