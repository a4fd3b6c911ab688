//! Reading a logic analyser's VCD file, as a stream of wire levels.

pub(super) mod channels;
pub(super) mod error;
mod format;
mod limits;
pub(super) mod replay;
mod utf_16;

use std::format;
use std::io::{self, BufRead, Cursor, Read};
use std::string::{String, ToString};
use std::vec::Vec;

use vcd::{Command, IdCode, Parser, ScopeItem, Value, Var};

use self::channels::Channels;
use self::error::ReplayError;
use self::utf_16::as_utf_8;

/// A header is a few lines. Stopping here keeps a wrong file from being read into memory.
const MAX_HEADER_BYTES: u64 = 1 << 20;

fn failure(error: io::Error) -> ReplayError {
    ReplayError(match error.kind() {
        io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => {
            format!("the VCD file is broken: {error}")
        }
        _ => format!("the file cannot be read: {error}"),
    })
}

/// Calls `sample` with the time in nanoseconds and the levels of the named channels, for each
/// timestamp from the first at which all are known.
fn read_levels(
    input: impl BufRead,
    names: &[&str],
    mut sample: impl FnMut(u64, &[bool]),
) -> Result<(), ReplayError> {
    let mut input = as_utf_8(input).map_err(failure)?;
    let header = read_header(&mut input)?;
    // The parser wants white space after the last token too.
    let mut parser = Parser::new(Cursor::new(header).chain(input).chain(&b"\n"[..]));
    let header = parser.parse_header().map_err(failure)?;
    let Some((ticks, unit)) = header.timescale.filter(|(ticks, _)| *ticks > 0) else {
        return Err(ReplayError(
            "the file has no $timescale, so its times mean nothing".into(),
        ));
    };
    let codes = find_channels(&header.items, names)?;

    let mut levels: Vec<Option<bool>> = std::vec![None; names.len()];
    let mut known: Option<Vec<bool>> = None;
    let (mut stamp, mut now) = (0, 0);
    loop {
        let command = parser.next().transpose().map_err(failure)?;
        let at_line = |what: String| ReplayError(format!("{what} at line {}", parser.line()));
        let (code, value) = match command {
            Some(Command::ChangeScalar(code, value)) => (code, value),
            Some(Command::ChangeVector(code, bits)) => {
                (code, bits.iter().last().unwrap_or(Value::X))
            }
            Some(Command::Timestamp(next)) if next < stamp => {
                return Err(at_line(format!(
                    "time runs backwards, from #{stamp} to #{next},"
                )));
            }
            Some(Command::Timestamp(next)) if next == stamp => continue,
            Some(Command::Timestamp(_)) | None => {
                known = levels.iter().copied().collect();
                if let Some(levels) = &known {
                    sample(now, levels);
                }
                let Some(Command::Timestamp(next)) = command else {
                    break;
                };
                let ns = u128::from(next) * u128::from(ticks) * 1_000_000_000;
                now = u64::try_from(ns / u128::from(unit.divisor()))
                    .map_err(|_| at_line(format!("the time #{next} is too large")))?;
                stamp = next;
                continue;
            }
            Some(_) => continue,
        };
        if let Some(index) = codes.iter().position(|wanted| *wanted == code) {
            levels[index] = match value {
                Value::V0 => Some(false),
                // A wire that nothing drives is pulled up.
                Value::V1 | Value::Z => Some(true),
                Value::X if known.is_none() => None,
                Value::X => {
                    return Err(at_line(format!("channel {:?} is undefined", names[index])));
                }
            };
        }
    }
    match levels.iter().position(Option::is_none) {
        Some(index) => Err(ReplayError(format!(
            "channel {:?} never gets a level",
            names[index]
        ))),
        None => Ok(()),
    }
}

/// The header, mended where real exports depart from what the parser takes. Lines keep their
/// numbers.
fn read_header(input: &mut impl BufRead) -> Result<String, ReplayError> {
    let wrong_kind = match input.fill_buf().map_err(failure)? {
        [] => Some("the file is empty"),
        [b'P', b'K', 3, 4, ..] => Some("this is a zip file or sigrok session: export it as VCD"),
        _ => None,
    };
    if let Some(message) = wrong_kind {
        return Err(ReplayError(message.into()));
    }

    let mut header = String::new();
    let mut command = Vec::new();
    for byte in input.take(MAX_HEADER_BYTES).bytes().chain([Ok(b'\n')]) {
        let byte = byte.map_err(failure)?;
        let complete = byte.is_ascii_whitespace() && command.ends_with(b"$end");
        command.push(byte);
        if complete {
            // A date or a comment may be in any code page.
            let text = String::from_utf8_lossy(&command);
            // What comes before the command is a byte-order mark, or sigrok-cli's sample rate.
            let words = text[text.find('$').unwrap_or(0)..].split_whitespace();
            let words: Vec<&str> = words.collect();
            header += &match words.as_slice() {
                // sigrok-cli writes a channel's name as it is, spaces included.
                ["$var", kind, size, code, name @ .., _] => {
                    format!("$var {kind} {size} {code} {} $end ", name.join("_"))
                }
                _ => words.join(" ") + " ",
            };
            header.extend(text.matches('\n'));
            if words.first() == Some(&"$enddefinitions") {
                return Ok(header);
            }
            command.clear();
        }
    }
    Err(ReplayError(
        "this is not a VCD file, or it is cut short: it has no $enddefinitions".into(),
    ))
}

fn find_channels(items: &[ScopeItem], names: &[&str]) -> Result<Vec<IdCode>, ReplayError> {
    let mut vars = Vec::new();
    collect_vars(items, &mut vars);
    let mut codes = Vec::new();
    for name in names {
        let code = find_channel(&vars, name).map_err(ReplayError)?;
        if codes.contains(&code) {
            return Err(ReplayError(format!(
                "channel {name:?} is given for two wires"
            )));
        }
        codes.push(code);
    }
    Ok(codes)
}

fn find_channel(vars: &[&Var], name: &str) -> Result<IdCode, String> {
    let wanted = name.split_whitespace().collect::<Vec<&str>>().join("_");
    let mut matches: Vec<&&Var> = vars.iter().filter(|var| var.reference == wanted).collect();
    if matches.is_empty() {
        matches.extend(
            vars.iter()
                .filter(|var| var.reference.to_lowercase() == wanted.to_lowercase()),
        );
    }
    match matches.as_slice() {
        [] => {
            let names: Vec<String> = vars.iter().map(|var| var.reference.to_string()).collect();
            Err(format!(
                "no channel is named {name:?}; the file has: {}",
                names.join(", ")
            ))
        }
        [var, rest @ ..] if rest.iter().any(|other| other.code != var.code) => {
            Err(format!("several channels are named {name:?}"))
        }
        [var, ..] if var.size != 1 => Err(format!("channel {name:?} is {} bits wide", var.size)),
        [var, ..] => Ok(var.code),
    }
}

fn collect_vars<'a>(items: &'a [ScopeItem], vars: &mut Vec<&'a Var>) {
    for item in items {
        match item {
            ScopeItem::Var(var) => vars.push(var),
            ScopeItem::Scope(scope) => collect_vars(&scope.items, vars),
            _ => {}
        }
    }
}
