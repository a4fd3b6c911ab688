//! Decodes a logic analyser's capture: the commands, the broken rules and the picture.
//!
//!     cargo run --release --example replay --features captures -- TM1668 capture.sr
//!
//! With the feature `sim` alone it reads VCD only. docs/captures.md is its manual.

mod changes;
mod report;
mod spool;

use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use et16xx::sim::{Channels, Part, Rule, Sim};

use crate::report::Report;
use crate::spool::Spool;

const AFTER_HELP: &str = "\
Wires that are not named are the channels stb, clk and dio, or else are worked out from the traffic.
The exit code is 1 if a rule was broken, and 2 if the capture could not be decoded.";

/// Decodes a logic analyser's capture of an LED controller's wires.
#[derive(Parser)]
#[command(name = "replay", version, after_help = AFTER_HELP, args_override_self = true)]
struct Arguments {
    /// The chip, such as ET6224R or TM1668
    chip: Part,
    /// A sigrok session, CSV with a time column, or VCD. The file - is standard input
    file: PathBuf,
    /// The channel on STB
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    stb: Option<String>,
    /// The channel on CLK or SCLK
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    clk: Option<String>,
    /// The channel on DIO or DIN
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    dio: Option<String>,
    /// Print only changes of the picture, the brightness and the keys
    #[arg(long)]
    changes: bool,
    /// Count this rule apart, so that breaking it leaves the exit code 0. Repeat it for several
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<Rule>,
}

trait Input: Read + Seek {}

impl<T: Read + Seek> Input for T {}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    match run(&arguments) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(error) => {
            // Unlike `eprintln!`, this does not panic if nobody is reading any more.
            let _ = writeln!(io::stderr(), "{}: {error}", arguments.file.display());
            ExitCode::from(2)
        }
    }
}

/// Returns the number of broken rules that are not allowed.
fn run(arguments: &Arguments) -> Result<u64, Box<dyn Error>> {
    let mut channels = Channels::default();
    channels.stb = arguments.stb.clone().unwrap_or(channels.stb);
    channels.clk = arguments.clk.clone().unwrap_or(channels.clk);
    channels.dio = arguments.dio.clone().unwrap_or(channels.dio);

    let input = open(&arguments.file)?;
    let out = BufWriter::new(io::stdout().lock());
    let mut report = Report::new(out, arguments.changes, arguments.allow.clone());
    let sim = Sim::replay_file(arguments.chip, input, &channels, |event| report.add(event))?;
    report.finish(&sim)
}

fn open(path: &Path) -> io::Result<Box<dyn Input>> {
    if path == Path::new("-") {
        return Ok(Box::new(Spool::new(io::stdin().lock())));
    }
    let file = File::open(path)?;
    Ok(if file.metadata()?.is_file() {
        Box::new(file)
    } else {
        Box::new(Spool::new(file))
    })
}
