//! Reads the time column, and finds out how much its times were rounded.

use std::format;
use std::string::String;
use std::vec::Vec;

use chrono::{DateTime, FixedOffset};

use super::cells::text_of;
use super::header::Header;
use super::sigrok::SigrokClock;
use crate::sim::capture::error::excerpt;
use crate::sim::capture::format::decimal::{Decimal, SECONDS, quantity, time_unit};
use crate::sim::capture::sampling::SECOND_NS;

#[derive(Clone, Copy)]
pub(super) struct Time {
    pub(super) ns: i64,
    written: Decimal,
    unit: i32,
}

#[derive(Default)]
pub(super) struct Times {
    /// The unit that the header gives, as a power of ten of nanoseconds.
    unit: Option<i32>,
    /// Whether a time other than 0 had no unit. Such a time is read as seconds.
    pub(super) lack_a_unit: bool,
    /// The date in the first row, if the times are dates. Times then count from this date.
    pub(super) first_date: Option<DateTime<FixedOffset>>,
    sigrok: Option<SigrokClock>,
    last_row: Option<i64>,
    last_change: Option<i64>,
    digits: Option<Digits>,
    has_fraction: bool,
}

/// How the times of the changes are written. Each field is the maximum so far. Time 0 is left out.
#[derive(Clone, Copy)]
struct Digits {
    count: i32,
    decimals: i32,
    /// The unit, and the value of the first digit's place. Both are powers of ten of nanoseconds.
    unit: i32,
    first_place: i32,
}

impl Times {
    pub(super) fn new(header: &Header) -> Self {
        Self {
            unit: header.unit,
            sigrok: SigrokClock::new(header),
            ..Self::default()
        }
    }

    /// Reads the time of the next row.
    pub(super) fn read(&mut self, cell: &[u8]) -> Result<Time, String> {
        if cell.is_empty() {
            return Err("the time is missing".into());
        }
        if self.last_row.is_none() {
            self.first_date = date(&text_of(cell));
        }
        let time = match self.first_date {
            Some(first) => since(first, &text_of(cell)),
            None => self.read_number(cell),
        };
        let time = time.map_err(|what| format!("the time {:?} is {what}", excerpt(cell)))?;
        if self.last_row.replace(time.ns) > Some(time.ns) {
            return Err(format!("time runs backwards, to {},", excerpt(cell)));
        }
        self.has_fraction |= time.ns.unsigned_abs() % SECOND_NS != 0;
        Ok(time)
    }

    /// Records that a level changed at this time. Fails if rounding gave two changes the same time.
    pub(super) fn mark_change(&mut self, time: Time) -> Result<(), String> {
        let last_place = time.written.exponent + time.unit;
        if self.last_change.replace(time.ns) == Some(time.ns) && last_place > 0 {
            return Err(
                "the times are rounded too far to order the edges. Use the analyser's own \
                 export, or save it with all decimals. Two changes have the same time"
                    .into(),
            );
        }
        if let Some(log) = time.written.mantissa.unsigned_abs().checked_ilog10() {
            let new = Digits {
                count: log as i32 + 1,
                decimals: -time.written.exponent,
                unit: time.unit,
                first_place: last_place + log as i32,
            };
            let most = self.digits.get_or_insert(new);
            most.count = most.count.max(new.count);
            most.decimals = most.decimals.max(new.decimals);
            most.unit = most.unit.max(new.unit);
            most.first_place = most.first_place.max(new.first_place);
        }
        Ok(())
    }

    /// The times may have been rounded to multiples of this value.
    ///
    /// One time cannot show this, because a spreadsheet drops trailing zeros. A spreadsheet keeps
    /// either a fixed number of decimals or a fixed number of digits. With a fixed number of
    /// digits, the largest times are rounded most.
    pub(super) fn resolution_ns(&self) -> u64 {
        let Some(most) = self.digits.filter(|_| self.sigrok.is_none()) else {
            return 1;
        };
        let place = (most.unit - most.decimals).max(most.first_place + 1 - most.count);
        10_u64.pow(place.clamp(0, 18).unsigned_abs())
    }

    /// Call this after the last row. If no real bus can have these times, it returns the reason.
    pub(super) fn problem(&self) -> Option<&'static str> {
        Some(if self.digits?.first_place < 3 {
            "all changes lie within a microsecond, so the unit is wrong, or the times have \
             thousands separators: save them without"
        } else if self.has_fraction {
            return None;
        } else if self.lack_a_unit {
            "the time column has no unit: name it \"Time [us]\", or whichever is right"
        } else {
            "all times are whole seconds, so they have been rounded or have lost their decimal \
             points: use the analyser's own export"
        })
    }

    /// Reads a time such as `0.000125`, `125 us` or `4.860 530 ms`.
    fn read_number(&mut self, cell: &[u8]) -> Result<Time, &'static str> {
        const NO_NUMBER: &str = "not a plain number";
        let last_digit = cell
            .iter()
            .rposition(|byte| matches!(byte, b'0'..=b'9' | b'.'));
        let (number, unit) = cell.split_at(last_digit.ok_or(NO_NUMBER)? + 1);
        let written = Decimal::parse(number).or_else(|| grouped_number(number));
        let written = written.ok_or(NO_NUMBER)?;
        let unit = match unit {
            [] | b"," => self.unit,
            _ => Some(time_unit(text_of(unit).trim()).ok_or(NO_NUMBER)?),
        };
        self.lack_a_unit |= unit.is_none() && written.mantissa != 0;
        let unit = unit.unwrap_or(SECONDS);
        let ns = match &mut self.sigrok {
            Some(clock) => clock.time_ns(written),
            None => written.scaled(unit).and_then(|ns| ns.try_into().ok()),
        };
        let ns = ns.ok_or("too large")?;
        Ok(Time { ns, written, unit })
    }
}

/// Reads a number with spaces between groups of three digits, such as `4.860 530` or `12 500`.
fn grouped_number(number: &[u8]) -> Option<Decimal> {
    let text = text_of(number);
    let groups: Vec<&str> = text.split(char::is_whitespace).collect();
    let has_three_digits = |group: &&str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
    let is_grouped = groups.iter().skip(1).all(has_three_digits);
    Decimal::parse(groups.concat().as_bytes()).filter(|_| is_grouped)
}

/// Reads a date such as `2026-01-30T14:06:09.197352115+00:00`. The time zone is optional, because
/// we use only the differences between dates.
fn date(text: &str) -> Option<DateTime<FixedOffset>> {
    text.parse().or_else(|_| format!("{text}Z").parse()).ok()
}

fn since(first: DateTime<FixedOffset>, text: &str) -> Result<Time, &'static str> {
    let seconds = text.splitn(3, ':').nth(2).and_then(quantity);
    let (date, (written, _)) = date(text).zip(seconds).ok_or("not a date like the first")?;
    Ok(Time {
        ns: (date - first).num_nanoseconds().ok_or("too large")?,
        written,
        unit: SECONDS,
    })
}
