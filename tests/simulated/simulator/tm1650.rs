//! The simulated TM1650, driven by hand at its pins.

use std::io::Cursor;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use et16xx::sim::Rule::*;
use et16xx::sim::{Channels, Part, Sim};

use super::parts::key;
use super::rules::{found, has_minimum, powered, wave};
use crate::support::*;

pub const START: &str = "5000 d 5000";
const STOP: &str = "c d 5000 C 5000 D";
/// One clock pulse at 100 kHz, with DIO released.
pub const PULSE: &str = "c D 5000 C 5000";

/// The eight clock pulses of a byte, with the top bit first.
pub fn bits(byte: u8) -> String {
    let level = |bit: u8| if (byte >> bit) & 1 == 1 { "D" } else { "d" };
    String::from_iter(
        (0..8)
            .rev()
            .map(|bit| format!(" c {} 5000 C 5000 ", level(bit))),
    )
}

fn pulse_is_high(sim: &Sim) -> bool {
    wave(sim, PULSE);
    sim.dio().is_high().unwrap()
}

fn write(sim: &Sim, bytes: &[u8]) {
    wave(sim, START);
    for byte in bytes {
        wave(sim, &bits(*byte));
        assert!(!pulse_is_high(sim), "{byte:02X} has no acknowledge");
    }
    wave(sim, STOP);
}

fn read_with(sim: &Sim, command: u8) -> u8 {
    wave(sim, &format!("{START} {} {PULSE}", bits(command)));
    let code = (0..8).fold(0, |code, _| code << 1 | u8::from(pulse_is_high(sim)));
    assert!(pulse_is_high(sim), "the chip acknowledged its own byte");
    wave(sim, STOP);
    code
}

fn read_after(sim: &Sim, ms: u32) -> u8 {
    sim.delay().delay_ms(ms);
    read_with(sim, 0x4F)
}

/// A chip with segment A of DIG1 and the dot of DIG4 in its RAM, after this control byte.
fn set_up(control: u8) -> Sim {
    let sim = powered(Part::TM1650);
    for bytes in [
        [0x68, 0x01],
        [0x6A, 0],
        [0x6C, 0],
        [0x6E, 0x80],
        [0x48, control],
    ] {
        write(&sim, &bytes);
    }
    sim
}

#[test]
fn it_starts_off_with_garbage_at_full_brightness_and_with_the_code_2e() {
    let sim = powered(Part::TM1650);
    assert!(!sim.ram()[..4].contains(&0));
    assert_eq!((sim.is_display_on(), sim.brightness_level()), (false, 7));
    for command in [0x49, 0x4B, 0x4D, 0x4F] {
        assert_eq!(read_with(&sim, command), 0x2E);
    }
    assert_eq!(found(&sim), []);
}

#[test]
fn each_digit_has_its_command() {
    let sim = set_up(0x01);
    assert_eq!(sim.ram()[..4], [0x01, 0, 0, 0x80]);
    assert_eq!((sim.lit(), found(&sim)), (vec![(1, 1), (4, 8)], vec![]));
    assert_eq!(sent(&sim)[3..], [[0x6E, 0x80], [0x48, 0x01]]);
}

#[test]
fn the_control_byte() {
    let controls = [0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01];
    let levels = controls.map(|control| set_up(control).brightness_level());
    assert_eq!(levels, [0, 1, 2, 3, 4, 5, 6, 7]);
    assert_eq!(set_up(0x00).lit(), [], "off");
    assert_eq!(set_up(0x05).lit(), [], "asleep");
    assert_eq!(set_up(0x09).lit(), [(1, 1)], "seven segments");
}

#[test]
fn a_press_and_a_release_each_take_two_scans() {
    let sim = set_up(0x01);
    sim.press_key(key(3, 2));
    assert_eq!([read_after(&sim, 79), read_after(&sim, 1)], [0x2E, 0x55]);
    sim.release_key(key(3, 2));
    assert_eq!([read_after(&sim, 79), read_after(&sim, 1)], [0x55, 0x15]);

    sim.press_key(key(1, 1));
    sim.delay().delay_ms(79);
    sim.release_key(key(1, 1));
    assert_eq!([read_after(&sim, 1), read_after(&sim, 100)], [0x15; 2]);
    assert_eq!(found(&sim), []);
}

#[test]
fn the_pair_comes_first_then_the_earliest_key_then_the_lowest_code() {
    let sim = set_up(0x01);
    for (keys, code) in [
        (&[(3, 1), (2, 4), (1, 5)][..], 0x4F),
        (&[(1, 2)], 0x4F),
        (&[(2, 2)], 0x7D),
    ] {
        keys.iter().for_each(|(k, ks)| sim.press_key(key(*k, *ks)));
        assert_eq!(read_after(&sim, 80), code);
    }
    sim.release_key(key(2, 2));
    assert_eq!(read_after(&sim, 80), 0x45);
}

