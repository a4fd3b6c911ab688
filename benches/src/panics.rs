//! Finding what can panic in a program, by following its calls backwards.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::{File, Object, ObjectSection, ObjectSymbol, SymbolKind};

/// The way from any panic to the end of the handler.
const FUNNEL: [&str; 3] = ["this_program_can_panic", "rust_begin_unwind", "panic_fmt"];
const POLLED_WHEN_FINISHED: &str = "panic_const_async_fn_resumed";

/// Where the instruction at `address` leads, if it is a Thumb `bl`.
fn call_target(address: u64, code: &[u8]) -> Option<u64> {
    let [high, low] = [0, 2].map(|at| i32::from(u16::from_le_bytes([code[at], code[at + 1]])));
    let offset = (high << 21 >> 9) | ((low & 0x7FF) << 1);
    (high >> 11 == 0b11110 && low >> 11 == 0b11111)
        .then(|| (address + 4).wrapping_add_signed(offset.into()))
}

/// Fails unless polling a finished future is the one way to panic.
pub fn only_finished_futures(elf: &Path) -> Result<()> {
    let bytes = std::fs::read(elf)?;
    let file = File::parse(&*bytes)?;
    let function_at = |address: u64| {
        let mut functions = file
            .symbols()
            .filter(|symbol| symbol.kind() == SymbolKind::Text);
        let found = functions.find(|symbol| {
            // The lowest bit marks Thumb code.
            let start = symbol.address() & !1;
            (start..start + symbol.size()).contains(&address)
        });
        found.and_then(|symbol| symbol.name().ok()).unwrap_or("")
    };
    let in_funnel = |name: &str| FUNNEL.iter().any(|part| name.contains(part));

    let text = file.section_by_name(".text").context("no code")?;
    let causes: Vec<&str> = (text.address()..)
        .zip(text.data()?.windows(4))
        .step_by(2)
        .filter_map(|(address, code)| Some((address, call_target(address, code)?)))
        .filter(|(_, target)| in_funnel(function_at(*target)))
        .map(|(address, _)| function_at(address))
        .filter(|caller| !in_funnel(caller))
        .collect();
    ensure!(
        matches!(causes[..], [only] if only.contains(POLLED_WHEN_FINISHED)),
        "these can panic: {causes:?}"
    );
    Ok(())
}
