//! Flash and RAM on `thumbv6m-none-eabi`.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use et16xx_bench::{TARGET, build, build_variant};
use object::{File, Object, ObjectSection, ObjectSymbol};

struct Sizes {
    code: u64,
    tables: u64,
    /// `memcpy` and its kin, which `code` leaves out.
    copying: u64,
}

impl Sizes {
    fn flash(&self) -> u64 {
        self.code + self.tables
    }
}

/// The size of a type on the target, as the length of a symbol.
fn ram(elf: &Path, symbol: &str) -> Result<u64> {
    let bytes = std::fs::read(elf)?;
    let file = File::parse(&*bytes)?;
    let symbol = file.symbol_by_name(symbol).context("no such symbol")?;
    Ok(symbol.size())
}

fn measure(elf: &Path) -> Result<Sizes> {
    let bytes = std::fs::read(elf)?;
    let file = File::parse(&*bytes)?;
    let section = |name: &str| {
        file.section_by_name(name)
            .map_or(0, |section| section.size())
    };
    // By address, since one routine can have several names.
    let mut memcpy_and_kin = BTreeMap::new();
    for symbol in file.symbols() {
        let name = symbol.name()?;
        ensure!(
            !name.contains("3fmt") && !name.contains("..fmt"),
            "core::fmt is linked: {name}"
        );
        ensure!(
            !["__aeabi_f", "__aeabi_d", "5float"]
                .iter()
                .any(|part| name.contains(part) && !name.contains("et16xx")),
            "a soft-float routine is linked: {name}"
        );
        if name.starts_with("__aeabi_mem") || name.contains("compiler_builtins3mem") {
            memcpy_and_kin.insert(symbol.address(), symbol.size());
        }
    }
    let copying = memcpy_and_kin.values().sum();
    Ok(Sizes {
        code: section(".text") - copying,
        tables: section(".rodata") + section(".data"),
        copying,
    })
}

pub fn report() -> Result<()> {
    // These link only if nothing in them can panic.
    let programs = build("benches/size")?;
    let of = |program: &str| measure(&programs.join(program));
    let (basic, text, float) = (of("basic")?, of("text")?, of("float")?);
    let (tracker, air_fryer, i2c) = (of("tracker")?, of("air_fryer")?, of("i2c")?);
    of("everything")?;
    of("buses")?;
    crate::panics::only_finished_futures(&programs.join("buses"))?;
    // Whether the compiler can rule a panic out depends on how hard it tries.
    for (variant, level) in [("z", "'z'"), ("3", "3")] {
        let profile = ["--config", &format!("profile.release.opt-level={level}")];
        let programs = build_variant("benches/size", TARGET, variant, &profile)?;
        crate::panics::only_finished_futures(&programs.join("buses"))?;
    }

    let mut missed = Vec::new();
    let none = Sizes {
        code: 0,
        tables: 0,
        copying: 0,
    };
    println!("\n| Flash on `thumbv6m` | Bytes | Of them, tables | Limit | And `memcpy` |");
    println!("|---|---|---|---|---|");
    for (what, program, without, limit) in [
        ("The air fryer's board", &air_fryer, &none, 8_814),
        (
            "`init`, `set_grid`, `flush`, `read_keys`",
            &basic,
            &none,
            1_100,
        ),
        ("The same for a TM1650 on an `I2c`", &i2c, &none, 1_300),
        (
            "The driver, with a number and a string printed",
            &text,
            &none,
            3_300,
        ),
        ("What a `Float` adds to that", &float, &text, 1_280),
        (
            "What a tracker without chords adds",
            &tracker,
            &basic,
            2_304,
        ),
    ] {
        let (flash, tables) = (
            program.flash() - without.flash(),
            program.tables - without.tables,
        );
        let copying = program.copying.saturating_sub(without.copying);
        println!("| {what} | {flash} | {tables} | {limit} | {copying} |");
        missed.extend((flash > limit).then_some(what));
    }

    println!("\n| RAM on `thumbv6m` | Bytes | Limit |\n|---|---|---|");
    for (what, program, symbol, limit) in [
        ("The air fryer's board", "air_fryer", "PANEL_SIZE", 192),
        (
            "The driver, with zero-sized pins",
            "basic",
            "DRIVER_SIZE",
            64,
        ),
        ("A tracker for four keys", "tracker", "TRACKER_SIZE", 104),
    ] {
        let bytes = ram(&programs.join(program), symbol)?;
        println!("| {what} | {bytes} | {limit} |");
        missed.extend((bytes > limit).then_some(what));
    }
    ensure!(missed.is_empty(), "over the limit: {missed:?}");
    Ok(())
}
