//! Measures speed and size, prints the tables of docs/performance.md, and fails if a figure is over
//! its limit.
//!
//!     cargo run --release --manifest-path benches/Cargo.toml

mod emulated;
mod panics;
mod requested;
mod size;

include!("../frame.in");

/// The least time that the datasheets allow for transactions of these lengths, in nanoseconds.
fn floor_ns(byte_ns: u64, lengths: impl IntoIterator<Item = usize>) -> u64 {
    lengths
        .into_iter()
        .map(|bytes| byte_ns * bytes as u64 + 1_600)
        .sum()
}

const THREE_WIRE_BYTE_NS: u64 = 6_400;
const TWO_WIRE_BYTE_NS: u64 = 8_400;

fn micros(ns: u64) -> String {
    format!("{:.1} µs", ns as f64 / 1e3)
}

fn against(ns: u64, floor_ns: u64) -> String {
    format!("{} ({:.2}×)", micros(ns), ns as f64 / floor_ns as f64)
}

fn main() -> anyhow::Result<()> {
    requested::report()?;
    emulated::report()?;
    size::report()
}
