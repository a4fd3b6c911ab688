//! Lights one LED at a time, so that you can note where each is on an unknown panel.
//!
//!     cargo run --example wiring_finder --features sim
//!
//! Copy `find_wiring` into your firmware. Here it runs on a simulated panel whose wiring is
//! scrambled. docs/layouts.md leads from the notes to a layout.

use et16xx::sim::{Part, Sim};
use et16xx::{Bus, Chip, Digits, Driver, ET6224R, Error};

/// Lights each LED alone and calls `note` with its GRID and SEG numbers. In firmware, `note` logs
/// them and waits for a key or a few seconds.
fn find_wiring<C: Chip, B: Bus>(
    led: &mut Driver<C, B>,
    mut note: impl FnMut(u8, u8),
) -> Result<(), Error<B::Error>> {
    for grid in 1..=C::GRIDS {
        for seg in 1..=16 {
            led.frame_mut().clear();
            // The chip lacks some of the sixteen.
            if led.frame_mut().set_led(grid, seg, true).is_ok() {
                led.flush()?;
                note(grid, seg);
            }
        }
    }
    led.frame_mut().clear();
    led.flush()
}

/// What the notes lead to.
const PANEL: Digits<ET6224R<7>, 3> = Digits::common_anode_wired([5, 2, 9], [3, 1, 7, 6, 2, 4, 5]);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Sim::new(Part::ET6224R);
    let mut led = Driver::new(ET6224R::<7>, sim.three_wire());
    led.init()?;
    find_wiring(&mut led, |grid, seg| {
        if sim.text(&PANEL).is_empty() {
            println!("GRID{grid} SEG{seg}: nothing");
        } else {
            println!("GRID{grid} SEG{seg}:\n{}", sim.draw_digits(&PANEL));
        }
    })?;
    Ok(())
}

#[test]
fn each_led_is_lit_alone_once() {
    let sim = Sim::new(Part::ET6224R);
    let mut led = Driver::new(ET6224R::<4>, sim.three_wire());
    led.init().unwrap();
    let mut seen = std::collections::BTreeSet::new();
    find_wiring(&mut led, |grid, seg| {
        assert_eq!(sim.lit(), [(grid, seg)]);
        assert!(seen.insert((grid, seg)));
    })
    .unwrap();
    assert_eq!(seen.len(), 4 * 13);
    assert_eq!(sim.lit(), []);
}
