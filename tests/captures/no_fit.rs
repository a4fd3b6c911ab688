//! What is tried when the traffic does not fit the chip.

use et16xx::sim::{Channels, Part};

use crate::support::*;

/// A capture of each protocol, with a part that has it and its bytes.
fn captures() -> Vec<(Part, Wave, Vec<&'static [u8]>)> {
    vec![
        (Part::ET6224R, refresh(), REFRESH.into()),
        (Part::ET1640, Style::PLAIN.draw(&WRITE), WRITE.into()),
        (Part::TM1637, Style::TM1637.draw(&WRITE), WRITE.into()),
    ]
}

fn replay_as(part: Part, wave: &Wave) -> Result<Replayed, String> {
    try_replay(part, wave.vcd_in_ns(), &Channels::default())
}

#[test]
fn inverted_wires_are_decoded_with_a_note() {
    for (part, wave, bytes) in captures() {
        for wave in [wave.probed([2, 0, 3], 5), wave] {
            let upright = replay_as(part, &wave).unwrap();
            assert!(!upright.notes.contains("inverted"), "{}", upright.notes);
            let inverted = wave.inverted();
            for file in [inverted.logic_2().into(), inverted.session(1_000_000)] {
                let replayed = try_replay(part, file, &Channels::default()).unwrap();
                assert_eq!(replayed.bytes, bytes, "{part}");
                assert_eq!(replayed.starts_ns, upright.starts_ns);
                assert_eq!(replayed.violations, []);
                assert_has(&replayed.notes, "every wire is read inverted");
            }
        }
    }
}

#[test]
fn the_wrong_protocol_is_refused_with_a_chip_that_fits() {
    for (right, wave, _) in captures() {
        let wave = wave.probed([2, 0, 3], 5);
        for (wrong, ..) in captures().into_iter().filter(|other| other.0 != right) {
            for wave in [&wave, &wave.inverted()] {
                let refusal = replay_as(wrong, wave).unwrap_err();
                assert!(
                    refusal.ends_with(&format!("such as the {right}")),
                    "{wrong}: {refusal}"
                );
                assert!(!refusal.contains("Name the wires"), "{refusal}");
            }
        }
    }
}

#[test]
fn named_wires_are_believed_with_a_warning_that_names_the_chip() {
    let notes = replay_as(Part::ET6224R, &Style::PLAIN.draw(&WRITE))
        .unwrap()
        .notes;
    assert_has(
        &notes,
        "may be the wrong chip: the traffic fits a chip with two wires, such as the ET1640",
    );
}

#[test]
fn a_length_that_is_whole_bytes_either_way_does_not_hide_the_chip() {
    // Seven bytes with their acknowledges and the end take 64 clocks.
    let six_digits: &[u8] = &[0xC0, 0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D];
    let wave = Style::TM1637.draw(&[vec![WRITE[0]], vec![six_digits; 30]].concat());
    let notes = replay_as(Part::ET1640, &wave).unwrap().notes;
    assert_has(&notes, "such as the TM1637");
    for wrong in [Part::ET1640, Part::TM1638] {
        let refusal = replay_as(wrong, &wave.probed([0, 1, 2], 3)).unwrap_err();
        assert_has(&refusal, "such as the TM1637");
    }
}

#[test]
fn a_chip_that_would_be_refused_too_is_not_advised() {
    // Three transactions are whole with acknowledges, and one is whole without.
    let mut wave = Style::TM1637.draw(&[[0x8F]; 3]);
    let rest = Style::PLAIN.draw(&WRITE[1..2]);
    wave.rows
        .extend(rest.map(|ps, levels| (ps + 1_000_000_000, levels)).rows);
    let refusal = replay_as(Part::ET1640, &wave).unwrap_err();
    assert_has(&refusal, "too coarse to decode");
}

#[test]
fn nothing_is_guessed_for_another_bus() {
    let script = [[0x9F, 0x12], [0x05, 0xFF], [0x40, 0x77]];
    let wave = Master::SLOW.three_wire(&script);
    let replayed = replay(wave.vcd_in_ns());
    assert_eq!(replayed.bytes, script);
    assert!(!replayed.notes.contains("inverted") && !replayed.notes.contains("fits"));
    for (part, ..) in captures() {
        let refusal = replay_as(part, &wave.probed([0, 1, 2], 3).inverted()).unwrap_err();
        assert_has(&refusal, "no choice of channels gives this chip's commands");
    }
}
