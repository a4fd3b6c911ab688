//! The example `replay`: its arguments, its output and its exit codes.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::{fs, thread};

use crate::support::*;

struct Run {
    code: i32,
    out: String,
    err: String,
}

fn start(arguments: &[&str]) -> Child {
    Command::new(env!("CARGO"))
        .args(["run", "-q", "--all-features", "--example", "replay", "--"])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(start(arguments), input)
}

fn finish(mut tool: Child, input: impl AsRef<[u8]>) -> Run {
    let (mut pipe, input) = (tool.stdin.take().unwrap(), input.as_ref().to_vec());
    // The tool may refuse the input before it has all of it.
    thread::spawn(move || pipe.write_all(&input));
    let output = tool.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The lines above the picture, without their times.
fn lines(run: &Run) -> Vec<&str> {
    let lines = run.out.lines().take_while(|line| !line.is_empty());
    lines
        .map(|line| line.split_once(" ns: ").unwrap().1)
        .collect()
}

#[test]
fn a_file_with_named_channels_gives_commands_picture_and_totals() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("capture.csv");
    fs::write(&path, refresh().probed([2, 0, 1], 3).vcd_in_ns()).unwrap();
    let flags = [
        "--stb",
        "Channel 2",
        "--clk",
        "Channel 0",
        "--dio",
        "Channel 1",
    ];
    let run = run(
        &[&["ET6224R", path.to_str().unwrap()], &flags[..]].concat(),
        "",
    );
    assert_eq!(run.code, 0);
    assert!(run.out.starts_with("10000 ns: 03 (mode: 7 grids)\n"));
    assert_eq!(
        lines(&run)[2..],
        [
            "C0 3F 00 5B 01 (data from address 00)",
            "8A (display on, level 2)",
            "42 -> 00 00 01 00 00 (read keys: K1/KS5)",
        ]
    );
    assert_has(&run.out, "GRID2   ●  ●  ·  ●  ●  ·  ●  ·  ●  ·\n");
    assert!(run.out.ends_with("\ntransactions: 5, broken rules: 0\n"));
    assert!(!run.err.contains("chosen"), "{}", run.err);
}

#[test]
fn each_format_comes_through_a_pipe_with_no_flag() {
    let wave = refresh().probed([2, 0, 1], 8);
    // More than the tool keeps in memory.
    let long = wave.logic_2() + &(" ".repeat(999) + "\n").repeat(5_000);
    for file in [
        wave.vcd_in_ns().into(),
        long.into(),
        wave.session(1_000_000),
    ] {
        let run = run(&["tm1668", "-"], file);
        assert_eq!((run.code, lines(&run).len()), (0, 5));
        assert_has(&run.err, "chosen from the traffic: STB = \"Channel 2\"");
        assert_eq!(run.err.matches("too coarse to check").count(), 1);
    }
}

#[cfg(unix)]
#[test]
fn a_path_may_be_a_pipe() {
    assert_eq!(
        run(&["ET6224R", "/dev/stdin"], refresh().vcd_in_ns()).code,
        0
    );
}

#[test]
fn a_reply_of_all_ff_is_no_chip_but_on_a_tm1637_no_key() {
    let unanswered = Master::SLOW.three_wire(&[[0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]]);
    let unanswered = run(&["TM1668", "-"], unanswered.vcd_in_ns());
    assert_has(lines(&unanswered)[0], "no chip answered");
    assert!(!unanswered.out.contains("K1/"), "{}", unanswered.out);

    let reads = Style::TM1637.draw(&[[0x42, 0xF5], [0x42, 0xFF]]);
    let reads = run(&["TM1637", "-"], reads.vcd_in_ns());
    assert_eq!(reads.code, 0);
    assert_eq!(
        lines(&reads),
        ["42 -> F5 (read keys: K1/KS3)", "42 -> FF (read keys: none)"]
    );
}

#[test]
fn changes_leaves_out_what_repeats() {
    let refresh = |grid: u8, control: u8, keys: u8| {
        [
            vec![0x40],
            vec![0xC2, grid],
            vec![control],
            vec![0x42, keys, 0, 0, 0, 0],
        ]
    };
    // Bit 7 of a key byte is undefined.
    let states = [
        (0x03, 0x88, 0),
        (0x03, 0x88, 0x80),
        (0x06, 0x88, 0),
        (0x06, 0x8F, 0x01),
    ];
    let script = states.map(|(grid, control, keys)| vec![refresh(grid, control, keys); 3].concat());
    let file = Master::SLOW.three_wire(&script.concat()).vcd_in_ns();
    let run = run(&["ET6224R", "-", "--changes"], file);
    assert_eq!(
        lines(&run),
        [
            "lit: GRID2 SEG1 SEG2",
            "display on, level 0",
            "read keys: none",
            "lit: GRID2 SEG3",
            "dark: GRID2 SEG1",
            "display on, level 7",
            "read keys: K1/KS1",
        ]
    );
    assert!(run.out.ends_with("transactions: 48, broken rules: 0\n"));
}

