//! Digits that cannot show every shape, because segments are missing or share an LED.

use super::digit::{Digit, MIDDLE_BARS, SEGMENTS};
use super::digits::Digits;
use super::error::LayoutError;
use super::leds::Leds;
use crate::chip::Chip;
use crate::font::{Font, Shape};
use crate::hook::Hook;

/// The type of [`fit`].
pub(crate) type Fit = fn(&Font, &[Digit], &mut [Shape]) -> Option<usize>;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Digits that lack segments, such as a lone minus or a half digit. Each is a list of its LEDs:
    /// the letters of the segments that the LED serves, its GRID and its SEG. Any letter after `g`
    /// makes them fourteen-segment digits.
    ///
    /// What such a digit cannot show is [an error](crate::DrawError::CannotShow). A minus moves left,
    /// over blanks, to a digit that can show it. Text and padding zeros begin after such digits if they
    /// must.
    ///
    /// ```
    /// use et16xx::{Digits, DrawError, ET1640, Frame};
    ///
    /// const LEAD: Digits<ET1640, 2> = Digits::from_segments([&[("g", 1, 7)], &[("bc", 1, 2)]]);
    /// const METER: Digits<ET1640, 4> = LEAD.join(Digits::common_cathode([2, 3]));
    /// let frame = &mut Frame::new();
    ///
    /// METER.print(frame, -125)?;
    /// METER.print(frame, -25)?; // "- 25"
    /// assert_eq!(METER.print(frame, 325), Err(DrawError::CannotShow(1)));
    /// # Ok::<(), DrawError>(())
    /// ```
    #[track_caller]
    pub const fn from_segments(digits: [&[(&str, u8, u8)]; N]) -> Self {
        assert!(N > 0, "a layout needs at least one digit");
        let mut layout = Self::unwired(Font::SEVEN);
        layout.fit = Hook(Some(fit));
        let mut taken = Leds::<CHIP>::EMPTY;
        let mut position = 0;
        while position < N {
            let (mut leds, slots) = (digits[position], &mut layout.digits[position].0);
            while let [(letters, grid, seg), rest @ ..] = leds {
                let led = LayoutError::refuse(taken.take(*grid, *seg));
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
            position += 1;
        }
        layout
    }
}

const MISSPELLED: &str = "an LED's segments are spelled with the letters a to n";

/// Moves a minus to where it can be shown, and blanks each digit that cannot show its shape. Returns
/// the position of the first of those.
pub(super) fn fit(font: &Font, digits: &[Digit], shapes: &mut [Shape]) -> Option<usize> {
    let minus = font.glyph('-');
    let mut first_blanked = None;
    // The nearest of the blanks just passed that could show a minus.
    let mut spare: Option<&mut Shape> = None;
    for (position, (digit, shape)) in digits.iter().zip(shapes).enumerate() {
        if *shape == 0 {
            if minus.is_some_and(|minus| digit.can_show(font, minus)) {
                spare = Some(shape);
            }
            continue;
        }
        let spare = spare.take().filter(|_| Some(*shape) == minus);
        if !digit.can_show(font, *shape) {
            match spare {
                Some(spare) => *spare = *shape,
                None => first_blanked = first_blanked.or(Some(position)),
            }
            *shape &= !SEGMENTS;
        }
    }
    first_blanked
}

impl Digit {
    /// Whether its LEDs can light the segments of this shape, and no others.
    fn can_show(&self, font: &Font, shape: Shape) -> bool {
        let wanted = shape & font.segments();
        let shown = self.segments_lit_by(wanted);
        // Half of a middle bar may light the other, unless that makes another character of it.
        shown == wanted
            || (shown == wanted | MIDDLE_BARS
                && wanted & MIDDLE_BARS != 0
                && font.has_fourteen_segments()
                && !font.is_built_in(shown))
    }

    /// The segments that light up when the LEDs of these segments do.
    pub(crate) fn segments_lit_by(&self, segments: Shape) -> Shape {
        let slots = || self.0.iter().zip(0..).map(|(led, slot)| (*led, 1 << slot));
        let mut lit = 0;
        for (led, _) in slots().filter(|(led, bit)| led.exists() && segments & bit != 0) {
            lit = slots()
                .filter(|slot| slot.0 == led)
                .fold(lit, |lit, slot| lit | slot.1);
        }
        lit & SEGMENTS
    }
}
