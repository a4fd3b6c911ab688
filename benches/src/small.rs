//! First programs on the smallest MCUs, beside the same programs with the peer.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::sim::{Part, Sim};
use et16xx_bench::{TARGET, build_variant};
use object::{File, Object, ObjectSection};

const PACKAGE: &str = "benches/small";

/// Each program's name in benches/small, its label, and its limits on a Cortex-M0 and an ATtiny85.
#[rustfmt::skip]
const PROGRAMS: [(&str, &str, Option<u64>, Option<u64>); 5] = [
    ("byte", "One byte to a TM1637", Some(1_250), None),
    ("number", "An `i16` on a TM1637", Some(1_900), Some(4_608)),
    ("word", "That, or the word `Err`", Some(3_250), None),
    ("clock", "A `Clock` on a TM1637", None, None),
    ("et1616", "An `i16` on an ET1616", Some(1_350), None),
];

const NS_PER_CYCLE: u64 = 125;
/// Enough for `init` and several rounds.
const CYCLES: &str = "8000000";

struct Avr {
    mcu: &'static str,
    ddrb_address: &'static str,
    programs: PathBuf,
}

impl Avr {
    fn build(mcu: &'static str, ddrb_address: &'static str, arguments: &[&str]) -> Result<Self> {
        let flags = format!("target.avr-none.rustflags=['-Ctarget-cpu={mcu}']");
        let arguments = [&["--config", &flags], arguments].concat();
        let programs = build_variant(PACKAGE, "avr-none", mcu, &arguments)?;
        Ok(Self {
            mcu,
            ddrb_address,
            programs,
        })
    }

    /// Runs a program with a simulated TM1637 on its pins, and this value on its sensor's pins.
    /// The chip must then hold `digits`. Returns the RAM that the tables and the stack took.
    fn run(&self, program: &str, sensor: u8, digits: [u8; 4]) -> Result<[u64; 2]> {
        let (elf, sim) = (
            self.programs.join(format!("{program}.elf")),
            Sim::new(Part::TM1637),
        );
        let mut avr = Command::new(runner())
            .args([self.mcu, self.ddrb_address, CYCLES])
            .arg(&elf)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let (mut levels, mut stack) = (avr.stdin.take().context("no input")?, None);
        for line in BufReader::new(avr.stdout.take().context("no output")?).lines() {
            match line?.split(' ').collect::<Vec<_>>()[..] {
                ["pins", cycle, pulls] => {
                    let dio_is_high = set_pins(&sim, cycle.parse()?, pulls.parse()?)?;
                    writeln!(levels, "{}", (sensor << 2) | (u8::from(dio_is_high) << 1))?;
                }
                ["stack", bytes] => stack = Some(bytes.parse()?),
                // simavr's own messages.
                _ => {}
            }
        }
        ensure!(
            avr.wait()?.success(),
            "{program} crashed on the {}",
            self.mcu
        );
        let (ram, broken) = (sim.ram(), sim.violations());
        ensure!(
            ram[..4] == digits && sim.is_display_on(),
            "{program} shows {ram:02X?}"
        );
        ensure!(broken.is_empty(), "{program} broke rules: {broken:?}");
        Ok([size(&elf, &[".data", ".bss"])?, stack.context("no stack")?])
    }
}

/// Returns whether DIO is high once the chip has answered.
fn set_pins(sim: &Sim, cycle: u64, pulls: u8) -> Result<bool> {
    let since_ns = (cycle * NS_PER_CYCLE).checked_sub(sim.now_ns());
    sim.delay().delay_ns(
        since_ns
            .context("two edges within the chip's answer")?
            .try_into()?,
    );
    sim.clk().set_state((pulls & 1 == 0).into())?;
    sim.dio().set_state((pulls & 2 == 0).into())?;
    sim.delay().delay_ns(300);
    Ok(sim.dio().is_high()?)
}

fn runner() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("small/target/run_avr")
}

fn build_runner() -> Result<()> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("small/run_avr.c");
    let mut cc = Command::new("cc");
    cc.args(["-Wall", "-Werror", "-O2", "-o"])
        .args([runner(), source])
        .arg("-lsimavr");
    ensure!(
        cc.status()?.success(),
        "{cc:?} failed. On Debian, run: apt-get install libsimavr-dev"
    );
    Ok(())
}

/// The size of all sections with these names.
fn size(elf: &Path, names: &[&str]) -> Result<u64> {
    let bytes = std::fs::read(elf).with_context(|| format!("{elf:?}"))?;
    let file = File::parse(&*bytes)?;
    let sections = names.iter().filter_map(|name| file.section_by_name(name));
    Ok(sections.map(|section| section.size()).sum())
}

fn flash(elf: &Path) -> Result<u64> {
    size(elf, &[".text", ".rodata", ".srodata", ".data", ".sdata"])
}

pub fn report() -> Result<()> {
    let cortex_m0 = build_variant(PACKAGE, TARGET, "m0", &[])?;
    let rv32ec = build_variant(PACKAGE, "riscv32e-unknown-none-elf", "rv32ec", &[])?;
    let attiny = Avr::build("attiny85", "0x37", &[])?;
    // A text needs more RAM than an ATtiny85 has.
    let atmega = Avr::build(
        "atmega328p",
        "0x24",
        &["--features=atmega328p", "--bin=word"],
    )?;
    build_runner()?;

    let mut missed = Vec::new();
    println!("\n| Flash of a first program, and of the peer's | Cortex-M0 | RV32EC | ATtiny85 |");
    println!("|---|---|---|---|");
    for (name, label, m0_limit, attiny_limit) in PROGRAMS {
        print!("| {label} |");
        for (folder, end, limit) in [
            (&cortex_m0, "", m0_limit),
            (&rv32ec, "", None),
            (&attiny.programs, ".elf", attiny_limit),
        ] {
            let ours = flash(&folder.join(format!("{name}{end}")))?;
            let peer = folder.join(format!("{name}_peer{end}"));
            match peer.exists() {
                true => print!(" {ours}, {} |", flash(&peer)?),
                false => print!(" {ours} |"),
            }
            missed.extend(
                limit
                    .filter(|limit| ours > *limit)
                    .map(|limit| (label, limit)),
            );
        }
        println!();
    }

    println!("\n| RAM on an AVR | Tables | Stack | Limit |\n|---|---|---|---|");
    for (label, avr, name, sensor, digits, limit) in [
        (
            "-260 on an ATtiny85",
            &attiny,
            "number",
            1,
            [0x40, 0x5B, 0x7D, 0x3F],
            460,
        ),
        (
            "`4:20` on an ATtiny85",
            &attiny,
            "clock",
            1,
            [0x00, 0xE6, 0x5B, 0x3F],
            512,
        ),
        (
            "`Err` on an ATmega328P",
            &atmega,
            "word",
            0,
            [0x79, 0x50, 0x50, 0x00],
            700,
        ),
    ] {
        let [tables, stack] = avr.run(name, sensor, digits)?;
        println!("| {label} | {tables} | {stack} | {limit} |");
        missed.extend((tables + stack > limit).then_some((label, limit)));
    }
    ensure!(missed.is_empty(), "over the limit: {missed:?}");
    Ok(())
}
