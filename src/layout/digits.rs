//! Which LED is which segment of which digit.

use super::digit::{DOT_SLOT, Digit, Marks, RIGHT_MIDDLE_SLOT, SLOTS};
use super::error::LayoutError;
use super::in_bytes::InBytes;
use super::led::Led;
use super::leds::Leds;
use super::partial::{FitShapes, fit_shapes};
use crate::chip::{Chip, has_grid};
use crate::font::{Font, Shape};
use crate::frame::Frame;
use crate::hook::Hook;

/// A row of `N` seven- or fourteen-segment digits. It knows which LED is which segment, and it
/// prints on a [`Frame`].
///
/// ```
/// use et16xx::{Digits, ET6224R, Frame};
///
/// // Four digits, on GRID1 to GRID4.
/// const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
///
/// let frame = &mut Frame::new(); // in firmware, `led.frame_mut()`
/// DIGITS.print(frame, "21.5°")?;
/// # Ok::<(), et16xx::DrawError>(())
/// ```
///
/// List the digits from left to right. Their positions count from 0. List the segments in
/// alphabetical order: seven, or fourteen. If the digits have dots, add the dot as one more entry.
///
/// ```text
///  ─a─      ───a───
/// f   b    f i j k b
///  ─g─      ─g─ ─h─
/// e   c    e l m n c
///  ─d─      ───d───
/// ```
///
/// On a thirteen-segment digit, the middle bars g and h are one LED. In any constructor, list that
/// LED for both. The LED lights when a character needs either half. With a whole middle bar, G would
/// look like a 6, so printing G is an error. To print G, give it a shape without that bar:
/// `with_glyphs(&[('G', "acdef")])`.
///
/// **Make every layout a `const`.** A mistake is then a compile error that names the line. At run
/// time, the same mistake is a panic, so use [`try_from_leds`](Self::try_from_leds) there. If the
/// `const` is generic over the chip, `cargo build` reports the mistake, but `cargo check` does not.
///
/// To show several numbers, cut the layout into [fields](Self::field). To check that it shares no
/// LED with the rest of your panel, use [`Leds::assert_disjoint`].
/// [The manual](crate::manual::layouts) has more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Digits<CHIP, const N: usize> {
    pub(crate) font: Font,
    pub(crate) digits: [Digit; N],
    /// The dot and colon that lie before the first digit once the panel is upside down. They stay
    /// dark.
    pub(super) leading: Marks,
    /// The LEDs that a print clears: all segments, dots and colons. That includes a dot or colon
    /// that a join left without a digit.
    pub(super) leds: Leds<CHIP>,
    /// The same wiring as `digits` and `leds`, if it is that simple. Whatever changes those must call
    /// `rewired`.
    pub(crate) in_bytes: Option<InBytes>,
    /// Set if a digit cannot show every shape.
    pub(crate) partial: Hook<FitShapes>,
    /// The LEDs that were given to `with_icons`.
    pub(super) icons: Leds<CHIP>,
    /// In a field, the other LEDs of the layout that it was cut from.
    pub(super) siblings: Leds<CHIP>,
}

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Seven-segment digits with one GRID line each. Segments a to g are on SEG1 to SEG7. The dots
    /// are on SEG8, if the chip has that line.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode, or an LED is named twice. In a
    /// `const`, that is a compile error.
    #[track_caller]
    pub const fn common_cathode(grids: [u8; N]) -> Self {
        if CHIP::SEGMENTS.has_line(8) {
            Self::common_cathode_wired(grids, [1, 2, 3, 4, 5, 6, 7, 8])
        } else {
            Self::common_cathode_wired(grids, [1, 2, 3, 4, 5, 6, 7])
        }
    }

    /// Seven-segment digits with one SEG line each. Segments a to g are on GRID1 to GRID7. The dots
    /// are on GRID8, if the chip has that line.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode, or an LED is named twice. In a
    /// `const`, that is a compile error.
    #[track_caller]
    pub const fn common_anode(segs: [u8; N]) -> Self {
        if has_grid::<CHIP>(8) {
            Self::common_anode_wired(segs, [1, 2, 3, 4, 5, 6, 7, 8])
        } else {
            Self::common_anode_wired(segs, [1, 2, 3, 4, 5, 6, 7])
        }
    }

    /// Digits with one GRID line each, and their segments in any order. `grids` has the line of
    /// each digit, from left to right. `segs` has the line of each segment from a on, and then the
    /// line of the dot if there is one.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode, or an LED is named twice. In a
    /// `const`, that is a compile error.
    #[track_caller]
    pub const fn common_cathode_wired<const S: usize>(grids: [u8; N], segs: [u8; S]) -> Self {
        Self::from_leds(led_pairs(grids, segs, true))
    }

    /// Digits with one SEG line each, and their segments in any order. `segs` has the line of each
    /// digit, from left to right. `grids` has the line of each segment from a on, and then the line
    /// of the dot if there is one.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode, or an LED is named twice. In a
    /// `const`, that is a compile error.
    #[track_caller]
    pub const fn common_anode_wired<const S: usize>(segs: [u8; N], grids: [u8; S]) -> Self {
        Self::from_leds(led_pairs(segs, grids, false))
    }

    /// Digits with any wiring. For each digit, give a (GRID, SEG) pair for each segment from a on,
    /// and then for the dot if there is one.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines in its mode, or an LED is named twice. In a
    /// `const`, that is a compile error.
    #[track_caller]
    pub const fn from_leds<const S: usize>(leds: [[(u8, u8); S]; N]) -> Self {
        LayoutError::or_panic(Self::try_from_leds(leds))
    }

    /// Digits whose wiring you only learn at run time. For each digit, give a (GRID, SEG) pair for
    /// each segment from a on, and then for the dot if there is one.
    ///
    /// # Errors
    ///
    /// A [`LayoutError`] if the chip does not have one of the lines in its mode, or an LED is named
    /// twice.
    pub const fn try_from_leds<const S: usize>(
        leds: [[(u8, u8); S]; N],
    ) -> Result<Self, LayoutError> {
        const { require_counts(N, S) };
        let (segments, font) = if S < 14 {
            (7, Font::SEVEN)
        } else {
            (14, Font::FOURTEEN)
        };
        let mut layout = Self::unwired(font);
        let mut position = 0;
        while position < N {
            let (mut slots, mut entry) = ([Led::NONE; SLOTS], 0);
            while entry < S {
                let (grid, seg) = leds[position][entry];
                let slot = if entry < segments { entry } else { DOT_SLOT };
                slots[slot] = match layout.leds.take(grid, seg) {
                    Ok(led) => led,
                    Err(_) if slot == RIGHT_MIDDLE_SLOT && slots[slot - 1].is_at(grid, seg) => {
                        layout.partial = Hook(Some(fit_shapes));
                        slots[slot - 1]
                    }
                    Err(error) => return Err(error),
                };
                entry += 1;
            }
            layout.digits[position] = Digit::new(slots);
            position += 1;
        }
        Ok(layout.rewired())
    }

    /// Digits that lack segments, such as a lone minus sign or a half digit.
    ///
    /// For each digit, list its LEDs. Give each LED as the letters of the segments that it lights,
    /// its GRID and its SEG. If any letter is after `g`, all the digits count as fourteen-segment
    /// digits.
    ///
    /// Printing a character that a digit cannot show gives
    /// [`CannotShow`](crate::DrawError::CannotShow). The digit never shows another character
    /// instead. `print` avoids that error where it can:
    ///
    /// - A minus sign moves left over blank digits, to a digit that can show it.
    /// - Text and leading zeros may begin after the digits that lack segments. So the meter below
    ///   shows `"Hi"` on its last two digits.
    ///
    /// To scroll text, use a [`field`](Self::field) that leaves these digits out.
    ///
    /// ```
    /// use et16xx::{Digits, DrawError, ET1640, Frame};
    ///
    /// // A minus sign (segment g), and then a 1 whose segments b and c are wired as one LED.
    /// const LEAD: Digits<ET1640, 2> = Digits::from_segments([&[("g", 1, 7)], &[("bc", 1, 2)]]);
    /// const METER: Digits<ET1640, 4> = LEAD.join(Digits::common_cathode([2, 3]));
    /// let frame = &mut Frame::new();
    ///
    /// METER.print(frame, -125)?;
    /// METER.print(frame, -25)?; // "- 25"
    /// assert_eq!(METER.print(frame, 325), Err(DrawError::CannotShow(1))); // it cannot show a 3
    /// # Ok::<(), DrawError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If there is no digit, the chip does not have one of the lines, an LED or a segment is named
    /// twice, or an LED is not named with the letters `a` to `n`. In a `const`, that is a compile
    /// error.
    #[track_caller]
    pub const fn from_segments(digits: [&[(&str, u8, u8)]; N]) -> Self {
        assert!(N > 0, "a layout needs at least one digit");
        let mut layout = Self::unwired(Font::SEVEN);
        layout.partial = Hook(Some(fit_shapes));
        let mut position = 0;
        while position < N {
            let (mut leds, mut slots) = (digits[position], [Led::NONE; SLOTS]);
            while let [(letters, grid, seg), rest @ ..] = leds {
                let led = LayoutError::or_panic(layout.leds.take(*grid, *seg));
                let mut letters = letters.as_bytes();
                assert!(!letters.is_empty(), "{}", MISSPELLED);
                while let [letter, more @ ..] = letters {
                    assert!(matches!(*letter, b'a'..=b'n'), "{}", MISSPELLED);
                    let slot = &mut slots[(*letter - b'a') as usize];
                    assert!(!slot.exists(), "a digit names one of its segments twice");
                    *slot = led;
                    if *letter > b'g' {
                        layout.font = Font::FOURTEEN;
                    }
                    letters = more;
                }
                leds = rest;
            }
            layout.digits[position] = Digit::new(slots);
            position += 1;
        }
        layout.rewired()
    }

    const fn unwired(font: Font) -> Self {
        Self {
            font,
            digits: [Digit::EMPTY; N],
            leading: Digit::EMPTY.marks(),
            leds: Leds::EMPTY,
            in_bytes: None,
            partial: Hook::NONE,
            icons: Leds::EMPTY,
            siblings: Leds::EMPTY,
        }
    }

    pub(super) const fn rewired(mut self) -> Self {
        self.in_bytes = InBytes::of(&self.digits, self.leds);
        self
    }

    /// Shows one shape on each digit. An LED that serves two slots is lit if either is.
    pub(crate) fn paint(&self, frame: &mut Frame<CHIP>, shapes: &[Shape]) {
        paint(frame, &self.leds, &self.digits, shapes);
    }

    /// Shows the shapes from the digit at `start` on, as a field of those digits would.
    pub(crate) fn paint_from(&self, frame: &mut Frame<CHIP>, start: usize, shapes: &[Shape]) {
        let digits = self.digits.get(start..).unwrap_or_default();
        let (digits, after) = digits.split_at_checked(shapes.len()).unwrap_or_default();
        // The first field also clears the dots and colons that follow no digit.
        let leds = if start == 0 && !digits.is_empty() {
            self.leds.without(Leds::of_digits(after))
        } else {
            Leds::of_digits(digits)
        };
        paint(frame, &leds, digits, shapes);
    }
}

