//! The ready-made boards. The bytes and the replies are from their schematics and their own drivers.

use et16xx::boards::{jy_lkm1638, jy_mcu_16, led_and_key, qyf, tm1637, tm1650};
use et16xx::sim::{Part, Sim};
use et16xx::{
    Chain, Clock, Digits, DrawError, Driver, Frame, Key, Leds, Marquee, SharedWires, TM1637, TM1638,
};

use crate::layout::real_panels::{assert_prints, bytes, chip_with};
use crate::support::*;

/// Presses the keys with these numbers, from 1, which must give this reply and be read back.
#[track_caller]
fn assert_replies(keys: &[Key], numbers: &[usize], reply: &str) {
    let (sim, mut led) = started::<TM1638>();
    let pressed = || numbers.iter().map(|number| keys[number - 1]);
    pressed().for_each(|key| sim.press_key(key));
    let scan = led.read_keys().unwrap();
    assert_eq!(sim.take_transactions()[0].reply, bytes(reply));
    assert_eq!((scan, scan.is_ambiguous()), (pressed().collect(), false));
}

#[test]
fn the_led_and_key() {
    use led_and_key::{DIGITS, KEYS, LAMPS};
    const _: () = Leds::assert_disjoint(&[DIGITS.leds(), LAMPS.leds()]);
    chip_with("06 01 3F 00 5B 00 CF 00 66 00 07 00 6D 00 7F 01", |frame| {
        LAMPS.set_bits(frame, 0b1000_0001)?;
        DIGITS.print(frame, "1023.4758")
    });
    for lamp in 0..8 {
        let sim = chip_with::<TM1638>("00", |frame| LAMPS.set_bits(frame, 1 << lamp));
        assert_eq!(sim.lit(), [(lamp + 1, 9)]);
    }
    assert_eq!(
        KEYS.map(|key| (key.k(), key.ks())),
        [1, 3, 5, 7, 2, 4, 6, 8].map(|ks| (3, ks))
    );
    assert_replies(&KEYS, &[2], "00 01 00 00");
    assert_replies(&KEYS, &[1, 6], "01 10 00 00");
    assert_replies(&KEYS, &[1, 2, 3, 4, 5, 6, 7, 8], "11 11 11 11");
}

#[test]
fn the_jy_lkm1638() {
    use jy_lkm1638::{DIGITS, KEYS, SEG9_LAMPS, SEG10_LAMPS};
    const _: () = Leds::assert_disjoint(&[DIGITS.leds(), SEG9_LAMPS.leds(), SEG10_LAMPS.leds()]);
    chip_with("06 01 3F 00 5B 00 CF 00 66 00 07 00 6D 00 7F 02", |frame| {
        SEG9_LAMPS.set_bits(frame, 0b0000_0001)?;
        SEG10_LAMPS.set_bits(frame, 0b1000_0000)?;
        DIGITS.print(frame, "1023.4758")
    });
    for lamp in 0..8 {
        let sim = chip_with::<TM1638>("00", |frame| SEG10_LAMPS.set_bits(frame, 1 << lamp));
        assert_eq!(sim.lit(), [(lamp + 1, 10)]);
    }
    assert_replies(&KEYS, &[1, 6], "01 10 00 00");
}

#[test]
fn the_qyf_and_its_variant() {
    use qyf::{DIGITS, KEYS, VER_1_0_DIGITS};
    assert_prints(
        DIGITS,
        "1023.4758",
        "77 00 FD 00 DF 00 73 00 61 00 4B 00 3B 00 10 00",
    );
    assert_prints(
        VER_1_0_DIGITS,
        "1023.4758",
        "77 00 DF 00 FD 00 37 00 16 00 B4 00 B3 00 01 00",
    );
    assert_eq!(
        print(&DIGITS, 12_345_678).unwrap().text(&VER_1_0_DIGITS),
        "56781234"
    );

    let lines = (1..=2).flat_map(|k| (1..=8).map(move |ks| (k, ks)));
    assert!(KEYS.iter().map(|key| (key.k(), key.ks())).eq(lines));
    assert_replies(&KEYS, &[1], "04 00 00 00");
    assert_replies(&KEYS, &[6], "00 00 40 00");
    assert_replies(&KEYS, &[16], "00 00 00 20");
}

#[test]
fn the_jy_mcu_of_sixteen_digits() {
    let ram = "3F 06 5B CF 66 6D 7D 07 7F 6F 3F 06 5B 4F 66 6D";
    assert_prints(jy_mcu_16::DIGITS, "0123.456789012345", ram);
}

#[cfg(feature = "graphics")]
#[test]
fn the_matrices() {
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    use et16xx::boards::{matrix_16x8, wemos_matrix};

    for (matrix, right, ram) in [
        (
            wemos_matrix::MATRIX,
            7,
            "08 00 00 00 00 80 00 03 00 00 00 00 00 00 00 00",
        ),
        (
            matrix_16x8::MATRIX,
            15,
            "01 01 00 80 00 00 00 00 00 00 00 00 00 00 00 04",
        ),
    ] {
        let pixels =
            [(0, 0), (1, 0), (right, 2), (3, 7)].map(|at| Pixel(at.into(), BinaryColor::On));
        chip_with(ram, |frame| {
            let Ok(()) = matrix.canvas(frame).draw_iter(pixels);
            Ok(())
        });
        assert_eq!(matrix.size(), Size::new(right as u32 + 1, 8));
    }
}

