//! The time column, and how far it has been rounded.

use std::format;
use std::string::String;

use super::header::Header;
use crate::sim::capture::error::excerpt;
use crate::sim::capture::format::decimal::Decimal;
use crate::sim::capture::sampling::SECOND_NS;

/// The power of ten of a second, in nanoseconds.
const SECONDS: i32 = 9;

#[derive(Clone, Copy)]
pub(super) struct Time {
    pub(super) ns: i64,
    written: Decimal,
}

pub(super) struct Times {
    unit: i32,
    /// For an old sigrok's files: how many of the column's units make a second.
    sigrok: Option<i128>,
    last_row: Option<i64>,
    last_change: Option<i64>,
    /// The finest place of any time's last digit, and the greatest of any time's first, as powers
    /// of ten of nanoseconds.
    places: Option<(i32, i32)>,
    most_digits: i32,
    has_fraction: bool,
}

impl Times {
    pub(super) fn new(header: &Header) -> Self {
        // Up to 0.5, sigrok cuts the sample period to whole units and adds that up, so its times
        // run slow.
        let sigrok = || {
            let hertz = i128::from(header.comments.sample_rate?);
            let step = 10_i128.pow((SECONDS - header.unit?).unsigned_abs()) / hertz;
            (header.comments.sigrok? <= (0, 5) && step > 0).then_some(step * hertz)
        };
        Self {
            unit: header.unit.unwrap_or(SECONDS),
            sigrok: sigrok(),
            last_row: None,
            last_change: None,
            places: None,
            most_digits: 0,
            has_fraction: false,
        }
    }

    /// The time of the next row.
    pub(super) fn read(&mut self, cell: &[u8]) -> Result<Time, String> {
        if cell.is_empty() {
            return Err("the time is missing".into());
        }
        let shown = || excerpt(cell);
        let written = Decimal::parse(cell)
            .ok_or_else(|| format!("the time {:?} is not a plain number", shown()))?;
        let ns = self.nanoseconds(written);
        let ns = ns.ok_or_else(|| format!("the time {} is too large", shown()))?;
        if self.last_row.replace(ns) > Some(ns) {
            return Err(format!("time runs backwards, to {},", shown()));
        }
        self.has_fraction |= ns.unsigned_abs() % SECOND_NS != 0;
        Ok(Time { ns, written })
    }

    /// Takes note that the levels changed at this time.
    pub(super) fn mark_change(&mut self, time: Time) -> Result<(), String> {
        let last_place = time.written.exponent + self.unit;
        if self.last_change.replace(time.ns) == Some(time.ns) && last_place > 0 {
            return Err(
                "the times are rounded too far to order the edges. Use the analyser's own \
                 export, or save it with all decimals. Two changes have the same time"
                    .into(),
            );
        }
        if let Some(log) = time.written.mantissa.unsigned_abs().checked_ilog10() {
            let first_place = last_place + log as i32;
            let (finest, greatest) = self.places.unwrap_or((last_place, first_place));
            self.places = Some((finest.min(last_place), greatest.max(first_place)));
            self.most_digits = self.most_digits.max(log as i32 + 1);
        }
        Ok(())
    }

    /// A spreadsheet drops trailing zeros, so no one time tells. It keeps a number of decimals, or
    /// a number of digits, which makes the greatest times the coarsest.
    pub(super) fn resolution_ns(&self) -> u64 {
        let Some((finest, greatest)) = self.places.filter(|_| self.sigrok.is_none()) else {
            return 1;
        };
        let place = finest.max(greatest + 1 - self.most_digits);
        10_u64.pow(place.clamp(0, 18).unsigned_abs())
    }

    /// Whether there are edges, and all at whole seconds, as no real bus has them.
    pub(super) fn are_whole_seconds(&self) -> bool {
        !self.has_fraction && self.places.is_some()
    }

    /// Whether there are edges, and all so close to time 0 that they cannot hold a byte.
    pub(super) fn end_within_a_microsecond(&self) -> bool {
        self.places.is_some_and(|(_, greatest)| greatest < 3)
    }

    fn nanoseconds(&self, written: Decimal) -> Option<i64> {
        let ns = match self.sigrok {
            Some(units) => written.scaled(SECONDS)?.checked_add(units / 2)? / units,
            None => written.scaled(self.unit)?,
        };
        i64::try_from(ns).ok()
    }
}
