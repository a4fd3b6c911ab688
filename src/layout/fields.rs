//! Cutting a layout into fields, and joining layouts.

use super::digit::Digit;
use super::digits::Digits;
use super::leds::Leds;
use crate::chip::Chip;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Cuts out the `M` digits from `position` on, as a layout of their own. Each digit keeps the
    /// dot and the colon that follow it.
    ///
    /// Make each field a `const`. In a call such as `PANEL.field::<3>(0).print(..)`, the layout is
    /// built at run time, which costs about 1 kB of flash. If you only learn the position at run
    /// time, use [`print_in`](Self::print_in).
    ///
    /// ```
    /// use et16xx::{Digits, ET6224R, Leds};
    ///
    /// const PANEL: Digits<ET6224R<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);
    /// const HEAT: Digits<ET6224R<7>, 3> = PANEL.field(0);
    /// const TIME: Digits<ET6224R<7>, 4> = PANEL.field(3);
    /// const _: () = Leds::assert_disjoint(&[HEAT.leds(), TIME.leds()]);
    /// ```
    ///
    /// # Panics
    ///
    /// If the field is empty, or runs past the last digit. In a `const`, that is a compile error.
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
            field.leading = Digit::EMPTY.marks();
        }
        field.leds = field.placed_leds();
        if position == 0 {
            field.leds = field.leds.union(self.unplaced_leds());
        }
        field.siblings = self.siblings.union(self.leds).without(field.leds);
        field.rewired()
    }

    /// Joins these digits and the digits of `right` into one layout of `SUM` digits. Use it to
    /// print one line on two rows that are wired differently.
    ///
    /// The font options of either layout apply to all the digits. If you cut a field inside this
    /// call, give its length, as in `ROW.field::<2>(0)`.
    ///
    /// ```
    /// use et16xx::{Digits, ET1640};
    ///
    /// const LEFT: Digits<ET1640, 2> = Digits::common_cathode([9, 10]);
    /// const RIGHT: Digits<ET1640, 3> = Digits::common_anode([1, 2, 3]);
    /// const LINE: Digits<ET1640, 5> = LEFT.join(RIGHT);
    /// ```
    ///
    /// # Panics
    ///
    /// In any of these cases, each of which is a compile error in a `const`:
    ///
    /// - `SUM` is not the total number of digits.
    /// - The two layouts share an LED.
    /// - One has seven segments and the other fourteen.
    /// - They have different lists from [`with_glyphs`](Self::with_glyphs).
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
        joined.digits[N - 1].add_missing_marks(&Digit::EMPTY.with_marks(right.leading));

        self.leds.assert_no_overlap(right.leds);
        joined.leds = self.leds.union(right.leds);
        joined.icons = self.icons.union(right.icons);
        joined.leds.assert_no_overlap(joined.icons);
        joined.siblings = self.siblings.union(right.siblings).without(joined.leds);
        joined.font = self.font.join(&right.font);
        joined.partial = self.partial.or(right.partial);
        joined.rewired()
    }

    /// The LEDs of its digits, dots and colons, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        self.leds
    }

    /// The dots and colons that a join left without a digit, because that digit already had one.
    pub(super) const fn unplaced_leds(&self) -> Leds<CHIP> {
        self.leds.without(self.placed_leds())
    }

    pub(super) const fn placed_leds(&self) -> Leds<CHIP> {
        Leds::of_digits(&self.digits)
            .union(Leds::of_digits(&[Digit::EMPTY.with_marks(self.leading)]))
    }

    /// A copy with `M` digits, none of which has any LED yet.
    const fn resized<const M: usize>(&self) -> Digits<CHIP, M> {
        Digits {
            font: self.font,
            digits: [Digit::EMPTY; M],
            leading: self.leading,
            leds: Leds::EMPTY,
            in_bytes: None,
            partial: self.partial,
            icons: self.icons,
            siblings: self.siblings,
        }
    }
}
