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
    /// The lines of `segs` that the chip has, with SEGn at bit n−1. The matrix fills it in.
    pub(super) columns: u16,
    x: u8,
    y: u8,
    rotation: Rotation,
    mirrored: bool,
}

impl Tile {
    /// A tile with these GRID lines as its rows, and these SEG lines as its columns. A SEG line
    /// that the chip does not have, such as the ET6224R's SEG11, is skipped and leaves no empty
    /// column.
    pub const fn new(grids: RangeInclusive<u8>, segs: RangeInclusive<u8>) -> Self {
        Self {
            grids: (*grids.start(), *grids.end()),
            segs: (*segs.start(), *segs.end()),
            columns: 0,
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

    /// The pixels that it covers: left, top, and one past right and bottom.
    pub(super) const fn bounds(&self) -> [u32; 4] {
        let rows = (self.grids.1 - self.grids.0 + 1) as u32;
        let columns = self.columns.count_ones();
        let (width, height) = match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (columns, rows),
            Rotation::Deg90 | Rotation::Deg270 => (rows, columns),
        };
        let (left, top) = (self.x as u32, self.y as u32);
        [left, top, left + width, top + height]
    }

    pub(super) const fn overlaps(&self, other: &Self) -> bool {
        let ([left, top, right, bottom], other) = (self.bounds(), other.bounds());
        left < other[2] && other[0] < right && top < other[3] && other[1] < bottom
    }

    /// The GRID and SEG numbers of the LED at a pixel, if this tile covers it.
    pub(super) fn led_at(&self, x: u32, y: u32) -> Option<(u8, u8)> {
        let [left, top, right, bottom] = self.bounds();
        let (from_left, from_right) = (x.checked_sub(left)?, (right - 1).checked_sub(x)?);
        let (from_top, from_bottom) = (y.checked_sub(top)?, (bottom - 1).checked_sub(y)?);
        let (from_left, from_right) = if self.mirrored {
            (from_right, from_left)
        } else {
            (from_left, from_right)
        };
        let (row, column) = match self.rotation {
            Rotation::Deg0 => (from_top, from_left),
            Rotation::Deg90 => (from_right, from_top),
            Rotation::Deg180 => (from_bottom, from_right),
            Rotation::Deg270 => (from_left, from_bottom),
        };
        let mut segs = (1..=16).filter(|seg| (self.columns >> (seg - 1)) & 1 != 0);
        Some((self.grids.0 + row as u8, segs.nth(column as usize)?))
    }
}
