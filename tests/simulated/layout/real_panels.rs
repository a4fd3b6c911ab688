//! Real panels. The wiring and the bytes are those of each panel's own driver, named in brackets.

use et16xx::sim::Sim;
use et16xx::{Bar, Digits, DrawError, ET1640, ET6224R, Float, Frame, Icon, Leds, TM1618, TM1628};

use crate::support::*;

const A_TO_G: [u8; 7] = [1, 2, 3, 4, 5, 6, 7];
const ONE_TO_EIGHT: [u8; 8] = [1, 2, 3, 4, 5, 6, 7, 8];

pub fn bytes(hex: &str) -> Vec<u8> {
    let byte = |byte: &str| u8::from_str_radix(byte, 16).unwrap();
    hex.split(' ').map(byte).collect()
}

/// The chip after `draw`, whose RAM must hold these bytes.
#[track_caller]
pub fn chip_with<C: Simulated>(
    ram: &str,
    draw: impl FnOnce(&mut Frame<C>) -> Result<(), DrawError>,
) -> Sim {
    let (sim, mut led) = started::<C>();
    draw(led.frame_mut()).unwrap();
    led.flush().unwrap();
    let expected = bytes(ram);
    assert_eq!(sim.ram()[..expected.len()], expected);
    assert_eq!(sim.violations(), []);
    sim
}

#[track_caller]
pub fn assert_prints<C: Simulated, const N: usize>(panel: Digits<C, N>, text: &str, ram: &str) {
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
