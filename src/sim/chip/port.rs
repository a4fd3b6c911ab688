//! A chip's serial port. It turns edges into bytes, and checks the timing rules.

use std::vec::Vec;

use super::log::Rule::*;
use super::log::{Log, Transaction};
use super::part::Part;
use super::registers::{KeyMatrix, Registers};
use super::times::MICROSECOND;

/// The longest that the MCU may drive DIO high while a chip acknowledges. No datasheet gives a
/// limit. This allows one edge of 10 µs, as on a module with 10 nF, and the rounding of a delay.
const OVERLAP_NS: u64 = 12_000;

/// The state of DIO at a rising clock edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Dio {
    pub(crate) high: bool,
    /// An edge is in progress.
    pub(crate) changing: bool,
    /// The MCU drives DIO, high or low.
    pub(crate) driven: bool,
    /// The MCU drives DIO high. The chip may still hold it low.
    pub(crate) driven_high: bool,
}

/// A transaction that is in progress.
#[derive(Debug, Default)]
struct Open {
    start_ns: u64,
    /// The rising clock edges so far, not counting ninth clocks.
    bits: usize,
    /// Whether the latest byte's ninth clock has not risen yet.
    ninth_is_due: bool,
    shift: u8,
    bytes: Vec<u8>,
    reply: Vec<u8>,
    reading: bool,
    /// On a TM1650: the key code when the read command came.
    key_code: u8,
    /// On two wires: the time of a start condition that no clock has followed yet.
    fresh_start: Option<u64>,
}

#[derive(Debug)]
pub(crate) struct Port {
    pub(crate) registers: Registers,
    pub(crate) keys: KeyMatrix,
    pub(crate) log: Log,
    pub(crate) connected: bool,
    /// The indices of the board's lines that the chip is wired to.
    pub(crate) clk_line: usize,
    pub(crate) dio_line: usize,
    pub(crate) stb_is_low: bool,
    pub(crate) pulls_dio_low: bool,
    /// When `pulls_dio_low` changes next, and to what.
    pub(crate) next_output: Option<(u64, bool)>,
    open: Option<Open>,
    /// When the chip was powered on. The first transaction checks it and clears it.
    powered_on: Option<u64>,
    clk_rose: Option<u64>,
    clk_fell: Option<u64>,
    dio_changed: Option<u64>,
    ended: Option<u64>,
    /// Since when the MCU drives DIO high while the chip pulls it low.
    overlap_began: Option<u64>,
}

impl Port {
    pub(crate) fn new(registers: Registers, powered_on: Option<u64>) -> Self {
        Self {
            registers,
            keys: KeyMatrix::default(),
            log: Log::default(),
            connected: true,
            clk_line: 0,
            dio_line: 0,
            stb_is_low: false,
            pulls_dio_low: false,
            next_output: None,
            open: None,
            powered_on,
            clk_rose: None,
            clk_fell: None,
            dio_changed: None,
            ended: None,
            overlap_began: None,
        }
    }

    pub(crate) fn part(&self) -> Part {
        self.registers.part
    }

    /// The bits so far in the current transaction, not counting ninth clocks.
    pub(crate) fn bits(&self) -> usize {
        self.open.as_ref().map_or(0, |open| open.bits)
    }

    /// Whether the chip drives DIO in the next clock.
    pub(crate) fn is_replying(&self) -> bool {
        let open = self.open.as_ref();
        open.is_some_and(|open| open.ninth_is_due || open.is_at_key_bit(self.part()))
    }

    pub(crate) fn reset(&mut self) {
        self.registers = Registers::at_power_on(self.part());
        self.drop_transaction();
    }

    pub(crate) fn scan_keys(&mut self, now: u64) {
        self.registers.scan_keys(now, &self.keys);
    }

    pub(crate) fn stb_edge(&mut self, now: u64, high: bool) {
        if !self.part().has_strobe() {
            return;
        }
        if high {
            let last_rise = self.last_bit_rose();
            self.log.check(ClockToStrobe, now, last_rise, MICROSECOND);
            self.end(now, 0);
        } else {
            self.log.check(StrobeHigh, now, self.ended, MICROSECOND);
            self.begin(now);
        }
    }

