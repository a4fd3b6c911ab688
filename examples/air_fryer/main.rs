//! A board support module, in board.rs, and its host tests.
//!
//!     cargo run --example air_fryer --features sim
//!     cargo test --example air_fryer --features sim

mod bench;
mod board;

use bench::Bench;
use board::*;

fn main() {
    let mut bench = Bench::new();
    println!("Cooking:\n{}", bench.picture());
    bench.hold(&[MODE], 100);
    bench.hold(&[UP], 2_000);
    println!("After MODE, and UP for two seconds:\n{}", bench.picture());
    bench.hold(&[UP, DOWN], 3_100);
    println!("After UP and DOWN for three seconds:\n{}", bench.picture());
}

#[test]
fn it_shows_what_the_oven_reports() {
    let Bench { sim, .. } = Bench::new();
    assert_eq!([sim.text(&HEAT), sim.text(&TIME)], ["180", "12:34"]);
    assert_eq!(sim.level(&POWER), Some(3));
    assert!(sim.shows(&FRY) && !sim.shows(&LOCKED));
    assert_eq!(sim.violations(), []);
}

#[test]
fn no_reading_leaves_a_wrong_number_up() {
    let mut bench = Bench::new();
    for (celsius, text) in [
        (21.96, "22.0"),
        (f32::NAN, "---"),
        (99.96, "100"),
        (1e3, "---"),
    ] {
        bench.oven.celsius = celsius;
        bench.hold(&[], 10);
        assert_eq!(bench.sim.text(&HEAT), text);
    }
    bench.oven.seconds_left = 256 * 60;
    bench.hold(&[], 10);
    assert_eq!(bench.sim.text(&TIME), "--:--");
}

#[test]
fn mode_goes_round_the_icons() {
    let mut bench = Bench::new();
    for icon in [BAKE, ROAST, GRILL, DRY, WARM, FRY] {
        bench.hold(&[MODE], 100);
        assert!(bench.sim.shows(&icon));
        assert_eq!(bench.sim.bits(&MODES).count_ones(), 1);
    }
}

#[test]
fn a_held_key_covers_the_whole_range_in_seven_seconds() {
    let mut bench = Bench::new();
    bench.panel.settings.celsius = 40;
    bench.hold(&[UP], 100);
    assert_eq!(bench.sim.text(&HEAT), " 41");
    bench.hold(&[UP], 7_000);
    assert_eq!(bench.sim.text(&HEAT), "240");
}

#[test]
fn the_digit_being_edited_blinks_and_the_colon_stays() {
    let mut bench = Bench::new();
    for key in [SET, SET, DOWN] {
        bench.hold(&[key], 100);
    }
    for (ms, text) in [
        (0, "14:00"),
        (500, "1 :00"),
        (450, "14:00"),
        (5_000, "12:34"),
    ] {
        bench.hold(&[], ms);
        assert_eq!(bench.sim.text(&TIME), text);
    }
}

#[test]
fn the_child_lock_takes_three_seconds_and_steps_nothing() {
    let mut bench = Bench::new();
    bench.hold(&[UP, DOWN], 2_900);
    assert!(!bench.sim.shows(&LOCKED));

    bench.sim.press_key(UP);
    bench.hold(&[], 50);
    bench.hold(&[UP, DOWN], 3_100);
    bench.hold(&[UP], 1_000);
    assert!(bench.sim.shows(&LOCKED));
    assert_eq!(bench.panel.settings.celsius, 180);

    bench.hold(&[UP, DOWN], 3_100);
    bench.hold(&[UP], 100);
    assert_eq!(bench.sim.text(&HEAT), "181");
}

#[test]
fn it_dims_when_left_alone_and_a_key_wakes_it() {
    let mut bench = Bench::new();
    for (keys, ms, level) in [(&[][..], 29_000, 7), (&[], 1_000, 0), (&[SET], 100, 7)] {
        bench.hold(keys, ms);
        assert_eq!(bench.sim.brightness_level(), level);
    }
}

#[test]
fn a_key_that_is_held_at_power_on_does_nothing() {
    let mut bench = Bench::powered_on_with(&[MODE]);
    bench.hold(&[MODE], 2_000);
    assert!(bench.sim.shows(&FRY));
    bench.hold(&[MODE], 100);
    assert!(bench.sim.shows(&BAKE));
}

#[test]
fn with_a_stuck_key_it_still_dims_and_locks() {
    let mut bench = Bench::new();
    bench.sim.press_key(MODE);
    bench.hold(&[], 51_000);
    assert_eq!(bench.sim.brightness_level(), 0);
    bench.hold(&[UP, DOWN], 3_100);
    assert!(bench.sim.shows(&LOCKED) && bench.sim.shows(&BAKE));
}

#[test]
fn a_failed_scan_stops_no_display_and_makes_no_hold() {
    let mut bench = Bench::new();
    [UP, DOWN]
        .into_iter()
        .for_each(|key| bench.sim.press_key(key));
    bench.hold(&[], 50);
    bench.oven.seconds_left = 750;
    for _ in 0..400 {
        bench.sim.fail_pin_call(0);
        assert!(!bench.poll());
    }
    assert_eq!(bench.sim.text(&TIME), "12:30");
    bench.hold(&[UP, DOWN], 100);
    assert!(!bench.sim.shows(&LOCKED));
}

#[test]
fn after_a_chip_reset_it_dims_to_its_picture_and_not_to_garbage() {
    let mut bench = Bench::new();
    let picture = bench.picture();
    bench.hold(&[], 29_000);
    bench.sim.reset();
    bench.sim.fill_ram(0xA5);
    bench.hold(&[], 1_000);
    assert_eq!(
        (bench.picture(), bench.sim.brightness_level()),
        (picture, 0)
    );
}
