//! The self-test, run in the emulator: it must do what docs/self-test.md tells people to look for.

use anyhow::Result;
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use et16xx::sim::{Part, Sim, Transaction};
use et16xx::{Key, TM1650};
use et16xx_bench::{Replayed, build, build_edited, emulate, replay};
use vcd::{Command, Parser, Value};

const LINE: &str = "board.three_wire(et16xx::TM1638).lamps().keys();";

type Leds = Vec<(u8, u8)>;

fn leds(grids: u8, segs: &[u8]) -> Leds {
    (1..=grids)
        .flat_map(|grid| segs.iter().map(move |seg| (grid, *seg)))
        .collect()
}

/// Each picture that lasts long enough to be seen, with its brightness level and its tenths of a second.
fn seen(transactions: &[Transaction]) -> Vec<(Leds, u8, u64)> {
    let mut changes: Vec<(Leds, u8, u64)> = Vec::new();
    let mut level = 0;
    for sent in transactions {
        match sent.bytes[..] {
            [control @ 0x80..=0x8F] => level = control % 8,
            // A TM1650 counts its levels from 1, and calls the eighth 0.
            [0x48, control] => level = ((control >> 4) + 7) % 8,
            _ => {}
        }
        if changes
            .last()
            .is_none_or(|last| (&last.0, last.1) != (&sent.lit, level))
        {
            changes.push((sent.lit.clone(), level, sent.end_ns));
        }
    }
    let ends = changes.iter().skip(1).map(|next| next.2).chain([u64::MAX]);
    let lasting = changes
        .iter()
        .zip(ends)
        .map(|((lit, level, start), end)| (lit.clone(), *level, (end - start) / 100_000_000));
    lasting.filter(|picture| picture.2 > 0).collect()
}

/// `replay` does not decode a TM1650, so this makes the MCU's edges on a simulated chip's pins.
/// KI5/DIG2 goes down two of the chip's scans before `keys_from_ms`.
fn played_to_a_tm1650(vcd: &[u8], keys_from_ms: usize) -> Result<Replayed> {
    let sim = Sim::new(Part::TM1650);
    for command in Parser::new(vcd) {
        if sim.now_ns() / 1_000_000 + 160 >= keys_from_ms.try_into()? {
            sim.press_key(Key::at(TM1650, 5, 2));
        }
        match command? {
            Command::Timestamp(ns) => sim.delay().delay_ns((ns - sim.now_ns()).try_into()?),
            Command::ChangeScalar(wire, value) => {
                let level = (value == Value::V1).into();
                match wire.to_string().as_str() {
                    "c" => sim.clk().set_state(level)?,
                    "o" => sim.dio().set_state(level)?,
                    _ => {}
                }
            }
            _ => {}
        }
    }
    Ok(Replayed {
        transactions: sim.take_transactions(),
        violations: sim.violations(),
        sim,
    })
}

/// Runs it to the end of step 4 and over a second more, and returns the pictures from the last of that step on.
fn run(elf: &std::path::Path, part: Part, all: Leds, key_bytes: &str) -> Result<Vec<Leds>> {
    // At a module's timing, a refresh takes up to 18 ms and the change to the next LED up to 10.
    let (chip_flags, refresh_ms, led_ms): (&[&str], _, _) = match part {
        Part::TM1637 => (&["--ack"], 18, 10),
        Part::TM1650 => (&["--i2c"], 2, 5),
        _ => (&[], 0, 5),
    };
    // After it has lit a TM1650, `init` waits for the first key scan.
    let (read, first_scan_ms) = match part {
        Part::TM1650 => (0x4F, 160),
        _ => (0x42, 0),
    };
    let step_5_ms = 8_500 + first_scan_ms + 21 * refresh_ms + (250 + led_ms) * all.len();
    let [keys_from, end] = [500, 1_250].map(|ms| (step_5_ms + ms).to_string());
    let arguments = [&[&end, key_bytes, &keys_from, "--hurry"], chip_flags].concat();
    let vcd = emulate(elf, &arguments)?;
    let chip = match part {
        Part::TM1650 => played_to_a_tm1650(&vcd, step_5_ms + 500)?,
        _ => replay(part, &vcd)?,
    };
    assert_eq!(chip.violations, []);

    // A held key is read many times with no other command in between.
    if key_bytes != "00" {
        let mut last = chip.transactions.iter().rev().take(5);
        assert!(last.all(|sent| sent.bytes == [read] && !sent.meaning().ends_with("none")));
    }

    let seen = seen(&chip.transactions);
    // Twenty pauses and refreshes, and then the flush that ends the lamp test. With `--hurry` the CPU
    // is slow in a pause, which makes each pause up to 2 ms longer.
    let least = (first_scan_ms + 2_000 + 20 * refresh_ms) as u64 / 100;
    let most = (first_scan_ms + 2_000 + 20 * 2 + 21 * refresh_ms) as u64 / 100;
    let mut expected = vec![(all.clone(), 7, seen[0].2.clamp(least, most))];
    expected.extend(all.iter().map(|led| (vec![*led], 7, 2)));
    expected.extend((0..8).map(|level| (all.clone(), level, 5)));
    expected.push((vec![], 7, 10));
    assert_eq!(seen[..expected.len()], expected);
    Ok(seen
        .into_iter()
        .skip(expected.len())
        .map(|picture| picture.0)
        .collect())
}

#[test]
fn on_an_led_and_key() -> Result<()> {
    let elf = build("examples/pico")?.join("self_test");
    let all = leds(8, &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    // K3 with KS3.
    let last = run(&elf, Part::TM1638, all.clone(), "00010000")?;
    assert_eq!(last, [all, vec![], vec![(3, 4)]]);
    Ok(())
}

#[test]
fn on_other_chips_after_changing_one_line() -> Result<()> {
    let edited = |line: &str| build_edited("examples/pico", "src/bin/self_test.rs", LINE, line);

    let elf = edited("board.three_wire(et16xx::TM1618::<4>).lamps().keys();")?;
    let all = leds(4, &[1, 2, 3, 4, 5, 12, 13, 14]);
    // K2 with KS5, which has no GRID of its own.
    let last = run(&elf, Part::TM1618, all.clone(), "000002")?;
    assert_eq!(last, [all, vec![], vec![(1, 3), (1, 5)]]);

    let elf = edited("board.two_wire(et16xx::ET1640).lamps();")?;
    let all = leds(16, &[1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!(run(&elf, Part::ET1640, all.clone(), "00")?, [all]);

    let elf = edited("board.ack_wire(et16xx::TM1637).lamps().keys();")?;
    let all = leds(6, &[1, 2, 3, 4, 5, 6, 7, 8]);
    // K2 with KS8.
    let last = run(&elf, Part::TM1637, all.clone(), "E8")?;
    assert_eq!(last, [all, vec![], vec![(2, 3), (2, 5)]]);

    let elf = edited("board.i2c_wire(et16xx::TM1650).lamps().keys();")?;
    let all = leds(4, &[1, 2, 3, 4, 5, 6, 7, 8]);
    // KI5 with DIG2.
    let last = run(&elf, Part::TM1650, all.clone(), "65")?;
    assert_eq!(last, [all, vec![], vec![(2, 6)]]);
    Ok(())
}
