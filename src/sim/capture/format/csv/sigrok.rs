//! Corrects the times in the CSV files that sigrok writes.
//!
//! sigrok writes one row for each sample, with a time in whole units such as microseconds.
//!
//! - Up to version 0.5, libsigrok rounds the sample period down and adds it up. At 24 MHz it counts
//!   41 ns for each sample, so its times run slow.
//! - Version 0.6 computes each time as a `double` and rounds it down. Some times are one unit
//!   early. At 1 MHz that is a whole sample, so such a row repeats the time of the row before it.
//!
//! In both cases we find the number of the sample, and compute the time from that number.

use super::header::Header;
use crate::sim::capture::format::decimal::{Decimal, SECONDS};
use crate::sim::capture::sampling::sample_time_ns;

pub(super) struct SigrokClock {
    hertz: u64,
    /// How much the time column grows in one second of samples.
    units_per_second: i128,
    can_repeat_a_time: bool,
    last_sample: Option<i128>,
}

impl SigrokClock {
    /// Returns `None` unless the comments say that sigrok wrote the file, and give the sample rate.
    pub(super) fn new(header: &Header) -> Option<Self> {
        let (version, hertz) = (header.comments.sigrok?, header.comments.sample_rate?);
        let mut units_per_second = 10_i128.pow((SECONDS - header.unit?).unsigned_abs());
        if version <= (0, 5) {
            units_per_second -= units_per_second % i128::from(hertz);
        }
        (units_per_second >= hertz.into()).then_some(Self {
            hertz,
            units_per_second,
            can_repeat_a_time: version > (0, 5),
            last_sample: None,
        })
    }

    /// The true time of the next row, or `None` if that time is too large.
    pub(super) fn time_ns(&mut self, written: Decimal) -> Option<i64> {
        // The true time is 0 to 1 unit later. Take the sample that is nearest to the middle of that.
        let half_units = 2 * i128::from(i64::try_from(written.scaled(0)?).ok()?) + 1;
        let scaled = half_units.checked_mul(self.hertz.into())?;
        let rounded = scaled.checked_add(self.units_per_second - 1)?;
        let mut sample = rounded.div_euclid(2 * self.units_per_second);
        sample += i128::from(self.can_repeat_a_time && self.last_sample == Some(sample));
        self.last_sample = Some(sample);
        sample_time_ns(sample, self.hertz)
    }
}
