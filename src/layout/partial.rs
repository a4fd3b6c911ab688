//! Digits that cannot show every shape, because segments are missing or share an LED.

use super::digit::{Digit, RIGHT_MIDDLE_SLOT, SLOTS};
use super::digits::Digits;
use super::error::LayoutError;
use super::led::Led;
use crate::chip::Chip;
use crate::font::{Font, MIDDLE_BARS, SEGMENTS, Shape, WITH_BOTH_BARS};
use crate::hook::Hook;

/// What printing asks of such digits. Only a layout that has them links the answers.
#[derive(Debug)]
pub(crate) struct Partial {
    pub(crate) lacking_at_start: fn(&Font, &[Digit]) -> usize,
    pub(crate) move_minus: fn(&Font, &[Digit], &mut [Shape]),
    pub(crate) first_misfit: fn(&Font, &[Digit], &[Shape]) -> Option<usize>,
}

pub(super) const PARTIAL: Partial = Partial {
    lacking_at_start,
    move_minus,
    first_misfit,
};

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Digits that lack segments, such as a lone minus sign or a half digit.
    ///
    /// For each digit, list its LEDs. Give each LED as the letters of the segments that it lights, its GRID and
    /// its SEG. If any letter is after `g`, all the digits count as fourteen-segment digits.
    ///
    /// Printing a character that a digit cannot show gives [`CannotShow`](crate::DrawError::CannotShow). To avoid
    /// that, a minus sign moves left over blanks, and text and leading zeros skip such digits.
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
    ///
    /// # Panics
    ///
    /// If there is no digit, the chip does not have one of the lines, an LED or a segment is named twice, or an
    /// LED is not named with the letters `a` to `n`. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn from_segments(digits: [&[(&str, u8, u8)]; N]) -> Self {
        assert!(N > 0, "a layout needs at least one digit");
        let mut layout = Self::unwired(Font::SEVEN);
        layout.partial = Hook(Some(&PARTIAL));
        let mut position = 0;
        while position < N {
            let (mut leds, mut slots) = (digits[position], [Led::NONE; SLOTS]);
            while let [(letters, grid, seg), rest @ ..] = leds {
                let led = LayoutError::refuse(layout.leds.take(*grid, *seg));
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
        layout
    }
}

const MISSPELLED: &str = "an LED's segments are spelled with the letters a to n";

/// How many digits at the start lack a segment.
fn lacking_at_start(font: &Font, digits: &[Digit]) -> usize {
    let lacks = |digit: &&Digit| !digit.can_show(font, font.segments());
    digits.iter().take_while(lacks).count()
}

/// Moves a minus that its digit cannot show to the left, over blanks, to the nearest that can.
fn move_minus(font: &Font, digits: &[Digit], shapes: &mut [Shape]) {
    let Some(minus) = font.glyph('-') else { return };
    let mut spare: Option<&mut Shape> = None;
    for (digit, shape) in digits.iter().zip(shapes) {
        if *shape == 0 {
            if digit.can_show(font, minus) {
                spare = Some(shape);
            }
        } else if let Some(spare) = spare.take() {
            if *shape == minus && !digit.can_show(font, minus) {
                (*spare, *shape) = (minus, 0);
            }
        }
    }
}

/// The position of the first digit that cannot show its shape.
fn first_misfit(font: &Font, digits: &[Digit], shapes: &[Shape]) -> Option<usize> {
    let mut pairs = digits.iter().zip(shapes);
    pairs.position(|(digit, shape)| !digit.can_show(font, *shape))
}

impl Digit {
    /// Whether its LEDs can light the segments of this glyph, and no others.
    fn can_show(&self, font: &Font, shape: Shape) -> bool {
        let wanted = shape & font.segments();
        let shown = self.segments_lit_by(wanted);
        // Half of a middle bar may light the other, unless that makes another character of it.
        shown == wanted
            || (shown == wanted | MIDDLE_BARS
                && wanted & MIDDLE_BARS != 0
                && font.has_fourteen_segments()
                && !WITH_BOTH_BARS.contains(&shown))
    }

    /// The segments that light up when the LEDs of these segments do.
    pub(crate) fn segments_lit_by(&self, segments: Shape) -> Shape {
        let mut lit = segments & self.own;
        if segments & MIDDLE_BARS != 0 && self.has_thirteen_segments() {
            lit |= MIDDLE_BARS;
        }
        self.for_each_led(segments & !lit, |led| lit |= self.segments_on(led));
        lit
    }

    /// Whether only its middle bars share an LED, which spares it the search.
    const fn has_thirteen_segments(&self) -> bool {
        let (left, right) = (
            self.leds[RIGHT_MIDDLE_SLOT - 1],
            self.leds[RIGHT_MIDDLE_SLOT],
        );
        self.own == SEGMENTS & !MIDDLE_BARS && left.exists() && left.is(right)
    }
}
