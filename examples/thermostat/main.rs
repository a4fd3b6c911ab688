//! A board support module, in board.rs, and its host tests.
//!
//!     cargo run --example thermostat --features sim
//!     cargo test --example thermostat --features sim

mod board;

use board::{DIGITS, Panel};
use et16xx::Key;
use et16xx::sim::{Part, Sim, ThreeWireBus};

/// The panel on a simulated chip, in a room at 21.5°.
struct Bench {
    sim: Sim,
    panel: Panel<ThreeWireBus>,
    now_ms: u32,
}

impl Bench {
    fn new() -> Self {
        let sim = Sim::new(Part::ET6224R);
        let panel = Panel::new(sim.three_wire()).expect("no pin is set to fail");
        let mut bench = Self {
            sim,
            panel,
            now_ms: 0,
        };
        bench.run(10);
        bench
    }

    fn run(&mut self, ms: u32) {
        for _ in 0..ms / 10 {
            self.now_ms += 10;
            self.panel
                .poll(self.now_ms, 215)
                .expect("no pin is set to fail");
        }
    }

    fn hold(&mut self, key: Key, ms: u32) {
        self.sim.press_key(key);
        self.run(ms);
        self.sim.release_key(key);
        self.run(100);
    }
}

fn main() {
    let mut bench = Bench::new();
    println!("At power-on:\n{}", bench.sim.draw_digits(&DIGITS));
    bench.hold(board::UP, 1_000);
    println!(
        "After UP is held for a second:\n{}",
        bench.sim.draw_digits(&DIGITS)
    );
    println!(
        "As the chip sees it, with the heating icon on GRID1 SEG9:\n{}",
        bench.sim.draw()
    );
}

#[test]
fn up_raises_the_set_point_and_starts_the_heating() {
    let mut bench = Bench::new();
    assert_eq!(bench.sim.text(&DIGITS), "21.5°");
    assert!(!bench.sim.is_lit(1, 9));

    bench.hold(board::UP, 100);
    assert_eq!(bench.sim.text(&DIGITS), "22.0°");
    assert!(bench.sim.is_lit(1, 9));
    assert_eq!(bench.sim.violations(), []);
}

#[test]
fn holding_down_repeats_to_the_lower_limit() {
    let mut bench = Bench::new();
    bench.hold(board::DOWN, 6_000);
    assert_eq!(bench.sim.text(&DIGITS), " 5.0°");
}

#[test]
fn only_a_long_press_locks_the_keys() {
    let mut bench = Bench::new();
    bench.hold(board::LOCK, 100);
    assert!(!bench.sim.is_lit(2, 9));

    bench.hold(board::LOCK, 700);
    bench.hold(board::UP, 100);
    assert!(bench.sim.is_lit(2, 9));
    assert_eq!(bench.sim.text(&DIGITS), "21.5°");
}
