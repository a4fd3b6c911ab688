//! Icons of several LEDs, and bars.

use et16xx::DrawError::TooFewSteps;
use et16xx::{Bar, ET1629C, Icon};

use crate::support::*;

const FLAME: Icon<ET1629C> = Icon::from_leds(&[(1, 9), (8, 15), (3, 1)]);
const BAR: Bar<ET1629C, 3> = Bar::from_icons([Icon::new(5, 2), FLAME, Icon::new(4, 2)]);

#[test]
fn the_leds_of_an_icon_light_together() {
    let (sim, mut led) = started::<ET1629C>();
    FLAME.set(led.frame_mut(), true);
    led.flush().unwrap();
    assert_eq!(sim.lit(), [(1, 9), (3, 1), (8, 15)]);
    assert!(sim.shows(&FLAME));

    led.frame_mut().set_led(8, 15, false).unwrap();
    led.flush().unwrap();
    assert!(!sim.shows(&FLAME));
    assert_eq!(sim.draw_icon(&FLAME).to_string(), "● · ●\n");

    FLAME.set(led.frame_mut(), false);
    led.flush().unwrap();
    assert_eq!(sim.lit(), []);
}

#[test]
fn a_bar_shows_a_level_or_bits() {
    let (sim, mut led) = started::<ET1629C>();
    for (level, bits, leds) in [(3, 0b111, 5), (2, 0b011, 4), (0, 0, 0), (1, 0b001, 1)] {
        BAR.set_level(led.frame_mut(), level).unwrap();
        led.flush().unwrap();
        assert_eq!((sim.level(&BAR), sim.bits(&BAR)), (Some(level), bits));
        assert_eq!(sim.lit().len(), leds);
    }
    assert_eq!(sim.lit(), [(5, 2)]);
    BAR.set_bits(led.frame_mut(), 0b100).unwrap();
    led.flush().unwrap();
    assert_eq!(sim.lit(), [(4, 2)]);
    assert_eq!((sim.level(&BAR), sim.bits(&BAR)), (None, 0b100));
}

#[test]
fn more_than_a_bar_has_is_an_error_and_changes_nothing() {
    let mut frame = et16xx::Frame::new();
    let too_few = |needed: usize| {
        Err(TooFewSteps {
            needed,
            available: 3,
        })
    };
    assert_eq!(BAR.set_level(&mut frame, 4), too_few(4));
    assert_eq!(BAR.set_bits(&mut frame, 0b1001), too_few(4));
    assert_eq!(BAR.set_bits(&mut frame, u32::MAX), too_few(32));
    assert_eq!(lit_in(&frame), []);
}

#[test]
fn the_longest_bar_uses_every_bit() {
    let bar = Bar::<ET1629C, 32>::new(std::array::from_fn(|at| {
        (at as u8 / 8 + 1, at as u8 % 8 + 1)
    }));
    let (sim, mut led) = started::<ET1629C>();
    bar.set_bits(led.frame_mut(), u32::MAX).unwrap();
    led.flush().unwrap();
    assert_eq!((grids(&sim), sim.level(&bar)), ([0xFF; 4], Some(32)));
}

#[test]
fn pictures_are_put_together_into_a_panel() {
    let (sim, mut led) = started::<ET1629C>();
    BAR.set_level(led.frame_mut(), 2).unwrap();
    led.flush().unwrap();
    let flame = sim.draw_icon(&FLAME).labelled("HEAT & <FAN>");
    let picture = flame.beside(sim.draw_bar(&BAR).coloured([0, 0xC0, 0x0A]));
    let lines = [
        "● ● ●         ● ● ·",
        "HEAT & <FAN>    ●",
        "                ●",
    ];
    assert_eq!(Vec::from_iter(picture.to_string().lines()), lines);
    let count = |part: &str| picture.svg().matches(part).count();
    assert_eq!(["#f43", "#00c00a", "<path"].map(count), [3, 4, 8]);
    assert_eq!(count(">HEAT &amp; &lt;FAN></text>"), 1);
}
