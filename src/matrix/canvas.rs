//! The draw target.

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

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
    pub(super) size: Size,
}

impl<CHIP> Part<'_, CHIP> {
    #[inline(always)]
    pub(super) fn led_at(&self, x: u32, y: u32) -> Option<Led> {
        self.tiles.iter().find_map(|tile| tile.led_at(x, y))
    }
}

/// The `embedded-graphics` draw target that [`Matrix::canvas`](crate::Matrix::canvas) returns. Needs
/// the feature `graphics`.
///
/// Drawing cannot fail. Pixels outside the tiles are skipped, and LEDs outside the tiles stay as
/// they are.
#[derive(Debug)]
pub struct Canvas<'a, CHIP: Chip> {
    part: Part<'a, CHIP>,
    frame: &'a mut Frame<CHIP>,
}

impl<'a, CHIP: Chip> Canvas<'a, CHIP> {
    pub(super) const fn new(part: Part<'a, CHIP>, frame: &'a mut Frame<CHIP>) -> Self {
        Self { part, frame }
    }

    #[inline(always)]
    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) {
        // A negative coordinate becomes one far outside.
        if let Some(led) = self.part.led_at(point.x as u32, point.y as u32) {
            led.set(self.frame, color.is_on());
        }
    }
}

impl<CHIP: Chip> OriginDimensions for Canvas<'_, CHIP> {
    fn size(&self) -> Size {
        self.part.size
    }
}

impl<CHIP: Chip> DrawTarget for Canvas<'_, CHIP> {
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
        let within = |range: Range<i32>, size: u32| range.start.max(0)..range.end.min(size as i32);
        let size = self.size();
        for y in within(area.rows(), size.height) {
            for x in within(area.columns(), size.width) {
                self.set(Pixel(Point::new(x, y), color));
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        match color {
            BinaryColor::Off => self.part.leds.turn_off(self.frame),
            BinaryColor::On => self.part.leds.turn_on(self.frame),
        }
        Ok(())
    }
}
