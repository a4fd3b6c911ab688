//! The Wemos 8×8 matrix shield. Drive its TM1640 with the type [`ET1640`]. Needs the feature
//! `graphics`.
//!
//! Both lines pass through level shifters, so keep the default timing.
//!
//! Our facts come from its schematic, and from micropython-tm1640. Our layout puts (0, 0) at the
//! top left. Wemos's own library agrees on which side is the top, but puts (0, 0) at the bottom
//! left. The TM16xx library draws everything turned by 180°.

use crate::chip::ET1640;
use crate::matrix::Matrix;
use crate::matrix::tile::{Rotation, Tile};

/// The matrix. Its y axis runs down, as in `embedded-graphics`. In Wemos's own library, y runs up.
pub const MATRIX: Matrix<ET1640> =
    Matrix::new([Tile::new(1..=8, 1..=8).rotated(Rotation::Deg180).mirrored()]);
