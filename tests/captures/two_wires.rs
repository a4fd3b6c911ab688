//! Starts and ends as other people's firmware makes them.

use et16xx::sim::{Channels, Part, Rule, Sim};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

const MHZ: u64 = 1_000_000;

fn on_et1640(wave: &Wave) -> Result<Replayed, String> {
    try_replay(Part::ET1640, wave.vcd_in_ns(), &Channels::default())
}

#[test]
fn exactly_eight_pulses_a_byte_are_decoded() {
    let style = Style {
        end: End::NoClock,
        ..Style::PLAIN
    };
    let wave = style.draw(&WRITE).sampled(MHZ);
    for wave in [wave.probed([2, 0, 1], 4), wave] {
        let replayed = on_et1640(&wave).unwrap();
        assert_eq!(replayed.bytes, WRITE);
        assert_eq!(replayed.violations, []);
        assert!(!replayed.notes.contains("warning"), "{}", replayed.notes);
    }
}

/// With the nth start so short that CLK falls in the same sample.
fn losing_starts(script: &[&[u8]], is_lost: impl Fn(usize) -> bool) -> Wave {
    let mut wave = Style::PLAIN.draw(script);
    let is_start = |row: &usize| (wave.rows[row - 1].1, wave.rows[*row].1) == (0b111, 0b011);
    let starts = Vec::from_iter((1..wave.rows.len()).filter(is_start));
    for (_, row) in starts.into_iter().enumerate().filter(|(n, _)| is_lost(*n)) {
        wave.rows[row].0 = wave.rows[row + 1].0 - 300_000;
    }
    wave.sampled(MHZ)
}

#[test]
fn lost_starts_are_refused_or_if_few_are_warned_of() {
    let script = WRITE.repeat(10);
    for every in [1, 2, 3, 10] {
        let refusal = on_et1640(&losing_starts(&script, |n| n % every == every - 1));
        assert_has(&refusal.unwrap_err(), "too coarse to decode");
    }
    let mut without_end = losing_starts(&WRITE, |n| n == 2);
    without_end.rows.pop();
    assert_has(
        &on_et1640(&without_end).unwrap_err(),
        "too coarse to decode",
    );

    let replayed = on_et1640(&losing_starts(&script, |n| n == 29)).unwrap();
    assert_eq!(replayed.bytes, script[..29]);
    assert_has(
        &replayed.notes,
        "warning: with a sample every 1000 ns, starts or ends are missing",
    );
}

#[test]
fn a_capture_may_begin_within_a_transaction() {
    let mut wave = Style::PLAIN.draw(&WRITE[1..]).sampled(MHZ);
    wave.rows.drain(..4);
    let replayed = on_et1640(&wave).unwrap();
    assert_eq!(replayed.bytes, WRITE[2..]);
    assert!(!replayed.notes.contains("warning"), "{}", replayed.notes);
}

#[test]
fn the_clock_may_serve_another_chip_in_between() {
    // The second transaction is the other chip's, and this one's DIO stays high.
    let mut ends = 0;
    let mut last = 0b111;
    let wave = Style::PLAIN.draw(&WRITE).map(|time_ps, levels| {
        ends += usize::from((last, levels) == (0b011, 0b111));
        last = levels;
        (time_ps, levels | if ends == 1 { 0b100 } else { 0 })
    });
    assert_eq!(on_et1640(&wave).unwrap().bytes, [WRITE[0], WRITE[2]]);
}

/// With K1/KS3 down, and then no key.
const TM1637: [&[u8]; 5] = [WRITE[0], WRITE[1], WRITE[2], &[0x42, 0xF5], &[0x42, 0xFF]];

fn on_tm1637(wave: &Wave) -> Result<Replayed, String> {
    try_replay(Part::TM1637, wave.vcd_in_ns(), &Channels::default())
}

#[test]
fn a_tm1637_replays_with_its_key_reads() {
    let wave = Style::TM1637
        .draw(&TM1637)
        .sampled(MHZ)
        .probed([0, 5, 2], 8);
    for file in [
        wave.vcd_in_ns().into(),
        wave.logic_2().into(),
        wave.session(MHZ),
    ] {
        let replayed = try_replay(Part::TM1637, file, &Channels::default()).unwrap();
        assert_eq!(replayed.bytes, TM1637);
        assert_eq!(replayed.violations, []);
        assert!(!replayed.notes.contains("warning"), "{}", replayed.notes);
    }
}

