//! `embedded-graphics` on the simulated chip.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};
use et16xx::Rotation::{Deg0, Deg90, Deg180, Deg270};
use et16xx::sim::Sim;
use et16xx::{ET1616, ET1624, ET1629C, ET1640, ET6224R, Matrix, Tile};

use crate::support::*;

const SIGN: Matrix<ET1640, 2> = Matrix::new([
    Tile::new(1..=8, 1..=8).rotated(Deg90),
    Tile::new(9..=16, 1..=8).rotated(Deg90).at(8, 0),
]);

fn drawn<C: Simulated, const N: usize>(
    matrix: &Matrix<C, N>,
    drawing: &impl Drawable<Color = BinaryColor>,
) -> Sim {
    let (sim, mut led) = started::<C>();
    let Ok(_) = drawing.draw(&mut matrix.canvas(led.frame_mut()));
    led.flush().unwrap();
    sim
}

fn pixel<C: Simulated, const N: usize>(matrix: &Matrix<C, N>, x: i32, y: i32) -> Vec<(u8, u8)> {
    drawn(matrix, &Pixel(Point::new(x, y), On)).lit()
}

#[test]
fn the_whole_chip_has_a_row_for_each_grid_and_a_column_for_each_segment() {
    fn check<C: Simulated>(width: u32, height: u32) {
        let (sim, mut led) = started::<C>();
        let mut canvas = Matrix::WHOLE.canvas(led.frame_mut());
        assert_eq!(canvas.size(), Size::new(width, height));
        let Ok(()) = canvas.clear(On);
        let Ok(()) = Pixel(Point::new(2, 1), Off).draw(&mut canvas);
        led.flush().unwrap();
        assert_eq!(sim.lit().len() as u32, width * height - 1);
        assert!(!sim.is_lit(2, 3));
    }
    check::<ET1616>(7, 4);
    check::<ET1624<4>>(14, 4);
    check::<ET1624<7>>(11, 7);
    check::<ET1629C>(15, 8);
    check::<ET1640>(8, 16);
    check::<ET6224R<4>>(13, 4);
    check::<ET6224R<7>>(10, 7);
}

#[test]
fn columns_close_over_the_missing_seg11() {
    let matrix = Matrix::<ET6224R<4>>::WHOLE;
    assert_eq!(
        [9, 10, 12].map(|x| pixel(&matrix, x, 0)),
        [[(1, 10)], [(1, 12)], [(1, 14)]]
    );
}

#[test]
fn tiles_a_quarter_turn_round_have_their_corners_as_seen() {
    // A quarter turn clockwise brings the last row's first LED to the top left.
    assert_eq!(pixel(&SIGN, 0, 0), [(8, 1)]);
    assert_eq!(pixel(&SIGN, 15, 7), [(9, 8)]);
    for (x, y) in [
        (-1, 0),
        (0, -1),
        (16, 0),
        (0, 8),
        (256, 0),
        (i32::MIN, i32::MAX),
    ] {
        assert_eq!(pixel(&SIGN, x, y), []);
    }
}

#[test]
fn every_rotation_and_mirroring_of_a_tile() {
    // GRID2 and GRID3 by SEG4 to SEG6: the LEDs at the top left, and right of it.
    for (rotation, plain, mirrored) in [
        (Deg0, [(2, 4), (2, 5)], [(2, 6), (2, 5)]),
        (Deg90, [(3, 4), (2, 4)], [(2, 4), (3, 4)]),
        (Deg180, [(3, 6), (3, 5)], [(3, 4), (3, 5)]),
        (Deg270, [(2, 6), (3, 6)], [(3, 6), (2, 6)]),
    ] {
        let tile = Tile::new(2..=3, 4..=6).rotated(rotation).at(5, 7);
        for (tile, leds) in [(tile, plain), (tile.mirrored(), mirrored)] {
            let matrix = Matrix::<ET1629C>::new([tile]);
            assert_eq!([5, 6].map(|x| pixel(&matrix, x, 7)[0]), leds, "{tile:?}");
            assert_eq!(pixel(&matrix, 4, 7), []);
        }
    }
}

#[test]
fn real_fonts_and_shapes_look_as_embedded_graphics_draws_them() {
    fn check(drawing: &impl Drawable<Color = BinaryColor>) {
        let mut reference = embedded_graphics::mock_display::MockDisplay::new();
        reference.set_allow_overdraw(true);
        reference.set_allow_out_of_bounds_drawing(true);
        let Ok(_) = drawing.draw(&mut reference);
        let dot = |x, y| {
            if reference.get_pixel(Point::new(x, y)) == Some(On) {
                "●"
            } else {
                "·"
            }
        };
        let row = |y| Vec::from_iter((0..16).map(|x| dot(x, y))).join(" ") + "\n";
        let expected: String = (0..8).map(row).collect();
        assert!(expected.contains('●'));
        assert_eq!(
            drawn(&SIGN, drawing).draw_matrix(&SIGN).to_string(),
            expected
        );
    }
    let style = MonoTextStyle::new(&FONT_5X8, On);
    check(&Text::with_baseline(
        "Rg4!",
        Point::new(-1, 0),
        style,
        Baseline::Top,
    ));
    check(&Circle::new(Point::new(3, 1), 9).into_styled(PrimitiveStyle::with_stroke(On, 1)));
    check(
        &Rectangle::new(Point::new(6, -2), Size::new(5, 5))
            .into_styled(PrimitiveStyle::with_fill(On)),
    );
}

#[test]
fn leds_outside_the_tiles_are_left_alone() {
    const SMALL: Matrix<ET1616> = Matrix::new([Tile::new(1..=2, 1..=7)]);
    let (sim, mut led) = started::<ET1616>();
    led.frame_mut().fill();
    let Ok(()) = SMALL.canvas(led.frame_mut()).clear(Off);
    led.flush().unwrap();
    assert_eq!(grids(&sim), [0, 0, 0x7F, 0x7F]);
}

#[test]
fn a_rectangle_of_any_size_fills_only_what_is_on_the_matrix() {
    let (sim, mut led) = started::<ET1640>();
    let endless = Rectangle::new(Point::new(15, -1_000_000), Size::new(u32::MAX, 1_000_002));
    let Ok(()) = SIGN.canvas(led.frame_mut()).fill_solid(&endless, On);
    led.flush().unwrap();
    assert_eq!(sim.lit(), [(9, 1), (9, 2)]);
}

#[test]
fn the_simulator_reads_a_pixel_from_the_chip() {
    let (sim, mut led) = started::<ET1640>();
    led.frame_mut().set_led(9, 8, true).unwrap();
    assert!(!sim.pixel(&SIGN, 15, 7), "before the flush");
    led.flush().unwrap();
    let all = (0..20).flat_map(|x| (0..20).map(move |y| (x, y)));
    let lit = all.filter(|(x, y)| sim.pixel(&SIGN, *x, *y));
    assert_eq!(Vec::from_iter(lit), [(15, 7)]);
    led.set_display_on(false).unwrap();
    assert!(!sim.pixel(&SIGN, 15, 7));
}
