//! One picture on the matrices of any number of chips of one type.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::text::renderer::TextRenderer;

use super::Matrix;
use super::canvas::Canvas;
use crate::chip::Chip;
use crate::frame::Frame;
use crate::marquee::Marquee;

/// The matrices of several chips, side by side, used as one picture. There are `CHIPS` chips of one
/// type, with `TILES` tiles each. Needs the feature `graphics`.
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
}

impl<'a, CHIP: Chip, const TILES: usize, const CHIPS: usize> MatrixChain<'a, CHIP, TILES, CHIPS> {
    /// Joins the matrices, from left to right, with their top edges in line. Each keeps its own
    /// wiring and [size](Matrix::size). An empty list is a compile error.
    pub const fn new(matrices: [&'a Matrix<CHIP, TILES>; CHIPS]) -> Self {
        const { assert!(CHIPS > 0, "a chain needs at least one chip") };
        Self { matrices }
    }

    /// Returns an `embedded-graphics` draw target that draws on all the frames. Give the frames from
    /// left to right. For an array of drivers, that is `leds.each_mut().map(Driver::frame_mut)`.
    pub fn canvas<'f>(&self, frames: [&'f mut Frame<CHIP>; CHIPS]) -> Canvas<'f, CHIP, CHIPS>
    where
        'a: 'f,
    {
        let parts = self.matrices.map(Matrix::part);
        Canvas { parts, frames }
    }

    /// Does what [`Matrix::scroll_at`] does, across all the matrices. Give the frames from left to
    /// right.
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
        self.canvas(frames).scroll_at(marquee, style, now_ms);
    }
}