#[test]
fn a_tm1637_is_held_to_its_own_rules() {
    let rules = |step_ns: i64, script: &[&[u8]]| {
        let style = Style {
            step_ns,
            data_ns: 300,
            ..Style::TM1637
        };
        on_tm1637(&style.draw(script).sampled(24 * MHZ))
            .unwrap()
            .rules()
    };
    // At most 500 kHz, and under 250 kHz in a key read.
    assert_eq!(rules(1_000, &WRITE), []);
    assert!(rules(900, &WRITE).contains(&Rule::ClockPeriod));
    assert_eq!(rules(1_900, &TM1637), [Rule::ClockPeriod]);
    assert_eq!(rules(2_050, &TM1637), []);

    // With no chip, DIO stays as high in the ninth clock as the last bit left it.
    let mut wave = Style::TM1637.draw(&[[0x8F]]);
    let ninth = wave.rows.len() - 5;
    wave.rows[ninth..][..2]
        .iter_mut()
        .for_each(|row| row.1 |= 0b100);
    let replayed = on_tm1637(&wave.probed([0, 1, 2], 3)).unwrap();
    assert_eq!(replayed.bytes, [[0x8F]]);
    assert_eq!(replayed.rules(), [Rule::NoAcknowledge]);
}

#[test]
fn a_tm1637_can_be_sampled_too_coarsely() {
    let style = Style {
        step_ns: 1_300,
        data_ns: 300,
        ..Style::TM1637
    };
    let wave = style.draw(&WRITE.repeat(6));
    assert_has(
        &on_tm1637(&wave.sampled(MHZ / 2)).unwrap_err(),
        "too coarse to decode",
    );
    assert_eq!(
        on_tm1637(&wave.sampled(MHZ)).unwrap().bytes,
        WRITE.repeat(6)
    );
}

fn script() -> impl Strategy<Value = Vec<Vec<u8>>> {
    let write = (0..3_u8, vec(any::<u8>(), 1..5))
        .prop_map(|(address, data)| vec![vec![0x40], [vec![0xC0 + address], data].concat()]);
    let control = (0x80..=0x8F_u8).prop_map(|byte| vec![vec![byte]]);
    vec(prop_oneof![write, control], 1..6).prop_map(|steps| steps.concat())
}

/// Legal, with steps that a sample every microsecond shows.
fn style() -> impl Strategy<Value = Style> {
    let step = prop_oneof![Just(5_000), 1_001..6_000_i64];
    let end = select(vec![End::OwnClock, End::FallTogether, End::NoClock]);
    (step, end, any::<[bool; 3]>()).prop_flat_map(
        |(step_ns, end, [acknowledged, clk_idles_high, dio_idles_high])| {
            let within = || prop_oneof![Just(0), Just(step_ns - 100), 0..step_ns - 100];
            (within(), within()).prop_map(move |(data_ns, idle_lag_ns)| Style {
                step_ns,
                data_ns,
                acknowledged,
                end,
                clk_idles_high,
                dio_idles_high,
                idle_lag_ns,
            })
        },
    )
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1640),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_survey_takes_every_legal_waveform_that_the_player_takes(
        script in script(),
        style in style(),
        megahertz in select(vec![1, 2, 4, 24]),
    ) {
        let part = if style.acknowledged { Part::TM1637 } else { Part::ET1640 };
        let exact = style.draw(&script);
        let mut played = Replayed::default();
        let file = exact.vcd_in_ns();
        Sim::replay(part, file.as_bytes(), &Channels::default(), |event| played.add(event)).unwrap();
        prop_assert_eq!(&played.bytes, &script);
        prop_assert_eq!(played.violations, []);

        let wave = exact.sampled(megahertz * MHZ);
        for wave in [wave.probed([3, 2, 0], 4), wave] {
            let surveyed = try_replay(part, wave.vcd_in_ns(), &Channels::default()).unwrap();
            prop_assert_eq!(&surveyed.bytes, &script);
            prop_assert_eq!(surveyed.violations, []);
            prop_assert!(!surveyed.notes.contains("warning"), "{}", surveyed.notes);
        }
    }
}
