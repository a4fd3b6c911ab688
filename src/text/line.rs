//! The digits that text is set on.

use crate::font::{Font, Shape};
use crate::layout::digit::Digit;

/// The digits of one chip, and the shapes being worked out for them.
#[derive(Debug)]
pub struct Row<'a> {
    pub(super) font: &'a Font,
    pub(super) digits: &'a [Digit],
    pub(super) shapes: &'a mut [Shape],
}

/// One row, or two side by side.
pub trait Line {
    fn width(&self) -> usize;

    /// The row that holds a position, and the position within it.
    fn row(&mut self, position: usize) -> (Row<'_>, usize);
}

impl Line for Row<'_> {
    fn width(&self) -> usize {
        self.digits.len()
    }

    fn row(&mut self, position: usize) -> (Row<'_>, usize) {
        (
            Row {
                font: self.font,
                digits: self.digits,
                shapes: self.shapes,
            },
            position,
        )
    }
}

impl Line for (Row<'_>, Row<'_>) {
    fn width(&self) -> usize {
        self.0.width() + self.1.width()
    }

    fn row(&mut self, position: usize) -> (Row<'_>, usize) {
        match position.checked_sub(self.0.width()) {
            None => self.0.row(position),
            Some(position) => self.1.row(position),
        }
    }
}
