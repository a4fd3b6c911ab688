//! Decodes a logic analyser's VCD file: the commands, the broken rules and the picture.
//!
//!     cargo run --example replay --features sim -- ET6224R capture.vcd --stb D0 --clk D1 --dio D2

use std::error::Error;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::process::ExitCode;

use et16xx::sim::{Channels, Event, Part, Sim};

const USAGE: &str = "\
usage: replay CHIP FILE.vcd [--stb NAME] [--clk NAME] [--dio NAME]
The channels are stb, clk and dio unless named. The file - is standard input.
The exit code is 1 if a rule was broken, and 2 if the capture could not be decoded.";

fn main() -> ExitCode {
    match run() {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn arguments() -> Result<(Part, OsString, Channels), Box<dyn Error>> {
    let mut channels = Channels::default();
    let mut positional = Vec::new();
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        let channel = match argument.to_str() {
            Some("--stb") => &mut channels.stb,
            Some("--clk") => &mut channels.clk,
            Some("--dio") => &mut channels.dio,
            _ => {
                positional.push(argument);
                continue;
            }
        };
        *channel = arguments.next().ok_or(USAGE)?.to_string_lossy().into();
    }
    let [chip, path] = <[OsString; 2]>::try_from(positional).map_err(|_| USAGE)?;
    let chip = chip.to_string_lossy();
    let part = chip.parse().map_err(|error| format!("{chip}: {error}"))?;
    Ok((part, path, channels))
}

/// Returns the number of broken rules.
fn run() -> Result<u64, Box<dyn Error>> {
    let (part, path, channels) = arguments()?;
    let name = path.to_string_lossy();
    let vcd: Box<dyn BufRead> = if path == "-" {
        Box::new(io::stdin().lock())
    } else {
        Box::new(BufReader::new(
            File::open(&path).map_err(|error| format!("{name}: {error}"))?,
        ))
    };

    let mut out = BufWriter::new(io::stdout().lock());
    let (mut transactions, mut violations) = (0_u64, 0_u64);
    let sim = Sim::replay(part, vcd, &channels, |event| {
        // If the output has failed, the writes after the replay report it.
        let _ = match event {
            Event::Transaction(transaction) => {
                transactions += 1;
                writeln!(out, "{transaction}")
            }
            Event::Violation(violation) => {
                violations += 1;
                writeln!(out, "{violation}")
            }
            _ => Ok(()),
        };
    })
    .map_err(|error| format!("{name}: {error}"))?;
    if transactions == 0 {
        return Err(
            format!("{name}: no transaction found: are the channels the right way round?").into(),
        );
    }

    writeln!(out, "\n{}", sim.draw())?;
    writeln!(
        out,
        "transactions: {transactions}, broken rules: {violations}"
    )?;
    out.flush()?;
    Ok(violations)
}