    pub(crate) fn dio_edge(&mut self, now: u64, high: bool, clk_high: bool) {
        let mcu_sends = |open: &Open| !open.reading || open.bits == 8;
        if !self.part().has_strobe() && clk_high {
            self.start_or_end(now, high);
        } else if self.open.as_ref().is_some_and(mcu_sends) {
            let last_rise = self.last_bit_rose();
            let hold_ns = self.part().times().hold_ns;
            self.log.check(DataHold, now, last_rise, hold_ns);
        }
        self.dio_changed = Some(now);
    }

    pub(crate) fn clk_falls(&mut self, now: u64) {
        self.clk_fell = Some(now);
        let (part, times) = (self.part(), self.part().times());
        let Some(open) = &mut self.open else { return };
        self.log
            .check(ClockHigh, now, self.clk_rose, part.pulse_ns());
        if let Some(start) = open.fresh_start.take() {
            self.log
                .check(StartEndStep, now, Some(start), times.step_ns);
            if open.bits > 0 {
                self.log.report(MissingEnd, now, open.bits as u64);
                // A TM1650 begins again, as on I²C. The other datasheets say that only a stop
                // condition resets the port, so there the old transaction continues.
                if part.is_i2c() {
                    self.end(start, usize::MAX);
                    return self.begin(start);
                }
            }
        }
        if !part.has_strobe() && open.bits > 0 && open.bits % 8 == 0 {
            self.log
                .check(ByteWait, now, self.clk_rose, times.byte_wait_ns);
        }
        let pulls_low = if open.is_at_key_bit(part) {
            if open.bits == 8 {
                self.log
                    .check(KeyWait, now, self.clk_rose, part.key_wait_ns());
            }
            if part.is_i2c() {
                open.key_code & (0x80 >> (open.bits - 8)) == 0
            } else {
                !self.keys.reply_bit(part, open.bits - 8)
            }
        } else {
            open.is_at_acknowledge(part)
        };
        let changes = pulls_low != self.pulls_dio_low;
        self.next_output = changes.then_some((now.saturating_add(times.output_ns), pulls_low));
    }

    /// The MCU moved CLK back before its edge was complete, so the chip missed a high or a low
    /// pulse.
    pub(crate) fn clk_pulse_lost(&mut self, now: u64, high: bool) {
        if self.open.is_some() {
            let rule = if high { ClockHigh } else { ClockLow };
            self.log.check(rule, now, Some(now), self.part().pulse_ns());
        }
    }

    pub(crate) fn clk_rises(&mut self, now: u64, dio: Dio) {
        let last_rise = self.last_bit_rose();
        self.clk_rose = Some(now);
        let part = self.part();
        let Some(open) = &mut self.open else { return };
        self.log
            .check(ClockLow, now, self.clk_fell, part.pulse_ns());
        let is_key_bit = open.is_at_key_bit(part);
        let slower = part.reply_period_ns().filter(|_| is_key_bit);
        if let Some(period) = slower.or(part.period_ns()) {
            self.log.check(ClockPeriod, now, last_rise, period);
        }
        let acknowledges = open.is_at_acknowledge(part);
        if core::mem::take(&mut open.ninth_is_due) {
            // The MCU may hold DIO low in the ninth clock, because the chip does the same.
            if acknowledges && dio.driven_high {
                self.log.report_once(DioNotReleased, now, 0);
            } else if acknowledges && dio.high {
                self.log.report_once(NoAcknowledge, now, open.shift.into());
            }
            return;
        }
        if !is_key_bit {
            let since = dio.changing.then_some(now).or(self.dio_changed);
            self.log.check(DataSetup, now, since, part.times().setup_ns);
        } else if dio.driven {
            self.log
                .report_once(DioNotReleased, now, open.bits as u64 - 8);
        }

        open.shift = if part.is_i2c() {
            open.shift << 1 | u8::from(dio.high)
        } else {
            open.shift >> 1 | u8::from(dio.high) << 7
        };
        open.bits += 1;
        if open.bits % 8 == 0 {
            self.scan_keys(now);
            self.byte_arrived(now);
            self.scan_keys(now);
        }
    }

    fn byte_arrived(&mut self, now: u64) {
        let part = self.part();
        let Some(open) = &mut self.open else { return };
        open.ninth_is_due = part.acknowledges();
        let broken = if open.reading {
            open.reply.push(open.shift);
            let too_many = open.reply.len() > part.key_bytes();
            too_many.then_some((ExtraByte, open.shift))
        } else {
            open.bytes.push(open.shift);
            open.reading = open.bits == 8 && self.registers.is_read(open.shift);
            open.key_code = self.registers.scanner.code;
            self.registers.receive(&open.bytes).err()
        };
        if let Some((rule, measured)) = broken {
            self.log.report_once(rule, now, measured.into());
        }
    }

