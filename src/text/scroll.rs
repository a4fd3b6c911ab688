//! Drawing a marquee on digits.

use super::typeset::{Leniency, Row, Typesetter};
use crate::marquee::{Marquee, Track};

impl<const ROWS: usize> Track for Typesetter<'_, ROWS> {
    fn width(&self) -> usize {
        Typesetter::width(self)
    }

    fn fits(&mut self, text: &str) -> bool {
        self.moved_text(text, self.width()) <= 2 * self.width()
    }

    fn draw(&mut self, text: &str, moved: usize, gap: Option<u8>) -> Option<usize> {
        let end = self.moved_text(text, moved);
        self.check_fonts(text);
        if let Some(gap) = gap {
            self.repeat(text, gap.into());
        }
        self.check_segments();
        self.outcome.is_ok().then_some(end)
    }
}

impl<const ROWS: usize> Typesetter<'_, ROWS> {
    /// Typesets a marquee's next step.
    pub(super) fn scroll(&mut self, marquee: &mut Marquee<impl AsRef<str>>) {
        self.leniency = leniency_of(marquee);
        marquee.step(self);
    }

    /// Typesets the step of a marquee that is due.
    pub(super) fn scroll_at(&mut self, marquee: &mut Marquee<impl AsRef<str>>, now_ms: u32) {
        self.leniency = leniency_of(marquee);
        marquee.step_at(now_ms, self);
    }

    /// Typesets a text that has moved in from the right end, and returns the position of its end.
    fn moved_text(&mut self, text: &str, moved: usize) -> usize {
        self.restart(moved, self.width());
        self.text(text);
        self.cursor.next
    }

    /// Checks that every row but the last has the glyphs for a text. The text reaches those rows
    /// late, and a missing glyph must not stop it halfway. The leftmost row's error wins.
    fn check_fonts(&mut self, text: &str) {
        let mut outcome = Ok(());
        for row in self.rows.iter_mut().take(ROWS - 1) {
            let mut alone = Typesetter::new([Row {
                shapes: &mut [],
                ..*row
            }]);
            alone.leniency = self.leniency;
            alone.text(text);
            outcome = outcome.and(alone.outcome);
        }
        self.outcome = outcome.and(self.outcome);
    }

    /// Fills the rest of the line with a text, again and again, with a gap before each.
    fn repeat(&mut self, text: &str, gap: usize) {
        // The count ends an empty text.
        for _ in 0..self.width() {
            if self.cursor.next < self.scrolled + self.width() {
                self.cursor.next += gap;
                (self.cursor.free_marks, self.cursor.line_end) = (0, 0);
                self.text(text);
            }
        }
    }
}

const fn leniency_of(marquee: &Marquee<impl AsRef<str>>) -> Leniency {
    Leniency {
        marks: true,
        glyphs: marquee.is_lossy(),
    }
}
