//! The LEDs of one digit, and the shapes that they can show.

use super::led::Led;
use crate::chip::Chip;
use crate::font::{COLON, DOT, SEGMENTS, Shape};
use crate::frame::Frame;

/// Slot n is bit n of a `Shape`. Slots 0 to 13 are the segments a to n. The marks in the gap after
/// the digit follow.
pub(crate) const SEGMENT_SLOTS: usize = 14;
pub(crate) const RIGHT_MIDDLE_SLOT: usize = 7;
pub(crate) const DOT_SLOT: usize = 14;
/// A colon may be up to four LEDs, which all follow its one bit.
pub(crate) const COLON_SLOT: usize = 15;
pub(crate) const SLOTS: usize = 19;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)] // with the LEDs first, a slot is its own offset
pub(crate) struct Digit {
    pub(crate) leds: [Led; SLOTS],
    /// The first segments, from a on, whose LEDs are neighbouring bits of one byte. One write
    /// lights them all.
    pub(super) run: u8,
    /// The segments that do not share their LED with another segment.
    pub(super) own: Shape,
    pub(super) stand_ins: StandIns,
}

/// Whether a digit's dot is used as its colon, or the other way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct StandIns {
    /// The LED in the colon's slot is only borrowed from the dot.
    pub(super) dot_for_colon: bool,
    /// If there is no dot, the colon is lit for one.
    pub(super) colon_for_dot: bool,
}

/// The dot and the colon of a digit, without its segments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Marks([Led; SLOTS - DOT_SLOT], StandIns);

impl Digit {
    pub(crate) const EMPTY: Self = Self::new([Led::NONE; SLOTS]);

    pub(super) const fn new(leds: [Led; SLOTS]) -> Self {
        let stand_ins = StandIns {
            dot_for_colon: false,
            colon_for_dot: false,
        };
        let mut digit = Self {
            leds,
            run: 0,
            own: 0,
            stand_ins,
        };
        let mut slot = 0;
        while slot < SEGMENT_SLOTS {
            if digit.segments_on(leds[slot]) == 1 << slot {
                digit.own |= 1 << slot;
            }
            if digit.run as Shape == (1 << slot) - 1 && leds[slot].follows(leds[0], slot) {
                digit.run |= 1 << slot;
            }
            slot += 1;
        }
        digit
    }

    pub(super) const fn marks(&self) -> Marks {
        let [.., dot, a, b, c, d] = self.leds;
        Marks([dot, a, b, c, d], self.stand_ins)
    }

    pub(super) const fn with_marks(mut self, marks: Marks) -> Self {
        let [.., dot, a, b, c, d] = &mut self.leds;
        Marks([*dot, *a, *b, *c, *d], self.stand_ins) = marks;
        self
    }

    /// The segments that an LED serves.
    pub(super) const fn segments_on(&self, led: Led) -> Shape {
        let (mut segments, mut slot) = (0, SEGMENT_SLOTS);
        while slot > 0 && led.exists() {
            slot -= 1;
            segments = (segments << 1) | self.leds[slot].is(led) as Shape;
        }
        segments
    }

    /// The mark that is lit for `DOT` or `COLON`, if the digit has one.
    pub(crate) const fn mark_for(&self, mark: Shape) -> Option<Shape> {
        if mark == DOT && self.leds[DOT_SLOT].exists() {
            Some(DOT)
        } else if (mark != DOT || self.stand_ins.colon_for_dot) && self.leds[COLON_SLOT].exists() {
            Some(COLON)
        } else {
            None
        }
    }

    /// Takes the dot of `marks` if it has none, and likewise the colon.
    pub(crate) const fn add_missing_marks(&mut self, marks: &Self) {
        if !self.leds[DOT_SLOT].exists() {
            self.leds[DOT_SLOT] = marks.leds[DOT_SLOT];
        }
        self.stand_ins.colon_for_dot |= marks.stand_ins.colon_for_dot;
        if !self.leds[COLON_SLOT].exists() {
            self.stand_ins.dot_for_colon = marks.stand_ins.dot_for_colon;
            let mut slot = COLON_SLOT;
            while slot < SLOTS {
                self.leds[slot] = marks.leds[slot];
                slot += 1;
            }
        }
    }

    /// This digit's segments turned by 180°, with these marks.
    pub(super) const fn turned(&self, marks: Marks, fourteen: bool) -> Self {
        let opposite: &[u8] = if fourteen {
            b"defabchgnmlkji"
        } else {
            b"defabcghijklmn"
        };
        let mut leds = self.leds;
        let mut slot = 0;
        while slot < SEGMENT_SLOTS {
            leds[slot] = self.leds[(opposite[slot] - b'a') as usize];
            slot += 1;
        }
        Self::new(leds).with_marks(marks)
    }

    /// Calls `visit` with the LED of each of these segments, and stops after the last.
    #[inline(always)] // `visit` is a few instructions
    pub(crate) fn for_each_led(&self, segments: Shape, mut visit: impl FnMut(Led)) {
        let mut rest = usize::from(segments & SEGMENTS);
        for led in &self.leds {
            if rest == 0 {
                break;
            } else if rest & 1 != 0 {
                visit(*led);
            }
            rest >>= 1;
        }
    }

    /// Lights these segments, and turns the other segments off.
    pub(crate) fn set_segments<CHIP: Chip>(&self, frame: &mut Frame<CHIP>, segments: Shape) {
        self.for_each_led(SEGMENTS, |led| led.set(frame, false));
        self.for_each_led(segments, |led| led.set(frame, true));
    }

    /// Turns the `DOT` or the `COLON` on or off, and returns whether it could. A mark that the digit
    /// lacks is already off.
    pub(crate) fn set_mark<CHIP: Chip>(
        &self,
        frame: &mut Frame<CHIP>,
        mark: Shape,
        on: bool,
    ) -> bool {
        let leds = match self.mark_for(mark) {
            None => return !on,
            Some(DOT) => &self.leds[DOT_SLOT..COLON_SLOT],
            Some(_) => &self.leds[COLON_SLOT..],
        };
        leds.iter().for_each(|led| led.set(frame, on));
        true
    }

    /// Lights the LEDs of a shape, and leaves the others as they are.
    pub(super) fn light<CHIP: Chip>(&self, frame: &mut Frame<CHIP>, shape: Shape) {
        self.leds[0].light(frame, shape as u8 & self.run);
        self.for_each_led(shape & !Shape::from(self.run), |led| led.light(frame, 1));
        if shape & (DOT | COLON) != 0 {
            let mut is_lit = shape & DOT != 0;
            for led in &self.leds[DOT_SLOT..] {
                led.light(frame, is_lit.into());
                is_lit = shape & COLON != 0;
            }
        }
    }
}
