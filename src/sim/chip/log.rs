//! What a simulated chip reports: transactions and broken rules.

use core::fmt;
use std::format;
use std::string::String;
use std::vec::Vec;

/// One transaction as the chip saw it.
///
/// On three wires, a transaction lasts from STB low to STB high. On two wires, it lasts from a
/// start condition to a stop condition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transaction {
    /// When the transaction began.
    pub start_ns: u64,
    /// When the transaction ended.
    pub end_ns: u64,
    /// The command and its data.
    pub bytes: Vec<u8>,
    /// The key bytes that were on DIO after a read command.
    pub reply: Vec<u8>,
    /// The (GRID, SEG) numbers of the LEDs that were lit when the transaction ended.
    pub lit: Vec<(u8, u8)>,
    pub(crate) meaning: String,
}

impl Transaction {
    /// Describes the transaction in words, such as `display on, level 3` or `read keys: K1/KS5`.
    pub fn meaning(&self) -> &str {
        &self.meaning
    }
}

/// Shows the start time, the bytes and their meaning.
impl fmt::Display for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!(" {byte:02X}")));
        let (time, bytes, reply) = (self.start_ns, hex(&self.bytes), hex(&self.reply));
        let arrow = if reply.is_empty() { "" } else { " ->" };
        write!(f, "{time} ns:{bytes}{arrow}{reply} ({})", self.meaning)
    }
}

/// A rule of timing or protocol that the simulator checks.
///
/// For a timing rule, [`Violation::measured`] is a time in nanoseconds. Each other rule says what
/// it measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rule {
    /// The first transaction begins at least 200 ms after power-on, or 60 ms on a TM1650.
    PowerOnWait,
    /// CLK is high for at least the chip's minimum pulse width. That is 400 ns on Etek's chips.
    ClockHigh,
    /// CLK is low for at least the chip's minimum pulse width. That is 400 ns on Etek's chips.
    ClockLow,
    /// DIO is steady for 100 ns before CLK rises, or 40 ns on a TM1650. If DIO is still rising or
    /// falling, it measures 0.
    DataSetup,
    /// DIO is steady for 100 ns after CLK rises, or 10 ns on a TM1650.
    DataHold,
    /// STB rises at least 1 µs after the last rising CLK edge.
    ClockToStrobe,
    /// STB is high for at least 1 µs.
    StrobeHigh,
    /// CLK stays high for 2 µs after the read command, or 1 µs on a TM1618, TM1637, TM1651, PT6961
    /// or FD620. A TM1650 needs no wait.
    ///
    /// Etek's datasheets ask for only 1 µs, but those of compatible chips ask for 2 µs.
    KeyWait,
    /// The MCU reads a key bit only after it has settled. That takes 300 ns after CLK falls, or
    /// 40 ns on a TM1650, plus DIO's edge.
    KeySettle,
    /// On a chip that is limited to 1 MHz, rising CLK edges are at least 1 µs apart. On a TM1637
    /// or a TM1651 they are at least 2 µs apart, and more than 4 µs apart in its reply.
    ///
    /// On a TM1650 they are at least 10 µs apart. That is the 100 kHz that its datasheet advises,
    /// although the datasheet's limit is 4 Mbit/s.
    ///
    /// In a capture, this rule is also reported for any chip if a byte is clocked too fast on
    /// average, although no single pulse is certainly too short.
    ClockPeriod,
    /// On two wires, CLK stays high for 1 µs after each byte. A TM1650 needs no wait.
    ByteWait,
    /// On two wires, each step of a start or stop condition lasts 400 ns, or 100 ns on a TM1650.
    ///
    /// No other datasheet gives a time for these steps, so the simulator uses that of a clock pulse.
    StartEndStep,
    /// On two wires, a transaction has a stop condition before the next transaction starts.
    ///
    /// So a repeated start condition breaks this rule. No datasheet of the TM1650 mentions one. The
    /// simulated TM1650 then begins a new transaction, but a real chip may not.
    ///
    /// Measures the bits of the unfinished transaction.
    MissingEnd,
    /// A transaction consists of whole bytes. On a chip that acknowledges, each byte includes its
    /// ninth clock.
    ///
    /// Measures the bits that are left over.
    PartialByte,
    /// The command is one that the chip has. Measures the byte.
    UnknownCommand,
    /// Test mode is never selected. Measures the byte.
    TestMode,
    /// Data goes to an address that the chip has. Measures the address.
    InvalidAddress,
    /// A transaction has no more bytes than its command allows. Measures the first extra byte.
    ExtraByte,
    /// After a key read, a write command is sent before any display data. Measures the byte that
    /// was lost.
    WriteInReadMode,
    /// The display is turned on only after its RAM has been written. Measures an unwritten address.
    ///
    /// On a TM1650, DIG1 to DIG4 count as the addresses 0 to 3. This rule is from the AiP650's
    /// datasheet. Titan's allows either order.
    GarbageLit,
    /// The MCU releases DIO while the chip replies.
    ///
    /// When a chip acknowledges, the MCU may drive DIO high for 12 µs at most, and not while the
    /// ninth clock rises. The datasheet gives no limit. 12 µs is enough for one edge on a module
    /// with 10 nF.
    ///
    /// Measures the bits of the reply so far, or 0 for an acknowledge.
    DioNotReleased,
    /// The MCU reads a key bit after CLK has risen, except on a TM1650. Measures the bits of the
    /// reply so far.
    SampleWhileClockLow,
    /// A bus that is taken from the simulator fits the chip. Measures the number of the bus's
    /// wires.
    WrongBus,
    /// On a chip that acknowledges, DIO is low in the ninth clock of each byte. A TM1650's key byte
    /// is an exception. Measures the byte.
    ///
    /// In a capture, this rule is reported where no chip answered.
    NoAcknowledge,
}

