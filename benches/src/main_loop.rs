//! The cycles and the stack of a main loop's calls, on the emulated RP2040.

use std::collections::BTreeMap;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use et16xx_bench::{build, emulate};

/// Each call's name in benches/speed/src/bin/main_loop.rs, its label, and its limit and aim in cycles.
#[rustfmt::skip]
const CALLS: [(&str, &str, u64, Option<u64>); 11] = [
    ("poll", "The air fryer's `poll` when nothing changes", 18_000, Some(11_000)),
    ("integer", "`print` 1234", 3_000, Some(800)),
    ("text", "`print` \"Err1\"", 3_000, Some(600)),
    ("clock", "`print` a `Clock`", 3_000, Some(800)),
    ("number", "`print` a `Number` with a decimal and \"°\"", 4_000, Some(1_200)),
    ("float", "`print` a `Float`, on three digits", 3_000, Some(900)),
    ("shrunk", "The same, shrunk by one decimal", 5_000, Some(1_500)),
    ("anode", "A `Float` on eight common-anode digits in any order", 7_000, Some(2_500)),
    ("meter", "`print` −25 with a lone minus and a half digit", 3_000, None),
    ("no key", "`update` and its events, with no key down", 800, Some(150)),
    ("one key", "The same with one", 2_000, Some(500)),
];
const STACK_LIMIT: u64 = 200;

/// The most cycles and stack that each call took, less those of timing it.
fn measure() -> Result<BTreeMap<String, [u64; 2]>> {
    let elf = build("benches/speed")?.join("main_loop");
    // This installs the emulator.
    emulate(&elf.with_file_name("fastest"), &["0.01"])?;
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../tools/emulator/cycles.js");
    let mut node = Command::new("node");
    let output = node
        .arg(script)
        .arg(elf)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "{node:?} failed");

    let mut calls = BTreeMap::<String, [u64; 2]>::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        let [cycles, stack, name] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            anyhow::bail!("{line:?} is no measurement");
        };
        let most = calls.entry(name.into()).or_default();
        *most = [most[0].max(cycles.parse()?), most[1].max(stack.parse()?)];
    }
    let [cycles, stack] = calls.remove("nothing").context("no empty call")?;
    for call in calls.values_mut() {
        *call = [call[0] - cycles, call[1] - stack];
    }
    Ok(calls)
}

pub fn report() -> Result<()> {
    let calls = measure()?;
    let call = |name: &str| calls.get(name).with_context(|| format!("no call {name}"));
    let cell = |figure: Option<u64>| figure.map(|n| n.to_string()).unwrap_or_default();
    let mut missed = Vec::new();
    println!("\n| On the RP2040 | Cycles | Peer | Limit | Aim |\n|---|---|---|---|---|");
    for (name, label, limit, aim) in CALLS {
        let [cycles, _] = *call(name)?;
        let peer = calls.get(&format!("{name} peer")).map(|peer| peer[0]);
        println!(
            "| {label} | {cycles} | {} | {limit} | {} |",
            cell(peer),
            cell(aim)
        );
        if name == "poll" {
            println!("| Of that, the key read | {} | | | |", call("read")?[0]);
        }
        missed.extend((cycles > limit).then_some(label));
    }

    println!("\n| Stack on the RP2040 | Bytes | Limit |\n|---|---|---|");
    let stack = call("no key")?[1].max(call("one key")?[1]);
    println!("| `update` and its events | {stack} | {STACK_LIMIT} |");
    println!("| The air fryer's `poll` | {} | |", call("poll")?[1]);
    missed.extend((stack > STACK_LIMIT).then_some("the stack of `update`"));
    ensure!(missed.is_empty(), "over the limit: {missed:?}");
    Ok(())
}
