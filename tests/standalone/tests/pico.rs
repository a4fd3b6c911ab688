//! The Pico example, run in the emulator and replayed into the simulated chip.

use anyhow::Result;
use et16xx::boards::led_and_key;
use et16xx::sim::Part;
use et16xx::{Digits, ET6224R};
use et16xx_bench::{build, emulate, replay};

const PANEL: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// Runs it for 400 ms, with the chip giving this key reply from 250 ms on.
fn assert_ends_on(key_bytes: &str, text: &str) -> Result<()> {
    let elf = build("examples/pico")?.join("et16xx-pico");
    let vcd = emulate(&elf, &["400", key_bytes, "250"])?;
    let chip = replay(Part::ET6224R, &vcd)?;
    assert_eq!(chip.violations, []);
    assert!(
        chip.transactions[0].start_ns >= 200_000_000,
        "the power-on wait"
    );
    assert_eq!(chip.sim.text(&PANEL), text);

    let before_the_key = chip
        .transactions
        .iter()
        .rfind(|sent| sent.end_ns < 250_000_000);
    let mut grids = [0_u8; 4];
    for (grid, seg) in before_the_key.map_or(&[][..], |sent| &sent.lit) {
        grids[usize::from(grid - 1)] |= 1 << (seg - 1);
    }
    assert_eq!(grids, [0x5B, 0x86, 0x6D, 0x63], "21.5°");
    Ok(())
}

#[test]
fn a_held_key_raises_the_set_point() -> Result<()> {
    assert_ends_on("0100000000", "22.0°")
}

#[test]
fn the_other_key_lowers_it() -> Result<()> {
    assert_ends_on("0800000000", "21.0°")
}

#[test]
fn getting_started_lights_everything_prints_dims_and_counts_a_press() -> Result<()> {
    let elf = build("examples/pico")?.join("getting_started");
    let vcd = emulate(&elf, &["2500", "0100000000", "2350", "--hurry"])?;
    let chip = replay(Part::ET6224R, &vcd)?;
    assert_eq!(chip.violations, []);
    let lit_at = |ms: u64| {
        let mut sent = chip.transactions.iter();
        let last = sent.rfind(|sent| sent.end_ns < ms * 1_000_000);
        last.map_or(0, |sent| sent.lit.len())
    };
    // Seven grids of ten segments, and then the four segments of a 4 and the five of a 2.
    assert_eq!([lit_at(1_000), lit_at(2_000)], [70, 9]);
    assert_eq!(chip.sim.brightness_level(), 1);
    assert_eq!(chip.sim.text(&PANEL), "  43");
    Ok(())
}

#[test]
fn the_led_and_key_program_counts_and_lights_the_lamps_of_s1_and_s6() -> Result<()> {
    let elf = build("examples/pico")?.join("led_and_key");
    let chip = replay(Part::TM1638, &emulate(&elf, &["480", "01100000", "300"])?)?;
    assert_eq!(chip.violations, []);
    // After the power-on wait, a round takes a little over 10 ms and ten make a count.
    assert_eq!(chip.sim.text(&led_and_key::DIGITS), "       2");
    assert_eq!(chip.sim.bits(&led_and_key::LAMPS), 0b10_0001);
    Ok(())
}
