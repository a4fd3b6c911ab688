//! Two-wire firmware that leaves out a stop condition, and sampling that only seems to.

use et16xx::sim::{Channels, Part, Rule};

use crate::support::*;

const MHZ: u64 = 1_000_000;

/// Steps of about 4 µs, as with `digitalWrite` on an Arduino.
const ARDUINO: Style = Style {
    step_ns: 4_130,
    ..Style::PLAIN
};

/// The transactions one after the other, each in its own style.
fn joined(parts: &[(Style, &[u8])]) -> Wave {
    let mut wave = ARDUINO.draw(&[[0_u8; 0]; 0]);
    for (style, bytes) in parts {
        let end_ps = wave.rows.last().unwrap().0;
        let next = style.draw(&[bytes]).map(|ps, levels| (end_ps + ps, levels));
        wave.rows.extend(&next.rows[1..]);
    }
    wave
}

fn on(part: Part, wave: &Wave) -> Result<Replayed, String> {
    try_replay(part, wave.vcd_in_ns(), &Channels::default())
}

/// Checks the result at 1 and 2 MHz, with and without names for the channels.
#[track_caller]
fn assert_decodes(part: Part, wave: &Wave, bytes: &[&[u8]], rules: &[Rule]) {
    for wave in [wave.sampled(MHZ), wave.sampled(2 * MHZ)] {
        for wave in [wave.probed([2, 1, 0], 3), wave] {
            let replayed = on(part, &wave).unwrap();
            assert_eq!(replayed.bytes, bytes);
            assert_eq!(replayed.rules(), rules);
            assert!(!replayed.notes.contains("warning"), "{}", replayed.notes);
        }
    }
}

#[test]
fn a_stray_bit_from_setting_up_the_pins_is_reported() {
    for (part, acknowledged) in [(Part::ET1640, false), (Part::TM1637, true)] {
        let style = Style {
            acknowledged,
            ..ARDUINO
        };
        let stray = Style {
            end: End::Missing,
            ..style
        };
        let wave = joined(&[
            (stray, &[]),
            (style, WRITE[0]),
            (style, WRITE[1]),
            (style, WRITE[2]),
        ]);
        // The stray 1 comes before the bits of 40, which makes 81.
        let bytes = [&[0x81], WRITE[1], WRITE[2]];
        assert_decodes(part, &wave, &bytes, &[Rule::MissingEnd, Rule::PartialByte]);
    }
}

#[test]
fn a_start_condition_after_a_last_bit_of_1_is_reported() {
    // In the second, DIO changes in the sample in which CLK rises.
    for data_ns in [2_000, 4_030] {
        let style = Style {
            end: End::AfterAStart,
            data_ns,
            ..ARDUINO
        };
        let script = WRITE.repeat(4);
        assert_decodes(
            Part::ET1640,
            &style.draw(&script),
            &script,
            &[Rule::MissingEnd],
        );
    }
}

#[test]
fn a_missing_stop_condition_that_joins_two_commands_is_reported_with_a_warning() {
    let unstopped = Style {
        end: End::Missing,
        ..ARDUINO
    };
    let wave = joined(&[(unstopped, &[0x40][..]), (ARDUINO, &[0xC0, 0x00])].repeat(5));
    // The chip takes both as one transaction, with a stray 1 before C0.
    let bytes = [&[0x40, 0x81, 0x01][..]; 5];
    let rules = [Rule::MissingEnd, Rule::ExtraByte, Rule::PartialByte];
    // A stop condition between two samples would look the same.
    for wave in [wave.probed([2, 1, 0], 3), wave] {
        let replayed = on(Part::ET1640, &wave.sampled(MHZ)).unwrap();
        assert_eq!(replayed.bytes, bytes);
        assert_eq!(replayed.rules(), rules);
        assert_has(&replayed.notes, "warning: with a sample every 1000 ns");
    }
}

#[test]
fn a_partial_byte_among_wide_pulses_is_reported_with_a_warning() {
    let nine_clocks = Style {
        acknowledged: true,
        ..ARDUINO
    };
    let wave = joined(&[
        (ARDUINO, WRITE[0]),
        (ARDUINO, WRITE[1]),
        (nine_clocks, WRITE[2]),
    ]);
    let replayed = on(Part::ET1640, &wave.sampled(MHZ)).unwrap();
    assert_eq!(replayed.bytes, WRITE);
    assert_eq!(replayed.rules(), [Rule::PartialByte]);
    assert_has(&replayed.notes, "warning: with a sample every 1000 ns");
}

#[test]
fn with_steps_of_one_sample_a_missing_stop_condition_may_be_the_sampling() {
    let style = Style {
        step_ns: 1_130,
        data_ns: 0,
        end: End::AfterAStart,
        ..ARDUINO
    };
    let wave = style.draw(&WRITE.repeat(4));
    let refusal = on(Part::ET1640, &wave.sampled(MHZ)).unwrap_err();
    assert_has(&refusal, "too coarse to decode");
    let replayed = on(Part::ET1640, &wave.sampled(2 * MHZ)).unwrap();
    assert_eq!(replayed.rules(), [Rule::MissingEnd]);
}

#[test]
fn stop_conditions_that_fall_between_two_samples_are_refused() {
    // All steps are wide, except that DIO rises 400 ns after CLK, and always in the same sample.
    let mut wave = Style::PLAIN.draw(&WRITE.repeat(4));
    let is_stop = |row: &usize| (wave.rows[row - 1].1, wave.rows[*row].1) == (0b011, 0b111);
    let stops = Vec::from_iter((1..wave.rows.len()).filter(is_stop));
    for row in stops.into_iter().step_by(2) {
        wave.rows[row - 1].0 = wave.rows[row].0 - 400_000;
    }
    let refusal = on(Part::ET1640, &wave.sampled(MHZ)).unwrap_err();
    assert_has(&refusal, "too coarse to decode");
    let replayed = on(Part::ET1640, &wave.sampled(5 * MHZ)).unwrap();
    assert_eq!(replayed.bytes, WRITE.repeat(4));
}
