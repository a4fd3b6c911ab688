use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{Driver, ET1640, Marquee, Matrix, MatrixChain, SharedClock};

// 48×16 pixels. The lower row runs from right to left, with its boards upside down.
pub const TURNED: Matrix<ET1640> = MATRIX.upside_down();
const SIGN: MatrixChain<'_, ET1640, 1, 6> =
    MatrixChain::new([&MATRIX, &MATRIX, &MATRIX, &TURNED, &TURNED, &TURNED]).at(PLACES);
const PLACES: [(u16, u16); 6] = [(0, 0), (16, 0), (32, 0), (32, 8), (16, 8), (0, 8)];
const CLOCK_AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(24, 16));
const MESSAGE_AREA: Rectangle = Rectangle::new(Point::new(24, 0), Size::new(24, 16));

/// Shows the message once. `now` returns the time as a text, and a millisecond counter.
pub fn run<TIME: AsRef<str>>(
    (clk, dins): (impl OutputPin, [impl OutputPin; 6]),
    mut delay: impl DelayNs,
    message: &str,
    mut now: impl FnMut() -> (TIME, u32),
) {
    delay.delay_ms(212); // one power-on wait for all the chips, instead of `init` on each
    let clock = SharedClock::new(clk, delay).with_push_pull_clk();
    let mut leds = dins.map(|din| Driver::new(ET1640, clock.two_wire(din)));
    let small = MonoTextStyle::new(&iso_8859_1::FONT_4X6, BinaryColor::On);
    let tall = MonoTextStyle::new(&iso_8859_1::FONT_8X13, BinaryColor::On);
    let mut marquee = Marquee::new(message).with_step_ms(50);
    while !marquee.is_finished() {
        let (time, now_ms) = now();
        let canvas = &mut SIGN.canvas(leds.each_mut().map(Driver::frame_mut));
        let time = Text::with_baseline(time.as_ref(), Point::new(1, 5), small, Baseline::Top);
        let Ok(()) = canvas.fill_solid(&CLOCK_AREA, BinaryColor::Off);
        let Ok(_) = time.draw(canvas);
        let Ok(()) = marquee.scroll_on(&mut canvas.cropped(&MESSAGE_AREA), tall, now_ms);
        for led in &mut leds {
            let _ = led.flush(); // after an error, this chip's next flush sends everything
        }
    }
}
