//! Drawing on the 16×8 matrix and on embedded-graphics' own frame buffer. Each call is timed by
//! tools/emulator/cycles.js, and the two pictures are compared afterwards.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{ET1640, Frame, Marquee};
use et16xx_speed::{finish, time};

type Peer =
    Framebuffer<BinaryColor, RawU1, LittleEndian, 16, 8, { buffer_size::<BinaryColor>(16, 8) }>;

const STYLE: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
const FORTY_LETTERS: &[u8; 40] = b"Next train to Central: 12 min, track 4. ";

fn text(text: &str, x: i32) -> Text<'_, MonoTextStyle<'_, BinaryColor>> {
    Text::with_baseline(black_box(text), Point::new(x, 0), STYLE, Baseline::Top)
}

/// On this board, x is GRID1–16 and y is SEG1–8.
fn assert_same(frame: &Frame<ET1640>, peer: &Peer) {
    for x in 0..16 {
        let is_on = |y| peer.pixel(Point::new(x, y)) == Some(BinaryColor::On);
        let column = (0..8).map(|y| u8::from(is_on(y)) << y).sum();
        assert!(frame.byte(x as u8) == Ok(column));
    }
}

fn drawing() {
    let (frame, peer) = (&mut Frame::new(), &mut Peer::new());
    let pixel = || {
        Pixel(
            Point::new(black_box(15), black_box(7)),
            black_box(BinaryColor::On),
        )
    };
    time("pixel", &mut || _ = pixel().draw(&mut MATRIX.canvas(frame)));
    time("pixel peer", &mut || _ = pixel().draw(peer));
    assert_same(frame, peer);

    let off = || black_box(BinaryColor::Off);
    time("clear", &mut || _ = MATRIX.canvas(frame).clear(off()));
    time("clear peer", &mut || _ = peer.clear(off()));
    assert_same(frame, peer);

    let label = || text("21C", 0);
    time("text", &mut || _ = label().draw(&mut MATRIX.canvas(frame)));
    time("text peer", &mut || _ = label().draw(peer));
    assert_same(frame, peer);
}

/// Times every step of a pass. The peer takes too long for that, so it draws only a few of them.
fn scrolling(message: &[u8], name: &str, peer_name: &str) {
    let message = core::str::from_utf8(message).unwrap();
    let (frame, peer) = (&mut Frame::new(), &mut Peer::new());
    let mut marquee = Marquee::new(message).with_step_ms(50);
    let (last_x, mut now_ms) = (-5 * message.len() as i32, 0);
    for x in (last_x..16).rev() {
        time(name, &mut || {
            MATRIX.scroll_at(frame, black_box(&mut marquee), STYLE, black_box(now_ms));
        });
        now_ms += 50;
        if [-3, last_x / 2, last_x + 18].contains(&x) {
            time(peer_name, &mut || {
                _ = peer.clear(BinaryColor::Off);
                _ = text(message, x).draw(peer);
            });
            assert_same(frame, peer);
        }
    }
    assert!(marquee.is_finished());
}

#[rp2040_hal::entry]
fn main() -> ! {
    time("nothing", &mut || {});
    drawing();
    scrolling(FORTY_LETTERS, "step", "step peer");
    let long = [*FORTY_LETTERS; 10];
    scrolling(long.as_flattened(), "long step", "long step peer");
    finish()
}
