//! Building firmware and running it on the emulated RP2040.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use et16xx::sim::{Channels, Event, Part, Sim, Transaction, Violation};

const TARGET: &str = "thumbv6m-none-eabi";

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
    // RUSTFLAGS would replace the package's linker flags.
    run(Command::new(in_repository("tools/cross-cargo"))
        .args([
            TARGET,
            "build",
            "--quiet",
            "--locked",
            "--release",
            "--target-dir",
            "target",
        ])
        .env_remove("RUSTFLAGS")
        .current_dir(&package))?;
    Ok(package.join("target").join(TARGET).join("release"))
}

/// Runs firmware with the arguments of tools/emulator/run.js, and returns its pins as VCD.
pub fn emulate(elf: &Path, arguments: &[&str]) -> Result<Vec<u8>> {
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
        .arg(emulator.join("run.js"))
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
