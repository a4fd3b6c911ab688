//! One picture on the matrices of any number of chips of one type.

use embedded_graphics::geometry::Size;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::text::renderer::TextRenderer;

use super::Matrix;
use super::canvas::Canvas;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::marquee::Marquee;

/// The matrices of several chips, used as one picture. There are `CHIPS` chips of one type, with
/// `TILES` tiles each. They are in one row, unless you place them with [`at`](Self::at). Needs the
/// feature `graphics`.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use et16xx::boards::matrix_16x8::MATRIX;
/// use et16xx::{ET1640, Frame, MatrixChain};
///
/// const SIGN: MatrixChain<'_, ET1640, 1, 4> = MatrixChain::new([&MATRIX; 4]);
///
/// let mut frames = [Frame::new(); 4];
/// let mut canvas = SIGN.canvas(frames.each_mut());
/// assert_eq!(canvas.size(), Size::new(64, 8));
/// Pixel(Point::new(16, 0), BinaryColor::On).draw(&mut canvas)?;
/// assert_eq!(frames[1].led(1, 1), Ok(true)); // the top left pixel of the second chip
/// # Ok::<(), et16xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MatrixChain<'a, CHIP, const TILES: usize, const CHIPS: usize> {
    matrices: [&'a Matrix<CHIP, TILES>; CHIPS],
    /// The top left pixel of each matrix.
    places: [(u32, u32); CHIPS],
}

impl<'a, CHIP: Chip, const TILES: usize, const CHIPS: usize> MatrixChain<'a, CHIP, TILES, CHIPS> {
    /// Joins the matrices, from left to right, with their top edges in line. Each keeps its own
    /// wiring and [size](Matrix::size). An empty list is a compile error.
    pub const fn new(matrices: [&'a Matrix<CHIP, TILES>; CHIPS]) -> Self {
        const { assert!(CHIPS > 0, "a chain needs at least one chip") };
        let (mut places, mut chip) = ([(0, 0); CHIPS], 1);
        while chip < CHIPS {
            places[chip].0 = places[chip - 1].0 + matrices[chip - 1].width as u32;
            chip += 1;
        }
        Self { matrices, places }
    }

    /// Places the matrices anywhere, as for a sign with several rows. Give the top left pixel of
    /// each matrix as (x, y), in the order of [`new`](Self::new). There may be gaps between them.
    ///
    /// ```
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::{ET1640, Matrix, MatrixChain};
    ///
    /// // 32×16 pixels. The lower row runs from right to left, with its boards upside down.
    /// const TURNED: Matrix<ET1640> = MATRIX.upside_down();
    /// const SIGN: MatrixChain<'_, ET1640, 1, 4> =
    ///     MatrixChain::new([&MATRIX, &MATRIX, &TURNED, &TURNED]).at([(0, 0), (16, 0), (16, 8), (0, 8)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If two chips cover one pixel. In a `const`, that is a compile error.
    #[must_use]
    #[track_caller]
    pub const fn at(mut self, places: [(u16, u16); CHIPS]) -> Self {
        let mut chip = 0;
        while chip < CHIPS {
            self.places[chip] = (places[chip].0 as u32, places[chip].1 as u32);
            let mut earlier = 0;
            while earlier < chip {
                assert!(!self.overlap(chip, earlier), "two chips cover one pixel");
                earlier += 1;
            }
            chip += 1;
        }
        self
    }

    const fn overlap(&self, first: usize, second: usize) -> bool {
        let mut pair = 0;
        while pair < TILES * TILES {
            let tile = &self.matrices[first].tiles[pair / TILES];
            let other = &self.matrices[second].tiles[pair % TILES];
            if tile.overlaps(self.places[first], other, self.places[second]) {
                return true;
            }
            pair += 1;
        }
        false
    }

    /// Returns an `embedded-graphics` draw target that draws on all the frames. Give the frames in
    /// the order of the matrices. For an array of drivers, that is
    /// `leds.each_mut().map(Driver::frame_mut)`.
    pub fn canvas<'f>(&self, frames: [&'f mut Frame<CHIP>; CHIPS]) -> Canvas<'f, CHIP, CHIPS>
    where
        'a: 'f,
    {
        let mut parts = self.matrices.map(Matrix::part);
        let mut size = Size::zero();
        for ((part, matrix), (x, y)) in parts.iter_mut().zip(self.matrices).zip(self.places) {
            part.at = (x, y);
            size = size.component_max(Size::new(x, y) + matrix.size());
        }
        Canvas {
            parts,
            frames,
            size,
        }
    }

    /// Does what [`Matrix::scroll_at`] does, across all the matrices. Give the frames in the order
    /// of the matrices. To scroll in a part of the picture, use [`Marquee::scroll_on`].
    ///
    /// ```
    /// use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
    /// use embedded_graphics::pixelcolor::BinaryColor;
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::{ET1640, Frame, Marquee, MatrixChain};
    ///
    /// const SIGN: MatrixChain<'_, ET1640, 1, 4> = MatrixChain::new([&MATRIX; 4]);
    ///
    /// let style = MonoTextStyle::new(&FONT_5X8, BinaryColor::On);
    /// let mut marquee = Marquee::new("Platform 4").with_step_ms(50).looping(16);
    /// let mut frames = [Frame::new(); 4];
    /// # let now_ms = 0;
    /// SIGN.scroll_at(frames.each_mut(), &mut marquee, style, now_ms);
    /// ```
    pub fn scroll_at(
        &self,
        frames: [&mut Frame<CHIP>; CHIPS],
        marquee: &mut Marquee<impl AsRef<str>>,
        style: impl TextRenderer<Color = BinaryColor>,
        now_ms: u32,
    ) {
        let Ok(()) = marquee.scroll_columns::<false, _>(&mut self.canvas(frames), style, now_ms);
    }
}
