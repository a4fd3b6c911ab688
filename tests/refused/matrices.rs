use et16xx::{ET1616, ET1640, Matrix, MatrixChain, Tile};

//~ names SEG8, which the chip lacks
const OFF_THE_CHIP: Matrix<ET1616> = Matrix::new([Tile::new(1..=4, 1..=8)]);
//~ names GRID8/SEG1 twice
const LED_TWICE: Matrix<ET1640, 2> =
    Matrix::new([Tile::new(1..=8, 1..=8), Tile::new(8..=15, 1..=8).at(8, 0)]);
//~ two tiles cover one pixel
const PIXEL_TWICE: Matrix<ET1640, 2> =
    Matrix::new([Tile::new(1..=8, 1..=8), Tile::new(9..=16, 1..=8).at(7, 7)]);
//~ a tile's lines run from low to high
const BACKWARDS: Matrix<ET1640> = Matrix::new([Tile::new(8..=1, 1..=8)]);
//~* a chain needs at least one chip
const NO_CHIPS: MatrixChain<ET1640, 1, 0> = MatrixChain::new([]);
const WHOLE: &Matrix<ET1640> = &Matrix::WHOLE;
//~ two chips cover one pixel
const CHIPS_OVERLAP: MatrixChain<ET1640, 1, 3> =
    MatrixChain::new([WHOLE; 3]).at([(0, 0), (8, 0), (0, 15)]);

fn main() {}
