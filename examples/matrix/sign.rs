//! The firmware's part: four 16×8 boards, with the time on the first and a message on the others.

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{BusFor, Driver, ET1640, Error, Marquee, MatrixChain};

use crate::clock::draw_clock;

const MESSAGE: MatrixChain<'_, ET1640, 1, 3> = MatrixChain::new([&MATRIX; 3]);
const STYLE: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);

pub struct Sign<'a, B> {
    leds: [Driver<ET1640, B>; 4],
    pub marquee: Marquee<&'a str>,
}

impl<'a, B: BusFor<ET1640>> Sign<'a, B> {
    /// Give the buses from left to right.
    pub fn new(buses: [B; 4], message: &'a str) -> Result<Self, Error<B::Error>> {
        let mut leds = buses.map(|bus| Driver::new(ET1640, bus));
        leds.iter_mut().try_for_each(Driver::init)?;
        let marquee = Marquee::new(message).with_step_ms(50);
        Ok(Self { leds, marquee })
    }

    /// Call it in every round of the main loop, with the time of day. It never waits for a step.
    pub fn poll(&mut self, (hours, minutes): (u8, u8), now_ms: u32) -> Result<(), Error<B::Error>> {
        let [clock, message @ ..] = self.leds.each_mut().map(Driver::frame_mut);
        draw_clock(clock, hours, minutes, now_ms % 1_000 < 500);
        MESSAGE.scroll_at(message, &mut self.marquee, STYLE, now_ms);

        // Flush every chip, even if one fails. Then report the first error.
        let results = self.leds.each_mut().map(Driver::flush);
        results.into_iter().collect()
    }
}
