//! Pixels on a frame, for `embedded-graphics`.

pub(crate) mod tile;

use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;

use self::tile::Tile;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::layout::error::LayoutError;
use crate::layout::led::Led;
use crate::layout::leds::Leds;

/// A dot matrix that you can draw on with `embedded-graphics`. It is made of `TILES` rectangular
/// [`Tile`]s. Needs the feature `graphics`.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use et16xx::{ET1640, Frame, Matrix, Rotation, Tile};
///
/// const SIGN: Matrix<ET1640, 2> = Matrix::new([
///     Tile::new(1..=8, 1..=8).rotated(Rotation::Deg90),
///     Tile::new(9..=16, 1..=8).rotated(Rotation::Deg90).at(8, 0),
/// ]);
///
/// let mut frame = Frame::new();
/// Pixel(Point::new(0, 0), BinaryColor::On).draw(&mut SIGN.canvas(&mut frame))?;
/// assert_eq!(frame.led(8, 1), Ok(true));
/// # Ok::<(), et16xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Matrix<CHIP, const TILES: usize = 1> {
    tiles: [Tile; TILES],
    chip: PhantomData<CHIP>,
}

impl<CHIP: Chip> Matrix<CHIP> {
    /// All of the chip as one tile: a row for each GRID line and a column for each SEG line.
    pub const WHOLE: Self = Self::new([Tile::new(
        1..=CHIP::GRIDS,
        1..=CHIP::SEGMENTS.bits().ilog2() as u8 + 1,
    )]);
}

impl<CHIP: Chip, const TILES: usize> Matrix<CHIP, TILES> {
    /// A matrix of these tiles.
    ///
    /// # Panics
    ///
    /// If a tile is empty, its first or last line does not exist in the chip's mode, or two tiles
    /// share an LED or a pixel. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn new(mut tiles: [Tile; TILES]) -> Self {
        let mut taken = Leds::EMPTY;
        let mut index = 0;
        while index < TILES {
            tiles[index].columns = Self::take_leds(&tiles[index], &mut taken);
            let mut earlier = 0;
            while earlier < index {
                assert!(
                    !tiles[index].overlaps(&tiles[earlier]),
                    "two tiles cover one pixel"
                );
                earlier += 1;
            }
            index += 1;
        }
        Self {
            tiles,
            chip: PhantomData,
        }
    }

    /// The LEDs of its tiles, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        let mut index = 0;
        while index < TILES {
            Self::take_leds(&self.tiles[index], &mut leds);
            index += 1;
        }
        leds
    }

    /// Returns an `embedded-graphics` draw target that draws on `frame`.
    pub const fn canvas<'a>(&'a self, frame: &'a mut Frame<CHIP>) -> Canvas<'a, CHIP> {
        Canvas {
            tiles: &self.tiles,
            frame,
        }
    }

    /// Takes a tile's LEDs, and returns its columns.
    #[track_caller]
    const fn take_leds(tile: &Tile, taken: &mut Leds<CHIP>) -> u16 {
        let (grids, segs) = (tile.grids, tile.segs);
        assert!(
            grids.0 <= grids.1 && segs.0 <= segs.1,
            "a tile's lines run from low to high"
        );
        LayoutError::or_panic(Led::new::<CHIP>(grids.0, segs.0));
        LayoutError::or_panic(Led::new::<CHIP>(grids.1, segs.1));
        let mut columns = 0;
        let mut seg = segs.0;
        while seg <= segs.1 {
            let mut grid = grids.0;
            while grid <= grids.1 && CHIP::SEGMENTS.has_line(seg) {
                LayoutError::or_panic(taken.take(grid, seg));
                columns |= 1 << (seg - 1);
                grid += 1;
            }
            seg += 1;
        }
        columns
    }
}

impl<CHIP, const TILES: usize> Matrix<CHIP, TILES> {
    /// The width and height in pixels, from (0, 0) to the far edges of the tiles.
    pub fn size(&self) -> Size {
        size(&self.tiles)
    }

    #[cfg(feature = "sim")]
    pub(crate) fn led_at(&self, x: u32, y: u32) -> Option<(u8, u8)> {
        led_at(&self.tiles, x, y)
    }
}

fn size(tiles: &[Tile]) -> Size {
    let corners = tiles.iter().map(Tile::bounds);
    let corners = corners.map(|[_, _, right, bottom]| Size::new(right, bottom));
    corners.fold(Size::zero(), Size::component_max)
}

fn led_at(tiles: &[Tile], x: u32, y: u32) -> Option<(u8, u8)> {
    tiles.iter().find_map(|tile| tile.led_at(x, y))
}

/// The `embedded-graphics` draw target that [`Matrix::canvas`] returns. Needs the feature
/// `graphics`.
///
/// Drawing cannot fail. Pixels outside the tiles are skipped, and LEDs outside the tiles stay as
/// they are.
#[derive(Debug)]
pub struct Canvas<'a, CHIP: Chip> {
    tiles: &'a [Tile],
    frame: &'a mut Frame<CHIP>,
}

impl<CHIP: Chip> OriginDimensions for Canvas<'_, CHIP> {
    fn size(&self) -> Size {
        size(self.tiles)
    }
}

impl<CHIP: Chip> DrawTarget for Canvas<'_, CHIP> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            // A negative coordinate becomes one far outside.
            if let Some((grid, seg)) = led_at(self.tiles, point.x as u32, point.y as u32) {
                self.frame.put(grid, seg, color.is_on());
            }
        }
        Ok(())
    }
}
