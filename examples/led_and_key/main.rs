//! The manual's LED&KEY program, in program.rs, on a simulated board. examples/pico runs it on a Pico.
//!
//!     cargo run --example led_and_key --features sim

mod program;

use embedded_hal::delay::DelayNs;
use et16xx::Error;
use et16xx::boards::led_and_key::{DIGITS, KEYS, LAMPS};
use et16xx::sim::{Part, Sim};

/// The program's pause between two rounds, in which the board is handled and looked at.
struct Pause<F>(F);

impl<F: FnMut()> DelayNs for Pause<F> {
    fn delay_ns(&mut self, _: u32) {
        self.0();
    }
}

/// Runs 300 rounds with S1 and S6 down from the 100th to the 200th, and then unplugs the board.
fn run(mut look: impl FnMut(u32, &Sim)) {
    let (sim, mut round) = (Sim::new(Part::TM1638), 0);
    sim.set_diodes(true);
    let pause = Pause(|| {
        look(round, &sim);
        round += 1;
        for key in [KEYS[0], KEYS[5]] {
            match round {
                100 => sim.press_key(key),
                200 => sim.release_key(key),
                _ => {}
            }
        }
        sim.set_connected(round < 300);
    });
    assert_eq!(program::run(sim.three_wire(), pause), Err(Error::NoChip));
    assert_eq!((round, sim.violations()), (300, vec![]));
}

fn main() {
    run(|round, sim| {
        if round == 150 {
            println!("{}", sim.draw_bar(&LAMPS).above(sim.draw_digits(&DIGITS)));
        }
    });
}

#[test]
fn it_counts_and_lights_the_lamp_above_each_pressed_key() {
    run(|round, sim| {
        assert_eq!(sim.text(&DIGITS), format!("{:8}", round / 10));
        // A key takes two more rounds to settle.
        let lamps = if (102..202).contains(&round) {
            0b10_0001
        } else {
            0
        };
        assert_eq!(sim.bits(&LAMPS), lamps, "{round}");
    });
}

#[test]
fn the_manual_has_the_same_program() {
    assert!(include_str!("../../docs/boards.md").contains(include_str!("program.rs")));
}
