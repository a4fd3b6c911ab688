//! Which LED is at which pixel of a tile. It is worked out once, so that a pixel costs two
//! look-ups.

use core::ops::Range;

use super::tile::{Rotation, Tile};
use crate::chip::Chip;
use crate::layout::error::LayoutError;
use crate::layout::led::Led;
use crate::layout::leds::Leds;

/// A tile as the user sees it. One axis has its GRID lines, and the other has its SEG lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct TileMap {
    pub(super) x: Axis,
    pub(super) y: Axis,
}

impl TileMap {
    pub(super) const EMPTY: Self = Self {
        x: Axis::EMPTY,
        y: Axis::EMPTY,
    };

    /// Checks a tile's lines, and adds its LEDs to `taken`.
    #[track_caller]
    pub(super) const fn new<CHIP: Chip>(tile: &Tile, taken: &mut Leds<CHIP>) -> Self {
        let ((first_grid, last_grid), (first_seg, last_seg)) = (tile.grids, tile.segs);
        assert!(
            first_grid <= last_grid && first_seg <= last_seg,
            "a tile's lines run from low to high"
        );
        LayoutError::or_panic(Led::new::<CHIP>(first_grid, first_seg));
        LayoutError::or_panic(Led::new::<CHIP>(last_grid, last_seg));

        let (mut grids, mut segs) = (Axis::EMPTY, Axis::EMPTY);
        let mut grid = first_grid;
        while grid <= last_grid {
            grids.push(Led::at(grid, 1));
            grid += 1;
        }
        let mut seg = first_seg;
        while seg <= last_seg {
            if CHIP::SEGMENTS.has_line(seg) {
                segs.push(Led::at(1, seg));
                let mut grid = first_grid;
                while grid <= last_grid {
                    LayoutError::or_panic(taken.take(grid, seg));
                    grid += 1;
                }
            }
            seg += 1;
        }

        let (mut x, mut y) = match tile.rotation {
            Rotation::Deg0 => (segs, grids),
            Rotation::Deg90 => (grids.reversed(), segs),
            Rotation::Deg180 => (segs.reversed(), grids.reversed()),
            Rotation::Deg270 => (grids, segs.reversed()),
        };
        if tile.mirrored {
            x = x.reversed();
        }
        (x.start, y.start) = (tile.x as u16, tile.y as u16);
        Self { x, y }
    }

    /// Whether the two tiles share a pixel, if their matrices have these top left pixels.
    pub(super) const fn overlaps(
        &self,
        at: (u32, u32),
        other: &Self,
        other_at: (u32, u32),
    ) -> bool {
        self.x.overlaps(at.0, &other.x, other_at.0) && self.y.overlaps(at.1, &other.y, other_at.1)
    }

    /// The tile, when its matrix of this size is turned by 180°.
    pub(super) const fn upside_down(&self, width: u16, height: u16) -> Self {
        let (mut x, mut y) = (self.x.reversed(), self.y.reversed());
        (x.start, y.start) = (width - self.x.range().end, height - self.y.range().end);
        Self { x, y }
    }

    /// The LED at a pixel, if this tile covers it.
    #[inline(always)] // for a `const` matrix, little of it is left
    pub(super) fn led_at(&self, x: u32, y: u32) -> Option<Led> {
        Some(self.x.line_at(x)?.crossing(self.y.line_at(y)?))
    }
}

/// The lines of a tile, from left to right or from top to bottom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Axis {
    start: u16,
    length: u8,
    /// A GRID line is given as its LED on SEG1, and a SEG line as its LED on GRID1.
    lines: [Led; 16],
}

impl Axis {
    const EMPTY: Self = Self {
        start: 0,
        length: 0,
        lines: [Led::NONE; 16],
    };

    /// The coordinates that it covers.
    pub(super) const fn range(&self) -> Range<u16> {
        self.start..self.start + self.length as u16
    }

    const fn push(&mut self, line: Led) {
        self.lines[self.length as usize] = line;
        self.length += 1;
    }

    const fn reversed(&self) -> Self {
        let mut reversed = Self::EMPTY;
        while reversed.length < self.length {
            reversed.push(self.lines[(self.length - 1 - reversed.length) as usize]);
        }
        reversed
    }

    const fn overlaps(&self, offset: u32, other: &Self, other_offset: u32) -> bool {
        let (start, other_start) = (
            offset + self.start as u32,
            other_offset + other.start as u32,
        );
        start < other_start + other.length as u32 && other_start < start + self.length as u32
    }

    /// The lines at these coordinates of the canvas, if the matrix begins at `offset`.
    pub(super) fn lines_in(&self, coordinates: &Range<i32>, offset: u32) -> &[Led] {
        let index = |coordinate: i32| {
            let on_canvas = u32::try_from(coordinate).unwrap_or(0);
            let index = on_canvas.saturating_sub(offset + u32::from(self.start));
            index.min(self.length.into()) as usize
        };
        let lines = self
            .lines
            .get(index(coordinates.start)..index(coordinates.end));
        lines.unwrap_or_default()
    }

    #[inline(always)]
    fn line_at(&self, coordinate: u32) -> Option<Led> {
        let index = coordinate.wrapping_sub(self.start.into());
        (index < self.length.into()).then(|| self.lines[index as usize % 16])
    }
}
