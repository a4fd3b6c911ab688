//! The cycles and the stack of a main loop's calls, on the emulated RP2040.

use anyhow::{Context, Result, ensure};
use et16xx_bench::count_cycles;

/// Each call's name in benches/speed/src/bin/main_loop.rs, its label, and its limit in cycles.
#[rustfmt::skip]
const CALLS: [(&str, &str, u64); 14] = [
    ("poll", "The air fryer's `poll` when nothing changes", 18_000),
    ("plain", "`print` 1234", 800),
    ("integer", "The same, on digits with a colon on another line", 800),
    ("text", "`print` \"Err1\"", 3_000),
    ("clock", "`print` a `Clock`", 3_000),
    ("number", "`print` a `Number` with a decimal and \"°\"", 4_000),
    ("float", "`print` a `Float`, on three digits", 3_000),
    ("shrunk", "The same, shrunk by one decimal", 5_000),
    ("anode", "A `Float` on eight common-anode digits in any order", 7_000),
    ("meter", "`print` −25 with a lone minus and a half digit", 3_000),
    ("thirteen", "`print` 1234 on thirteen segments", 3_000),
    ("no key", "`update` and its events, with no key down", 800),
    ("one key", "The same, with one key down", 2_000),
    ("chord", "The same, on a tracker with a chord", 2_000),
];
const STACK_LIMIT: u64 = 256;

pub fn report() -> Result<()> {
    let calls = count_cycles("main_loop")?;
    let call = |name: &str| calls.get(name).with_context(|| format!("no call {name}"));
    let cell = |figure: Option<u64>| figure.map(|n| n.to_string()).unwrap_or_default();
    let mut missed = Vec::new();
    println!("\n| On the RP2040 | Cycles | Peer | Limit |\n|---|---|---|---|");
    for (name, label, limit) in CALLS {
        let [cycles, _] = *call(name)?;
        let peer = calls.get(&format!("{name} peer")).map(|peer| peer[0]);
        println!("| {label} | {cycles} | {} | {limit} |", cell(peer));
        if name == "poll" {
            println!("| Of that, the key read | {} | | |", call("read")?[0]);
        }
        missed.extend((cycles > limit).then_some(label));
    }

    println!("\n| Stack on the RP2040 | Bytes | Limit |\n|---|---|---|");
    for (name, label) in [
        ("one key", "`update` and its events"),
        ("chord", "The same with a chord"),
    ] {
        let [_, stack] = *call(name)?;
        println!("| {label} | {stack} | {STACK_LIMIT} |");
        missed.extend((stack > STACK_LIMIT).then_some(label));
    }
    println!("| The air fryer's `poll` | {} | |", call("poll")?[1]);
    ensure!(missed.is_empty(), "over the limit: {missed:?}");
    Ok(())
}
