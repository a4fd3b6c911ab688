//! One block of LEDs, and how it is mounted.

use core::ops::RangeInclusive;

/// How far a [`Tile`] is turned clockwise, as the user sees it. Needs the feature `graphics`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The first GRID is the top row, and the first SEG the left column.
    #[default]
    Deg0,
    /// The first GRID is the right column, and the first SEG the top row.
    Deg90,
    /// The first GRID is the bottom row, and the first SEG the right column.
    Deg180,
    /// The first GRID is the left column, and the first SEG the bottom row.
    Deg270,
}

/// A rectangular block of LEDs within a [`Matrix`](crate::Matrix). Needs the feature `graphics`.
///
/// ```
/// use et16xx::{ET1640, Matrix, Rotation, Tile};
///
/// // GRID1–16 and SEG1–8, turned so that the matrix is 16 pixels wide.
/// const SIGN: Matrix<ET1640> = Matrix::new([Tile::new(1..=16, 1..=8).rotated(Rotation::Deg90)]);
/// assert_eq!((SIGN.size().width, SIGN.size().height), (16, 8));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Tile {
    pub(super) grids: (u8, u8),
    pub(super) segs: (u8, u8),
    pub(super) x: u8,
    pub(super) y: u8,
    pub(super) rotation: Rotation,
    pub(super) mirrored: bool,
}

impl Tile {
    /// A tile with these GRID lines as its rows, and these SEG lines as its columns. A SEG line
    /// that the chip does not have, such as the ET6224R's SEG11, is skipped and leaves no empty
    /// column.
    pub const fn new(grids: RangeInclusive<u8>, segs: RangeInclusive<u8>) -> Self {
        Self {
            grids: (*grids.start(), *grids.end()),
            segs: (*segs.start(), *segs.end()),
            x: 0,
            y: 0,
            rotation: Rotation::Deg0,
            mirrored: false,
        }
    }

    /// Puts the top left corner of the tile, as the user sees it, at this pixel. The default is (0,
    /// 0).
    pub const fn at(mut self, x: u8, y: u8) -> Self {
        (self.x, self.y) = (x, y);
        self
    }

    /// Sets how far the tile is turned.
    pub const fn rotated(mut self, rotation: Rotation) -> Self {
        self.rotation = rotation;
        self
    }

    /// Swaps left and right, as the user sees them. This applies after any rotation.
    pub const fn mirrored(mut self) -> Self {
        self.mirrored = true;
        self
    }
}
