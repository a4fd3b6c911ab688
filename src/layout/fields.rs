//! Cutting a layout into fields, and joining layouts.

use super::digit::{Digit, SLOTS};
use super::digits::Digits;
use super::leds::Leds;
use crate::chip::Chip;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// The `M` digits from `position` on, as a layout of their own, with the marks after each.
    ///
    /// Make it a `const`. Inside a call, as in `PANEL.field::<3>(0).print(..)`, the layout is built at
    /// run time, and the code for that costs about 1 kB of flash.
    ///
    /// ```
    /// use et16xx::{Digits, ET6224R, Leds};
    ///
    /// const PANEL: Digits<ET6224R<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);
    /// const HEAT: Digits<ET6224R<7>, 3> = PANEL.field(0);
    /// const TIME: Digits<ET6224R<7>, 4> = PANEL.field(3);
    /// const _: () = Leds::assert_disjoint(&[HEAT.leds(), TIME.leds()]);
    /// ```
    #[track_caller]
    pub const fn field<const M: usize>(self, position: usize) -> Digits<CHIP, M> {
        assert!(M > 0, "a layout needs at least one digit");
        assert!(
            position <= N && M <= N - position,
            "the field runs past the last digit (positions count from 0)"
        );
        let mut field = self.resized::<M>();
        let mut at = 0;
        while at < M {
            field.digits[at] = self.digits[position + at];
            at += 1;
        }
        if position > 0 {
            field.leading = Digit::EMPTY;
        }
        field.leds = field.placed_leds();
        if position == 0 {
            field.leds = field.leds.union(self.unplaced_leds());
        }
        field.siblings = self.siblings.union(self.leds).without(field.leds);
        field
    }

    /// These digits and then those of `right`, as one layout of `SUM` digits. It is how rows that
    /// are wired in different ways become one line.
    ///
    /// Both must have seven segments, or both fourteen. What either was told about its characters,
    /// such as its glyphs, holds for all, so they cannot have different lists of glyphs. A part that
    /// is cut in the call needs its length spelled out, as in `ROW.field::<2>(0)`.
    ///
    /// ```
    /// use et16xx::{Digits, ET1640};
    ///
    /// const LEFT: Digits<ET1640, 2> = Digits::common_cathode([9, 10]);
    /// const RIGHT: Digits<ET1640, 3> = Digits::common_anode([1, 2, 3]);
    /// const LINE: Digits<ET1640, 5> = LEFT.join(RIGHT);
    /// ```
    #[track_caller]
    pub const fn join<const M: usize, const SUM: usize>(
        self,
        right: Digits<CHIP, M>,
    ) -> Digits<CHIP, SUM> {
        assert!(
            SUM == N + M,
            "a joined layout has as many digits as its two parts together"
        );
        let mut joined = self.resized::<SUM>();
        let mut at = 0;
        while at < SUM {
            joined.digits[at] = if at < N {
                self.digits[at]
            } else {
                right.digits[at - N]
            };
            at += 1;
        }
        // The marks before the right part's first digit now follow a digit.
        joined.digits[N - 1].add_missing_marks(&right.leading);

        joined.leds = self.leds.join(right.leds);
        joined.icons = self.icons.union(right.icons);
        joined.leds.join(joined.icons);
        joined.siblings = self.siblings.union(right.siblings).without(joined.leds);
        joined.font = self.font.join(&right.font);
        joined.partial = self.partial.or(right.partial);
        joined
    }

    /// The LEDs of its digits, dots and colons, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        self.leds
    }

    /// The marks that a join left without a place, since their gap had one already.
    pub(super) const fn unplaced_leds(&self) -> Leds<CHIP> {
        self.leds.without(self.placed_leds())
    }

    pub(super) const fn placed_leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        let mut at = 0;
        while at < N * SLOTS {
            leds.insert(self.digits[at / SLOTS].leds[at % SLOTS]);
            leds.insert(self.leading.leds[at % SLOTS]);
            at += 1;
        }
        leds
    }

    /// All but the digits, which are left without LEDs.
    const fn resized<const M: usize>(&self) -> Digits<CHIP, M> {
        Digits {
            font: self.font,
            digits: [Digit::EMPTY; M],
            leading: self.leading,
            leds: Leds::EMPTY,
            partial: self.partial,
            icons: self.icons,
            siblings: self.siblings,
        }
    }
}
