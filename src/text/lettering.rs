//! The choices that a layout can make about its characters.

use super::accents::unaccented;
use crate::chip::Chip;
use crate::font::{Font, Shape};
use crate::hook::Hook;
use crate::layout::digits::Digits;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Adds or replaces glyphs, each spelled as the letters of its segments. A second call replaces
    /// the list of the first.
    ///
    /// Each case of a letter is a glyph of its own. A glyph for `.` or `:` takes a whole digit and
    /// replaces the panel's dots or colons, in numbers too.
    ///
    /// ```
    /// # use et16xx::{Digits, ET1616};
    /// const PANEL: Digits<ET1616, 4> =
    ///     Digits::common_cathode([1, 2, 3, 4]).with_glyphs(&[('7', "abcf"), ('Ξ', "adg")]);
    /// ```
    #[track_caller]
    pub const fn with_glyphs(mut self, mut glyphs: &'static [(char, &'static str)]) -> Self {
        self.font = self.font.with_custom(glyphs);
        let last = if self.font.has_fourteen_segments() {
            b'n'
        } else {
            b'g'
        };
        while let [(_, letters), rest @ ..] = glyphs {
            let mut letters = letters.as_bytes();
            while let [letter, more @ ..] = letters {
                assert!(
                    *letter >= b'a' && *letter <= last,
                    "a glyph is spelled with the letters a to g, or a to n on fourteen segments"
                );
                letters = more;
            }
            glyphs = rest;
        }
        self
    }

    /// Shows every printable ASCII character as the nearest shape, even where that is hard to read,
    /// and Latin letters without their accents.
    ///
    /// Glyphs from [`with_glyphs`](Self::with_glyphs) come first, whichever of the two is called first.
    pub const fn with_rough_letters(mut self) -> Self {
        self.font = self.font.rough(unaccented);
        self
    }

    /// Lets a minus share the first digit with a leading 1, as `-1`, when nothing else would fit.
    pub const fn with_shared_minus(mut self) -> Self {
        self.font.shared_minus = Hook(Some(minus_one));
        self
    }
}

fn minus_one(font: &Font, first: Shape, second: Shape) -> Option<Shape> {
    let shares = font.glyph('-') == Some(first) && font.glyph('1') == Some(second);
    shares.then_some(font.minus_one())
}
