//! Seeded properties: what is written reads back, and no mangled file panics.

use et16xx::sim::{Channels, Part, Sim};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

const FORMATS: usize = 7;

fn in_format(wave: &Wave, hertz: u64, format: usize) -> Vec<u8> {
    let exponent = |seconds: f64| format!("{seconds:.8E}").replace('.', ",");
    match format {
        0 => wave.vcd_in_ns().into(),
        1 => wave.vcd("100 ps", 100).replace(' ', "\r\n").into(),
        2 => wave.logic_2().into(),
        3 => wave.csv("Time[s]", ", ", |s| format!("{s:.15}")).into(),
        4 => utf_16(&wave.csv("Time(s)", ";", exponent), u16::to_le_bytes),
        5 => wave.session(hertz),
        _ => zip(&wave.session_files(hertz, 1_001)),
    }
}

/// Legal traffic for an ET6224R.
fn script() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let write = (0..7_u8, vec(any::<u8>(), 1..8))
        .prop_map(|(address, data)| vec![vec![0x40], [vec![0xC0 + address], data].concat()]);
    let read = vec(any::<u8>(), 5).prop_map(|keys| vec![[vec![0x42], keys].concat()]);
    let setting = prop_oneof![1..=3_u8, 0x80..=0x8F_u8].prop_map(|byte| vec![vec![byte]]);
    vec(prop_oneof![write, read, setting], 1..6).prop_map(|steps| steps.concat())
}

/// Legal times, from the least ones up.
fn master() -> impl Strategy<Value = Master> {
    let from = |least: i64| prop_oneof![Just(least), least..4 * least];
    (from(400), from(400), from(100), from(1_600)).prop_map(
        |(low_ns, high_ns, setup_ns, pause_ns)| Master {
            low_ns,
            high_ns,
            setup_ns,
            pause_ns,
        },
    )
}

/// Where, how many bytes go, and what comes in their place.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, Vec<u8>)>> {
    let words = [
        "\n",
        " ",
        ",",
        "\"",
        "-",
        "e9",
        "999999999999",
        "#",
        "$end",
        "x",
        "=",
    ];
    let word = select(Vec::from(words)).prop_map(Vec::from);
    let length = prop_oneof![0..3_usize, 0..10_000_usize];
    vec(
        (
            any::<Index>(),
            length,
            prop_oneof![word, vec(any::<u8>(), 0..4)],
        ),
        1..5,
    )
}

fn mangle(file: &mut Vec<u8>, edits: Vec<(Index, usize, Vec<u8>)>) {
    for (place, length, bytes) in edits {
        let start = place.index(file.len() + 1);
        file.splice(start..file.len().min(start + length), bytes);
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 400,
        rng_seed: RngSeed::Fixed(1668),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn what_is_written_reads_back_with_no_false_alarm(
        script in script(),
        master in master(),
        kilohertz in select(vec![3_000, 4_000, 6_250, 10_000, 12_000, 16_000, 24_000, 48_000]),
        places in Just(Vec::from_iter(0..18)).prop_shuffle(),
        format in 0..FORMATS,
    ) {
        let wave = master.three_wire(&script).sampled(1_000 * kilohertz);
        let probed = wave.probed([places[0], places[1], places[2]], places.len());
        let replayed = replay(in_format(&probed, 1_000 * kilohertz, format));
        prop_assert_eq!(replayed.bytes, script);
        // A file may round half a nanosecond either way.
        let mut starts = replayed.starts_ns.into_iter().zip(wave.starts_ns());
        prop_assert!(starts.all(|(read, written)| read.abs_diff(written) <= 1));
        prop_assert_eq!(replayed.violations, []);
    }

    #[test]
    fn a_mangled_file_is_replayed_or_refused_in_one_line(
        format in 0..FORMATS,
        edits in edits(),
        part in select(vec![Part::ET6224R, Part::ET1640, Part::TM1637]),
    ) {
        let mut file = in_format(&refresh(), 1_000_000, format);
        mangle(&mut file, edits);
        let streamed = Sim::replay(part, &file[..], &Channels::default(), drop);
        let errors = [
            streamed.err().map(|error| error.to_string()),
            try_replay(part, &file, &Channels::default()).err(),
        ];
        for error in errors.into_iter().flatten() {
            prop_assert_eq!(error.lines().count(), 1);
        }
    }

    #[test]
    fn so_is_a_sound_zip_file_with_mangled_metadata(edits in edits()) {
        let mut files = refresh().session_files(1_000_000, 500);
        mangle(&mut files[1].1, edits);
        if let Err(error) = try_replay(Part::ET6224R, zip(&files), &Channels::default()) {
            prop_assert_eq!(error.lines().count(), 1);
        }
    }
}
