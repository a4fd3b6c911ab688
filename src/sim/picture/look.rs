//! Reads and draws the lit LEDs of digits, of a matrix, or of the whole chip.

use std::string::String;
use std::vec::Vec;

use super::{DrawnDigit, Led, Picture, Scene};
use crate::font::{SEGMENTS, Shape};
use crate::layout::digit::{COLON_SLOT, DOT_SLOT};
use crate::layout::digits::Digits;
#[cfg(feature = "graphics")]
use crate::matrix::Matrix;
use crate::sim::Sim;

/// Reading and drawing the display.
impl Sim {
    /// Returns the text that the digits of a layout show, without spaces at the end.
    ///
    /// The text is read from the lit LEDs, so it can differ from the text that you printed:
    ///
    /// - If a digit and a letter look the same, you get the digit.
    /// - A letter is upper or lower case as the display shows it.
    /// - A pattern that is not in the font gives `�`.
    ///
    /// For example, "Sold" on seven-segment digits reads as "5oLd".
    pub fn text<CHIP, const N: usize>(&self, layout: &Digits<CHIP, N>) -> String {
        let mut text = String::new();
        for (position, digit) in self.digits(layout).into_iter().enumerate() {
            text += &read_glyph(layout, position, digit.lit as Shape & SEGMENTS);
            text.extend((digit.led(DOT_SLOT) == Some(true)).then_some('.'));
            text.extend((digit.lit >> COLON_SLOT != 0).then_some(':'));
        }
        text.trim_end().into()
    }

    /// Returns the letters of the lit segments, with one string for each digit of a layout. For
    /// example, a digit that shows 1 gives `"bc"`.
    pub fn segments<CHIP, const N: usize>(&self, layout: &Digits<CHIP, N>) -> Vec<String> {
        let letters = |digit: DrawnDigit| {
            let is_lit = |letter: &char| (digit.lit >> (*letter as u8 - b'a')) & 1 == 1;
            ('a'..='n').filter(is_lit).collect()
        };
        self.digits(layout).into_iter().map(letters).collect()
    }

    /// Returns whether the pixel at `x` and `y` of a matrix is lit. A pixel that no tile covers is
    /// not lit. Needs the feature `graphics`.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use et16xx::boards::matrix_16x8::MATRIX;
    /// use et16xx::sim::{Part, Sim};
    /// use et16xx::{Driver, ET1640};
    ///
    /// let sim = Sim::new(Part::ET1640);
    /// let mut led = Driver::new(ET1640, sim.two_wire());
    /// led.init()?;
    /// Pixel(Point::new(15, 2), BinaryColor::On).draw(&mut MATRIX.canvas(led.frame_mut()))?;
    /// led.flush()?;
    ///
    /// assert!(sim.pixel(&MATRIX, 15, 2));
    /// assert!(!sim.pixel(&MATRIX, 0, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "graphics")]
    pub fn pixel<CHIP, const TILES: usize>(
        &self,
        matrix: &Matrix<CHIP, TILES>,
        x: u32,
        y: u32,
    ) -> bool {
        let led = matrix.led_at(x, y);
        led.is_some_and(|(grid, seg)| self.is_lit(grid, seg))
    }

    /// Draws every LED of the chip as a table of dots. This needs no layout.
    ///
    /// Each LED is between one GRID pin and one SEG pin of the chip. The table has a row for each
    /// GRID pin, and a column for each SEG pin.
    pub fn draw(&self) -> Picture {
        let leds: Vec<(u8, u8)> = self.port(|port| port.registers.leds().collect());
        let (grids, segs) = leds.last().copied().unwrap_or_default();
        let led_at = |x, y| Some((y as u8 + 1, x as u8 + 1)).filter(|led| leds.contains(led));
        Picture::dots(self.dots(segs.into(), grids.into(), led_at), true)
    }

    /// Draws the digits of a layout, with their dots and colons.
    pub fn draw_digits<CHIP, const N: usize>(&self, layout: &Digits<CHIP, N>) -> Picture {
        Picture(Scene::Digits(self.digits(layout)))
    }

    /// Draws an LED matrix as the user sees it, with one dot for each pixel. Needs the feature
    /// `graphics`.
    #[cfg(feature = "graphics")]
    pub fn draw_matrix<CHIP, const TILES: usize>(&self, matrix: &Matrix<CHIP, TILES>) -> Picture {
        let size = matrix.size();
        let rows = self.dots(size.width, size.height, |x, y| matrix.led_at(x, y));
        Picture::dots(rows, false)
    }

    fn digits<CHIP, const N: usize>(&self, layout: &Digits<CHIP, N>) -> Vec<DrawnDigit> {
        let lit = self.lit();
        let digits = layout.digits.iter().map(|digit| {
            let mut drawn = DrawnDigit {
                has_fourteen_segments: layout.font.has_fourteen_segments(),
                fitted: 0,
                lit: 0,
            };
            for (slot, led) in digit.leds.iter().enumerate() {
                // If the layout uses a digit's dot as its colon, the LED is drawn only as a dot.
                let is_the_dot_again = slot > DOT_SLOT && *led == digit.leds[DOT_SLOT];
                if led.exists() && !is_the_dot_again {
                    drawn.fitted |= 1 << slot;
                    drawn.lit |= u32::from(lit.contains(&led.lines())) << slot;
                }
            }
            drawn
        });
        digits.collect()
    }

    fn dots(
        &self,
        width: u32,
        height: u32,
        led_at: impl Fn(u32, u32) -> Option<(u8, u8)>,
    ) -> Vec<Vec<Led>> {
        let lit = self.lit();
        let dot = |x: u32, y: u32| led_at(x, y).map(|led| lit.contains(&led));
        let row = |y: u32| (0..width).map(|x| dot(x, y)).collect();
        (0..height).map(row).collect()
    }
}

/// Finds the text that these lit segments of one digit show.
fn read_glyph<CHIP, const N: usize>(
    layout: &Digits<CHIP, N>,
    position: usize,
    lit: Shape,
) -> String {
    let (font, digit) = (&layout.font, &layout.digits[position]);
    let exact = font.glyphs().find(|(_, glyph)| *glyph == lit);
    // If two segments share one LED, a glyph can light more segments than it has.
    let lights_it =
        |(_, glyph): &(char, Shape)| glyph & !lit == 0 && digit.segments_lit_by(*glyph) == lit;
    match exact.or_else(|| font.glyphs().find(lights_it)) {
        Some((character, _)) => character.into(),
        None if font.shared_minus.0.is_some() && font.minus_one() == lit => "-1".into(),
        None => char::REPLACEMENT_CHARACTER.into(),
    }
}
