//! Drawing on the 16×8 matrix and on embedded-graphics' own frame buffer. Each call is timed by
//! tools/emulator/cycles.js, and the two pictures are compared afterwards.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{
    MonoTextStyle,
    ascii::{FONT_5X8, FONT_8X13},
};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::{ET1640, Frame, Marquee, MatrixChain};
use et16xx_speed::{finish, time};

macro_rules! framebuffer {
    ($width:literal, $height:literal) => {
        Framebuffer<BinaryColor, RawU1, LittleEndian, $width, $height, { buffer_size::<BinaryColor>($width, $height) }>
    };
}

type Peer = framebuffer!(16, 8);

const STYLE: MonoTextStyle<'_, BinaryColor> = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
const FORTY_LETTERS: &[u8; 40] = b"Next train to Central: 12 min, track 4. ";

fn text(text: &str, x: i32) -> Text<'_, MonoTextStyle<'_, BinaryColor>> {
    Text::with_baseline(black_box(text), Point::new(x, 0), STYLE, Baseline::Top)
}

/// Compares a board with the peer's pixels from `corner` on. On this board, x is GRID1–16 and y is
/// SEG1–8.
fn assert_same_at(frame: &Frame<ET1640>, peer: &impl GetPixel<Color = BinaryColor>, corner: Point) {
    for x in 0..16 {
        let is_on = |y| peer.pixel(corner + Point::new(x, y)) == Some(BinaryColor::On);
        let column = (0..8).map(|y| u8::from(is_on(y)) << y).sum();
        assert!(frame.byte(x as u8) == Ok(column));
    }
}

fn assert_same(frame: &Frame<ET1640>, peer: &Peer) {
    assert_same_at(frame, peer, Point::zero());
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

/// The same on 64×16 pixels, in a font that spans both rows.
fn scrolling_on_a_sign() {
    #[rustfmt::skip]
    const PLACES: [(u16, u16); 8] = [(0, 0), (16, 0), (32, 0), (48, 0), (0, 8), (16, 8), (32, 8), (48, 8)];
    const SIGN: MatrixChain<'_, ET1640, 1, 8> = MatrixChain::new([&MATRIX; 8]).at(PLACES);
    let style = MonoTextStyle::new(&FONT_8X13, BinaryColor::On);
    let message = core::str::from_utf8(FORTY_LETTERS).unwrap();
    let (mut frames, peer) = ([Frame::new(); 8], &mut <framebuffer!(64, 16)>::new());
    let mut marquee = Marquee::new(message).with_step_ms(0);
    for x in (-8 * 40..64).rev() {
        time("sign", &mut || {
            SIGN.scroll_at(frames.each_mut(), black_box(&mut marquee), style, 0)
        });
        if [-3, -130, -250].contains(&x) {
            time("sign peer", &mut || {
                _ = peer.clear(BinaryColor::Off);
                _ = Text::with_baseline(black_box(message), Point::new(x, 0), style, Baseline::Top)
                    .draw(peer);
            });
            for (frame, (x, y)) in frames.iter().zip(PLACES) {
                assert_same_at(frame, peer, Point::new(x.into(), y.into()));
            }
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
    scrolling_on_a_sign();
    finish()
}