/// One copy serves a chip's layouts of every length.
#[inline(never)]
fn paint<CHIP: Chip>(
    frame: &mut Frame<CHIP>,
    leds: &Leds<CHIP>,
    digits: &[Digit],
    shapes: &[Shape],
) {
    leds.turn_off(frame);
    for (digit, shape) in digits.iter().zip(shapes) {
        digit.light(frame, *shape);
    }
}

/// For use in a `const` block, where it is a compile error.
#[track_caller]
const fn require_counts(digits: usize, leds_of_each: usize) {
    assert!(digits > 0, "a layout needs at least one digit");
    assert!(
        matches!(leds_of_each, 7 | 8 | 14 | 15),
        "in a `Digits` layout, list 7 or 14 segments for a digit, and then its dot if any"
    );
}

const MISSPELLED: &str = "an LED's segments are spelled with the letters a to n";

/// The (GRID, SEG) pairs of digits that each have one common line and share their segment lines.
const fn led_pairs<const N: usize, const S: usize>(
    commons: [u8; N],
    lines: [u8; S],
    commons_are_grids: bool,
) -> [[(u8, u8); S]; N] {
    let mut leds = [[(0, 0); S]; N];
    let mut at = 0;
    while at < N * S {
        let (common, line) = (commons[at / S], lines[at % S]);
        leds[at / S][at % S] = if commons_are_grids {
            (common, line)
        } else {
            (line, common)
        };
        at += 1;
    }
    leds
}
