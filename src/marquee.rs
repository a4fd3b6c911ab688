//! The position and the timing of a text that scrolls. A `Track` does the drawing.

/// The row of places that a text moves along, one place in each step.
pub(crate) trait Track {
    fn width(&self) -> usize;

    /// Whether the text needs no more places than there are.
    fn fits(&mut self, text: &str) -> bool;

    /// Draws a text that has moved in from the right end by `moved` places. With a gap, copies of
    /// the text follow.
    ///
    /// Returns the value of `moved` at which the text has gone, or `None` if drawing failed. While
    /// the end of the text is out of sight, `usize::MAX` will do.
    fn draw(&mut self, text: &str, moved: usize, gap: Option<u8>) -> Option<usize>;
}

/// A character of the text, and the number of places that the text before it takes. A track can
/// keep one at its left end, so that a step need not measure the characters that have gone by.
#[cfg(feature = "graphics")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Bookmark {
    pub(crate) byte: usize,
    pub(crate) place: i32,
}

#[cfg(feature = "graphics")]
impl Bookmark {
    pub(crate) const START: Self = Self { byte: 0, place: 0 };
}

/// Where the text is in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Step {
    /// The text has moved in from the right end by this many places.
    Moved(usize),
    /// The text begins at the left end, and has already rested there for this many steps.
    AtLeftEnd(u8),
}

impl Step {
    const FIRST: Self = Self::Moved(1);
}

/// Text that scrolls from right to left. The marquee holds the text, and remembers how far it has
/// moved.
///
/// Draw it with [`Digits::scroll_at`](crate::Digits::scroll_at) in every round of your loop. The
/// text moves one digit in each *step*. A *pass* is all the steps until the text has gone by. To
/// set the pace yourself, call [`Digits::scroll`](crate::Digits::scroll) instead.
///
/// A [matrix](crate::manual::matrices) has `scroll_at` too, and `scroll_on` draws on a part of a
/// matrix. There, each step is one column of pixels.
///
/// ```
/// use et16xx::{Digits, ET1616, Frame, Marquee};
///
/// const DIGITS: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// let frame = &mut Frame::new();
///
/// let mut marquee = Marquee::new("door open").with_step_ms(250);
/// let mut now_ms = 0;
/// while !marquee.is_finished() {
///     DIGITS.scroll_at(frame, &mut marquee, now_ms)?;
///     now_ms += 10; // in firmware, flush here and read your timer
/// }
/// # Ok::<(), et16xx::DrawError>(())
/// ```
///
/// To keep a marquee in a struct, write its type as `Marquee<&'static str>`. The text can be any
/// `AsRef<str>`, so the marquee can also own a text that you build at run time. For instance, keep a
/// `Marquee<heapless::String<16>>`, fill a new string with `write!`, and pass that string to
/// [`set_text`](Self::set_text).
///
/// Where a digit has no dot or colon, a passing dot or colon takes a digit of its own. The dot then
/// shows as a bottom bar, and the colon as a top and a bottom bar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Marquee<TEXT> {
    text: TEXT,
    /// The step on the display, which is `None` before the first.
    shown: Option<Step>,
    next: Step,
    /// When the step on the display began, if it was drawn with a time.
    shown_at_ms: Option<u32>,
    step_ms: u16,
    rest: u8,
    gap: Option<u8>,
    stands_if_it_fits: bool,
    finished: bool,
    lossy: bool,
    #[cfg(feature = "graphics")]
    pub(crate) bookmark: Bookmark,
}

impl<TEXT: AsRef<str>> Marquee<TEXT> {
    /// A marquee that starts with an empty display. Its first step brings the first character in
    /// from the right.
    pub const fn new(text: TEXT) -> Self {
        Self {
            text,
            shown: None,
            next: Step::FIRST,
            shown_at_ms: None,
            step_ms: 300,
            rest: 0,
            gap: None,
            stands_if_it_fits: false,
            finished: false,
            lossy: false,
            #[cfg(feature = "graphics")]
            bookmark: Bookmark::START,
        }
    }

    /// Sets how long [`scroll_at`](crate::Digits::scroll_at) shows each step. The default is
    /// 300 ms. With 0, every call moves the text.
    ///
    /// Call `scroll_at` at least twice in each step. The text makes up for a step that is late by up
    /// to half its time. With rarer calls, the text can slow down to half its speed.
    #[must_use]
    pub const fn with_step_ms(mut self, ms: u16) -> Self {
        self.step_ms = ms;
        self
    }

