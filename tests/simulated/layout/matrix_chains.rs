//! One picture on the matrices of several chips.

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use et16xx::boards::matrix_16x8::MATRIX;
use et16xx::sim::{Part, Sim};
use et16xx::{Driver, ET1640, Frame, Matrix, MatrixChain, Tile};

use crate::support::*;

#[test]
fn four_chips_make_one_sign() {
    const SIGN: MatrixChain<'_, ET1640, 1, 4> = MatrixChain::new([&MATRIX; 4]);
    let sims = [(); 4].map(|()| Sim::new(Part::ET1640));
    let mut leds = sims.each_ref().map(driver::<ET1640>);
    let mut canvas = SIGN.canvas(leds.each_mut().map(Driver::frame_mut));
    assert_eq!(canvas.size(), Size::new(64, 8));
    let across_the_joint = Rectangle::new(Point::new(15, 2), Size::new(2, 1));
    let Ok(()) = canvas.fill_solid(&across_the_joint, On);
    for (x, y) in [(63, 7), (64, 0), (-1, 0), (32, 8), (i32::MIN, 0)] {
        let Ok(()) = Pixel(Point::new(x, y), On).draw(&mut canvas);
    }
    leds.iter_mut().for_each(|led| led.init().unwrap());
    // On this board, x is GRID1–16 and y is SEG1–8.
    assert_eq!(
        sims.map(|sim| sim.lit()),
        [vec![(16, 3)], vec![(1, 3)], vec![], vec![(16, 8)]]
    );
}

#[test]
fn each_matrix_of_a_chain_keeps_its_size_and_its_other_leds() {
    const NARROW: Matrix<ET1640> = Matrix::new([Tile::new(1..=2, 1..=3).at(1, 0)]);
    let chain = MatrixChain::new([&NARROW, &MATRIX]);
    let mut frames = [Frame::new(); 2];
    frames.iter_mut().for_each(Frame::fill);
    let mut canvas = chain.canvas(frames.each_mut());
    assert_eq!(canvas.size(), Size::new(20, 8));
    let Ok(()) = canvas.clear(Off);
    // The first of these is below the narrow matrix.
    let Ok(()) = canvas.draw_iter([3, 4].map(|x| Pixel(Point::new(x, 5), On)));
    assert_eq!(lit_in(&frames[0]).len(), 128 - 6);
    assert_eq!(lit_in(&frames[1]), [(1, 6)]);
}

/// The chip and the LED of each lit pixel.
fn lit_by<const CHIPS: usize>(
    sign: &MatrixChain<'_, ET1640, 1, CHIPS>,
    x: i32,
    y: i32,
) -> Vec<(usize, (u8, u8))> {
    let mut frames = [Frame::new(); CHIPS];
    let Ok(()) = Pixel(Point::new(x, y), On).draw(&mut sign.canvas(frames.each_mut()));
    let lit = |(chip, frame)| lit_in(frame).into_iter().map(move |led| (chip, led));
    frames.iter().enumerate().flat_map(lit).collect()
}

#[test]
fn one_matrix_above_another_makes_a_picture_of_16_by_16() {
    const SIGN: MatrixChain<'_, ET1640, 1, 2> = MatrixChain::new([&MATRIX; 2]).at([(0, 0), (0, 8)]);
    assert_eq!(
        SIGN.canvas([&mut Frame::new(), &mut Frame::new()]).size(),
        Size::new(16, 16)
    );
    assert_eq!(lit_by(&SIGN, 0, 7), [(0, (1, 8))]);
    assert_eq!(lit_by(&SIGN, 0, 8), [(1, (1, 1))]);
    assert_eq!(lit_by(&SIGN, 16, 0), []);
}

#[test]
fn a_row_may_run_backwards_and_upside_down() {
    const TURNED: Matrix<ET1640> = MATRIX.upside_down();
    const SIGN: MatrixChain<'_, ET1640, 1, 6> = MatrixChain::new([
        &MATRIX, &MATRIX, &TURNED, &TURNED, &MATRIX, &MATRIX,
    ])
    .at([(0, 0), (16, 0), (16, 8), (0, 8), (0, 16), (16, 16)]);
    assert_eq!(lit_by(&SIGN, 31, 7), [(1, (16, 8))]);
    assert_eq!(lit_by(&SIGN, 31, 8), [(2, (1, 8))]);
    assert_eq!(lit_by(&SIGN, 0, 15), [(3, (16, 1))]);
    assert_eq!(lit_by(&SIGN, 0, 16), [(4, (1, 1))]);
    assert_eq!(TURNED.upside_down(), MATRIX);
}
