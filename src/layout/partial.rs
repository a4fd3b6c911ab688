//! Digits that cannot show every shape, because segments are missing or share an LED.

use super::digit::{Digit, RIGHT_MIDDLE_SLOT};
use crate::font::{Font, MIDDLE_BARS, SEGMENTS, Shape, WITH_BOTH_BARS};

/// The type of [`fit_shapes`]. A layout with such digits holds that function in a hook. Calling it
/// directly would add about 400 B to every program that scrolls.
pub(crate) type FitShapes = fn(&Font, &[Digit], &mut [Shape]) -> Option<usize>;

/// Blanks each digit that cannot show its shape, and returns the position of the first. A minus
/// sign gets the chance to move before that.
pub(super) fn fit_shapes(font: &Font, digits: &[Digit], shapes: &mut [Shape]) -> Option<usize> {
    move_minus(font, digits, shapes);
    let mut first = None;
    for (position, (digit, shape)) in digits.iter().zip(shapes).enumerate() {
        if !digit.can_show(font, *shape) {
            *shape &= !SEGMENTS;
            first.get_or_insert(position);
        }
    }
    first
}

/// How many digits at the start lack a segment.
pub(crate) fn leading_partial_digits(font: &Font, digits: &[Digit]) -> usize {
    let lacks = |digit: &&Digit| !digit.can_show(font, font.segments());
    digits.iter().take_while(lacks).count()
}

/// Moves a minus that its digit cannot show to the left, over blanks, to the nearest that can.
fn move_minus(font: &Font, digits: &[Digit], shapes: &mut [Shape]) {
    let Some(minus) = font.glyph('-') else { return };
    let mut blank: Option<&mut Shape> = None;
    for (digit, shape) in digits.iter().zip(shapes) {
        if *shape == 0 {
            if digit.can_show(font, minus) {
                blank = Some(shape);
            }
        } else if let Some(blank) = blank.take() {
            if *shape == minus && !digit.can_show(font, minus) {
                (*blank, *shape) = (minus, 0);
            }
        }
    }
}

impl Digit {
    /// Whether its LEDs can light the segments of this glyph, and no others.
    fn can_show(&self, font: &Font, shape: Shape) -> bool {
        let wanted = shape & font.segments();
        let shown = self.segments_lit_by(wanted);
        // One half of the middle bar may also light the other half, unless that shows another character.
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

    /// Whether only its middle bars share an LED, which needs no search.
    const fn has_thirteen_segments(&self) -> bool {
        let (left, right) = (
            self.leds[RIGHT_MIDDLE_SLOT - 1],
            self.leds[RIGHT_MIDDLE_SLOT],
        );
        self.own == SEGMENTS & !MIDDLE_BARS && left.exists() && left.is(right)
    }
}
