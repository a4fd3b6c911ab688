//! Pixels on a frame, for `embedded-graphics`.

pub(crate) mod canvas;
pub(crate) mod chain;
mod map;
mod scroll;
pub(crate) mod tile;

use embedded_graphics::geometry::Size;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::text::renderer::TextRenderer;

use self::canvas::{Canvas, Part};
use self::map::TileMap;
use self::tile::Tile;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::layout::leds::Leds;
use crate::marquee::Marquee;

/// A dot matrix that you can draw on with `embedded-graphics`. It is made of `TILES` rectangular
/// [`Tile`]s. [The manual](crate::manual::matrices) has more. Needs the feature `graphics`.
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
    tiles: [TileMap; TILES],
    leds: Leds<CHIP>,
    width: u16,
    height: u16,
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
    pub const fn new(tiles: [Tile; TILES]) -> Self {
        let mut matrix = Self {
            tiles: [TileMap::EMPTY; TILES],
            leds: Leds::EMPTY,
            width: 0,
            height: 0,
        };
        let mut index = 0;
        while index < TILES {
            let tile = TileMap::new(&tiles[index], &mut matrix.leds);
            let mut earlier = 0;
            while earlier < index {
                assert!(
                    !tile.overlaps((0, 0), &matrix.tiles[earlier], (0, 0)),
                    "two tiles cover one pixel"
                );
                earlier += 1;
            }
            matrix.tiles[index] = tile;
            matrix.width = max(matrix.width, tile.x.range().end);
            matrix.height = max(matrix.height, tile.y.range().end);
            index += 1;
        }
        matrix
    }

    /// The same matrix, mounted upside down: turned by 180°. Its size stays the same.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::{ET1640, Frame, Matrix};
    ///
    /// const TURNED: Matrix<ET1640> = MATRIX.upside_down();
    ///
    /// let mut frames = [Frame::new(); 2];
    /// Pixel(Point::new(0, 0), BinaryColor::On).draw(&mut MATRIX.canvas(&mut frames[0]))?;
    /// Pixel(Point::new(15, 7), BinaryColor::On).draw(&mut TURNED.canvas(&mut frames[1]))?;
    /// assert_eq!(frames[0], frames[1]);
    /// # Ok::<(), et16xx::Error>(())
    /// ```
    #[must_use]
    pub const fn upside_down(mut self) -> Self {
        let mut index = 0;
        while index < TILES {
            self.tiles[index] = self.tiles[index].upside_down(self.width, self.height);
            index += 1;
        }
        self
    }

    /// The LEDs of its tiles, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        self.leds
    }

    /// Returns an `embedded-graphics` draw target that draws on `frame`.
    pub const fn canvas<'a>(&'a self, frame: &'a mut Frame<CHIP>) -> Canvas<'a, CHIP> {
        Canvas {
            parts: [self.part()],
            frames: [frame],
            size: Size::new(self.width as u32, self.height as u32),
        }
    }

    /// Draws a marquee, and first moves it by one column if that step is due. The marquee replaces
    /// the whole picture. Call it in every round of your loop, with your millisecond counter.
    ///
    /// `style` is any text style of `embedded-graphics`, with a fixed or a proportional font. The
    /// top of the text is the top of the matrix. The text is one line, and a line end at its end is
    /// skipped. The style decides how a character that its font lacks is shown.
    ///
    /// The timing is that of [`Digits::scroll_at`](crate::Digits::scroll_at). Only the letters in
    /// sight are drawn, so a long text takes no more time than a short one.
    ///
    /// ```
    /// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
    /// use embedded_graphics::pixelcolor::BinaryColor;
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::{Frame, Marquee};
    ///
    /// let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    /// let mut marquee = Marquee::new("Open until 22:00").with_step_ms(50);
    /// let (mut frame, mut now_ms) = (Frame::new(), 0);
    /// while !marquee.is_finished() {
    ///     MATRIX.scroll_at(&mut frame, &mut marquee, style, now_ms);
    ///     now_ms += 10; // in firmware, flush here and read your timer
    /// }
    /// ```
    pub fn scroll_at(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
        style: impl TextRenderer<Color = BinaryColor>,
        now_ms: u32,
    ) {
        let Ok(()) = marquee.scroll_columns::<false, _>(&mut self.canvas(frame), style, now_ms);
    }
}

impl<CHIP, const TILES: usize> Matrix<CHIP, TILES> {
    /// The width and height in pixels, from (0, 0) to the far edges of the tiles.
    pub fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }

    /// The GRID and SEG numbers of the LED at a pixel.
    #[cfg(feature = "sim")]
    pub(crate) fn led_at(&self, x: u32, y: u32) -> Option<(u8, u8)> {
        self.part().led_at(x, y).map(|led| led.lines())
    }

    const fn part(&self) -> Part<'_, CHIP> {
        Part {
            tiles: &self.tiles,
            leds: &self.leds,
            at: (0, 0),
        }
    }
}

/// `Ord::max` is not `const`.
const fn max(left: u16, right: u16) -> u16 {
    if left > right { left } else { right }
}
