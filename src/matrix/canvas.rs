//! The draw target.

use core::convert::Infallible;

use embedded_graphics::Pixel;
use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Size};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::primitives::Rectangle;

use super::map::TileMap;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::layout::led::Led;
use crate::layout::leds::Leds;

/// One chip's matrix, with no number of tiles in its type.
#[derive(Debug)]
pub(super) struct Part<'a, CHIP> {
    pub(super) tiles: &'a [TileMap],
    pub(super) leds: &'a Leds<CHIP>,
    /// Its top left pixel on the canvas.
    pub(super) at: (u32, u32),
}

impl<CHIP> Part<'_, CHIP> {
    #[inline(always)]
    pub(super) fn led_at(&self, x: u32, y: u32) -> Option<Led> {
        let (x, y) = (x.wrapping_sub(self.at.0), y.wrapping_sub(self.at.1));
        self.tiles.iter().find_map(|tile| tile.led_at(x, y))
    }
}

/// The `embedded-graphics` draw target that [`Matrix::canvas`](crate::Matrix::canvas) and
/// [`MatrixChain::canvas`](crate::MatrixChain::canvas) return. Needs the feature `graphics`.
///
/// Drawing cannot fail. Pixels outside the tiles are skipped, and LEDs outside the tiles stay as
/// they are.
#[derive(Debug)]
pub struct Canvas<'a, CHIP: Chip, const CHIPS: usize = 1> {
    pub(super) parts: [Part<'a, CHIP>; CHIPS],
    pub(super) frames: [&'a mut Frame<CHIP>; CHIPS],
    pub(super) size: Size,
}

impl<CHIP: Chip, const CHIPS: usize> Canvas<'_, CHIP, CHIPS> {
    #[inline(always)]
    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) {
        // A negative coordinate becomes one far outside.
        let (x, y) = (point.x as u32, point.y as u32);
        for (part, frame) in self.parts.iter().zip(&mut self.frames) {
            if let Some(led) = part.led_at(x, y) {
                return led.set_existing(frame, color.is_on());
            }
        }
    }
}

impl<CHIP: Chip, const CHIPS: usize> OriginDimensions for Canvas<'_, CHIP, CHIPS> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<CHIP: Chip, const CHIPS: usize> DrawTarget for Canvas<'_, CHIP, CHIPS> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for pixel in pixels {
            self.set(pixel);
        }
        Ok(())
    }

    /// Visits only the pixels that are on the matrix, however large the area is.
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let (columns, rows) = (area.columns(), area.rows());
        for (part, frame) in self.parts.iter().zip(&mut self.frames) {
            for tile in part.tiles {
                let rows = tile.y.lines_in(&rows, part.at.1);
                for column in tile.x.lines_in(&columns, part.at.0) {
                    for row in rows {
                        column.crossing(*row).set_existing(frame, color.is_on());
                    }
                }
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        for (part, frame) in self.parts.iter().zip(&mut self.frames) {
            match color {
                BinaryColor::Off => part.leds.turn_off(frame),
                BinaryColor::On => part.leds.turn_on(frame),
            }
        }
        Ok(())
    }
}
