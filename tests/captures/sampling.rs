//! A timing rule counts as broken only if sampling cannot explain it.

use et16xx::sim::{Channels, Part, Rule, Sim};

use crate::support::*;

const MHZ: u64 = 1_000_000;

fn recorded(master: Master, hertz: u64) -> String {
    let wave = master.three_wire(&REFRESH.repeat(3));
    wave.sampled(hertz).vcd_in_ns()
}

fn with_pulses(ns: i64) -> Master {
    Master {
        low_ns: ns,
        high_ns: ns,
        ..Master::FASTEST
    }
}

#[test]
fn a_clean_capture_at_1_mhz_breaks_nothing_and_says_once_what_is_unchecked() {
    assert_eq!(
        assert_is_refresh(refresh().vcd_in_ns()).notes,
        "times are exact to 1000 ns, which is too coarse to check ClockHigh, ClockLow, DataSetup, \
         DataHold, StrobeHigh\n"
    );
}

#[test]
fn the_least_times_pass_at_any_rate() {
    for megahertz in [3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 25, 48, 100, 120, 500] {
        let replayed = replay(recorded(Master::FASTEST, megahertz * MHZ));
        assert_eq!(replayed.bytes, REFRESH.repeat(3), "{megahertz} MHz");
        assert_eq!(replayed.violations, [], "{megahertz} MHz");
        assert_eq!(
            replayed.notes.is_empty(),
            megahertz >= 20,
            "{megahertz} MHz"
        );
    }
}

#[test]
fn a_period_that_is_no_whole_number_is_found() {
    // 83.3 ns, and 1 ns for the rounding of the times.
    let notes = replay(recorded(Master::SLOW, 12 * MHZ)).notes;
    assert_has(
        &notes,
        "exact to 85 ns, which is too coarse to check DataHold\n",
    );
}

#[test]
fn a_time_is_broken_once_it_is_a_whole_sample_short() {
    let setup = |setup_ns: i64, hertz: u64| {
        replay(recorded(
            Master {
                setup_ns,
                ..Master::SLOW
            },
            hertz,
        ))
        .rules()
    };
    // With a sample every 40 ns, what shows as 80 ns could be 119.
    assert_eq!(setup(80, 25 * MHZ), []);
    assert_eq!(setup(40, 25 * MHZ), [Rule::DataSetup]);
    assert_eq!(setup(80, 100 * MHZ), [Rule::DataSetup]);
    assert_eq!(setup(99, 1_000 * MHZ), [Rule::DataSetup]);
    assert_eq!(setup(0, 10 * MHZ), [Rule::DataSetup]);
    assert_eq!(setup(0, 8 * MHZ), []);
}

#[test]
fn a_clock_that_is_too_fast_is_reported() {
    let replayed = replay(recorded(with_pulses(250), 24 * MHZ));
    assert_eq!(replayed.rules(), [Rule::ClockLow, Rule::ClockHigh]);

    // Each pulse is one sample, and so could be 499 ns. Seven periods could not.
    let replayed = replay(recorded(with_pulses(250), 4 * MHZ));
    assert_eq!(replayed.rules(), [Rule::ClockPeriod]);
    assert_eq!(replayed.violations.len(), REFRESH.repeat(3).concat().len());
    let first = replayed.violations[0];
    assert_eq!((first.measured, first.minimum_ns), (500, Some(800)));
}

#[test]
fn a_part_is_held_to_its_own_top_frequency() {
    let rules = |pulse_ns: i64| {
        let wave = with_pulses(pulse_ns).two_wire(&[[0xC0, 0x55]]);
        let file = wave.sampled(4 * MHZ).vcd_in_ns();
        try_replay(Part::ET1640, file, &Channels::default())
            .unwrap()
            .rules()
    };
    assert_eq!(rules(500), []);
    assert_eq!(rules(450), [Rule::ClockPeriod]);
}

#[test]
fn a_capture_that_misses_pulses_is_too_coarse_to_decode() {
    // The last has a clock so near the sample rate that it shows as a slow one.
    for pulse_ns in [950, 800, 610, 450] {
        let master = with_pulses(pulse_ns);
        let wave = master.three_wire(&REFRESH.repeat(3)).sampled(MHZ);
        assert_refused(wave.vcd_in_ns(), "too coarse to decode");
    }
    let unnamed = with_pulses(450).three_wire(&REFRESH).probed([0, 1, 2], 3);
    assert_refused(unnamed.sampled(MHZ).vcd_in_ns(), "too coarse to decode");

    let replayed = replay(recorded(with_pulses(1_100), MHZ));
    assert_eq!(replayed.bytes, REFRESH.repeat(3));
    assert_has(&replayed.notes, "some CLK pulses last one sample");
}

