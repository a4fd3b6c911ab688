//! Drawing on one chip or several, so that an error changes no frame.

use super::typeset::{Row, Typesetter};
use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::Shape;
use crate::frame::Frame;
use crate::layout::digits::Digits;

/// The shapes for one chip's digits, before they are painted.
pub(super) struct Draft<'a, CHIP, const N: usize> {
    layout: &'a Digits<CHIP, N>,
    shapes: [Shape; N],
}

impl<'a, CHIP: Chip, const N: usize> Draft<'a, CHIP, N> {
    pub(super) const fn new(layout: &'a Digits<CHIP, N>) -> Self {
        Self {
            layout,
            shapes: [0; N],
        }
    }

    pub(super) const fn row(&mut self) -> Row<'_> {
        Row {
            font: &self.layout.font,
            partial: self.layout.partial.0,
            digits: &self.layout.digits,
            shapes: &mut self.shapes,
        }
    }

    pub(super) fn paint(&self, frame: &mut Frame<CHIP>) {
        self.layout.paint(frame, &self.shapes);
    }
}

/// Lets `set` fill in the shapes of a line. Paint the drafts only if this succeeds.
pub(super) fn typeset<const ROWS: usize>(
    rows: [Row<'_>; ROWS],
    set: impl FnOnce(&mut Typesetter<'_, ROWS>),
) -> Result<(), DrawError> {
    let mut line = Typesetter::new(rows);
    set(&mut line);
    line.outcome
}
