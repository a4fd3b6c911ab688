//! The simulator's drawings.

use et16xx::{Digits, ET1616, ET1629C, ET6224R};

use crate::support::*;

#[test]
fn seven_segments_with_a_colon_and_a_dot() {
    const PANEL: Digits<ET1629C, 2> = Digits::common_cathode([1, 2]).with_colon(0, 3, 1);
    let picture = print(&PANEL, "2:4.").unwrap().draw_digits(&PANEL);
    let lines = [
        " ━━━━━",
        "      ┃• ┃     ┃",
        " ━━━━━    ━━━━━",
        "┃      •       ┃",
        " ━━━━━          ●",
    ];
    assert_eq!(Vec::from_iter(picture.to_string().lines()), lines);
    // Five and four segments, the colon's two points and the dot, of eighteen in all.
    assert_eq!(picture.svg().matches("#f43").count(), 12);
    assert_eq!(picture.svg().matches("<path").count(), 18);
}

#[test]
fn fourteen_segments() {
    let layout = crate::text::strings::FOURTEEN;
    let picture = print(&layout, "KI").unwrap().draw_digits(&layout);
    let lines = [
        "          ━━━━━",
        "┃    ╱      ┃",
        " ━━         ┃",
        "┃    ╲      ┃",
        "          ━━━━━",
    ];
    assert_eq!(Vec::from_iter(picture.to_string().lines()), lines);
    assert_eq!(picture.svg().matches("#f43").count(), 9);
}

#[test]
fn the_raw_leds_leave_a_gap_for_seg11() {
    let (sim, mut led) = started::<ET6224R<6>>();
    led.frame_mut().set_led(1, 12, true).unwrap();
    led.flush().unwrap();
    let lines = [
        "SEG     1  2  3  4  5  6  7  8  9 10 11 12",
        "GRID1   ·  ·  ·  ·  ·  ·  ·  ·  ·  ·     ●",
        "GRID2   ·  ·  ·  ·  ·  ·  ·  ·  ·  ·     ·",
    ];
    assert_eq!(
        Vec::from_iter(sim.draw().to_string().lines().take(3)),
        lines
    );
    assert_eq!(sim.draw().svg().matches("<path").count(), 6 * 11);
}

#[test]
fn text_is_read_from_the_leds_and_not_from_the_frame() {
    const PANEL: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
    let (sim, mut led) = started::<ET1616>();
    PANEL.print(led.frame_mut(), "Sold").unwrap();
    assert_eq!(sim.text(&PANEL), "");
    led.flush().unwrap();
    assert_eq!(sim.text(&PANEL), "5oLd");
    led.frame_mut().set_byte(0x00, 0x09).unwrap();
    led.flush().unwrap();
    assert_eq!(sim.text(&PANEL), "�oLd");
    led.set_display_on(false).unwrap();
    assert_eq!(sim.text(&PANEL), "");
}
