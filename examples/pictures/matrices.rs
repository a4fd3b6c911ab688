//! The pictures of docs/matrices.md.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::sim::{Part, Picture, Sim};
use et16xx::{Driver, ET1640, Matrix, Rotation, Tile};

use crate::Outcome;
use crate::chips::Chips;
use crate::sign;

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
pub fn sign() -> Picture {
    let (chips, mut pictures) = (Chips::new(), Vec::new());
    sign::run(chips.pins(), chips.0[0].delay(), "Bye", || {
        pictures.push(chips.picture());
        ("23:48", 50 * pictures.len() as u32)
    });
    pictures.swap_remove(24)
}