    /// Checks how long the MCU drives DIO high against a chip that acknowledges. The board
    /// calls it on every event.
    pub(crate) fn watch_overlap(&mut self, now: u64, driven_high: bool) {
        let began = self.overlap_began.unwrap_or(now);
        let overlaps = driven_high && self.pulls_dio_low && self.part().acknowledges();
        self.overlap_began = overlaps.then_some(began);
        if self.open.is_some() && now - began > OVERLAP_NS {
            self.log.report_once(DioNotReleased, now, 0);
        }
    }

    /// The MCU reads DIO. If an edge is in progress on DIO, it ends at `settles_at`.
    pub(crate) fn sampled(&mut self, now: u64, clk_high: bool, settles_at: Option<u64>) {
        let part = self.part();
        let Some(open) = self.open.as_ref().filter(|open| open.is_at_key_bit(part)) else {
            return;
        };
        // The TM1650's datasheet counts a key bit as valid from just after CLK falls.
        if !clk_high && !part.is_i2c() {
            self.log
                .report_once(SampleWhileClockLow, now, open.bits as u64 - 8);
        }
        let settled = settles_at.zip(self.clk_fell).map(|(at, fell)| at - fell);
        let settle_ns = settled.unwrap_or(0).max(part.times().output_ns);
        self.log.check(KeySettle, now, self.clk_fell, settle_ns);
    }

    fn start_or_end(&mut self, now: u64, dio_high: bool) {
        let step_ns = self.part().times().step_ns;
        if dio_high {
            let open = self.open.as_ref();
            let last_step = open.and_then(|open| open.fresh_start.or(self.clk_rose));
            self.log.check(StartEndStep, now, last_step, step_ns);
            // The stop condition has a rising clock edge of its own.
            self.end(now, 1);
            return;
        }
        if self.open.is_none() {
            let last_step = self.ended.max(self.clk_rose);
            self.log.check(StartEndStep, now, last_step, step_ns);
            self.begin(now);
        }
        if let Some(open) = &mut self.open {
            open.fresh_start = Some(now);
        }
    }

    fn begin(&mut self, now: u64) {
        self.log.begin_transaction();
        self.open = self.connected.then(|| Open {
            start_ns: now,
            ..Open::default()
        });
    }

    fn end(&mut self, now: u64, spare_bits: usize) {
        self.ended = self.connected.then_some(now);
        let Some(open) = self.drop_transaction() else {
            return;
        };
        let left_over = if open.ninth_is_due { 8 } else { open.bits % 8 };
        if left_over > spare_bits {
            self.log.report(PartialByte, now, left_over as u64);
        }
        let Some(&command) = open.bytes.first() else {
            return;
        };
        let (began, powered_on) = (open.start_ns, self.powered_on.take());
        let wait_ns = self.part().times().power_on_ns;
        self.log.check(PowerOnWait, began, powered_on, wait_ns);
        self.log.transactions.push(Transaction {
            start_ns: open.start_ns,
            end_ns: now,
            lit: self.registers.lit(),
            meaning: self
                .registers
                .explain(command, &open.bytes[1..], &open.reply),
            bytes: open.bytes,
            reply: open.reply,
        });
    }

    fn drop_transaction(&mut self) -> Option<Open> {
        (self.pulls_dio_low, self.next_output) = (false, None);
        self.open.take()
    }

    /// The time of the latest rising clock edge in the current transaction.
    fn last_bit_rose(&self) -> Option<u64> {
        self.clk_rose.filter(|_| self.bits() > 0)
    }
}

impl Open {
    /// Whether the chip pulls DIO low in the next clock. A TM1650 does not after its own reply.
    fn is_at_acknowledge(&self, part: Part) -> bool {
        self.ninth_is_due && (self.reply.is_empty() || !part.is_i2c())
    }

    /// Whether the chip sends the next bit.
    ///
    /// A chip that acknowledges stops sending after its reply. Otherwise it could hold DIO low
    /// during the stop condition.
    fn is_at_key_bit(&self, part: Part) -> bool {
        let is_over = part.acknowledges() && self.reply.len() >= part.key_bytes();
        self.reading && !self.ninth_is_due && !is_over
    }
}
