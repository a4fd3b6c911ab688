//! Captures from a logic analyser.

use std::cell::Cell;
use std::io::{self, BufReader, Read};

use et16xx::sim::{Channels, Event, Part, Rule, Sim};
use et16xx::{ET1629C, ET6224R, Timing};

use crate::keys::scans::et6224r;
use crate::support::*;

pub fn vcd(sim: &Sim) -> String {
    let mut file = Vec::new();
    sim.write_vcd(&mut file).unwrap();
    String::from_utf8(file).unwrap()
}

/// A chip that has been started and has drawn, with its transactions still listed.
pub fn recorded<C: Simulated>() -> Sim {
    let sim = board(C::PART, 870, 0);
    let mut led = driver::<C>(&sim);
    led.init().unwrap();
    scribble(led.frame_mut(), 0);
    led.flush().unwrap();
    sim
}

fn events(part: Part, file: impl AsRef<[u8]>, channels: &Channels) -> Result<Vec<Event>, String> {
    let mut events = Vec::new();
    Sim::replay(part, file.as_ref(), channels, |event| events.push(event))
        .map_err(|e| e.to_string())?;
    Ok(events)
}

fn bytes(events: Vec<Event>) -> Vec<Vec<u8>> {
    let bytes = events.into_iter().map(|event| match event {
        Event::Transaction(transaction) => transaction.bytes,
        other => panic!("{other:?}"),
    });
    bytes.collect()
}

fn decoded(file: impl AsRef<[u8]>) -> Vec<Vec<u8>> {
    bytes(events(Part::ET1629C, file, &Channels::default()).unwrap())
}

fn rescaled(file: &str, timescale: &str, scale: impl Fn(u64) -> u64) -> String {
    let line = |line: &str| match line.strip_prefix('#') {
        Some(time) => format!("#{}\n", scale(time.parse().unwrap())),
        None => line.replace("1 ns", timescale) + "\n",
    };
    file.lines().map(line).collect()
}

#[test]
fn a_recording_replays_to_the_same_bytes_and_picture() {
    fn check<C: Simulated>() {
        // `replay` refuses I²C.
        if C::PART == Part::TM1650 {
            return;
        }
        let sim = recorded::<C>();
        let channels = Channels::default();
        assert_eq!(
            bytes(events(C::PART, vcd(&sim), &channels).unwrap()),
            sent(&sim)
        );
        assert_eq!(
            Sim::replay(C::PART, vcd(&sim).as_bytes(), &channels, drop)
                .unwrap()
                .lit(),
            sim.lit()
        );
    }
    for_all_chips!(check());
}

#[test]
fn key_replies_are_taken_from_the_capture() {
    let (sim, mut led) = started::<ET6224R<7>>();
    sim.press_key(et6224r(2, 10));
    led.read_keys().unwrap();
    let events = events(Part::ET6224R, vcd(&sim), &Channels::default()).unwrap();
    let Some(Event::Transaction(scan)) = events.last() else {
        panic!("{events:?}")
    };
    assert_eq!(scan.reply, [0, 0, 0, 0, 0x10]);
}

#[test]
fn any_timescale_gives_the_same_verdict() {
    let (sim, _) = started_with::<ET1629C>(Sim::new(Part::ET1629C), Timing::FASTEST);
    let (file, expected) = (vcd(&sim), decoded(vcd(&sim)));
    assert_eq!(expected.len(), 3);
    assert_eq!(decoded(rescaled(&file, "100 ns", |ns| ns / 100)), expected);
    assert_eq!(decoded(rescaled(&file, "10ps", |ns| ns * 100)), expected);
    assert_eq!(
        decoded(rescaled(&file, "1 fs", |ns| ns * 1_000_000)),
        expected
    );
    assert_eq!(decoded(rescaled(&file, "1 s", |ns| ns)), expected);

    let too_fast = events(
        Part::ET1629C,
        rescaled(&file, "100 ps", |ns| ns),
        &Channels::default(),
    );
    let Event::Violation(first) = too_fast.unwrap()[0] else {
        panic!("no violation comes first")
    };
    assert_eq!((first.rule, first.measured), (Rule::ClockLow, 40));
}

