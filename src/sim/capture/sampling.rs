//! Describes how exact a capture's times are. This decides which timing rules can be checked.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::sim::chip::log::Rule;
use crate::sim::chip::part::Part;
use crate::sim::chip::times::{MICROSECOND, SETUP_HOLD_NS, STEP_NS};

pub(super) const SECOND_NS: u64 = 1_000_000_000;

/// The time of the sample with this number, or `None` if that time is too large.
#[cfg(feature = "captures")]
pub(super) fn sample_time_ns(number: i128, hertz: u64) -> Option<i64> {
    let hertz = i128::from(hertz);
    let ns = (number * i128::from(SECOND_NS) + hertz / 2).div_euclid(hertz);
    ns.try_into().ok()
}

#[derive(Clone, Copy)]
pub(super) struct Sampling {
    /// The time between samples, rounded up.
    pub(super) period_ns: u64,
    /// The error in the time between two edges is less than this value.
    pub(super) max_error_ns: u64,
}

impl Sampling {
    /// For a file that gives the exact time of each sample.
    pub(super) fn every(period_ns: u64) -> Self {
        Self {
            period_ns,
            max_error_ns: period_ns,
        }
    }

    /// For a file that has rounded the time of each sample to a multiple of `resolution_ns`.
    pub(super) fn at_rate(hertz: u64, resolution_ns: u64) -> Self {
        let period_ns = SECOND_NS.div_ceil(hertz);
        let is_exact = SECOND_NS % hertz == 0 && period_ns % resolution_ns == 0;
        Self {
            period_ns,
            max_error_ns: period_ns.saturating_add(if is_exact { 0 } else { resolution_ns }),
        }
    }

    /// Whether the real time was certainly below the minimum, even with the largest sampling error.
    pub(super) fn proves_short(self, measured_ns: u64, minimum_ns: u64) -> bool {
        measured_ns.saturating_add(self.max_error_ns) <= minimum_ns
    }

    /// Returns a note that names the rules which this sample rate cannot check, if there are any.
    pub(super) fn unchecked_rules(self, part: Part) -> Option<String> {
        let is_unchecked = |&(_, minimum_ns, samples): &(Rule, u64, u64)| {
            !self.proves_short(self.period_ns.saturating_mul(samples), minimum_ns)
        };
        let rules = timing_rules(part).into_iter().filter(is_unchecked);
        let names: Vec<String> = rules.map(|(rule, ..)| format!("{rule:?}")).collect();
        let (ns, names) = (self.max_error_ns, names.join(", "));
        let note = format!("times are exact to {ns} ns, which is too coarse to check {names}");
        (!names.is_empty()).then_some(note)
    }
}

/// Lists the timing rules that a replay checks. Each comes with its minimum time, and with the
/// fewest samples that a capture can show for that time. Two edges on one wire are at least one
/// sample apart. Edges on different wires can be in the same sample.
fn timing_rules(part: Part) -> Vec<(Rule, u64, u64)> {
    let mut rules = std::vec![
        (Rule::ClockHigh, part.pulse_ns(), 1),
        (Rule::ClockLow, part.pulse_ns(), 1),
        (Rule::DataSetup, SETUP_HOLD_NS, 0),
        (Rule::DataHold, SETUP_HOLD_NS, 1),
    ];
    rules.extend(part.period_ns().map(|ns| (Rule::ClockPeriod, ns, 2)));
    if part.has_strobe() {
        rules.push((Rule::ClockToStrobe, MICROSECOND, 0));
        rules.push((Rule::StrobeHigh, MICROSECOND, 1));
    } else {
        rules.push((Rule::ByteWait, MICROSECOND, 1));
        rules.push((Rule::StartEndStep, STEP_NS, 1));
    }
    if part.key_bytes() > 0 {
        rules.push((Rule::KeyWait, part.key_wait_ns(), 1));
    }
    rules
}
