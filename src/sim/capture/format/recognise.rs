//! Finds out a file's format from its content. The file's name is not used.

use std::boxed::Box;
use std::format;
use std::io::{BufReader, Read, Seek};
use std::string::String;
use std::vec::Vec;

use super::sigrok::is_sigrok_extra_line;
use super::text::Text;
use super::vcd::Vcd;
use super::{LOGIC_2, Reader};
#[cfg(feature = "captures")]
use super::{csv::Csv, session::Session};
use crate::sim::capture::error::{ReplayError, Result};

const START_BYTES: u64 = 4096;

const LOGIC_1: &str = "open it in Logic 1, and use Options > Export Data to save CSV or VCD";

/// Goes to the start of the file, finds out its format, and reads its header.
pub(in crate::sim::capture) fn open<'a>(
    file: &'a mut (impl Read + Seek),
) -> Result<Box<dyn Reader + 'a>> {
    let start = read_start(file).map_err(ReplayError::unreadable)?;
    if start.starts_with(b"PK\x03\x04") {
        #[cfg(feature = "captures")]
        return Ok(Box::new(Session::open(file)?));
        #[cfg(not(feature = "captures"))]
        return Err(needs_feature("a sigrok session or another zip file"));
    }
    let lines = first_lines(&start)?;
    if let Some(advice) = advice_on_binary(&start, &lines) {
        return Err(ReplayError(advice));
    }
    if start.is_empty() || is_vcd(&lines) {
        return Ok(Box::new(Vcd::open(BufReader::new(file))?));
    }
    #[cfg(feature = "captures")]
    return Ok(Box::new(Csv::open(BufReader::new(file))?));
    #[cfg(not(feature = "captures"))]
    return Err(needs_feature("not a VCD file, and may be CSV"));
}

fn read_start(file: &mut (impl Read + Seek)) -> std::io::Result<Vec<u8>> {
    let mut start = Vec::new();
    file.rewind()?;
    file.by_ref().take(START_BYTES).read_to_end(&mut start)?;
    file.rewind()?;
    Ok(start)
}

fn first_lines(start: &[u8]) -> Result<Vec<String>> {
    let (mut text, mut line, mut lines) = (Text::new(start)?, Vec::new(), Vec::new());
    while text.read_line(&mut line)? {
        lines.push(String::from_utf8_lossy(line.trim_ascii()).into());
    }
    Ok(lines)
}

fn is_vcd(lines: &[String]) -> bool {
    let is_command = |line: &String| line.starts_with('$');
    // sigrok-cli can write many lines of analog values before the header.
    let whole_lines = lines.split_last().map_or(lines, |(_, whole)| whole);
    let is_extra = |line: &String| is_sigrok_extra_line(line.as_bytes());
    lines.iter().any(is_command) || (!whole_lines.is_empty() && whole_lines.iter().all(is_extra))
}

fn advice_on_binary(start: &[u8], lines: &[String]) -> Option<String> {
    // After a crash, a text file may end with zero bytes. So we look only at the first lines.
    let is_binary = |line: &String| line.contains(|c: char| c < '\t');
    Some(match start {
        [b'<', b'S', b'A', b'L', b'E', b'A', b'E', b'>', ..] => {
            format!("this is a binary export of Saleae Logic 2. Take the capture, {LOGIC_2}")
        }
        [0x1F, 0x8B, ..] => "this is a gzip file: unpack it first".into(),
        _ if lines.iter().take(4).any(is_binary) => format!(
            "this is a binary file, and not VCD, CSV or a sigrok session. If it is a .logicdata \
             file, {LOGIC_1}. From any other program, export CSV with a time column, or VCD"
        ),
        _ => return None,
    })
}

#[cfg(not(feature = "captures"))]
fn needs_feature(what: &str) -> ReplayError {
    ReplayError(format!(
        "this is {what}. To read it, build with `--features captures`; or export it as VCD"
    ))
}
