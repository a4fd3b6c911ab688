//! Measures speed and size, and fails if a number is over its limit. README.md has the methods, and
//! docs/performance.md the results.
//!
//!     cargo run --release --manifest-path benches/Cargo.toml [TABLE...]

mod avr;
mod emulated;
mod main_loop;
mod matrix;
mod panics;
mod requested;
mod size;
mod small;
mod tm1637;

use et16xx::sim::Part;

include!("../frame.in");

/// The least time that the datasheets allow for transactions of these lengths, in nanoseconds.
fn floor_ns(part: Part, lengths: impl IntoIterator<Item = usize>) -> u64 {
    let (byte_ns, rest_ns) = match part {
        Part::ET1640 => (8_400, 1_600),
        // Nine clocks at 500 kHz for each byte, and the ET1640's start and end.
        Part::TM1637 => (18_000, 1_600),
        Part::TM1638 | Part::TM1618 => (8_000, 1_400),
        Part::TM1628 | Part::TM1620 | Part::TM1629A => (8_000, 1_500),
        _ => (6_400, 1_600),
    };
    lengths
        .into_iter()
        .map(|bytes| byte_ns * bytes as u64 + rest_ns)
        .sum()
}

fn micros(ns: u64) -> String {
    format!("{:.1} µs", ns as f64 / 1e3)
}

fn against(ns: u64, floor_ns: u64) -> String {
    format!("{} ({:.2}×)", micros(ns), ns as f64 / floor_ns as f64)
}

fn main() -> anyhow::Result<()> {
    let reports = [
        ("main_loop", main_loop::report as fn() -> anyhow::Result<()>),
        ("matrix", matrix::report),
        ("size", size::report),
        ("small", small::report),
        ("avr", avr::report),
        ("emulated", emulated::report),
        ("requested", requested::report),
        ("tm1637", tm1637::report),
    ];
    let wanted = Vec::from_iter(std::env::args().skip(1));
    let names = reports.map(|(name, _)| name);
    let are_known = wanted.iter().all(|name| names.contains(&name.as_str()));
    anyhow::ensure!(are_known, "the tables are {names:?}");
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name);
    // A missed limit must not hide the tables after it.
    let reports = reports.into_iter().filter(|(name, _)| is_wanted(name));
    let missed = Vec::from_iter(reports.filter_map(|(_, report)| report().err()));
    anyhow::ensure!(missed.is_empty(), "{missed:#?}");
    Ok(())
}
