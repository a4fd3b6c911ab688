//! A clock with a scrolling message, on four simulated ET1640 matrices. sign.rs is the firmware.
//!
//!     cargo run --example matrix --features graphics,sim -- "Hello"

mod clock;
mod sign;

use std::error::Error;
use std::io::{IsTerminal, stdout};
use std::time::Duration;

use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::sim::{Part, Picture, Sim};

use self::sign::Sign;

const ROUND_MS: u32 = 10;

fn chips() -> [Sim; 4] {
    [(); 4].map(|()| Sim::new(Part::ET1640).without_waveform())
}

/// A real clock would ask its RTC. This one starts three seconds before midnight.
fn time_of_day(now_ms: u32) -> (u8, u8) {
    let minutes = (24 * 3_600 - 3 + now_ms / 1_000) / 60;
    ((minutes / 60 % 24) as u8, (minutes % 60) as u8)
}

fn main() -> Result<(), Box<dyn Error>> {
    let message = std::env::args().nth(1).unwrap_or("21.5°C outside".into());
    let sims = chips();
    let mut sign = Sign::new(sims.each_ref().map(Sim::two_wire), &message)?;

    let (mut now_ms, mut shown) = (0, None);
    while !sign.marquee.is_finished() {
        sign.poll(time_of_day(now_ms), now_ms)?;
        // Firmware would read its sensors and keys here. We look at the chips, and let time pass.
        show(&sims, &mut shown);
        now_ms += ROUND_MS;
    }
    Ok(())
}

/// Prints the picture if it has changed. A terminal shows it in one place, at the real speed.
fn show(sims: &[Sim], shown: &mut Option<Picture>) {
    let pictures = sims.iter().map(|sim| sim.draw_matrix(&MATRIX));
    let picture = pictures.reduce(Picture::beside);
    if let Some(picture) = picture.filter(|picture| shown.as_ref() != Some(picture)) {
        if shown.is_some() && stdout().is_terminal() {
            print!("\x1b[{}A", MATRIX.size().height + 1);
        }
        println!("{picture}");
        *shown = Some(picture);
    }
    if stdout().is_terminal() {
        std::thread::sleep(Duration::from_millis(ROUND_MS.into()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(sim: &Sim, y: u32) -> String {
        let dot = |x| if sim.pixel(&MATRIX, x, y) { '#' } else { '.' };
        (0..16).map(dot).collect()
    }

    #[test]
    fn all_four_digits_fit_on_one_board_and_the_mark_blinks() {
        let sims = chips();
        let mut sign = Sign::new(sims.each_ref().map(Sim::two_wire), "").unwrap();
        sign.poll((23, 48), 0).unwrap();
        // The digits are those of FONT_4X6.
        let expected = [
            "................",
            ".#..###..#.#..##",
            "#.#...#..#.#.#.#",
            "..#..#...###..#.",
            ".#....#....#.#.#",
            "###.##.....#.##.",
            "................",
            ".......##.......",
        ];
        assert_eq!(Vec::from_iter((0..8).map(|y| row(&sims[0], y))), expected);
        sign.poll((23, 48), 500).unwrap();
        assert_eq!(row(&sims[0], 7), "................");
    }

    #[test]
    fn the_message_crosses_three_boards_and_no_round_waits_for_a_step() {
        let sims = chips();
        let mut sign = Sign::new(sims.each_ref().map(Sim::two_wire), "_").unwrap();
        let busy_ns = || sims.iter().map(Sim::now_ns).sum::<u64>();
        for now_ms in (0..48 * 50).step_by(10) {
            let before_ns = busy_ns();
            sign.poll(time_of_day(now_ms), now_ms).unwrap();
            assert!(busy_ns() - before_ns < 1_000_000, "at {now_ms} ms");
            // An underscore begins in the first column of its letter.
            let line = String::from_iter(sims[1..].iter().map(|sim| row(sim, 7)));
            assert_eq!(line.find('#'), Some(47 - now_ms as usize / 50));
        }
        assert!(sims.iter().all(|sim| sim.violations().is_empty()));
    }

    #[test]
    fn a_chip_that_fails_does_not_stop_the_others() {
        let sims = chips();
        let mut sign = Sign::new(sims.each_ref().map(Sim::two_wire), "_").unwrap();
        sims[0].fail_pin_call(0);
        assert!(sign.poll((12, 0), 0).is_err());
        assert!(sims[3].pixel(&MATRIX, 15, 7));
    }
}
