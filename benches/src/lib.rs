//! Building firmware and running it on the emulated RP2040.

mod old_pin;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use et16xx::sim::{Channels, Event, Part, Sim, Transaction, Violation};

pub use self::old_pin::OldPin;

pub const TARGET: &str = "thumbv6m-none-eabi";

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

fn run(command: &mut Command) -> Result<Vec<u8>> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("{command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(output.stdout)
}

/// Builds a firmware package, and returns the folder that holds its ELF files.
pub fn build(package: &str) -> Result<PathBuf> {
    let package = in_repository(package);
    build_in(&package, &package.join("target"))
}

/// Builds a firmware package for any target, with these arguments for cargo. Each `variant` has a
/// target folder of its own, so that no build undoes another.
pub fn build_variant(
    package: &str,
    target: &str,
    variant: &str,
    arguments: &[&str],
) -> Result<PathBuf> {
    let package = in_repository(package);
    cross_build(
        &package,
        target,
        &package.join("target").join(variant),
        arguments,
    )
}

/// Builds one program of a firmware package with a line replaced, in a copy, and returns its ELF file.
pub fn build_edited(package: &str, program: &str, line: &str, new_line: &str) -> Result<PathBuf> {
    // At the same depth, so that its path to the crate holds.
    let (package, copy) = (in_repository(package), in_repository("target/edited"));
    let source = fs::read_to_string(package.join(program))?;
    ensure!(
        source.matches(line).count() == 1,
        "{program} lacks the line {line}"
    );
    for file in ["Cargo.lock", "Cargo.toml", "memory.x", ".cargo/config.toml"] {
        fs::create_dir_all(copy.join(file).with_file_name(""))?;
        fs::copy(package.join(file), copy.join(file))?;
    }
    // Its programs get names of their own, so that the two packages can share what is built.
    let manifest = fs::read_to_string(copy.join("Cargo.toml"))?;
    let (head, _) = manifest
        .split_once("default-run")
        .context("no default-run")?;
    let (_, tail) = manifest
        .split_once("[dependencies]")
        .context("no dependencies")?;
    let bin = "[[bin]]\nname = 'edited'\npath = 'main.rs'\n";
    fs::write(
        copy.join("Cargo.toml"),
        format!("{head}{bin}[dependencies]{tail}"),
    )?;
    fs::write(copy.join("main.rs"), source.replace(line, new_line))?;
    Ok(build_in(&copy, &package.join("target"))?.join("edited"))
}

fn build_in(package: &Path, folder: &Path) -> Result<PathBuf> {
    cross_build(package, TARGET, folder, &[])
}

fn cross_build(package: &Path, target: &str, folder: &Path, arguments: &[&str]) -> Result<PathBuf> {
    // RUSTFLAGS would replace the package's linker flags.
    run(Command::new(in_repository("tools/cross-cargo"))
        .args([target, "build", "--quiet", "--locked", "--release"])
        .args(arguments)
        .arg("--target-dir")
        .arg(folder)
        .env_remove("RUSTFLAGS")
        .current_dir(package))?;
    Ok(folder.join(target).join("release"))
}

/// Runs firmware with the arguments of tools/emulator/run.js, and returns its pins as VCD.
pub fn emulate(elf: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
    run_script("run.js", elf, arguments)
}

/// Runs a program of benches/speed under tools/emulator/cycles.js. Returns the most cycles and stack
/// that each call took, less those of timing it.
pub fn count_cycles(program: &str) -> Result<BTreeMap<String, [u64; 2]>> {
    let elf = build("benches/speed")?.join(program);
    let mut calls = BTreeMap::<String, [u64; 2]>::new();
    for line in String::from_utf8(run_script("cycles.js", &elf, &[])?)?.lines() {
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

fn run_script(script: &str, elf: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
    let emulator = in_repository("tools/emulator");
    {
        // Tests run side by side, and must not see each other's half-done install.
        static INSTALLING: Mutex<()> = Mutex::new(());
        let _turn = INSTALLING.lock();
        if !emulator.join("node_modules").exists() {
            run(Command::new("npm")
                .args(["ci", "--no-audit", "--no-fund"])
                .current_dir(&emulator))?;
        }
    }
    run(Command::new("node")
        .arg(emulator.join(script))
        .arg(elf)
        .args(arguments))
}

/// What a simulated chip made of a recording.
pub struct Replayed {
    pub sim: Sim,
    pub transactions: Vec<Transaction>,
    pub violations: Vec<Violation>,
}

pub fn replay(part: Part, vcd: &[u8]) -> Result<Replayed> {
    let (mut transactions, mut violations) = (Vec::new(), Vec::new());
    let sim = Sim::replay(part, vcd, &Channels::default(), |event| match event {
        Event::Transaction(transaction) => transactions.push(transaction),
        Event::Violation(violation) => violations.push(violation),
        _ => {}
    })?;
    Ok(Replayed {
        sim,
        transactions,
        violations,
    })
}