#[test]
fn the_tm1637_modules() {
    assert_prints(tm1637::CLOCK_DIGITS, "12:34", "06 DB 4F 66 00 00");
    assert_prints(tm1637::DOT_DIGITS, "12.34", "06 DB 4F 66 00 00");
    assert_prints(tm1637::SIX_DIGITS, "123.456", "CF 5B 06 7D 6D 66");
    assert_eq!(refusal(&tm1637::CLOCK_DIGITS, "1.234"), DrawError::NoDot(0));
}

#[test]
fn the_tm1637_module_with_six_keys() {
    assert_prints(tm1637::SIX_DIGITS_WITH_KEYS, "123.456", "06 5B CF 66 6D 7D");
    let (sim, mut led) = started::<TM1637>();
    for (key, code) in tm1637::KEYS.into_iter().zip(bytes("F7 F6 F5 F4 F3 F2")) {
        sim.press_key(key);
        assert!(led.read_keys().unwrap().pressed().eq([key]));
        assert_eq!(sim.take_transactions()[0].reply, [code]);
        sim.release_key(key);
    }
}

#[test]
fn a_tm1637_module_with_10_nf_needs_its_timing_and_works_with_it() {
    for (timing, works) in [(tm1637::TIMING, true), (Default::default(), false)] {
        let sim = board(Part::TM1637, 161_000, 999);
        sim.set_clk_rise_ns(161_000);
        let mut led = Driver::new(TM1637, sim.ack_wire().with_timing(timing));
        tm1637::CLOCK_DIGITS
            .print(led.frame_mut(), Clock::new(12, 34))
            .unwrap();
        assert_eq!(led.init().is_ok() && sim.violations().is_empty(), works);
        assert_eq!(sim.text(&tm1637::CLOCK_DIGITS) == "12:34", works);
    }
}

#[test]
fn the_tm1650_modules() {
    use tm1650::{DOT_DIGITS, XY_CLOCK_DIGITS};
    assert_prints(DOT_DIGITS, "12.34", "06 DB 4F 66");
    assert_prints(XY_CLOCK_DIGITS, "12:34", "06 5B CF E6");
    assert_prints(XY_CLOCK_DIGITS, "123.4", "06 DB 4F 66");
    assert_prints(XY_CLOCK_DIGITS, "1234.", "86 5B 4F 66");
    assert_eq!(refusal(&XY_CLOCK_DIGITS, "12.34"), DrawError::NoDot(1));
}

#[test]
fn six_chained_boards_are_one_line() {
    use jy_lkm1638::DIGITS;
    const LINE: Chain<'_, TM1638, 8, 6> = Chain::new([&DIGITS; 6]);
    type Frames<'a> = [&'a mut Frame<TM1638>; 6];
    let first = Sim::new(Part::TM1638);
    let others = [(); 5].map(|()| first.add_chip(Part::TM1638));
    let sims: [&Sim; 6] =
        std::array::from_fn(|at| at.checked_sub(1).map_or(&first, |at| &others[at]));
    let wires = SharedWires::new(first.clk(), first.dio(), first.delay());
    let mut leds = sims.map(|sim| Driver::new(TM1638, wires.bus(sim.stb())));
    leds.iter_mut().try_for_each(Driver::init).unwrap();
    let mut show = |draw: &mut dyn FnMut(Frames<'_>)| {
        draw(leds.each_mut().map(Driver::frame_mut));
        leds.iter_mut().try_for_each(Driver::flush).unwrap();
        sims.map(|sim| sim.text(&DIGITS)).join("|")
    };

    let number = show(&mut |frames| LINE.print(frames, ("total", i64::MIN)).unwrap());
    assert_eq!(number, "totAL|||    -922|33720368|54775808");
    let digits = "12345678.".repeat(6);
    let full = show(&mut |frames| LINE.print(frames, &digits).unwrap());
    assert_eq!(full, ["12345678."; 6].join("|"));
    let (needed, available) = (49, 48);
    for (text, error) in [
        (
            digits.clone() + "9",
            DrawError::DoesNotFit { needed, available },
        ),
        (" ".repeat(41) + "1:", DrawError::NoColon(41)),
    ] {
        assert_eq!(
            show(&mut |frames| assert_eq!(LINE.print(frames, &text), Err(error))),
            full
        );
    }
    let cut = show(&mut |frames| LINE.print_lossy(frames, &"1234".repeat(20)));
    assert_eq!(cut, ["12341234"; 6].join("|"));

    let mut marquee = Marquee::new("21.5°C");
    let steps = Vec::from_iter(
        (0..53).map(|_| show(&mut |frames| LINE.scroll(frames, &mut marquee).unwrap())),
    );
    assert_eq!(
        [&steps[0], &steps[25], &steps[52]],
        ["|||||       2", "||      21.|5°C||", "|||||"]
    );
    assert!(marquee.is_finished() && sims.iter().all(|sim| sim.violations().is_empty()));
}

#[test]
fn each_chip_of_a_chain_has_its_own_wiring_and_font() {
    const ROUGH: Digits<TM1638, 8> = qyf::DIGITS.with_rough_letters();
    let line = Chain::new([&led_and_key::DIGITS, &ROUGH, &ROUGH]);
    let (mut frames, mut alone) = ([Frame::new(); 3], Frame::new());
    line.print(frames.each_mut(), "12345678MAX").unwrap();
    ROUGH.print(&mut alone, "MAX").unwrap();
    assert_eq!(frames[1..], [alone, Frame::new()]);
    let outcome = line.scroll(frames.each_mut(), &mut Marquee::new("M"));
    assert_eq!(
        outcome,
        Err(DrawError::NoGlyph('M')),
        "at once, and not halfway"
    );
}
