use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use et16xx::{ET1640, Frame, boards::matrix_16x8::MATRIX};

pub fn draw_clock(frame: &mut Frame<ET1640>, hours: u8, minutes: u8, is_mark_lit: bool) {
    let style = MonoTextStyle::new(&FONT_4X6, BinaryColor::On);
    let canvas = &mut MATRIX.canvas(frame);
    let Ok(()) = canvas.clear(BinaryColor::Off);
    for (number, x) in [(hours, 0), (minutes, 9)] {
        let digits = [b'0' + number / 10, b'0' + number % 10];
        let text = core::str::from_utf8(&digits).unwrap_or("--");
        let Ok(_) = Text::with_baseline(text, Point::new(x, 1), style, Baseline::Top).draw(canvas);
    }
    let mark = [7, 8].map(|x| Pixel(Point::new(x, 7), is_mark_lit.into()));
    let Ok(()) = canvas.draw_iter(mark);
}
