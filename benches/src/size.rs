//! Flash and RAM on `thumbv6m-none-eabi`.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use et16xx_bench::build;
use object::{File, Object, ObjectSection, ObjectSymbol};

struct Sizes {
    code: u64,
    tables: u64,
    driver: u64,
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
    Ok(Sizes {
        code: section(".text") - memcpy_and_kin.values().sum::<u64>(),
        tables: section(".rodata") + section(".data"),
        driver: file
            .symbol_by_name("DRIVER_SIZE")
            .context("no DRIVER_SIZE")?
            .size(),
    })
}

pub fn report() -> Result<()> {
    // These link only if nothing in them can panic.
    let programs = build("benches/size")?;
    let (basic, text) = (
        measure(&programs.join("basic"))?,
        measure(&programs.join("text"))?,
    );
    let float = measure(&programs.join("float"))?;
    measure(&programs.join("everything"))?;
    measure(&programs.join("buses"))?;
    crate::panics::only_finished_futures(&programs.join("buses"))?;

    println!("\n| Size on `thumbv6m` | Bytes | Of them, tables | Limit |\n|---|---|---|---|");
    for (what, rest, tables, limit) in [
        (
            "Flash: `init`, `set_grid`, `flush`, `read_keys`",
            basic.code,
            basic.tables,
            1_024,
        ),
        (
            "Flash: the same, with a number and a string printed",
            text.code,
            text.tables,
            3_072,
        ),
        (
            "Flash that a `Float` adds to that",
            float.code - text.code,
            float.tables - text.tables,
            1_280,
        ),
        ("RAM: the driver, with zero-sized pins", basic.driver, 0, 64),
    ] {
        println!("| {what} | {} | {tables} | {limit} |", rest + tables);
        ensure!(rest + tables <= limit, "over the limit");
    }
    Ok(())
}
