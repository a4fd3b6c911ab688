//! A full ET1629C frame on the emulated RP2040.

use anyhow::{Context, Result, ensure};
use et16xx::sim::Part;
use et16xx_bench::{build, emulate, replay};
use vcd::{Command, Parser};

use crate::{FRAME, against, floor_ns};

const LIMIT: f64 = 1.55;
const NS_PER_CYCLE: u64 = 8;

/// The times after 0 at which a channel changes. It is named by its scopes and then itself.
pub fn edges(vcd: &[u8], channel: &[&str]) -> Result<Vec<u64>> {
    let mut parser = Parser::new(vcd);
    let code = parser
        .parse_header()?
        .find_var(channel)
        .context("no such channel")?
        .code;
    let (mut now, mut times) = (0, Vec::new());
    for command in parser {
        match command? {
            Command::Timestamp(time) => now = time,
            Command::ChangeScalar(changed, _) if changed == code && now > 0 => times.push(now),
            _ => {}
        }
    }
    Ok(times)
}

pub fn report() -> Result<()> {
    let programs = build("benches/speed")?;
    let expected = [vec![0x40], [&[0xC0], &FRAME[..]].concat()];
    let floor = floor_ns(Part::ET1629C, expected.iter().map(Vec::len));
    println!(
        "\n| Full ET1629C frame on the RP2040 | Time | Cycles before STB falls | Cycles a bit |"
    );
    println!("|---|---|---|---|");
    for (label, program) in [
        ("`FASTEST`", "fastest"),
        ("`DEFAULT`", "default"),
        ("Peer", "peer"),
    ] {
        let vcd = emulate(&programs.join(program), &["3"])?;
        let &[start, end] = &edges(&vcd, &["mark"])?[..] else {
            anyhow::bail!("{program} did not finish");
        };
        let mut chip = replay(Part::ET1629C, &vcd)?;
        chip.transactions
            .retain(|transaction| transaction.start_ns >= start);
        ensure!(
            chip.violations.is_empty(),
            "{program} broke rules: {:?}",
            chip.violations
        );
        ensure!(
            chip.transactions
                .iter()
                .map(|sent| &sent.bytes)
                .eq(&expected),
            "wrong bytes"
        );

        let (command, data) = (&chip.transactions[0], &chip.transactions[1]);
        let lead_in = (command.start_ns - start) / NS_PER_CYCLE;
        let per_bit = (data.end_ns - data.start_ns) / (8 * data.bytes.len() as u64 * NS_PER_CYCLE);
        println!(
            "| {label} | {} | {lead_in} | {per_bit} |",
            against(end - start, floor)
        );
        let within_limit = (end - start) as f64 <= LIMIT * floor as f64;
        ensure!(
            within_limit || program != "fastest",
            "over {LIMIT} times the minimum"
        );
    }
    Ok(())
}