/// A broken [`Rule`].
///
/// # In a replayed capture
///
/// [`Sim::replay_file`](crate::sim::Sim::replay_file) uses the sample rate that the file gives. If
/// the file gives none, it takes the lowest rate that explains the times of all edges. A converted
/// file often claims 1 GHz or more. If its edges fit a far lower rate, that lower rate is used. So a
/// very regular waveform can seem to have a lower sample rate than it has.
///
/// A timing rule counts as broken only if the time is too short by a whole sample, plus any
/// rounding in the file. With a sample every 40 ns, a measured 80 ns passes a 100 ns rule,
/// because the real time may be 119 ns. A note lists the rules that cannot be checked.
///
/// The seven clock periods of each byte are also measured together. If they are too short, that
/// breaks [`ClockPeriod`](crate::sim::Rule::ClockPeriod).
///
/// DIO and CLK can change in the same sample, so that their order is unknown. The other bits
/// then decide. If the MCU usually changes DIO just after CLK rises, DIO's old level is read.
/// Otherwise the new level is read. There is a note, unless the other bits show that DIO
/// changes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Violation {
    /// The rule that was broken.
    pub rule: Rule,
    /// When the rule was broken.
    pub time_ns: u64,
    /// For a timing rule, the measured time in nanoseconds. For another rule, the value that the
    /// [`Rule`] names.
    pub measured: u64,
    /// For a timing rule, the minimum time that the rule allows.
    pub minimum_ns: Option<u64>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Rule::*;
        let (rule, measured) = (self.rule, self.measured);
        write!(f, "{} ns: {rule:?} broken: ", self.time_ns)?;
        match (rule, self.minimum_ns) {
            (_, Some(minimum)) => write!(f, "{measured} ns, where at least {minimum} ns is needed"),
            (InvalidAddress | GarbageLit, _) => write!(f, "address {measured:02X}"),
            (UnknownCommand | TestMode | ExtraByte | WriteInReadMode | NoAcknowledge, _) => {
                write!(f, "byte {measured:02X}")
            }
            (WrongBus, _) => write!(f, "a bus of {measured} wires"),
            _ => write!(f, "after {measured} bits"),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Log {
    pub(crate) transactions: Vec<Transaction>,
    pub(crate) violations: Vec<Violation>,
    /// The rules that `report_once` has reported in this transaction.
    reported: Vec<Rule>,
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

    pub(crate) fn begin_transaction(&mut self) {
        self.reported.clear();
    }

    /// Reports a rule that would otherwise be reported for each bit or byte of a transaction.
    pub(crate) fn report_once(&mut self, rule: Rule, now: u64, measured: u64) {
        if !self.reported.contains(&rule) {
            self.reported.push(rule);
            self.report(rule, now, measured);
        }
    }

    /// Checks that at least `minimum` has passed since the time `since`. `None` means that there
    /// was no such edge.
    pub(crate) fn check(&mut self, rule: Rule, now: u64, since: Option<u64>, minimum: u64) {
        let measured = since.map_or(u64::MAX, |since| now - since);
        if measured < minimum {
            self.violations.push(Violation {
                rule,
                time_ns: now,
                measured,
                minimum_ns: Some(minimum),
            });
        }
    }
}
