//! The cycles of drawing on a matrix, on the emulated RP2040.

use anyhow::{Context, Result, ensure};
use et16xx_bench::count_cycles;

/// Each call's name in benches/speed/src/bin/matrix.rs, its label, and its limit in cycles.
#[rustfmt::skip]
const CALLS: [(&str, &str, u64); 5] = [
    ("pixel", "One pixel", 120),
    ("clear", "`clear`", 1_000),
    ("text", "Draw `21C`", 17_000),
    ("step", "One step of a scrolling text of 40 letters", 30_000),
    ("long step", "The same, with 400 letters", 45_000),
];

pub fn report() -> Result<()> {
    let calls = count_cycles("matrix")?;
    let call = |name: &str| calls.get(name).with_context(|| format!("no call {name}"));
    let mut missed = Vec::new();
    println!("\n| A 16×8 matrix on the RP2040 | Cycles | Peer | Limit |");
    println!("|---|---|---|---|");
    for (name, label, limit) in CALLS {
        let ([cycles, _], [peer, _]) = (*call(name)?, call(&format!("{name} peer"))?);
        println!("| {label} | {cycles} | {peer} | {limit} |");
        missed.extend((cycles > limit).then_some(label));
    }
    let ([cycles, _], [peer, _]) = (*call("sign")?, *call("sign peer")?);
    let label = "One step of 40 letters on eight chips in two rows";
    println!("| {label} | {cycles} | {peer} | {} |", peer - 1);
    missed.extend((cycles >= peer).then_some(label));
    ensure!(missed.is_empty(), "over the limit: {missed:?}");
    Ok(())
}
