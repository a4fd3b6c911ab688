//! The 16×8 matrices of Makeblock and Keyestudio. Drive their TM1640 or AiP1640 with the type
//! [`ET1640`]. Needs the feature `graphics`.
//!
//! Keyestudio marks its pins SDA and SCL, but the board does not use I²C. Connect them as DIN and
//! SCLK of a [`TwoWire`](crate::TwoWire).
//!
//! Our facts come from Keyestudio's wiki.

use crate::chip::ET1640;
use crate::matrix::Matrix;
use crate::matrix::tile::{Rotation, Tile};

/// Sixteen pixels wide and eight high.
pub const MATRIX: Matrix<ET1640> =
    Matrix::new([Tile::new(1..=16, 1..=8).rotated(Rotation::Deg90).mirrored()]);
