//! The main loop's calls on an ATmega328P at 16 MHz, in simavr.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use et16xx::sim::Part;
use et16xx_bench::replay;
use object::{File, Object, ObjectSection};

use crate::emulated::edges;

const MHZ: u64 = 16;
/// The time step of simavr's recordings.
const STEP_NS: u64 = 10;
const PROGRAMS: &str = "target/avr-none/release";

fn package() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("avr")
}

fn succeed(command: &mut Command) -> Result<()> {
    let output = command.output().with_context(|| format!("{command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(())
}

struct Run {
    /// The cycles for which the mark was low, each time.
    cycles: Vec<u64>,
    flash: u64,
    /// An AVR copies its constants to RAM, so these take both.
    tables: u64,
}

/// Runs a program, which must keep the chip's rules and send `expected` after `init`.
fn simulate(program: &str, expected: &[&[u8]]) -> Result<Run> {
    let folder = package().join(PROGRAMS);
    let (elf, pins) = (format!("{program}.elf"), folder.join("pins.vcd"));
    fs::write(&pins, "")?;
    // A program that panics never ends.
    succeed(
        Command::new("timeout")
            .args(["120", "simavr", "--mcu", "atmega328p", "--freq"])
            .args([&format!("{MHZ}000000"), &elf])
            .current_dir(&folder),
    )?;
    let vcd = fs::read(pins)?;
    ensure!(
        vcd.starts_with(format!("$timescale {STEP_NS}ns").as_bytes()),
        "simavr's time step is not {STEP_NS} ns"
    );

    let chip = replay(Part::TM1638, &vcd)?;
    let broken = chip.violations;
    ensure!(broken.is_empty(), "{program} broke rules: {broken:?}");
    let sent = Vec::from_iter(chip.transactions.iter().map(|sent| &sent.bytes[..]));
    let blank = [&[0xC0], &[0; 16][..]].concat();
    let init: &[&[u8]] = &[&[0x40], &blank, &[0x8F]];
    ensure!(
        sent == [init, expected].concat(),
        "{program} sent {sent:02X?}"
    );

    let marks = edges(&vcd, &["logic", "mark"])?;
    // The first edge is the pin's set-up.
    let lows = marks.get(1..).unwrap_or_default().chunks_exact(2);
    let cycles = lows.map(|low| ((low[1] - low[0]) * STEP_NS * MHZ + 500) / 1_000);
    let bytes = fs::read(folder.join(elf))?;
    let file = File::parse(&*bytes)?;
    let size = |name: &str| file.section_by_name(name).map_or(0, |found| found.size());
    Ok(Run {
        cycles: cycles.collect(),
        flash: size(".text") + size(".data"),
        tables: size(".data"),
    })
}

/// The delay that is measured is the manual's, and so is the way to read a timer.
fn check_manual() -> Result<()> {
    for (page, file, from, to) in [
        ("docs/hals.md", "src/delay.rs", "/// For a clock", "\n}\n"),
        ("src/delay.rs", "src/bin/waits.rs", "interrupt::free(", ";"),
    ] {
        let manual = fs::read_to_string(package().join("../..").join(page))?;
        let source = fs::read_to_string(package().join(file))?;
        let rest = &source[source.find(from).context(from)?..];
        let code = &rest[..rest.find(to).context(to)?];
        ensure!(manual.contains(code), "{page} lacks:\n{code}");
    }
    Ok(())
}

fn check_waits() -> Result<()> {
    let cycles = simulate("waits", &[])?.cycles;
    ensure!(cycles.len() == 103, "waits did not finish");
    let (spun, on_timer) = cycles.split_at(3);
    for (cycles, ns) in spun.iter().zip([4_095, 65_535, 1_000_000]) {
        // At the fastest clock that the manual allows.
        ensure!(cycles * 50 >= ns, "{ns} ns took {cycles} cycles");
    }
    let (whole, torn) = on_timer.split_at(50);
    let is_early = |cycles: &u64| *cycles < 1_000 * MHZ;
    ensure!(!whole.iter().any(is_early), "a wait ended early: {whole:?}");
    ensure!(
        torn.iter().any(is_early),
        "the interrupt tears no bare read, so it proves nothing"
    );
    Ok(())
}

pub fn report() -> Result<()> {
    // RUSTFLAGS would replace the package's flags.
    succeed(
        Command::new(package().join("../../tools/cross-cargo"))
            .args(["avr-none", "build", "--locked", "--release"])
            .args(["--target-dir", "target"])
            .env_remove("RUSTFLAGS")
            .current_dir(package()),
    )?;
    check_manual()?;
    check_waits()?;

    // "12.34" on the last four grids, which have the even addresses.
    let face: &[u8] = &[0xC8, 0x06, 0x00, 0xDB, 0x00, 0x4F, 0x00, 0x66];
    let clock = simulate("clock", &[&[0x40], face])?;
    // One press was counted.
    let keys = simulate("keys", &[&[0x44], &[0xC0, 0x01]])?;
    let flush = simulate("flush", &[&[0x44], &[0xC6, 0x5B]])?;

    println!("\n| On an ATmega328P | Cycles | Limit | Program's flash | Tables, in RAM too |");
    println!("|---|---|---|---|---|");
    let mut missed = Vec::new();
    for (call, run, mark, must) in [
        ("`print` a `Clock` on eight digits", clock, 0, 18_000),
        // The last scan before the press.
        ("`update` with no key down", keys, 9, 3_000),
        ("Flush one byte to a TM1638", flush, 0, 4_500),
    ] {
        let cycles = *run.cycles.get(mark).context("a mark is missing")?;
        let (flash, tables) = (run.flash, run.tables);
        println!("| {call} | {cycles} | {must} | {flash} B | {tables} B |");
        missed.extend((cycles > must).then_some(call));
    }
    ensure!(missed.is_empty(), "too slow on an AVR: {missed:?}");
    Ok(())
}
