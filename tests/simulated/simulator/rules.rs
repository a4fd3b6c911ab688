//! The simulator itself, driven by hand: each rule broken on purpose, and the chip's behaviour.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::sim::Rule::{self, *};
use et16xx::sim::{Event, Part, Sim};
use et16xx::{Bus, ET1629C, Key, ReadBus, ThreeWire};

use crate::support::*;

const POWERED: u64 = 200_000_000;

pub fn powered(part: Part) -> Sim {
    let sim = Sim::new(part);
    sim.delay().delay_ms(200);
    sim
}

/// Plays a waveform: `S`, `C` and `D` set a pin high, lower case sets it low, `?` samples DIO, a
/// number waits in nanoseconds, and `x5A` clocks a byte out slowly, ending on its last rising edge.
pub fn wave(sim: &Sim, steps: &str) {
    for step in steps.split_whitespace() {
        let high = step.starts_with(char::is_uppercase).into();
        match step {
            "S" | "s" => sim.stb().set_state(high).unwrap(),
            "C" | "c" => sim.clk().set_state(high).unwrap(),
            "D" | "d" => sim.dio().set_state(high).unwrap(),
            "?" => _ = sim.dio().is_high().unwrap(),
            _ if step.starts_with('x') => {
                let byte = u8::from_str_radix(&step[1..], 16).unwrap();
                for bit in 0..8 {
                    wave(
                        sim,
                        if byte >> bit & 1 == 1 {
                            "1000 c D 1000 C"
                        } else {
                            "1000 c d 1000 C"
                        },
                    );
                }
            }
            _ => sim.delay().delay_ns(step.parse().unwrap()),
        }
    }
}

pub fn found(sim: &Sim) -> Vec<(Rule, u64)> {
    sim.violations()
        .iter()
        .map(|violation| (violation.rule, violation.measured))
        .collect()
}

/// The waveform keeps the rule with `minimum` for `T`, and breaks just it with a nanosecond less.
#[track_caller]
pub fn has_minimum(part: Part, rule: Rule, minimum: u64, steps: &str) {
    for (time, expected) in [(minimum, vec![]), (minimum - 1, vec![(rule, minimum - 1)])] {
        let sim = powered(part);
        wave(&sim, &steps.replace('T', &time.to_string()));
        assert_eq!(found(&sim), expected, "{steps}");
        assert!(
            sim.violations()
                .iter()
                .all(|violation| violation.minimum_ns == Some(minimum))
        );
    }
}

#[test]
fn three_wire_timing_rules() {
    let part = Part::ET6224R;
    has_minimum(part, ClockLow, 400, "s c T C");
    has_minimum(part, ClockHigh, 400, "s c 400 C T c");
    has_minimum(part, DataSetup, 100, "s c 400 d T C");
    has_minimum(part, DataHold, 100, "s c 400 C T d");
    has_minimum(part, DataHold, 100, "s x42 T D");
    has_minimum(part, ClockToStrobe, 1_000, "s x40 T S");
    has_minimum(part, StrobeHigh, 1_000, "s x40 1000 S T s");
    has_minimum(part, KeyWait, 2_000, "s x42 T D c");
}

#[test]
fn two_wire_timing_rules() {
    let part = Part::ET1640;
    has_minimum(part, ClockLow, 400, "d 400 c T C");
    has_minimum(part, ByteWait, 1_000, "d x40 T c");
    has_minimum(part, StartEndStep, 400, "d T c");
    has_minimum(part, StartEndStep, 400, "c C T d");
    has_minimum(part, StartEndStep, 400, "d x40 1000 c 400 C T D");
    has_minimum(part, StartEndStep, 400, "d x40 1000 c 400 C 400 D T d");

    let sim = powered(part);
    wave(&sim, "d 400 c 400 C 600 c 400 C 599 c 400 C");
    assert_eq!(found(&sim), [(ClockPeriod, 999)]);
}

