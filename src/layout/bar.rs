//! Icons in a row.

use super::icon::Icon;
use super::leds::Leds;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;

/// A row of `N` lamps or icons, such as a level bar or a ring. Each one is called a step. For
/// two-colour LEDs, declare one bar for each colour.
///
/// ```
/// use et16xx::{Bar, ET1629C, Frame};
///
/// const RED: Bar<ET1629C, 4> = Bar::new([(1, 9), (2, 9), (3, 9), (4, 9)]);
/// const GREEN: Bar<ET1629C, 4> = Bar::new([(1, 10), (2, 10), (3, 10), (4, 10)]);
/// let frame = &mut Frame::new();
///
/// GREEN.set_level(frame, 3)?; // the first three
/// RED.set_bits(frame, 1 << 3)?; // the last alone
/// # Ok::<(), et16xx::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bar<CHIP, const N: usize> {
    pub(crate) steps: [Icon<CHIP>; N],
}

impl<CHIP: Chip, const N: usize> Bar<CHIP, N> {
    /// A bar with one LED in each step. Give the LEDs as (GRID, SEG) pairs, from the first step on.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines, an LED is named twice, or there are not 1 to 32
    /// steps. In a `const`, that is a compile error.
    #[track_caller]
    pub const fn new(leds: [(u8, u8); N]) -> Self {
        let mut steps = [Icon::NONE; N];
        let mut at = 0;
        while at < N {
            steps[at] = Icon::new(leds[at].0, leds[at].1);
            at += 1;
        }
        Self::from_icons(steps)
    }

    /// A bar whose steps are icons. Use it if a step has several LEDs, or a name of its own.
    ///
    /// # Panics
    ///
    /// If two icons share an LED, or there are not 1 to 32 steps. In a `const`, that is a compile
    /// error.
    #[track_caller]
    pub const fn from_icons(steps: [Icon<CHIP>; N]) -> Self {
        assert!(N >= 1 && N <= 32, "a bar has from 1 to 32 steps");
        let (mut leds, mut at) = ([Leds::EMPTY; N], 0);
        while at < N {
            leds[at] = steps[at].leds();
            at += 1;
        }
        Leds::assert_disjoint(&leds);
        Self { steps }
    }

    /// Its LEDs, for [`Leds::assert_disjoint`].
    pub const fn leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        let mut at = 0;
        while at < N {
            leds = leds.union(self.steps[at].leds());
            at += 1;
        }
        leds
    }

    /// Turns the first `level` steps on, and the others off.
    ///
    /// # Errors
    ///
    /// [`DrawError::TooFewSteps`] if `level` is more than `N`. The frame is then unchanged.
    pub fn set_level(&self, frame: &mut Frame<CHIP>, level: usize) -> Result<(), DrawError> {
        self.set(frame, level, |step| step < level)
    }

    /// Turns each step on or off by one bit of `bits`. Bit 0 is the first step.
    ///
    /// # Errors
    ///
    /// [`DrawError::TooFewSteps`] if a bit beyond the last step is set. The frame is then
    /// unchanged.
    pub fn set_bits(&self, frame: &mut Frame<CHIP>, bits: u32) -> Result<(), DrawError> {
        let needed = (u32::BITS - bits.leading_zeros()) as usize;
        self.set(frame, needed, |step| (bits >> step) & 1 != 0)
    }

    fn set(
        &self,
        frame: &mut Frame<CHIP>,
        needed: usize,
        is_lit: impl Fn(usize) -> bool,
    ) -> Result<(), DrawError> {
        if needed > N {
            return Err(DrawError::TooFewSteps {
                needed,
                available: N,
            });
        }
        for (step, icon) in self.steps.iter().enumerate() {
            icon.set(frame, is_lit(step));
        }
        Ok(())
    }
}
