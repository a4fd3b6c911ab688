//! VCD as real tools write it.

use std::io::BufReader;

use et16xx::sim::{Part, Sim};

use crate::support::*;

fn file() -> String {
    refresh().vcd("1 us", 1_000_000)
}

/// With these lines before the third transaction.
fn interrupted(file: &str, lines: &str) -> String {
    let third = format!("#{} ", refresh().starts_ns()[2] / 1_000);
    assert_has(file, &third);
    file.replace(&third, &format!("{lines}\n{third}"))
}

#[test]
fn sigroks_analog_lines_are_skipped_wherever_they_stand() {
    for line in [
        "A0: 0.08 V DC",
        "CH1: -1.09 mV",
        "Battery voltage: 3.3 V",
        "supply rail: 5.00 V DC",
        "sense: 0.5 A",
        "Hall sensor: inf V",
        "R1: 1e-3 V",
        "1: 0.1 V",
        "FRAME-BEGIN",
    ] {
        let block = format!("{line}\n").repeat(1_000);
        for variant in [
            format!("{block}{}", file()),
            interrupted(&file(), &block),
            format!("{}{block}#99999\n", file()),
        ] {
            let notes = assert_is_refresh(variant).notes;
            assert!(!notes.contains("warning"), "{line}: {notes}");
        }
    }
}

#[test]
fn a_scope_may_have_no_name_or_a_space_in_it() {
    for scope in ["module", "module My Board", "", "vhdl_architecture a"] {
        assert_is_refresh(file().replace("module top", scope));
    }
}

#[test]
fn unrelated_variables_may_have_any_type_and_value() {
    let variables = "$var realtime 64 t now $end $var logic 1 u ready $end $var string 0 ms \
        state $end $var logic 4 v bus [3:0] $end $var real 1 w volts $end $upscope";
    let file = file().replace("$upscope", variables);
    let values = "r1.5e-9 t\nUu\nWu -u Hu\nbU-X1 v\nsIDLE ms\nr3.3 w\n$comment #1 0! $end";
    let notes = assert_is_refresh(interrupted(&file, values)).notes;
    assert!(!notes.contains("warning"), "{notes}");
}

#[test]
fn a_wire_may_be_logic_and_weakly_driven() {
    let file = file().replace("wire", "logic").replace(" 1#", " H#");
    assert_is_refresh(file.replace(" 0#", " L#").replace("#0 ", "#0 U! U# #1 "));
}

#[test]
fn dumpoff_loses_only_the_transaction_that_it_falls_in() {
    let start = refresh().starts_ns()[2] / 1_000;
    let gap = |at: u64, stb: u8| {
        let (off, on) = ("$dumpoff x! x\" x# $end", "$dumpon");
        format!("#{at} {off}\n#{} {on} {stb}! 1\" 0# $end\n", at + 1)
    };
    assert_is_refresh(interrupted(&file(), &gap(start - 2, 1)));

    let line = format!("#{start} 0!\n");
    let replayed = replay(file().replace(&line, &(line.clone() + &gap(start + 1, 0))));
    assert_eq!(replayed.bytes, [0, 1, 3, 4].map(|index| REFRESH[index]));
    assert_eq!(replayed.violations, []);
}

#[test]
fn a_timescale_may_be_any_number_of_any_unit() {
    for (timescale, tick_ps) in [
        ("62.5 ns", 62_500),
        ("1000000ps", 1_000_000),
        ("\n\t0.25us\n", 250_000),
        ("1000 fs", 1),
    ] {
        let replayed = assert_is_refresh(refresh().vcd(timescale, tick_ps));
        assert_eq!(replayed.starts_ns, refresh().starts_ns(), "{timescale}");
    }
    assert_refused(refresh().vcd("1 tick", 1), "\"1 tick\" is not a $timescale");
}

#[test]
fn a_file_cut_anywhere_in_a_line_gives_what_came_before_and_a_warning() {
    // The codes ! and !! make half a code look like a whole one.
    let file = interrupted(&file(), "A0: 0.08 V DC\nb1 !!");
    let file = file.replace("$upscope", "$var wire 1 !! other $end $upscope");
    let third = file.find("A0").unwrap();
    for end in (third + 1..third + 150).filter(|end| !file[..*end].ends_with('\n')) {
        let replayed = replay(&file[..end]);
        assert_eq!(replayed.bytes, REFRESH[..2]);
        assert_eq!(replayed.violations, []);
        assert_has(&replayed.notes, "cut off");
    }
    let padded = replay(format!("{}{}", &file[..third], "\0".repeat(4_000)));
    assert_has(&padded.notes, "warning: the file is cut off in line");
}

#[test]
fn damage_amid_the_file_is_never_passed_over() {
    assert_refused(interrupted(&file(), "?!"), "\"?!\" has an unexpected");
    assert_refused(interrupted(&file(), "#12a"), "\"#12a\" has an unexpected");
    assert_refused(interrupted(&file(), "$comment"), "$comment with no $end");
    assert_refused(interrupted(&file(), "U!"), "\"stb\" is undefined at line");
    assert_refused(file() + "#9999999999999999999\n", "too large");
    assert_refused(file().replace("1 # dio", "one # dio"), "not a variable");
    let notes = replay(interrupted(&file(), "0?")).notes;
    assert_has(&notes, "changes of undeclared variables are ignored");
}

#[test]
fn a_stream_may_come_a_byte_at_a_time() {
    let text = format!(
        "\u{FEFF}{}#1",
        file().replace("clk", "🕐").replace('\n', "\r\n")
    );
    let bytes = utf_16(&text, u16::to_le_bytes);
    let (input, mut replayed) = (BufReader::with_capacity(1, &bytes[..]), Replayed::default());
    let channels = named("stb", "🕐", "dio");
    Sim::replay(Part::ET6224R, input, &channels, |event| replayed.add(event)).unwrap();
    assert_eq!(replayed.bytes, REFRESH);
    let last_line = text.lines().count();
    assert_has(&replayed.notes, &format!("cut off in line {last_line}:"));
}