#[test]
fn the_tm1637s_timing_rules() {
    let part = Part::TM1637;
    has_minimum(part, ClockHigh, 400, "d 400 c 400 C T c");
    has_minimum(part, ByteWait, 1_000, "d x40 T c");
    has_minimum(part, ByteWait, 1_000, "d x40 1000 c 1000 C T c");

    for (period, start, is_kept) in [
        (2_000, "d 400 c 400 C", true),
        (1_999, "d 400 c 400 C", false),
        (4_001, "d x42 1000 c D 1000 C", true),
        (4_000, "d x42 1000 c D 1000 C", false),
    ] {
        let sim = powered(part);
        wave(&sim, &format!("{start} 1000 c {} C", period - 1_000));
        assert_eq!(
            found(&sim),
            Vec::from_iter((!is_kept).then_some((ClockPeriod, period)))
        );
    }
}

#[test]
fn the_tm1637_pulls_dio_low_from_the_eighth_falling_edge_to_the_ninth() {
    let sim = powered(Part::TM1637);
    for (steps, is_high) in [
        ("d x80 1000 c 299", true),
        ("1", false),
        ("700 C 1000 c 299", false),
        ("1", true),
    ] {
        wave(&sim, steps);
        assert_eq!(sim.dio().is_high(), Ok(is_high), "{steps}");
    }
    wave(&sim, "d 700 C 400 D");
    assert_eq!((sent(&sim), found(&sim)), (vec![vec![0x80]], vec![]));

    wave(&sim, "400 d x40 400 D");
    assert_eq!(found(&sim), [(PartialByte, 8)]);
}

#[test]
fn the_tm1637s_address_wraps_for_one_round_of_its_ram() {
    let sim = powered(Part::TM1637);
    sim.ack_wire().write(0xC3, &[4, 5, 6, 1, 2, 3]).unwrap();
    assert_eq!(
        (&sim.ram()[..6], found(&sim)),
        (&[1, 2, 3, 4, 5, 6][..], vec![])
    );
    sim.ack_wire().write(0xC0, &[0; 7]).unwrap();
    sim.ack_wire().write(0xC7, &[0]).unwrap();
    assert_eq!(found(&sim), [(InvalidAddress, 6), (InvalidAddress, 7)]);
}

#[test]
fn in_a_capture_a_reply_of_all_ff_is_no_chip_and_not_every_key() {
    for (part, bytes) in [
        (Part::ET6224R, 5),
        (Part::ET1629C, 4),
        (Part::TM1638, 4),
        (Part::TM1618, 3),
    ] {
        let sim = powered(part);
        sim.set_connected(false);
        sim.three_wire().read(0x42, &mut vec![0; bytes]).unwrap();
        let [Event::Transaction(scan)] = &replayed(part, &sim)[..] else {
            panic!("not just one transaction");
        };
        assert_eq!(scan.meaning(), "read keys: no chip answered");
    }
}

fn replayed(part: Part, sim: &Sim) -> Vec<Event> {
    let (mut vcd, mut events) = (Vec::new(), Vec::new());
    sim.write_vcd(&mut vcd).unwrap();
    Sim::replay(part, &vcd[..], &Default::default(), |event| {
        events.push(event)
    })
    .unwrap();
    events
}

#[test]
fn a_capture_shows_where_no_tm1637_answered() {
    let sim = powered(Part::TM1637);
    sim.set_connected(false);
    wave(&sim, "d x40 1000 c D 1000 C 1000 c d 1000 C 400 D");
    let [Event::Violation(broken), Event::Transaction(_)] = &replayed(Part::TM1637, &sim)[..]
    else {
        panic!("not one broken rule and its transaction");
    };
    assert_eq!((broken.rule, broken.measured), (NoAcknowledge, 0x40));
}

