//! What passes a limit is refused, and an endless file is not read to its end.

use std::io::{self, BufReader, Read};

use et16xx::sim::{Channels, Part, Sim};

use crate::support::*;

const LINE_BYTES: usize = 1 << 20;

/// Gives a pattern over and over, and fails the test rather than go on for ever.
struct Endless<'a>(&'a [u8], usize);

impl Read for Endless<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(self.1 < 20 * LINE_BYTES, "it was not refused");
        let count = (&self.0[self.1 % self.0.len()..]).read(buffer)?;
        self.1 += count;
        Ok(count)
    }
}

#[track_caller]
fn assert_endless_is_refused(start: &str, pattern: &str, cause: &str) {
    let pattern = pattern.repeat(100);
    let input = BufReader::new(start.as_bytes().chain(Endless(pattern.as_bytes(), 0)));
    let outcome = Sim::replay(Part::ET6224R, input, &Channels::default(), drop);
    assert_has(&outcome.unwrap_err().to_string(), cause);
}

#[test]
fn a_line() {
    let cause = "a line has more than the limit of 1048576 bytes";
    let vcd = refresh().vcd_in_ns();
    for start in ["", "$comment ", &vcd, &format!("{vcd}$comment ")] {
        for pattern in ["1", " ", "1! "] {
            assert_endless_is_refused(start, pattern, cause);
        }
    }
    let with_line = |file: &str, bytes: usize| format!("{file}{}\n", " ".repeat(bytes));
    for file in [vcd, refresh().logic_2()] {
        assert_is_refresh(with_line(&file, LINE_BYTES));
        let line = file.lines().count() + 1;
        let cause = format!("{cause} at line {line}");
        assert_refused(with_line(&file, LINE_BYTES + 1), &cause);
    }
}

#[test]
fn a_header() {
    let (line, cause) = ("word".repeat(250) + "\n", "limit of 16777216 bytes");
    assert_endless_is_refused("$comment\n", &line, cause);
    assert_endless_is_refused("", &line, cause);
    assert_refused(zip(&[("metadata", line.repeat(17_000))]), cause);
    let name = |number: usize| (format!("{number:060000}"), "");
    assert_refused(zip(&Vec::from_iter((0..300).map(name))), cause);
}

#[test]
fn the_nesting_of_scopes() {
    let cause = "nested more than the limit of 256 deep";
    assert_endless_is_refused("", "$scope module a $end\n", cause);
    let file = refresh().vcd_in_ns();
    let nested = |depth: usize| "$scope module a $end\n".repeat(depth - 1) + &file;
    assert_is_refresh(nested(256));
    assert_refused(nested(257), cause);
    assert_is_refresh("$scope module a $end $upscope $end\n".repeat(300) + &file);
}

#[test]
fn the_number_of_channels() {
    let cause = "more than the limit of 65536 channels";
    let variable = "$var wire 1 ~ a $end\n";
    assert_endless_is_refused("", variable, cause);
    assert_is_refresh(variable.repeat(65_533) + &refresh().vcd_in_ns());
    assert_refused(variable.repeat(65_534) + &refresh().vcd_in_ns(), cause);
    assert_refused(format!("Time [s]{}\n", ",a".repeat(65_537)), cause);

    let probes = String::from_iter((1..=65_537).map(|number| format!("probe{number}=a\n")));
    assert_refused(zip(&[("metadata", probes)]), cause);
    let wide = "capturefile=logic-1\nprobe1=a\nunitsize=8193\n";
    assert_refused(zip(&[("metadata", wide)]), cause);
}

#[test]
fn a_transaction() {
    let cause = "a transaction has more than the limit of 65536 bytes";
    let file = |bytes: usize| Master::SLOW.three_wire(&[vec![0xC0; bytes]]).vcd_in_ns();
    assert_eq!(replay(file(65_536)).bytes[0].len(), 65_536);
    let too_long = file(65_537);
    assert_refused(&too_long, cause);
    let streamed = Sim::replay(
        Part::ET6224R,
        too_long.as_bytes(),
        &Channels::default(),
        drop,
    );
    assert_has(&streamed.unwrap_err().to_string(), cause);
}
