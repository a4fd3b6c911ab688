//! Scrolls text over a 16×8 matrix: two 8×8 tiles on one ET1640, each mounted a quarter turn round.
//!
//!     cargo run --example matrix --features graphics,sim -- "Hello"

use std::error::Error;
use std::io::{IsTerminal, stdout};
use std::time::Duration;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::sim::{Part, Sim};
use et16xx::{Driver, ET1640, Matrix, Rotation, Tile};

const SIGN: Matrix<ET1640, 2> = Matrix::new([
    Tile::new(1..=8, 1..=8).rotated(Rotation::Deg90),
    Tile::new(9..=16, 1..=8).rotated(Rotation::Deg90).at(8, 0),
]);

fn main() -> Result<(), Box<dyn Error>> {
    let message = std::env::args().nth(1).unwrap_or("21.5°C".into());
    let sim = Sim::new(Part::ET1640);
    let mut led = Driver::new(ET1640, sim.two_wire());
    led.init()?;

    let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    let text = Text::with_baseline(&message, Point::zero(), style, Baseline::Top);
    let text_width = text.bounding_box().size.width as i32;
    for x in (-text_width..SIGN.size().width as i32).rev() {
        let mut canvas = SIGN.canvas(led.frame_mut());
        canvas.clear(BinaryColor::Off)?;
        text.translate(Point::new(x, 0)).draw(&mut canvas)?;
        led.flush()?;

        println!("{}", sim.draw_matrix(&SIGN));
        if stdout().is_terminal() && x > -text_width {
            std::thread::sleep(Duration::from_millis(80));
            // Back up, to draw the next picture over this one.
            print!("\x1b[{}A", SIGN.size().height + 1);
        }
    }
    Ok(())
}