    /// Scrolls any text without an error. A character that the font lacks shows as three bars. A
    /// digit that lacks the segments for its character stays blank. On a matrix, this changes
    /// nothing.
    #[must_use]
    pub const fn lossy(mut self) -> Self {
        self.lossy = true;
        self
    }

    /// Makes the text follow itself after `gap` blank digits. On a matrix, the gap counts in
    /// columns. If the gap is narrower than the display, the display is never empty.
    #[must_use]
    pub const fn looping(mut self, gap: u8) -> Self {
        self.gap = Some(gap);
        self
    }

    /// Starts each pass with the text at the left end, and keeps it there for this many steps.
    #[must_use]
    pub const fn with_rest(mut self, steps: u8) -> Self {
        self.rest = steps;
        self
    }

    /// Keeps the text still at the left end if it fits on the display. A pass then lasts for one
    /// step, or for the steps of [`with_rest`](Self::with_rest).
    #[must_use]
    pub const fn standing_if_it_fits(mut self) -> Self {
        self.stands_if_it_fits = true;
        self
    }

    /// Replaces the text and keeps the position. Use it when a value in the text changes.
    ///
    /// For a new message, make a new marquee. Otherwise a short message may already have scrolled
    /// past.
    ///
    /// On a matrix, the next step measures the new text from its start. So with a long text, call
    /// this method only when the text has changed.
    pub fn set_text(&mut self, text: TEXT) {
        self.text = text;
        #[cfg(feature = "graphics")]
        {
            self.bookmark = Bookmark::START;
        }
    }

    /// Whether the step on the display is the last one of a pass. It is `true` from the moment that
    /// step is first drawn. The next step starts a new pass.
    ///
    /// A pass ends when the text has left the display. In a [loop](Self::looping), it ends when the
    /// gap is leaving too. A text that [stands](Self::standing_if_it_fits) with no rest is finished
    /// from its first step on.
    pub const fn is_finished(&self) -> bool {
        self.finished
    }

    pub(crate) const fn is_lossy(&self) -> bool {
        self.lossy
    }

    /// Draws the next step.
    pub(crate) fn step(&mut self, track: &mut impl Track) {
        self.show(self.next, None, track);
    }

    /// Draws the next step if it is due, and otherwise the one on the display again.
    pub(crate) fn step_at(&mut self, now_ms: u32, track: &mut impl Track) {
        let shown_at_ms = self.shown_at_ms.unwrap_or(now_ms);
        let (age_ms, step_ms) = (
            now_ms.wrapping_sub(shown_at_ms) as i32,
            i32::from(self.step_ms),
        );
        let (step, began_ms) = match self.shown {
            None => (self.next, now_ms),
            // The counter has stepped back.
            Some(shown) if age_ms < 0 => (shown, now_ms),
            Some(shown) if age_ms < step_ms => (shown, shown_at_ms),
            // A step that is a little late began when it was due, which keeps the speed.
            Some(_) if age_ms <= step_ms + step_ms / 2 => {
                (self.next, shown_at_ms.wrapping_add_signed(step_ms))
            }
            Some(_) => (self.next, now_ms),
        };
        self.show(step, Some(began_ms), track);
    }

    /// Draws a step, and works out the one after it. If drawing fails, the marquee stays as it was.
    fn show(&mut self, step: Step, began_ms: Option<u32>, track: &mut impl Track) {
        let (text, width) = (self.text.as_ref(), track.width());
        let stands = self.stands_if_it_fits && track.fits(text);
        let (step, moved) = match step {
            Step::AtLeftEnd(_) => (step, width),
            Step::Moved(moved) if stands || (self.rest > 0 && moved <= width) => {
                (Step::AtLeftEnd(0), width)
            }
            Step::Moved(moved) => (step, moved),
        };
        let Some(gone) = track.draw(text, moved, self.gap.filter(|_| !stands)) else {
            return;
        };
        let further = moved.saturating_add(1);
        (self.shown, self.shown_at_ms) = (Some(step), began_ms);
        (self.next, self.finished) = match (step, self.gap) {
            (Step::AtLeftEnd(rested), _) if rested + 1 < self.rest => {
                (Step::AtLeftEnd(rested + 1), false)
            }
            _ if stands => (Step::AtLeftEnd(0), true),
            // The copy that follows the text is about to reach the left end, and takes its place.
            (_, Some(gap)) if gone.saturating_add(gap.into()) <= further => {
                (Step::AtLeftEnd(0), true)
            }
            (_, None) if gone <= moved => (Step::FIRST, true),
            _ => (Step::Moved(further), false),
        };
    }
}