#[test]
fn files_as_tools_and_editors_write_them() {
    let sim = recorded::<ET1629C>();
    let (file, expected) = (vcd(&sim), sent(&sim));
    for variant in [
        file.replace('\n', "\r\n"),
        file.replace('\n', "\r"),
        file.replace('\n', " "),
        file.trim_end().into(),
        format!("\u{FEFF}{file}"),
        format!("META samplerate: 1000000000\n{file}"),
        file.replace("clk", "CLK"),
        file.replace("\n1#", "\nz#"),
        file.replace("\n1#", "\nb1 #"),
        file.replace(
            "$enddefinitions $end",
            "$enddefinitions $end\n#0 $dumpvars x! x\" x# $end",
        ),
    ] {
        assert_eq!(decoded(&variant), expected, "{}", &variant[..250]);
    }
    assert_eq!(
        decoded([b"$date M\xE4rz $end\n", file.as_bytes()].concat()),
        expected
    );

    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let text = format!("\u{FEFF}$comment März 🕐 $end {file}");
        assert_eq!(
            decoded(Vec::from_iter(text.encode_utf16().flat_map(order))),
            expected
        );
    }

    let mut channels = Channels::default();
    (channels.stb, channels.dio) = ("Chip select".into(), "d2".into());
    let renamed = file.replace("stb", "Chip select").replace("dio", "D2");
    assert_eq!(
        bytes(events(Part::ET1629C, renamed, &channels).unwrap()),
        expected
    );
}

#[test]
fn a_transaction_that_the_capture_cuts_is_left_out() {
    let sim = recorded::<ET1629C>();
    let (file, expected) = (vcd(&sim), sent(&sim));
    assert_eq!(decoded(file.replacen("\n1!", "\n0!", 1)), expected[1..]);
    assert_eq!(
        decoded(&file[..file.rfind("1!").unwrap()]),
        expected[..expected.len() - 1]
    );
}

#[test]
fn a_bad_file_gets_a_message_that_names_the_cause() {
    let file = vcd(&recorded::<ET1629C>());
    let cases: [(Vec<u8>, &str); 12] = [
        (
            file.replace("clk", "D1").into(),
            "no channel is named \"clk\"; the file has: stb, D1, dio",
        ),
        (
            file.replace("dio", "clk").into(),
            "several channels are named \"clk\"",
        ),
        (
            file.replace("1 # dio", "8 # dio").into(),
            "\"dio\" is 8 bits wide",
        ),
        (
            file.replace("$timescale 1 ns $end", "").into(),
            "no $timescale",
        ),
        (
            file.replace("\n1#", "").replace("\n0#", "").into(),
            "\"dio\" never gets a level",
        ),
        (format!("{file}#5\n").into(), "time runs backwards"),
        (format!("{file}x!\n").into(), "\"stb\" is undefined at line"),
        (
            file.replacen("\n0!", "\n?!", 1).into(),
            "unexpected character at start of command at line 13",
        ),
        (file[..60].into(), "cut short"),
        (b"time,clk\n0,1\n".into(), "not a VCD file"),
        (b"PK\x03\x04".into(), "sigrok session"),
        (vec![], "empty"),
    ];
    for (file, cause) in cases {
        let message = events(Part::ET1629C, file, &Channels::default()).unwrap_err();
        assert!(message.contains(cause), "{message:?} lacks {cause:?}");
    }
    let mut channels = Channels::default();
    channels.dio = "clk".into();
    assert!(
        events(Part::ET1629C, &file, &channels)
            .unwrap_err()
            .contains("two wires")
    );
    assert_eq!(" et6224r".parse(), Ok(Part::ET6224R));
    assert!(
        "FD655"
            .parse::<Part>()
            .unwrap_err()
            .to_string()
            .contains("ET6224R")
    );
}

#[test]
fn a_capture_is_streamed() {
    struct Counting<'a>(&'a [u8], &'a Cell<usize>);
    impl Read for Counting<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0
                .read(buffer)
                .inspect(|count| self.1.set(self.1.get() + count))
        }
    }
    let file = vcd(&recorded::<ET1629C>());
    for file in [file.replace('\n', " "), file] {
        let (read, mut read_at_events) = (Cell::new(0), Vec::new());
        let input = BufReader::with_capacity(64, Counting(file.as_bytes(), &read));
        let note = |_| read_at_events.push(read.get());
        let sim = Sim::replay(Part::ET1629C, input, &Channels::default(), note).unwrap();
        assert!(read_at_events[0] < file.len() / 10);
        assert_eq!(sim.take_transactions(), []);
    }
}