#[test]
fn a_violation_has_its_name_time_and_value() {
    let sim = powered(Part::ET1616);
    wave(&sim, "s c 250 C");
    assert_eq!(sim.violations()[0].time_ns, POWERED + 250);
    let message = "200000250 ns: ClockLow broken: 250 ns, where at least 400 ns is needed";
    assert_eq!(sim.violations()[0].to_string(), message);
}

#[test]
fn the_power_on_wait() {
    let sim = Sim::new(Part::ET1616);
    wave(&sim, "199999999 s x40 1000 S");
    assert_eq!(found(&sim), [(PowerOnWait, POWERED - 1)]);
}

#[test]
fn an_early_delay_ends_early() {
    let sim = board(Part::ET1616, 0, 999);
    wave(&sim, "1400 400");
    assert_eq!(sim.now_ns(), 401);
}

#[test]
fn key_sampling_rules() {
    let sim = powered(Part::ET6224R);
    wave(&sim, "s x42 2000 D c 299 ?");
    assert_eq!(found(&sim), [(SampleWhileClockLow, 0), (KeySettle, 299)]);

    // The chip pulls the first bit low, and lets the second rise.
    let sim = powered(Part::ET6224R);
    sim.press_key(crate::keys::scans::et6224r(2, 1));
    wave(&sim, "s x42 2000 D c 400 C ? 400");
    sim.set_dio_rise_ns(500);
    wave(&sim, "c 400 C 399");
    assert_eq!(
        (sim.dio().is_high(), found(&sim)),
        (Ok(false), vec![(KeySettle, 799)])
    );
    wave(&sim, "1");
    assert_eq!((sim.dio().is_high(), found(&sim).len()), (Ok(true), 1));
}

#[test]
fn dio_must_be_released_for_a_reply() {
    let sim = powered(Part::ET1629C);
    wave(&sim, "s x42 2000 c 400 C");
    assert_eq!(found(&sim), [(DioNotReleased, 0)]);

    let sim = powered(Part::ET1629C);
    let mut bus = ThreeWire::new(sim.stb(), sim.clk(), sim.push_pull_dio(), sim.delay());
    bus.read(0x42, &mut [0; 4]).unwrap();
    assert_eq!(found(&sim), [(DioNotReleased, 0)]);
}

#[test]
fn a_partial_byte_is_discarded() {
    let sim = powered(Part::ET1629C);
    sim.fill_ram(0x55);
    wave(&sim, "s xC0 x01 1000 c 400 C 1000 S");
    assert_eq!(
        (found(&sim), &sim.ram()[..2]),
        (vec![(PartialByte, 1)], &[0x01, 0x55][..])
    );

    let sim = powered(Part::ET1640);
    wave(&sim, "d x40 1000 c 1000 C 1000 c 1000 C 400 D");
    assert_eq!(found(&sim), [(PartialByte, 2)]);
}

#[test]
fn a_start_needs_an_end_before_it() {
    let sim = powered(Part::ET1640);
    wave(&sim, "d xC0 1000 d 400 c");
    assert_eq!(found(&sim), [(MissingEnd, 8)]);
}

pub fn after(part: Part, transactions: &[&[u8]]) -> Sim {
    let sim = powered(part);
    for bytes in transactions {
        match part {
            Part::ET1640 => sim.two_wire().write(bytes[0], &bytes[1..]).unwrap(),
            Part::TM1651 => sim.ack_wire().write(bytes[0], &bytes[1..]).unwrap(),
            _ => sim.three_wire().write(bytes[0], &bytes[1..]).unwrap(),
        }
    }
    sim
}