#[test]
fn it_scans_no_keys_while_it_is_off() {
    for control in [0x00, 0x04] {
        let sim = set_up(control);
        sim.press_key(key(1, 1));
        assert_eq!(read_after(&sim, 1_000), 0x2E);
        write(&sim, &[0x48, 0x01]);
        assert_eq!([read_after(&sim, 79), read_after(&sim, 1)], [0x2E, 0x44]);

        write(&sim, &[0x48, control]);
        sim.release_key(key(1, 1));
        assert_eq!(read_after(&sim, 1_000), 0x44);
    }
}

#[test]
fn a_key_wakes_it_from_a_sleep_with_the_on_bit() {
    let sim = set_up(0x45);
    sim.delay().delay_ms(1_000);
    sim.press_key(key(2, 3));
    sim.delay().delay_ms(79);
    assert_eq!(sim.lit(), []);
    assert_eq!(read_after(&sim, 1), 0x4E);
    assert_eq!(sim.lit(), [(1, 1), (4, 8)]);
}

#[test]
fn it_holds_dio_low_if_the_clock_stops_in_an_acknowledge_or_a_key_bit() {
    let sim = powered(Part::TM1650);
    wave(&sim, &format!("{START} {} c D 1000000", bits(0x4F)));
    assert_eq!(sim.dio().is_high(), Ok(false));
    // The code 2E begins with two zeros.
    wave(&sim, "C 1000000");
    assert_eq!([(); 3].map(|()| pulse_is_high(&sim)), [false, false, true]);
}

#[test]
fn protocol_rules() {
    for (bytes, expected) in [
        (&[0x40, 0x01][..], (UnknownCommand, 0x40)),
        (&[0x69, 0x01], (UnknownCommand, 0x69)),
        (&[0x68, 0x01, 0x02], (ExtraByte, 0x02)),
        (&[0x48, 0x01], (GarbageLit, 0)),
    ] {
        let sim = powered(Part::TM1650);
        sim.fill_ram(0x55);
        write(&sim, bytes);
        assert_eq!((found(&sim), sim.ram()[1]), (vec![expected], 0x55));
    }

    let sim = Sim::new(Part::TM1650);
    sim.ack_wire();
    assert_eq!(found(&sim), [(WrongBus, 2)]);
}

#[test]
fn a_repeated_start_is_reported_and_begins_a_new_transaction() {
    let sim = powered(Part::TM1650);
    wave(&sim, &format!("{START} {} {PULSE} {PULSE}", bits(0x68)));
    write(&sim, &[0x6A, 0x3F]);
    assert_eq!(found(&sim), [(MissingEnd, 9)]);
    assert_eq!(
        (sent(&sim), sim.ram()[1]),
        (vec![vec![0x68], vec![0x6A, 0x3F]], 0x3F)
    );
}

#[test]
fn timing_rules() {
    let part = Part::TM1650;
    has_minimum(part, ClockLow, 100, "d 100 c T C");
    has_minimum(part, ClockHigh, 100, "d 100 c 100 C T c");
    has_minimum(part, DataSetup, 40, "d 100 c 100 D T C");
    has_minimum(part, StartEndStep, 100, "d T c");
    has_minimum(part, StartEndStep, 100, "d 100 c 100 C T D");

    let sim = powered(part);
    wave(&sim, "d 100 c 100 C 5000 c 5000 C 5000 c 4999 C");
    assert_eq!(found(&sim), [(ClockPeriod, 9_999)]);

    for (start_ns, expected) in [(60_000_000, None), (59_999_999, Some(PowerOnWait))] {
        let sim = Sim::new(part);
        sim.delay().delay_ns(start_ns - 5_000);
        write(&sim, &[0x68, 0x00]);
        assert_eq!(broken(&sim), Vec::from_iter(expected));
    }
}

#[test]
fn transactions_have_their_meaning() {
    let sim = set_up(0x2D);
    sim.press_key(key(1, 4));
    sim.press_key(key(2, 4));
    read_after(&sim, 80);
    let transactions = sim.take_transactions();
    assert_eq!(
        Vec::from_iter(transactions[3..].iter().map(|t| t.meaning())),
        [
            "data for DIG4",
            "display on, level 1, seven segments, asleep",
            "read keys: K1/KS4 K2/KS4"
        ]
    );
}

#[test]
fn replay_refuses_it_and_names_sigroks_decoder() {
    let (file, channels) = (super::replay::vcd(&set_up(0x01)), Channels::default());
    for outcome in [
        Sim::replay(Part::TM1650, Cursor::new(&file), &channels, drop),
        Sim::replay_file(Part::ET6226, Cursor::new(&file), &channels, drop),
    ] {
        let message = outcome.unwrap_err().to_string();
        assert!(message.contains("sigrok's `i2c` decoder"), "{message}");
    }
}
