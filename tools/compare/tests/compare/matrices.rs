//! Random shapes on random tiles and chains. Today's code draws each shape in its own way, and the
//! released code gets one pixel at a time, on one chip at a time.

use std::array::from_fn;
use std::convert::Infallible;
use std::ops::RangeInclusive;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyleBuilder, Rectangle, Triangle};
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use fastrand::Rng;

const CHIPS: usize = 3;
const TILES: usize = 3;

#[derive(Clone, Debug)]
struct TileCase {
    grids: RangeInclusive<u8>,
    segs: RangeInclusive<u8>,
    at: (u8, u8),
    quarter_turns: usize,
    mirrored: bool,
}

/// Tiles that share no LED and no pixel. They may touch, leave holes, and leave LEDs unused.
fn random_tiles(rng: &mut Rng, grids: u8, segs: &[u8]) -> [TileCase; TILES] {
    let grids = Vec::from_iter(1..=grids);
    let (split_grids, side_by_side, mut start) = (rng.bool(), rng.bool(), 0);
    let mut tiles = from_fn(|index| {
        let share = |lines: &[u8]| {
            lines[index * lines.len() / TILES..(index + 1) * lines.len() / TILES].to_vec()
        };
        let (grids, segs) = match split_grids {
            true => (share(&grids), segs.to_vec()),
            false => (grids.clone(), share(segs)),
        };
        let [(grids, rows), (segs, columns)] = [grids, segs].map(|lines| {
            let first = if rng.bool() {
                0
            } else {
                rng.usize(..lines.len())
            };
            let last = if rng.bool() {
                lines.len() - 1
            } else {
                rng.usize(first..lines.len())
            };
            (lines[first]..=lines[last], (last - first + 1) as u8)
        });
        let (quarter_turns, across) = (rng.usize(..4), rng.u8(..3));
        let along = start + rng.u8(..2);
        start = along
            + if side_by_side == (quarter_turns % 2 == 0) {
                columns
            } else {
                rows
            };
        TileCase {
            grids,
            segs,
            at: if side_by_side {
                (along, across)
            } else {
                (across, along)
            },
            quarter_turns,
            mirrored: rng.bool(),
        }
    });
    rng.shuffle(&mut tiles);
    tiles
}

macro_rules! matrix {
    ($library:ident, $tiles:expr) => {
        $library::Matrix::new($tiles.clone().map(|case| {
            use $library::Rotation::{Deg0, Deg90, Deg180, Deg270};
            let tile = $library::Tile::new(case.grids, case.segs)
                .rotated([Deg0, Deg90, Deg180, Deg270][case.quarter_turns])
                .at(case.at.0, case.at.1);
            if case.mirrored { tile.mirrored() } else { tile }
        }))
    };
}

/// Has only the required method, so embedded-graphics takes every shape apart into pixels.
struct OnePixelAtATime<F>(Size, F);

impl<F> OriginDimensions for OnePixelAtATime<F> {
    fn size(&self) -> Size {
        self.0
    }
}

impl<F: FnMut(Pixel<BinaryColor>)> DrawTarget for OnePixelAtATime<F> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        pixels.into_iter().for_each(&mut self.1);
        Ok(())
    }
}

trait Target: DrawTarget<Color = BinaryColor, Error = Infallible> {}
impl<T: DrawTarget<Color = BinaryColor, Error = Infallible>> Target for T {}

fn random_text(rng: &mut Rng) -> String {
    (0..rng.usize(..20)).map(|_| rng.char(' '..='~')).collect()
}

fn random_text_style(rng: &mut Rng) -> impl TextRenderer<Color = BinaryColor> + Copy + use<> {
    let color = BinaryColor::from(rng.u8(..4) > 0);
    let style = MonoTextStyleBuilder::new()
        .font(&FONT_5X8)
        .text_color(color);
    match rng.u8(..3) {
        0 => style.background_color(color.invert()).build(),
        1 => style.strikethrough().build(),
        _ => style.build(),
    }
}

/// The same seed gives the same shape. It may reach beyond any edge.
fn draw_random_shape(seed: u64, target: &mut impl Target) -> Result<(), Infallible> {
    let (rng, size) = (&mut Rng::with_seed(seed), target.bounding_box().size);
    let [a, b, c] = from_fn(|_| {
        [size.width, size.height]
            .map(|end| rng.i32(-6..end as i32 + 6))
            .into()
    });
    let (area, color) = (Rectangle::with_corners(a, b), BinaryColor::from(rng.bool()));
    let style = PrimitiveStyleBuilder::new()
        .fill_color(color)
        .stroke_color(color.invert())
        .stroke_width(rng.u32(..3))
        .build();
    match rng.u8(..10) {
        0 => target.clear(color),
        1 => Pixel(a, color).draw(target),
        2 => target.fill_solid(
            &Rectangle::new(a, Size::new(rng.u32(..4), rng.u32(..4))),
            color,
        ),
        3 => {
            // There may be too few colours, or too many.
            let colors = Vec::from_iter((0..rng.usize(..400)).map(|_| rng.bool().into()));
            target.fill_contiguous(&area, colors)
        }
        4 => area.into_styled(style).draw(target),
        5 => Line::new(a, b).into_styled(style).draw(target),
        6 => Circle::new(a, rng.u32(..20))
            .into_styled(style)
            .draw(target),
        7 => Triangle::new(a, b, c).into_styled(style).draw(target),
        8 => {
            let rows = rng.u128(..).to_le_bytes();
            Image::new(&ImageRaw::<BinaryColor>::new(&rows, 11), a).draw(target)
        }
        _ => Text::new(&random_text(rng), a, random_text_style(rng))
            .draw(target)
            .map(drop),
    }
}