#[test]
fn repeats_of_a_broken_rule_are_summed_up_and_the_exit_code_is_1() {
    let master = Master {
        setup_ns: 37,
        ..Master::SLOW
    };
    // DIO starts high, and changes six times, once, never and twice.
    let file = master
        .three_wire(&[[0x8A], [0x03], [0x00], [0x20]])
        .vcd_in_ns();
    for flags in [&[][..], &["--changes"]] {
        let run = run(&[&["ET6224R", "-"], flags].concat(), &file);
        assert_eq!(run.code, 1);
        let broken = lines(&run)
            .into_iter()
            .filter(|line| line.contains("broken"));
        assert_eq!(
            Vec::from_iter(broken),
            [
                "DataSetup broken: 37 ns, where at least 100 ns is needed",
                "UnknownCommand broken: byte 20",
            ]
        );
        assert_has(&run.out, "\nDataSetup broken 9 times, from 19340 ns to ");
        assert!(
            run.out
                .ends_with("at worst with 37 ns\ntransactions: 4, broken rules: 10\n")
        );
    }
}

#[test]
fn an_allowed_rule_is_counted_apart_and_the_exit_code_is_0() {
    let pulses = |ns: i64, pause_ns: i64| Master {
        low_ns: ns,
        high_ns: ns,
        setup_ns: 150,
        pause_ns,
    };
    let mut twait_of_1_us = pulses(500, 1_000).three_wire(&REFRESH[4..]);
    // CLK is high for 1.5 µs after the command, until it is brought forward here.
    let eighth_rise = twait_of_1_us
        .rows
        .windows(2)
        .filter(|pair| !pair[0].1 & pair[1].1 & 0b10 != 0)
        .nth(7)
        .unwrap()[1]
        .0;
    twait_of_1_us =
        twait_of_1_us.map(|ps, levels| (ps - if ps > eighth_rise { 500_000 } else { 0 }, levels));
    let odd_zeros: [&[u8]; 2] = [&[0x40], &[0xC0, 0x3F, 0, 0x06, 0, 0x5B, 0, 0x4F, 0]];
    for (chip, wave, allowed, summary) in [
        (
            "TM1640",
            pulses(375, 825).two_wire(&WRITE),
            &["--allow", "ClockHigh,clocklow", "--allow", "ClockPeriod"][..],
            "at worst with 750 ns\n",
        ),
        (
            "TM1616",
            Master::FASTEST.three_wire(&odd_zeros),
            &["--allow", "InvalidAddress"],
            "\nInvalidAddress allowed 1 time, from ",
        ),
        (
            "PT6964",
            twait_of_1_us,
            &["--allow", "KeyWait"],
            "at worst with 1000 ns\n",
        ),
    ] {
        let file = "META samplerate: 200000000\n".to_owned() + &wave.vcd_in_ns();
        let others = run(&[chip, "-", "--allow", "DataHold"], &file);
        assert_eq!(others.code, 1, "{chip}");
        assert!(!others.out.contains("allowed"), "{}", others.out);

        let run = run(&[allowed, &[chip, "-"]].concat(), &file);
        assert_eq!(run.code, 0, "{}", run.out);
        assert_has(&run.out, summary);
        assert!(run.out.ends_with(", broken rules: 0\n"));
        assert_eq!(run.out.matches("broken").count(), 1);
    }
}

#[test]
fn what_cannot_be_decoded_gives_exit_code_2_and_the_cause() {
    let idle = Master::SLOW.three_wire(&[[]]).vcd_in_ns();
    let endless = "x".repeat(1 << 24);
    for (arguments, input, cause) in [
        (&["ET6224R"][..], "", "Usage:"),
        (&["ET6224R", "-", "--clock", "D1"], "", "--clock"),
        (&["FD655", "-"], "", "not one of the chips"),
        (&["ET6226", "-"], &idle, "Use sigrok's `i2c` decoder"),
        (
            &["ET6224R", "-", "--allow", "Twait"],
            "",
            "not one of the rules PowerOnWait, ClockHigh, ",
        ),
        (&["ET6224R", "no-such.vcd"], "", "no-such.vcd: "),
        (&["ET6224R", "-"], "", "the file is empty"),
        (&["ET6224R", "-"], &idle, "no transaction found"),
        (
            &["ET6224R", "-", "--clk", "D1"],
            &idle,
            "no channel is named",
        ),
        (&["ET6224R", "-"], &endless, "more than the limit"),
    ] {
        let run = run(arguments, input);
        assert_eq!((run.code, run.out.as_str()), (2, ""));
        assert_has(&run.err, cause);
    }
}

#[test]
fn a_reader_that_leaves_early_changes_no_exit_code_and_gets_no_complaint() {
    let clean = Master::FASTEST.three_wire(&REFRESH).vcd_in_ns();
    let broken = Master::FASTEST.three_wire(&[[0x20]]).vcd_in_ns();
    for (file, code) in [(&*clean, 0), (&broken, 1), ("", 2)] {
        // It prints nothing before its input ends, so by then the pipes are closed.
        let mut tool = start(&["ET6224R", "-"]);
        (tool.stdout, tool.stderr) = (None, None);
        assert_eq!(finish(tool, file).code, code);
    }
    let mut tool = start(&["ET6224R", "-"]);
    tool.stdout = None;
    let run = finish(tool, clean);
    assert_eq!(run.code, 0);
    assert!(!run.err.contains("pipe"), "{}", run.err);
}

#[test]
fn help_tells_of_every_flag() {
    let run = run(&["--help"], "");
    assert_eq!(run.code, 0);
    for word in [
        "--stb",
        "--clk",
        "--dio",
        "--changes",
        "--allow",
        "exit code",
    ] {
        assert_has(&run.out, word);
    }
}