#[test]
fn protocol_rules() {
    let cases: [(Part, &[&[u8]], Rule, u64); 16] = [
        (Part::ET1629C, &[&[0x03]], UnknownCommand, 0x03),
        (Part::ET1616, &[&[0x01]], UnknownCommand, 0x01),
        (Part::ET1624, &[&[0x04]], UnknownCommand, 0x04),
        (Part::ET1624, &[&[0x42]], UnknownCommand, 0x42),
        (Part::ET1640, &[&[0x41]], UnknownCommand, 0x41),
        (Part::ET1640, &[&[0x98]], UnknownCommand, 0x98),
        (Part::ET6224R, &[&[0x48]], TestMode, 0x48),
        (Part::ET6224R, &[&[0xCD, 1, 2]], InvalidAddress, 0x0E),
        (Part::ET1640, &[&[0xD0, 1]], InvalidAddress, 0x10),
        (Part::ET1616, &[&[0xC1, 1]], InvalidAddress, 0x01),
        (
            Part::ET1616,
            &[&[0x40], &[0xC0, 1, 2]],
            InvalidAddress,
            0x01,
        ),
        (Part::ET1624, &[&[0x44], &[0xC0, 1, 2, 3]], ExtraByte, 2),
        (Part::ET1624, &[&[0x40, 0xC0]], ExtraByte, 0xC0),
        (Part::ET1629C, &[&[0x42], &[0xC0, 7]], WriteInReadMode, 7),
        (Part::ET1629C, &[&[0x88]], GarbageLit, 0x00),
        (
            Part::ET1624,
            &[&[0xC0, 0, 0, 0, 0, 0, 0, 0], &[0x00], &[0x88]],
            GarbageLit,
            0x07,
        ),
    ];
    for (part, transactions, rule, measured) in cases {
        assert_eq!(
            found(&after(part, transactions)),
            [(rule, measured)],
            "{transactions:02X?}"
        );
    }

    let sim = powered(Part::ET1629C);
    sim.three_wire().read(0x42, &mut [0; 5]).unwrap();
    assert_eq!(found(&sim), [(ExtraByte, 0)]);
}

#[test]
fn ram_starts_as_garbage_and_the_display_off() {
    let sim = Sim::new(Part::ET6224R);
    assert!(sim.ram().iter().all(|byte| *byte != 0));
    assert_eq!((sim.lit(), sim.grids()), (vec![], 7));
    assert_ne!(after(Part::ET6224R, &[&[0x88]]).lit(), []);
}

#[test]
fn only_a_new_mode_turns_the_display_off() {
    assert!(after(Part::ET1624, &[&[0x01], &[0x88], &[0x01]]).is_display_on());
    assert!(!after(Part::ET1624, &[&[0x01], &[0x88], &[0x02]]).is_display_on());
}

#[test]
fn a_transaction_has_its_times_bytes_and_meaning() {
    let sim = powered(Part::ET1629C);
    sim.press_key(Key::new(ET1629C, 0, 4).unwrap());
    wave(&sim, "s x83 1000 S");
    sim.three_wire().read(0x42, &mut [0; 4]).unwrap();
    let transactions = sim.take_transactions();
    assert_eq!(
        (transactions[0].start_ns, transactions[0].end_ns),
        (POWERED, POWERED + 17_000)
    );
    assert_eq!(
        transactions[0].to_string(),
        "200000000 ns: 83 (display off, level 3)"
    );
    assert!(
        transactions[1]
            .to_string()
            .ends_with(": 42 -> 00 80 00 00 (read keys: K0/KS4)")
    );
}

#[test]
fn a_bus_that_the_part_lacks() {
    let (three_wire_part, two_wire_part) = (Sim::new(Part::ET1616), Sim::new(Part::ET1640));
    three_wire_part.two_wire();
    two_wire_part.three_wire();
    assert_eq!(found(&three_wire_part), [(WrongBus, 2)]);
    assert_eq!(found(&two_wire_part), [(WrongBus, 3)]);

    let (acknowledging_part, silent_part) = (Sim::new(Part::TM1637), Sim::new(Part::ET1640));
    acknowledging_part.two_wire();
    silent_part.ack_wire();
    assert_eq!(found(&acknowledging_part), [(WrongBus, 2)]);
    assert_eq!(found(&silent_part), [(WrongBus, 2)]);
}
