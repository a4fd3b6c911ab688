//! The draw target.

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics::Pixel;
use embedded_graphics::draw_target::DrawTarget;
use embedded_graphics::geometry::{OriginDimensions, Point, Size};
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
    pub(super) size: Size,
}

impl<CHIP> Part<'_, CHIP> {
    #[inline(always)]
    pub(super) fn led_at(&self, x: u32, y: u32) -> Option<Led> {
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
}

impl<CHIP: Chip, const CHIPS: usize> Canvas<'_, CHIP, CHIPS> {
    #[inline(always)]
    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) {
        // A negative coordinate becomes one far outside.
        let (mut x, y) = (point.x as u32, point.y as u32);
        for (part, frame) in self.parts.iter().zip(&mut self.frames) {
            if let Some(led) = part.led_at(x, y) {
                return led.set_existing(frame, color.is_on());
            }
            x = x.wrapping_sub(part.size.width);
        }
    }
}

impl<CHIP: Chip, const CHIPS: usize> OriginDimensions for Canvas<'_, CHIP, CHIPS> {
    fn size(&self) -> Size {
        self.parts.iter().fold(Size::zero(), |size, part| {
            Size::new(
                size.width + part.size.width,
                size.height.max(part.size.height),
            )
        })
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
        for (part, frame) in self.parts.iter().zip(&mut self.frames) {
            match color {
                BinaryColor::Off => part.leds.turn_off(frame),
                BinaryColor::On => part.leds.turn_on(frame),
            }
        }
        Ok(())
    }
}