/// A test for one chip, with its GRID lines and its SEG lines.
macro_rules! compare {
    ($test:ident, $chip:ident $(<$mode:literal>)?, $grids:literal, $segs:expr) => {
        #[test]
        fn $test() {
            let (segs, mut changes) = (Vec::from_iter($segs), 0);
            let leds = (1..=$grids).flat_map(|grid| segs.iter().map(move |seg| (grid, *seg)));
            for seed in 0..300 {
                let rng = &mut Rng::with_seed(seed);
                let tiles: [_; CHIPS] = from_fn(|_| random_tiles(rng, $grids, &segs));
                let old_matrices = tiles.each_ref().map(|tiles| matrix!(released, tiles));
                let new_matrices = tiles.each_ref().map(|tiles| matrix!(et16xx, tiles));
                let chain = et16xx::MatrixChain::new(new_matrices.each_ref());

                // The LEDs outside the tiles begin at random too, and must stay so.
                let mut old = [released::Frame::<released::$chip$(<$mode>)?>::new(); CHIPS];
                let mut new = [et16xx::Frame::<et16xx::$chip$(<$mode>)?>::new(); CHIPS];
                for (old, new) in old.iter_mut().zip(&mut new) {
                    for (grid, seg) in leds.clone().filter(|_| rng.bool()) {
                        old.set_led(grid, seg, true).unwrap();
                        new.set_led(grid, seg, true).unwrap();
                    }
                }

                for round in 0..20 {
                    let (chips, before) = (if rng.bool() { 1 } else { CHIPS }, old);
                    let sizes = old_matrices[..chips].iter().map(|matrix| matrix.size());
                    let width = sizes.clone().map(|size| size.width).sum();
                    let size = Size::new(width, sizes.map(|size| size.height).max().unwrap());
                    let slow = &mut OnePixelAtATime(size, |mut pixel: Pixel<BinaryColor>| {
                        for (matrix, frame) in old_matrices[..chips].iter().zip(&mut old) {
                            let Ok(()) = pixel.draw(&mut matrix.canvas(frame));
                            pixel.0.x -= matrix.size().width as i32;
                        }
                    });
                    if round % 10 == 9 {
                        let (text, style) = (random_text(rng), random_text_style(rng));
                        let marquee = &mut et16xx::Marquee::new(&text).with_step_ms(0);
                        let steps = rng.i32(1..=width as i32 + 5 * text.len() as i32);
                        for _ in 0..steps {
                            match chips {
                                1 => new_matrices[0].scroll_at(&mut new[0], marquee, style, 0),
                                _ => chain.scroll_at(new.each_mut(), marquee, style, 0),
                            }
                        }
                        let start = Point::new(width as i32 - steps, 0);
                        let Ok(()) = slow.clear(BinaryColor::Off);
                        let Ok(_) = Text::with_baseline(&text, start, style, Baseline::Top).draw(slow);
                    } else {
                        let shape = rng.u64(..);
                        let Ok(()) = draw_random_shape(shape, slow);
                        let Ok(()) = match chips {
                            1 => draw_random_shape(shape, &mut new_matrices[0].canvas(&mut new[0])),
                            _ => draw_random_shape(shape, &mut chain.canvas(new.each_mut())),
                        };
                    }
                    assert_eq!(
                        old.map(|frame| from_fn::<_, 16, _>(|at| frame.byte(at as u8).ok())),
                        new.map(|frame| from_fn::<_, 16, _>(|at| frame.byte(at as u8).ok())),
                        "seed {seed}, round {round} on {:?}",
                        &tiles[..chips]
                    );
                    changes += usize::from(old != before);
                }
            }
            assert!(changes > 2_000, "only {changes} of 6,000 shapes changed an LED");
        }
    };
}

compare!(shapes_on_sixteen_grids, ET1640, 16, 1..=8);
compare!(shapes_on_sixteen_segments, TM1629A, 8, 1..=16);
compare!(
    shapes_across_a_missing_segment,
    ET6224R<4>,
    4,
    (1..=10).chain(12..=14)
);
compare!(shapes_on_the_smallest_chip, ET1616, 4, 1..=7);
