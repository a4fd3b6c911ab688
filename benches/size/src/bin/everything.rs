//! The rest of the drawing, driver and key calls. That it links shows that none can panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{TextMetrics, TextRenderer};
use et16xx::{
    Bar, Brightness, Chain, Chord, Clock, Digits, ET6224R, Float, Frame, Icon, Key, KeyTracker,
    Marquee, Matrix, MatrixChain, Number, RightAligned, Span,
};
use et16xx_size::{Led, any, keep};

type Chip = ET6224R<7>;

const PANEL: Digits<Chip, 4> = Digits::from_segments([&[("bc", 1, 2)]])
    .join(Digits::common_cathode([2, 3, 4]))
    .with_rough_letters()
    .with_shared_minus();
const BAR: Bar<Chip, 2> = Bar::new([(6, 1), (6, 2)]);
const ICON: Icon<Chip> = Icon::new(5, 1);

fn draw(frame: &mut Frame<Chip>) {
    let panel = black_box(&PANEL);
    frame.fill();
    keep(frame.set_led(any(), any(), any()));
    keep(frame.led(any(), any()));
    keep(frame.set_byte(any(), any()));
    black_box(ICON).set(frame, any());
    keep(panel.print(frame, black_box(Number::hex(any())).with_suffix(any())));
    keep(panel.print(
        frame,
        black_box(Clock::from_seconds(any()).with_seconds(any())),
    ));
    keep(panel.print(
        frame,
        black_box(Float::new(any(), any())).with_suffix(any()),
    ));
    keep(panel.print(
        frame,
        black_box(Clock::new(any(), any())).with_suffix(any()),
    ));
    keep((
        panel.print(frame, any::<i64>()),
        panel.print(frame, any::<char>()),
    ));
    keep(panel.print(frame, RightAligned(any::<&str>())));
    keep(panel.print_in(frame, any::<usize>()..any(), any::<&str>()));
    keep(panel.blank(frame, any::<usize>()..=any()));
    keep(panel.set_segments(frame, any(), any()));
    keep(panel.set_bits(frame, any(), any()));
    keep(panel.set_dot(frame, any(), any()));
    keep(panel.set_colon(frame, any(), any()));
    keep(black_box(&BAR).set_level(frame, any()));
    keep(black_box(&BAR).set_bits(frame, any()));
    keep(Digits::<Chip, 1>::try_from_leds([any::<[(u8, u8); 14]>()]));
    panel.print_lossy(frame, any());
    let mut marquee = Marquee::new(any::<&str>());
    black_box(&mut marquee).set_text(any());
    keep(panel.scroll(frame, &mut marquee));
    keep(panel.scroll_at(frame, &mut marquee, any()));
    keep(Span::new(panel, panel).scroll((frame, &mut any()), &mut marquee));
    keep(Span::new(panel, panel).print((frame, &mut any()), any::<&str>()));
    let chain = Chain::new([panel; 3]);
    let figure = (any::<&str>(), black_box(Number::new(any::<i32>())));
    keep(chain.print([frame, &mut any(), &mut any()], figure));
    keep(chain.scroll([frame, &mut any(), &mut any()], &mut marquee));
    chain.print_lossy([frame, &mut any(), &mut any()], any());
    keep(Digits::<Chip, 2>::try_from_leds(any::<[[(u8, u8); 8]; 2]>()));
}

fn draw_pixels(frame: &mut Frame<Chip>) {
    let matrix = black_box(&Matrix::WHOLE);
    paint(matrix.canvas(frame));
    let chain = MatrixChain::new([matrix; 3]);
    paint(chain.canvas([frame, &mut any(), &mut any()]));
    let mut marquee = black_box(Marquee::new(any::<&str>()));
    matrix.scroll_at(frame, &mut marquee, AnyStyle, any());
    keep(marquee.scroll_on(&mut matrix.canvas(frame), AnyStyle, any()));
    let frames = [frame, &mut any(), &mut any()];
    chain.scroll_at(frames, &mut marquee, AnyStyle, any());
}

/// A text style with unknown measures. The styles of embedded-graphics have panics of their own.
struct AnyStyle;

impl TextRenderer for AnyStyle {
    type Color = BinaryColor;

    fn draw_string<D>(
        &self,
        text: &str,
        at: Point,
        _: Baseline,
        canvas: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        keep(text);
        Pixel(at, any()).draw(canvas).map(|()| any())
    }

    fn draw_whitespace<D>(
        &self,
        _: u32,
        _: Point,
        _: Baseline,
        _: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        Ok(any())
    }

    fn measure_string(&self, text: &str, _: Point, _: Baseline) -> TextMetrics {
        keep(text);
        TextMetrics {
            bounding_box: any(),
            next_position: any(),
        }
    }

    fn line_height(&self) -> u32 {
        any()
    }
}

fn paint(mut canvas: impl DrawTarget<Color = BinaryColor>) {
    keep(canvas.clear(any()));
    keep(canvas.fill_solid(&any(), any()));
    keep(Pixel(any(), any()).draw(&mut canvas));
}

fn drive(led: &mut Led) {
    draw(led.frame_mut());
    draw_pixels(led.frame_mut());
    keep(led.set_brightness(Brightness::new(any()).unwrap_or_default()));
    keep(led.set_display_on(any()));
    led.queue_brightness(any());
    led.queue_display_on(any());
    keep(led.send_raw(any(), any()));
    let tracker = KeyTracker::new()
        .with_diodes()
        .with_fastest_repeat_ms(any());
    let mut tracker = black_box(tracker.with_chords(any()));
    tracker.update(any(), any()).for_each(keep);
    keep((tracker.down(), tracker.is_idle(), tracker.idle_ms()));
    if let Some(key) = Key::new(ET6224R::<7>, any(), any()) {
        keep((tracker.held_ms(key), Chord::new(any(), any())));
        let listed = KeyTracker::for_keys(black_box([key; 3])).with_stuck_ms(any());
        let mut listed = black_box(listed.with_chords(any()));
        listed.ignore(key);
        listed.update(any(), any()).for_each(keep);
        keep((listed.down_bits(), Chord::single(key, any())));
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    et16xx_size::run(drive)
}
