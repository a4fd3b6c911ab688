//! The dots and colons between digits, which the code calls marks, and the icons beside them.

use core::mem;

use super::digit::{COLON_SLOT, DOT_SLOT, Digit, SLOTS};
use super::digits::Digits;
use super::error::LayoutError;
use super::icon::Icon;
use super::led::Led;
use super::leds::Leds;
use crate::chip::Chip;

impl<CHIP: Chip, const N: usize> Digits<CHIP, N> {
    /// Puts the dot after the digit at `position` on the LED between these GRID and SEG lines.
    ///
    /// # Panics
    ///
    /// If there is no digit at `position`, the chip does not have the LED, or the layout already
    /// uses it. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn with_dot(self, position: usize, grid: u8, seg: u8) -> Self {
        self.without_dot(position)
            .with_led(position, DOT_SLOT, grid, seg)
    }

    /// Declares that the digit at `position` has no dot. You can then use that LED for a colon or
    /// an icon.
    ///
    /// # Panics
    ///
    /// If there is no digit at `position`. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn without_dot(self, position: usize) -> Self {
        self.without_led(position, DOT_SLOT)
    }

    /// Adds a colon after the digit at `position`, on the LED between these GRID and SEG lines. If
    /// the colon has several LEDs, call this once for each. If the colon uses a dot's LED, call
    /// [`without_dot`](Self::without_dot) first.
    ///
    /// A clock module usually has no dots, and its colon is where the second digit's dot would be:
    ///
    /// ```
    /// # use et16xx::{Digits, ET1640};
    /// const CLOCK: Digits<ET1640, 4> =
    ///     Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7]).with_colon(1, 2, 8);
    /// ```
    ///
    /// # Panics
    ///
    /// If there is no digit at `position`, the chip does not have the LED, the layout already uses
    /// it, or the colon already has four LEDs. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn with_colon(mut self, position: usize, grid: u8, seg: u8) -> Self {
        if mem::replace(&mut self.digit_mut(position).stand_ins.dot_for_colon, false) {
            self = self.without_led(position, COLON_SLOT);
        }
        let leds = &self.digit_mut(position).leds;
        assert!(!leds[SLOTS - 1].exists(), "a colon has at most four LEDs");
        let mut slot = COLON_SLOT;
        while leds[slot].exists() {
            slot += 1;
        }
        self.with_led(position, slot, grid, seg)
    }

    /// Lights the dot wherever a colon is needed and missing. A panel with only dots can then show
    /// a [`Clock`](crate::Clock), as `12.34`.
    pub const fn with_dots_as_colons(mut self) -> Self {
        let mut position = 0;
        while position < N {
            let digit = &mut self.digits[position];
            if !digit.leds[COLON_SLOT].exists() {
                digit.leds[COLON_SLOT] = digit.leds[DOT_SLOT];
                digit.stand_ins.dot_for_colon = digit.leds[DOT_SLOT].exists();
            }
            position += 1;
        }
        self
    }

    /// Lights the colon wherever a dot is needed and missing. A clock module can then show −0.3° as
    /// `-0:3°`. A dot after a digit that has neither is still an error.
    pub const fn with_colons_as_dots(mut self) -> Self {
        let mut position = 0;
        while position < N {
            self.digits[position].stand_ins.colon_for_dot = true;
            position += 1;
        }
        self
    }

    /// Checks that these icons share no LED with each other or with the digits. To check a panel
    /// that also has bars or several fields, use [`Leds::assert_disjoint`].
    ///
    /// # Panics
    ///
    /// If an LED is used twice. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn with_icons(mut self, mut icons: &[Icon<CHIP>]) -> Self {
        while let [icon, rest @ ..] = icons {
            self.used_leds().assert_no_overlap(icon.leds());
            self.icons = self.icons.union(icon.leds());
            icons = rest;
        }
        self
    }

    /// Turns the layout by 180°, for a panel that is mounted upside down. After this call,
    /// positions count from the left as the user sees the panel.
    ///
    /// A dot or a colon uses the LED that now lies between the same two digits. The dot that
    /// followed the last digit now lies before the first digit, and stays dark. So no dot follows
    /// the new last digit. On a [`Chain`](crate::Chain), the dot between two chips cannot be lit.
    ///
    /// Declare the dots and colons first. Then turn the whole row, and then cut its
    /// [fields](Self::field). Fields that you turn one by one would end up on the wrong sides.
    pub const fn upside_down(self) -> Self {
        let (mut turned, fourteen) = (self, self.font.has_fourteen_segments());
        turned.leading = self.digits[N - 1].marks();
        let mut position = 0;
        while position < N {
            let source = N - 1 - position;
            let marks = if source == 0 {
                self.leading
            } else {
                self.digits[source - 1].marks()
            };
            turned.digits[position] = self.digits[source].turned(marks, fourteen);
            position += 1;
        }
        turned.rewired()
    }

    const fn used_leds(&self) -> Leds<CHIP> {
        self.leds.union(self.icons).union(self.siblings)
    }

    #[track_caller]
    const fn with_led(mut self, position: usize, slot: usize, grid: u8, seg: u8) -> Self {
        let led = LayoutError::or_panic(self.used_leds().take(grid, seg));
        self.digit_mut(position).leds[slot] = led;
        self.leds.insert(led);
        self.rewired()
    }

    #[track_caller]
    const fn without_led(mut self, position: usize, slot: usize) -> Self {
        let unplaced = self.unplaced_leds();
        self.digit_mut(position).leds[slot] = Led::NONE;
        self.leds = self.placed_leds().union(unplaced);
        self.rewired()
    }

    #[track_caller]
    const fn digit_mut(&mut self, position: usize) -> &mut Digit {
        assert!(
            position < N,
            "the layout has no digit at this position, counting from 0"
        );
        &mut self.digits[position]
    }
}
