//! Random shapes on random tiles, chains and areas. Today's code draws each shape in its own way,
//! and the released code gets one pixel at a time, on one chip at a time.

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

/// The top left pixel of each matrix. No two overlap, and most have a gap between them.
fn random_places(rng: &mut Rng, sizes: [Size; CHIPS]) -> [(u16, u16); CHIPS] {
    loop {
        let places = from_fn(|_| (rng.u16(..40), rng.u16(..40)));
        let area = |chip: usize| Rectangle::new(corner(places[chip]), sizes[chip]);
        let is_free =
            |chip| (0..chip).all(|other| area(chip).intersection(&area(other)).is_zero_sized());
        if (0..CHIPS).all(is_free) {
            return places;
        }
    }
}

fn corner((x, y): (u16, u16)) -> Point {
    Point::new(x.into(), y.into())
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
                let is_turned: [bool; CHIPS] = from_fn(|_| rng.bool());
                let new_matrices: [_; CHIPS] = from_fn(|chip| match matrix!(et16xx, tiles[chip]) {
                    matrix if is_turned[chip] => matrix.upside_down(),
                    matrix => matrix,
                });
                let sizes = old_matrices.each_ref().map(|matrix| matrix.size());
                let mut chain = et16xx::MatrixChain::new(new_matrices.each_ref());
                let mut places = from_fn(|chip| (sizes[..chip].iter().map(|size| size.width as u16).sum(), 0));
                if seed % 3 != 0 {
                    places = random_places(rng, sizes);
                    chain = chain.at(places);
                }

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
                    let corners = if chips == 1 { [Point::zero(); CHIPS] } else { places.map(corner) };
                    let ends = (0..chips).map(|chip| corners[chip] + sizes[chip]);
                    let end = ends.fold(Point::zero(), Point::component_max);
                    let size = Size::new(end.x as u32, end.y as u32);
                    let slow = &mut OnePixelAtATime(size, |Pixel(point, color): Pixel<BinaryColor>| {
                        for chip in 0..chips {
                            let point = match point - corners[chip] {
                                point if is_turned[chip] => Point::new(-1, -1) + sizes[chip] - point,
                                point => point,
                            };
                            let Ok(()) = Pixel(point, color).draw(&mut old_matrices[chip].canvas(&mut old[chip]));
                        }
                    });
                    if round % 5 == 4 {
                        let (text, style) = (random_text(rng), random_text_style(rng));
                        let marquee = &mut et16xx::Marquee::new(&text).with_step_ms(0);
                        // An area may reach beyond the sign.
                        let [a, b] = from_fn(|_| Point::new(rng.i32(-3..end.x + 3), rng.i32(-3..end.y + 3)));
                        let asked = (chips > 1 && round % 10 == 4).then(|| Rectangle::with_corners(a, b));
                        let whole = slow.bounding_box();
                        let area = asked.map_or(whole, |area| area.intersection(&whole));
                        let width = area.size.width as i32;
                        let steps = rng.i32(1..=(width + 5 * text.len() as i32).max(1));
                        for _ in 0..steps {
                            match (chips, asked) {
                                (1, _) => new_matrices[0].scroll_at(&mut new[0], marquee, style, 0),
                                (_, None) => chain.scroll_at(new.each_mut(), marquee, style, 0),
                                (_, Some(area)) => {
                                    let canvas = &mut chain.canvas(new.each_mut());
                                    let Ok(()) = marquee.scroll_on(&mut canvas.cropped(&area), style, 0);
                                }
                            }
                        }
                        let (slow, start) = (&mut slow.clipped(&area), area.top_left + Point::new(width - steps, 0));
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
                        "seed {seed}, round {round} on {:?} at {places:?}",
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
