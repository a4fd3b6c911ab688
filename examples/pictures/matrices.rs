//! The pictures of docs/matrices.md.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::sim::{Part, Picture, Sim};
use et16xx::{Driver, ET1640, Matrix, Rotation, Tile};

use crate::Outcome;
use crate::sign::Sign;

const PLAIN: Tile = Tile::new(1..=8, 1..=8);

/// An F that is drawn on a plain tile, as it looks on a board that needs another tile.
pub fn tiles() -> Outcome<Picture> {
    let sim = Sim::new(Part::ET1640);
    let mut led = Driver::new(ET1640, sim.two_wire());
    let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    Text::with_baseline("F", Point::new(2, 0), style, Baseline::Top)
        .draw(&mut Matrix::new([PLAIN]).canvas(led.frame_mut()))?;
    led.init()?;

    let look = |tile| sim.draw_matrix(&Matrix::<ET1640>::new([tile]));
    let column = |rotation| {
        let (tile, name) = (PLAIN.rotated(rotation), format!("{rotation:?}"));
        let mirrored = look(tile.mirrored()).labelled(&format!("{name}, mirrored"));
        look(tile).labelled(&name).above(mirrored)
    };
    let others = [Rotation::Deg90, Rotation::Deg180, Rotation::Deg270].map(column);
    Ok((others.into_iter()).fold(column(Rotation::Deg0), Picture::beside))
}

/// The sign of examples/matrix, once its message has come in.
pub fn sign() -> Outcome<Picture> {
    let sims = [(); 4].map(|()| Sim::new(Part::ET1640).without_waveform());
    let mut sign = Sign::new(sims.each_ref().map(Sim::two_wire), "Good night")?;
    for now_ms in (0..=2_350).step_by(50) {
        sign.poll((23, 48), now_ms)?;
    }
    let [clock, message @ ..] = sims.map(|sim| sim.draw_matrix(&MATRIX));
    Ok(message.into_iter().fold(clock, Picture::beside))
}
