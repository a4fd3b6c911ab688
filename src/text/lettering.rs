//! The choices that a layout can make about its characters.

use super::accents::unaccented;
use crate::chip::Chip;
use crate::font::{Font, Shape};
use crate::hook::Hook;
use crate::layout::digits::Digits;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Adds characters to the font, or replaces their shapes. Write each shape as the letters of
    /// its segments. A second call replaces the list of the first.
    ///
    /// Upper and lower case are separate characters. If you give `.` or `:` a shape, that shape
    /// takes a whole digit, in numbers too. The panel's own dots or colons are then not used.
    ///
    /// A 6 without its top bar looks like b, and a 9 without its bottom bar looks like q. If you
    /// draw 6 and 9 that way, give b and q new shapes too.
    ///
    /// ```
    /// # use et16xx::{Digits, ET1616};
    /// const DIGITS: Digits<ET1616, 4> =
    ///     Digits::common_cathode([1, 2, 3, 4]).with_glyphs(&[('7', "abcf"), ('Ξ', "adg")]);
    /// ```
    ///
    /// # Panics
    ///
    /// If a glyph has a letter other than a to g, or a to n on fourteen segments. In a `const`,
    /// that is a compile error.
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

    /// Gives every printable ASCII character a shape, even if that shape is hard to read. Also
    /// shows Latin letters without their accents, so é shows as e. That covers combining accents,
    /// Latin-1, Latin Extended-A, Romanian, Vietnamese and pinyin.
    ///
    /// Your own shapes from [`with_glyphs`](Self::with_glyphs) always win.
    pub const fn with_rough_letters(mut self) -> Self {
        self.font = self.font.rough(unaccented);
        self
    }

    /// Lets a minus sign and a leading 1 share the first digit, if the number does not fit
    /// otherwise.
    ///
    /// A number that may shrink keeps its decimals if the shared digit makes enough room. So on
    /// three digits, -12.5 shows as `-12.5`, and not as `-13`.
    pub const fn with_shared_minus(mut self) -> Self {
        self.font.shared_minus = Hook(Some(minus_one));
        self
    }
}

fn minus_one(font: &Font, first: Shape, second: Shape) -> Option<Shape> {
    let shares = font.glyph('-') == Some(first) && font.glyph('1') == Some(second);
    shares.then_some(font.minus_one())
}