#[test]
fn a_byte_that_really_is_short_is_not_blamed_on_sampling() {
    let steady = Master {
        setup_ns: 1_000,
        pause_ns: 1_000,
        ..with_pulses(1_000)
    };
    for master in [steady, Master::SLOW] {
        let mut wave = master.three_wire(&[[0xFF], [0xFF]]).sampled(MHZ);
        wave.rows.drain(2..4);
        assert_eq!(replay(wave.vcd_in_ns()).rules(), [Rule::PartialByte]);
    }
}

#[test]
fn one_glitch_does_not_hide_a_long_capture() {
    let mut wave = Master::SLOW.three_wire(&REFRESH.repeat(10)).sampled(MHZ);
    // CLK is high for one sample, just after it first falls.
    let (fell_ps, levels) = wave.rows[2];
    let glitch = [
        (fell_ps + 1_000_000, levels | 0b10),
        (fell_ps + 2_000_000, levels),
    ];
    wave.rows.splice(3..3, glitch);
    let replayed = replay(wave.vcd_in_ns());
    assert_eq!(replayed.bytes[1..], REFRESH.repeat(10)[1..]);
    assert!(replayed.rules().contains(&Rule::PartialByte));
}

#[test]
fn a_stated_rate_is_believed_and_serves_a_stream_too() {
    let rules = |comment: &str| {
        let (file, mut replayed) = (
            comment.to_owned() + &refresh().vcd_in_ns(),
            Replayed::default(),
        );
        let add = |event| replayed.add(event);
        Sim::replay(Part::ET6224R, file.as_bytes(), &Channels::default(), add).unwrap();
        (replayed.rules(), replay(file).rules())
    };
    let (none, setup) = (Vec::new, || vec![Rule::DataSetup]);
    let comment =
        |rate: &str| format!("$comment\n Acquisition with 3/8 channels at {rate}\n$end\n");
    assert_eq!(rules(&comment("1 MHz")), (none(), none()));
    assert_eq!(rules("META samplerate: 1000000\n"), (none(), none()));
    assert_eq!(rules(&comment("100 MHz")), (setup(), setup()));
    assert_eq!(rules(""), (setup(), none()));
}

#[test]
fn data_that_changes_just_after_the_rise_is_read_at_its_old_level() {
    // Each change of DIO comes 150 ns after the rising edge before it, which the datasheets allow.
    let late = |hertz: u64| {
        let early = Master {
            setup_ns: 4_130,
            ..Master::SLOW
        }
        .three_wire(&REFRESH[..4].repeat(6));
        let mut wave = early.clone();
        wave.rows.clear();
        for (at, &(time_ps, levels)) in early.rows.iter().enumerate() {
            wave.rows.push((time_ps, levels));
            let rose = at > 0 && levels & !early.rows[at - 1].1 & 0b010 != 0;
            if let Some(next) = early
                .rows
                .get(at + 1)
                .filter(|next| rose && (next.1 ^ levels) & 0b100 != 0)
            {
                wave.rows
                    .push((time_ps + 150_000, levels & 0b011 | next.1 & 0b100));
            }
        }
        replay(wave.sampled(hertz).vcd_in_ns())
    };
    for megahertz in [1, 4, 5, 100] {
        let replayed = late(megahertz * MHZ);
        assert_eq!(replayed.bytes, REFRESH[..4].repeat(6), "{megahertz} MHz");
        assert_eq!(replayed.violations, []);
        assert_eq!(
            replayed.notes.contains("at their old level"),
            megahertz < 100
        );
    }
}

#[test]
fn bits_whose_order_nothing_shows_are_said_to_be_uncertain() {
    let notes = replay(recorded(
        Master {
            setup_ns: 0,
            ..Master::SLOW
        },
        MHZ,
    ))
    .notes;
    assert_has(&notes, "read at their new level, which may be wrong");
}

#[test]
fn a_two_wire_capture_that_missed_starts_and_ends_is_too_coarse_and_no_alarm() {
    let script = [&[0x40][..], &[0xC0, 0x3F, 0x5B], &[0x8A]].repeat(6);
    for pause_ns in [450, 600, 900] {
        let wave = Master {
            pause_ns,
            ..Master::SLOW
        }
        .two_wire(&script);
        let at = |hertz: u64| {
            try_replay(
                Part::ET1640,
                wave.sampled(hertz).vcd_in_ns(),
                &Channels::default(),
            )
        };
        assert_has(&at(MHZ).unwrap_err(), "too coarse to decode");
        let fine = at(4 * MHZ).unwrap();
        assert!(
            fine.bytes == script && fine.violations.is_empty(),
            "{fine:?}"
        );
    }
}

#[test]
fn a_stated_rate_far_above_that_of_the_edges_raises_no_alarm() {
    // As when sigrok imports VCD that has a timescale of 1 ns.
    let wave = with_pulses(401).three_wire(&REFRESH).sampled(24 * MHZ);
    let file = format!("META samplerate: 1000000000\n{}", wave.vcd_in_ns());
    assert_is_refresh(file);
}
