//! The ready-made boards, one above the other.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::{
    jy_lkm1638, jy_mcu_16, led_and_key, matrix_16x8, qyf, tm1637, tm1650, wemos_matrix,
};
use et16xx::sim::{Part, Picture, Sim};
use et16xx::{BusFor, Chip, Digits, DrawError, Driver, ET1640, Frame, I2cWire, Matrix};

use crate::Outcome;

const GREEN: [u8; 3] = [70, 220, 110];

/// A chip, and the way to get its bus.
type Rig<B> = (Part, fn(&Sim) -> B);

fn drawn_on<C: Chip, B: BusFor<C>>(
    (part, bus): Rig<B>,
    draw: impl FnOnce(&mut Frame<C>) -> Result<(), DrawError>,
) -> Outcome<Sim> {
    let sim = Sim::new(part);
    let mut led = Driver::new(C::default(), bus(&sim));
    draw(led.frame_mut())?;
    led.init().map_err(|error| error.to_string())?;
    Ok(sim)
}

fn digits<C: Chip, B: BusFor<C>, const N: usize>(
    rig: Rig<B>,
    digits: Digits<C, N>,
    text: &str,
) -> Outcome<Picture> {
    Ok(drawn_on(rig, |frame| digits.print(frame, text))?.draw_digits(&digits))
}

fn matrix(matrix: Matrix<ET1640>, text: &str) -> Outcome<Picture> {
    let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    let text = Text::with_baseline(text, Point::new(1, 0), style, Baseline::Top);
    let sim = drawn_on((Part::ET1640, Sim::two_wire), |frame| {
        let Ok(_) = text.draw(&mut matrix.canvas(frame));
        Ok(())
    })?;
    Ok(sim.draw_matrix(&matrix))
}

pub fn picture() -> Outcome<Picture> {
    let tm1638: Rig<_> = (Part::TM1638, Sim::three_wire);
    let tm1637: Rig<_> = (Part::TM1637, Sim::ack_wire);
    let tm1650: Rig<_> = (Part::TM1650, |sim| I2cWire::new(sim.i2c(), sim.delay()));
    let lamps = drawn_on(tm1638, |frame| {
        led_and_key::LAMPS.set_bits(frame, 0b1000_0001)?;
        jy_lkm1638::SEG10_LAMPS.set_bits(frame, 0b0001_1000)
    })?;
    let two_colours = lamps
        .draw_bar(&jy_lkm1638::SEG9_LAMPS)
        .beside(lamps.draw_bar(&jy_lkm1638::SEG10_LAMPS).coloured(GREEN));
    let rows = [
        lamps
            .draw_bar(&led_and_key::LAMPS)
            .above(digits(tm1638, led_and_key::DIGITS, "1023.4758")?)
            .labelled("LED&KEY")
            .beside(
                two_colours
                    .above(digits(tm1638, jy_lkm1638::DIGITS, "1023.4758")?)
                    .labelled("JY-LKM1638"),
            ),
        digits(tm1638, qyf::DIGITS, "1023.4758")?
            .labelled("QYF")
            .beside(digits(tm1638, qyf::VER_1_0_DIGITS, "1023.4758")?.labelled("QYF Ver 1.0")),
        digits(
            (Part::ET1640, Sim::two_wire),
            jy_mcu_16::DIGITS,
            "0123.456789012345",
        )?
        .labelled("JY-MCU"),
        matrix(wemos_matrix::MATRIX, "F")?
            .labelled("Wemos")
            .beside(matrix(matrix_16x8::MATRIX, "Fig")?.labelled("Makeblock and Keyestudio")),
        digits(tm1637, tm1637::CLOCK_DIGITS, "12:34")?
            .labelled("TM1637 with a colon")
            .beside(digits(tm1637, tm1637::DOT_DIGITS, "12.34")?.labelled("TM1637 with dots"))
            .beside(
                digits(tm1637, tm1637::SIX_DIGITS, "123.456")?.labelled("TM1637 of six digits"),
            ),
        digits(tm1637, tm1637::SIX_DIGITS_WITH_KEYS, "123.456")?.labelled("TM1637 with six keys"),
        digits(tm1650, tm1650::DOT_DIGITS, "12.34")?
            .labelled("TM1650 with dots")
            .beside(digits(tm1650, tm1650::XY_CLOCK_DIGITS, "12:34")?.labelled("XY-Clock")),
    ];
    Ok(rows.into_iter().reduce(Picture::above).ok_or("no boards")?)
}
