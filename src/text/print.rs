//! Printing on the digits of one chip.

use core::ops::{Bound, RangeBounds, RangeInclusive};

use super::line::{Line, Row};
use super::marquee::Marquee;
use super::printable::Printable;
use super::typeset::{Leniency, Typesetter};
use crate::chip::Chip;
use crate::error::DrawError;
use crate::font::Shape;
use crate::frame::Frame;
use crate::layout::digit::{Digit, SEGMENTS};
use crate::layout::digits::Digits;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Shows text, a number or a clock: see [`Printable`]. The other digits go blank, and LEDs that
    /// are no part of a digit stay as they are.
    ///
    /// A dot or colon joins the digit before it, or takes a blank digit if there is none or it has
    /// one already. Text may be as people type it: a decimal comma, `℃`, a typographic minus,
    /// full-width forms, a byte-order mark or a trailing line end give what plain text gives.
    ///
    /// # Errors
    ///
    /// If it does not fit, a character has no glyph, or a segment, dot or colon has no LED. The frame
    /// is then unchanged, so the old value stays up until you show something else.
    pub fn print(&self, frame: &mut Frame<CHIP>, value: impl Printable) -> Result<(), DrawError> {
        let mut shapes = [0; N];
        first_that_fits(value, self.origins(), |value, origin| {
            shapes = [0; N];
            let overhang = Typesetter::whole(self.row(&mut shapes), value, origin)?;
            self.share_first(origin, overhang, &mut shapes)?;
            self.check_fit(&mut shapes, 0)
        })?;
        self.paint(frame, &shapes);
        Ok(())
    }

    /// [`print`](Self::print) for text that may not be showable. It takes no numbers, since one
    /// that is cut off reads as another.
    ///
    /// What does not fit is cut off. A character without a glyph shows as three bars. A dot without
    /// an LED takes a digit of its own, as a bottom bar, and a colon as a top and a bottom bar. A
    /// digit that lacks the segments for its character stays blank.
    pub fn print_lossy(&self, frame: &mut Frame<CHIP>, text: &str) {
        let mut shapes = [0; N];
        set_lossily(self.row(&mut shapes), text);
        self.paint_what_fits(frame, &mut shapes);
    }

    /// Shows the next step of a marquee.
    ///
    /// # Errors
    ///
    /// If any character of its text has no glyph, or falls on a digit that lacks the segments for it.
    /// The frame and the marquee are then unchanged.
    pub fn scroll(
        &self,
        frame: &mut Frame<CHIP>,
        marquee: &mut Marquee<impl AsRef<str>>,
    ) -> Result<(), DrawError> {
        let mut shapes = [0; N];
        let finished = marquee.set(self.row(&mut shapes))?;
        marquee.advance(finished, self.check_fit(&mut shapes, 0))?;
        self.paint(frame, &shapes);
        Ok(())
    }

    /// Turns off the segments of the digits at these positions, as to blink them. Their dots and
    /// colons stay.
    ///
    /// # Errors
    ///
    /// If the range runs backwards or past the last digit. The frame is then unchanged.
    pub fn blank(
        &self,
        frame: &mut Frame<CHIP>,
        positions: impl RangeBounds<usize>,
    ) -> Result<(), DrawError> {
        let start = match positions.start_bound() {
            Bound::Included(first) => *first,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match positions.end_bound() {
            Bound::Included(last) => last.saturating_add(1),
            Bound::Excluded(after) => *after,
            Bound::Unbounded => N,
        };
        let wrong = DrawError::NoSuchPosition(start.max(end.saturating_sub(1)));
        for digit in self.digits.get(start..end).ok_or(wrong)? {
            digit.set(frame, SEGMENTS, false);
        }
        Ok(())
    }

    /// Lights these segments of the digit at `position` and no others, as for a spinner. They are
    /// spelled as their letters, such as `"ab"`. The dot and colon stay.
    ///
    /// # Errors
    ///
    /// If there is no such digit, a letter names no segment, or it cannot light just these. The
    /// frame is then unchanged.
    pub fn set_segments(
        &self,
        frame: &mut Frame<CHIP>,
        position: usize,
        letters: &str,
    ) -> Result<(), DrawError> {
        let digit = self.digits.get(position);
        let digit = digit.ok_or(DrawError::NoSuchPosition(position))?;
        let mut shape: Shape = 0;
        for letter in letters.chars() {
            let segment = Shape::checked_shl(1, u32::from(letter).wrapping_sub('a'.into()));
            shape |= segment
                .filter(|bit| bit & self.font.segments() != 0)
                .ok_or(DrawError::NoGlyph(letter))?;
        }
        if self.cannot_show(digit, shape) {
            return Err(DrawError::CannotShow(position));
        }
        digit.set(frame, SEGMENTS, false);
        digit.set(frame, shape, true);
        Ok(())
    }

    pub(super) fn row<'a>(&'a self, shapes: &'a mut [Shape; N]) -> Row<'a> {
        Row {
            font: &self.font,
            digits: &self.digits,
            shapes,
        }
    }

    fn cannot_show(&self, digit: &Digit, shape: Shape) -> bool {
        self.fit
            .0
            .is_some_and(|fit| fit(&self.font, &[*digit], &mut [shape]).is_some())
    }

    /// The positions at which a value may begin: also −1 if a minus can share a digit, and those after
    /// leading digits that lack segments.
    pub(super) fn origins(&self) -> RangeInclusive<isize> {
        let lacks_segments = |digit: &&Digit| self.cannot_show(digit, self.font.segments());
        let partial = self.digits.iter().take_while(lacks_segments).count();
        -isize::from(self.share.0.is_some())..=partial as isize
    }

    /// For a value that was set from `origin`, puts what fell before the first digit on that digit.
    pub(super) fn share_first(
        &self,
        origin: isize,
        overhang: Shape,
        shapes: &mut [Shape; N],
    ) -> Result<(), DrawError> {
        match (self.share.0, shapes.first_mut()) {
            (Some(share), Some(first)) if origin < 0 => share(&self.font, overhang, first)
                .then_some(())
                .ok_or(DrawError::CannotShow(0)),
            _ => Ok(()),
        }
    }

    /// Blanks each digit that cannot show its shape, and names the first, counting from `offset`.
    pub(super) fn check_fit(
        &self,
        shapes: &mut [Shape; N],
        offset: usize,
    ) -> Result<(), DrawError> {
        match self
            .fit
            .0
            .and_then(|fit| fit(&self.font, &self.digits, shapes))
        {
            Some(position) => Err(DrawError::CannotShow(offset + position)),
            None => Ok(()),
        }
    }

    pub(super) fn paint_what_fits(&self, frame: &mut Frame<CHIP>, shapes: &mut [Shape; N]) {
        let _ = self.check_fit(shapes, 0);
        self.paint(frame, shapes);
    }

    pub(super) fn paint(&self, frame: &mut Frame<CHIP>, shapes: &[Shape; N]) {
        self.leading.paint(frame, 0);
        for (digit, shape) in self.digits.iter().zip(shapes) {
            digit.paint(frame, *shape);
        }
    }
}

/// Tries to `set` a value from position 0, then from the other origins, and then all that again with
/// each decimal less that the value allows.
pub(super) fn first_that_fits<VALUE: Printable>(
    mut value: VALUE,
    origins: RangeInclusive<isize>,
    mut set: impl FnMut(&VALUE, isize) -> Result<(), DrawError>,
) -> Result<(), DrawError> {
    loop {
        let plain = set(&value, 0);
        let mut others = (*origins.start()..0).chain(1..origins.end() + 1);
        if plain.is_ok() || others.any(|origin| set(&value, origin).is_ok()) {
            return Ok(());
        }
        if !value.shrink() {
            return plain;
        }
    }
}

pub(super) fn set_lossily(line: impl Line, text: &str) {
    // At this leniency everything has a stand-in, so there is no error to pass on.
    let _ = Typesetter::new(line, 0, Leniency::MarksAndGlyphs).text(text);
}
