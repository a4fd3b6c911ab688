//! Real panels. The wiring and the bytes are those of each panel's own driver, named in brackets.

use et16xx::sim::Sim;
use et16xx::{
    Bar, Digits, DrawError, ET1640, ET6224R, Float, Frame, Icon, Leds, TM1618, TM1628, TM1638,
};

use crate::support::*;

const A_TO_G: [u8; 7] = [1, 2, 3, 4, 5, 6, 7];
const ONE_TO_EIGHT: [u8; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

/// The chip after `draw`, whose RAM must hold these bytes.
#[track_caller]
fn chip_with<C: Simulated>(
    ram: &str,
    draw: impl FnOnce(&mut Frame<C>) -> Result<(), DrawError>,
) -> Sim {
    let (sim, mut led) = started::<C>();
    draw(led.frame_mut()).unwrap();
    led.flush().unwrap();
    let expected = Vec::from_iter(
        ram.split(' ')
            .map(|byte| u8::from_str_radix(byte, 16).unwrap()),
    );
    assert_eq!(sim.ram()[..expected.len()], expected);
    assert_eq!(sim.violations(), []);
    sim
}

#[track_caller]
fn assert_prints<C: Simulated, const N: usize>(panel: Digits<C, N>, text: &str, ram: &str) {
    let sim = chip_with(ram, |frame| panel.print(frame, text));
    assert_eq!(sim.text(&panel), text);
}

/// (openvfd)
#[test]
fn x96_tv_box() {
    const PANEL: Digits<ET6224R<7>, 4> = Digits::common_anode([8, 7, 6, 5]).with_colon(1, 5, 4);
    assert_prints(PANEL, "12:34", "60 00 F0 00 B0 00 60 00 48 00 10 00 70 00");
}

/// (openvfd)
#[test]
fn tv_box_on_a_tm1618() {
    const PANEL: Digits<TM1618<5>, 4> =
        Digits::common_cathode_wired([5, 4, 2, 1], [1, 2, 3, 4, 5, 12, 13]).with_colon(1, 3, 3);
    assert_prints(PANEL, "12:34", "06 18 0F 10 04 00 1B 10 06 00 00 00 00 00");
}

/// (TM1638plus)
#[test]
fn qyf_module() {
    const PANEL: Digits<TM1638, 8> = Digits::common_anode([8, 7, 6, 5, 4, 3, 2, 1]);
    assert_prints(
        PANEL,
        "0123.4568",
        "B7 00 F9 00 DF 00 B7 00 A3 00 8F 00 3F 00 10 00",
    );
}

/// (TM16xx)
#[test]
fn fourteen_segments_on_a_tm1640() {
    const PANEL: Digits<ET1640, 8> = Digits::common_anode_wired(
        ONE_TO_EIGHT,
        [1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 15, 14, 13, 8],
    );
    assert_prints(
        PANEL,
        "AHKMN.248",
        "A1 FB DB A0 BF DF E7 10 E3 18 00 0C 14 00 00 00",
    );
}

/// (Bastindo)
#[test]
fn five_digits_on_an_et6202() {
    const PANEL: Digits<ET6224R<7>, 5> = Digits::common_cathode_wired([5, 4, 3, 2, 1], A_TO_G)
        .with_colon(0, 5, 8)
        .with_colon(2, 3, 8);
    assert_prints(
        PANEL,
        "1:23:45",
        "6D 00 66 00 CF 00 5B 00 86 00 00 00 00 00",
    );
}

/// (its library)
#[cfg(feature = "graphics")]
#[test]
fn wemos_matrix_shield() {
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    use et16xx::{Matrix, Tile};

    const SHIELD: Matrix<ET1640> = Matrix::new([Tile::new(1..=8, 1..=8)]);
    let pixels = [(0, 0), (1, 0), (7, 2), (3, 7)].map(|at| Pixel(at.into(), BinaryColor::On));
    chip_with("03 00 80 00 00 00 00 08 00 00 00 00 00 00 00 00", |frame| {
        let Ok(()) = SHIELD.canvas(frame).draw_iter(pixels);
        Ok(())
    });
}

const EIGHT: Digits<TM1638, 8> = Digits::common_cathode(ONE_TO_EIGHT);
const RED: Bar<TM1638, 8> = Bar::new([
    (1, 9),
    (2, 9),
    (3, 9),
    (4, 9),
    (5, 9),
    (6, 9),
    (7, 9),
    (8, 9),
]);

/// (TM1638plus)
#[test]
fn led_and_key() {
    const _: () = Leds::assert_disjoint(&[EIGHT.leds(), RED.leds()]);
    let sim = chip_with("3F 01 06 00 5B 01 CF 00 66 00 6D 00 7D 00 7F 00", |frame| {
        RED.set_bits(frame, 0b101)?;
        EIGHT.print(frame, "0123.4568")
    });
    assert_eq!(
        (sim.text(&EIGHT), sim.bits(&RED)),
        ("0123.4568".into(), 0b101)
    );
}

/// (tm1638-library)
#[test]
fn jy_lkm1638() {
    const GREEN: Bar<TM1638, 8> = Bar::new([
        (1, 10),
        (2, 10),
        (3, 10),
        (4, 10),
        (5, 10),
        (6, 10),
        (7, 10),
        (8, 10),
    ]);
    const _: () = Leds::assert_disjoint(&[EIGHT.leds(), RED.leds(), GREEN.leds()]);
    let sim = chip_with("3F 01 06 02 5B 00 CF 00 66 00 6D 00 7D 00 7F 00", |frame| {
        RED.set_bits(frame, 0b01)?;
        GREEN.set_bits(frame, 0b10)?;
        EIGHT.print(frame, "0123.4568")
    });
    assert_eq!((sim.bits(&RED), sim.bits(&GREEN)), (0b01, 0b10));
}

/// (openvfd)
#[test]
fn t95k_tv_box() {
    const PANEL: Digits<ET6224R<4>, 4> = Digits::common_cathode_wired([1, 2, 3, 4], A_TO_G)
        .with_colon(1, 1, 14)
        .with_colon(1, 2, 14)
        .with_colon(1, 3, 14)
        .with_colon(1, 4, 14);
    assert_prints(PANEL, "12:34", "06 20 5B 20 4F 20 66 20 00 00 00 00 00 00");
}

/// (BlockThor)
#[test]
fn dvd_player() {
    type Chip = ET6224R<7>;
    const TIME: Digits<Chip, 7> = Digits::common_anode([1, 2, 8, 3, 4, 5, 6])
        .with_colon(2, 2, 7)
        .with_colon(4, 3, 7);
    const RING: Bar<Chip, 8> = Bar::new([
        (2, 9),
        (6, 9),
        (7, 9),
        (4, 9),
        (3, 9),
        (5, 9),
        (7, 10),
        (1, 9),
    ]);
    const DISC: Icon<Chip> = Icon::new(1, 10);
    const _: () = Leds::assert_disjoint(&[TIME.leds(), RING.leds(), DISC.leds()]);
    let sim = chip_with("BA 02 D7 01 FD 00 BA 00 32 00 3C 00 AE 00", |frame| {
        DISC.set(frame, true);
        RING.set_level(frame, 1)?;
        TIME.print(frame, "123:45:06")
    });
    assert_eq!(sim.text(&TIME), "123:45:06");
    assert_eq!((sim.shows(&DISC), sim.level(&RING)), (true, Some(1)));
}

/// (TM16xx)
#[test]
fn two_banks_on_a_tm1640() {
    const TOP: Digits<ET1640, 8> = Digits::common_anode(ONE_TO_EIGHT);
    const BOTTOM: Digits<ET1640, 8> =
        Digits::common_anode_wired(ONE_TO_EIGHT, [9, 10, 11, 12, 13, 14, 15, 16]);
    const SIXTEEN: Digits<ET1640, 16> = TOP.join(BOTTOM);
    assert_prints(
        SIXTEEN,
        "0123.456886543210",
        "ED 9F FB ED C5 F1 FC 08 B7 F9 DF B7 A3 8F 3F 00",
    );
}

/// (TM16xx)
#[test]
fn thirteen_segments_on_a_tm1628() {
    const PANEL: Digits<TM1628<4>, 4> =
        Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7, 7, 8, 9, 10, 14, 13, 12]);
    assert_prints(PANEL, "3KMN", "4F 00 70 0A B6 02 B6 08 00 00 00 00 00 00");
}

/// (its open firmware)
#[test]
fn mobicool_cooler() {
    const PANEL: Digits<ET6224R<5>, 4> =
        Digits::common_cathode_wired([4, 3, 2, 1], [3, 4, 6, 5, 12, 1, 13])
            .with_dot(0, 3, 2)
            .with_dot(1, 2, 2)
            .with_dot(2, 1, 2)
            .with_shared_minus();
    let ram = "17 08 37 10 3D 18 28 10 00 00 00 00 00 00";
    assert_prints(PANEL, "-18.5.C", ram);
    chip_with(ram, |frame| {
        PANEL.print(frame, Float::new(-18.5, 1).with_suffix(".C"))
    });
}
