//! A short cut for a plain integer on ordinary digits, which is all that many programs print. It
//! gives the same results as the typesetter, with 300 B less flash and in half the time.

use super::numeral::{Integer, divided_by_ten};
use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::{SEVEN_FIGURES, Shape};
use crate::frame::Frame;
use crate::layout::digits::Digits;

const MINUS: u8 = 10;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    #[inline(always)]
    pub(super) fn has_ordinary_digits(&self) -> bool {
        self.partial.0.is_none() && self.font.has_seven_figures()
    }

    #[inline(always)] // for a `const` layout, only one arm is linked
    pub(super) fn print_integer(
        &self,
        frame: &mut Frame<CHIP>,
        integer: Integer,
    ) -> Result<(), DrawError> {
        match self.in_bytes {
            Some(in_bytes) => show::<N>(integer, move |shapes| in_bytes.paint(frame, shapes)),
            None => show::<N>(integer, |shapes| self.paint(frame, shapes)),
        }
    }
}

fn show<const N: usize>(integer: Integer, paint: impl FnOnce(&[Shape])) -> Result<(), DrawError> {
    let mut shapes = [0; N];
    let (needed, available) = (set_right_aligned(&mut shapes, integer), N);
    if needed > available {
        return Err(DrawError::DoesNotFit { needed, available });
    }
    paint(&shapes);
    Ok(())
}

/// Returns the number of digits that the integer needs.
fn set_right_aligned(shapes: &mut [Shape], integer: Integer) -> usize {
    let (mut rest, mut needed) = (integer.magnitude, 0);
    let mut set = |figure: u8| {
        needed += 1;
        if let Some(shape) = shapes.get_mut(shapes.len().wrapping_sub(needed)) {
            *shape = SEVEN_FIGURES[usize::from(figure.min(MINUS))].into();
        }
    };
    loop {
        let (tens, digit) = divided_by_ten(rest);
        set(digit);
        rest = tens;
        if rest == 0 {
            break;
        }
    }
    if integer.is_negative {
        set(MINUS);
    }
    needed
}
