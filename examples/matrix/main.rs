//! A clock beside a scrolling message, on six simulated ET1640s in two rows. They share one CLK.
//! sign.rs is the firmware.
//!
//!     cargo run --example matrix --features graphics,sim -- "Hello"

mod chips;
mod sign;

use std::io::{IsTerminal, stdout};
use std::time::Duration;

use self::chips::Chips;

const ROUND_MS: u32 = 10;

/// A real clock would ask its RTC. This one starts three seconds before midnight.
fn time_of_day(now_ms: u32) -> String {
    let minutes = (24 * 3_600 - 3 + now_ms / 1_000) / 60;
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

fn main() {
    let message = std::env::args().nth(1).unwrap_or("21.5°C outside".into());
    let chips = Chips::new();
    let (mut now_ms, mut shown) = (0, String::new());
    sign::run(chips.pins(), chips.0[0].delay(), &message, || {
        // Firmware would read its sensors and keys here. We look at the chips, and let time pass.
        show(chips.picture().to_string(), &mut shown);
        now_ms += ROUND_MS;
        (time_of_day(now_ms), now_ms)
    });
}

/// Prints the picture if it has changed. A terminal shows it in one place, at the real speed.
fn show(picture: String, shown: &mut String) {
    if picture != *shown {
        if !shown.is_empty() && stdout().is_terminal() {
            print!("\x1b[{}A", shown.split('\n').count());
        }
        println!("{picture}");
        *shown = picture;
    }
    if stdout().is_terminal() {
        std::thread::sleep(Duration::from_millis(ROUND_MS.into()));
    }
}

#[cfg(test)]
mod tests {
    use et16xx::boards::matrix_16x8::MATRIX;

    use super::*;

    /// One row of pixels, across the whole sign.
    fn row(chips: &Chips, y: u32) -> String {
        let is_lit = |x: u32| match y {
            0..8 => chips.0[x as usize / 16].pixel(&MATRIX, x % 16, y),
            _ => chips.0[5 - x as usize / 16].pixel(&MATRIX, 15 - x % 16, 15 - y),
        };
        (0..48).map(|x| if is_lit(x) { '#' } else { '.' }).collect()
    }

    /// Moves the message by one step in each round. `look` gets the number of rounds so far.
    fn run(chips: &Chips, message: &str, mut look: impl FnMut(u32)) {
        let mut rounds = 0;
        sign::run(chips.pins(), chips.0[0].delay(), message, || {
            look(rounds);
            rounds += 1;
            ("23:48", 50 * rounds)
        });
    }

    #[test]
    fn the_clock_spans_both_rows_and_the_message_never_touches_it() {
        let chips = Chips::new();
        // The digits are those of FONT_4X6.
        let expected = [
            "..#..###.....#.#..##....",
            ".#.#...#..#..#.#.#.#....",
            "...#..#......###..#.....",
            "..#....#.......#.#.#....",
            ".###.##...#....#.##.....",
        ];
        run(&chips, "WWW", |rounds| {
            let clock = Vec::from_iter((5..10).map(|y| row(&chips, y)[..24].to_string()));
            assert!(rounds == 0 || clock == expected, "{clock:#?}");
        });
        assert!(chips.0.iter().all(|sim| sim.violations().is_empty()));
    }

    #[test]
    fn the_message_crosses_its_area_and_only_the_start_waits() {
        let chips = Chips::new();
        run(&chips, "_", |rounds| {
            // An underscore begins in the first column of its letter, in row 11.
            if (1..=24).contains(&rounds) {
                assert_eq!(row(&chips, 11).find('#'), Some(48 - rounds as usize));
            }
            let most_ms = 212 + 6 * u64::from(rounds);
            assert!(chips.0[0].now_ns() <= most_ms * 1_000_000);
        });
    }

    #[test]
    fn a_chip_that_fails_does_not_stop_the_others() {
        let chips = Chips::new();
        chips.0[0].fail_pin_call(0);
        run(&chips, "_", |rounds| {
            let are_on = chips.0.each_ref().map(|sim| sim.is_display_on());
            assert_eq!(are_on[0], rounds >= 2);
            assert_eq!(are_on[1..], [rounds >= 1; 5]);
        });
    }
}
