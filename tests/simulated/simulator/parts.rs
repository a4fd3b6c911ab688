//! The simulated TM1651, PT6961 and FD620, against the tables of their datasheets.

use et16xx::sim::Part::{self, FD620, PT6961, TM1651};
use et16xx::sim::Rule::*;
use et16xx::sim::Sim;
use et16xx::{ET6224R, Key, ReadBus, TM1638};

use super::rules::{after, found, has_minimum, powered, wave};
use crate::support::*;

/// The simulator looks only at a key's two lines, so a key of any chip will do.
pub fn key(k: u8, ks: u8) -> Key {
    let key = Key::new(TM1638, k, ks).or(Key::new(ET6224R::<7>, k, ks));
    key.unwrap()
}

/// Sets every bit of RAM, and turns the display on.
fn all_lit(part: Part, mode: &[u8], ram_bytes: usize) -> Sim {
    let data = [vec![0xC0], vec![0xFF; ram_bytes]].concat();
    let mut transactions = Vec::from_iter(mode.chunks(1));
    transactions.extend([&[0x40], &data[..], &[0x88]]);
    let sim = after(part, &transactions);
    assert_eq!(found(&sim), []);
    sim
}

fn scan(part: Part, (k, ks): (u8, u8), bytes: usize) -> Vec<u8> {
    let (sim, mut reply) = (powered(part), vec![0; bytes]);
    sim.press_key(key(k, ks));
    match part {
        TM1651 => sim.ack_wire().read(0x42, &mut reply).unwrap(),
        _ => sim.three_wire().read(0x42, &mut reply).unwrap(),
    }
    assert_eq!(found(&sim), []);
    reply
}

#[test]
fn each_mode_has_its_leds() {
    assert_eq!(grids(&all_lit(TM1651, &[], 4)), [0x007F; 4]);
    assert_eq!(grids(&all_lit(PT6961, &[0x02], 14)), [0x0FFF; 6]);
    assert_eq!(grids(&all_lit(PT6961, &[0x03], 14)), [0x07FF; 7]);
    assert_eq!(grids(&all_lit(FD620, &[0x00], 10)), [0x207F; 4]);
    assert_eq!(grids(&all_lit(FD620, &[0x01], 10)), [0x007F; 5]);
}

#[test]
fn the_mode_at_power_on() {
    assert_eq!([PT6961, FD620].map(|part| Sim::new(part).grids()), [7, 4]);
}

#[test]
fn the_fd620s_eighth_segment_is_bit_5_of_the_second_byte() {
    let data = [0xC0, 0x80, 0x00, 0x00, 0x20, 0, 0, 0, 0];
    assert_eq!(after(FD620, &[&data, &[0x88]]).lit(), [(2, 14)]);
}

#[test]
fn commands_and_addresses_that_they_lack() {
    let cases: [(Part, &[u8], _); 8] = [
        (TM1651, &[0x00], (UnknownCommand, 0x00)),
        (TM1651, &[0xC3, 1, 2], (InvalidAddress, 0x04)),
        (PT6961, &[0x01], (UnknownCommand, 0x01)),
        (PT6961, &[0xCD, 1, 2], (InvalidAddress, 0x0E)),
        (FD620, &[0x02], (UnknownCommand, 0x02)),
        (FD620, &[0x44], (UnknownCommand, 0x44)),
        (FD620, &[0x46], (UnknownCommand, 0x46)),
        (FD620, &[0xC9, 1, 2], (InvalidAddress, 0x0A)),
    ];
    for (part, bytes, expected) in cases {
        assert_eq!(found(&after(part, &[bytes])), [expected], "{part}");
    }
    for part in [TM1651, PT6961] {
        assert_eq!(found(&after(part, &[&[0x44]])), [], "{part}");
    }
}

#[test]
fn each_key_has_its_bit_or_code() {
    assert_eq!(scan(TM1651, (1, 1), 1), [0xF7]);
    assert_eq!(scan(TM1651, (1, 7), 1), [0xF1]);
    assert_eq!(scan(TM1651, (1, 8), 1), [0xFF]);
    assert_eq!(scan(TM1651, (2, 1), 1), [0xFF]);

    assert_eq!(scan(PT6961, (1, 1), 5), [0x01, 0, 0, 0, 0]);
    assert_eq!(scan(PT6961, (3, 3), 5), [0, 0x04, 0, 0, 0]);
    assert_eq!(scan(PT6961, (3, 8), 5), [0, 0, 0, 0x20, 0]);
    assert_eq!(scan(PT6961, (2, 10), 5), [0, 0, 0, 0, 0x10]);

    assert_eq!(scan(FD620, (1, 2), 4), [0x08, 0, 0, 0]);
    assert_eq!(scan(FD620, (1, 7), 4), [0, 0, 0, 0x01]);
    assert_eq!(scan(FD620, (1, 8), 4), [0; 4]);
}

#[test]
fn their_times() {
    for part in [PT6961, FD620] {
        has_minimum(part, ClockLow, 400, "s c T C");
        has_minimum(part, KeyWait, 1_000, "s x42 T D c");
    }
    has_minimum(TM1651, ByteWait, 1_000, "d x40 T c");

    for (part, steps, expected) in [
        (PT6961, "s c 400 C 400 c 400 C", None),
        (FD620, "s c 400 C 500 c 499 C", Some(999)),
        (TM1651, "d 400 c 400 C 1000 c 999 C", Some(1_999)),
        (TM1651, "d x42 1000 c D 1000 C 1000 c 3000 C", Some(4_000)),
    ] {
        let sim = powered(part);
        wave(&sim, steps);
        let expected = Vec::from_iter(expected.map(|period| (ClockPeriod, period)));
        assert_eq!(found(&sim), expected, "{part}");
    }
}
