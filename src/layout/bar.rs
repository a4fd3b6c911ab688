//! Icons in a row.

use super::icon::Icon;
use super::leds::Leds;
use crate::chip::Chip;
use crate::error::DrawError;
use crate::frame::Frame;

/// `N` steps in order: a bar, a ring, or a row of lamps or icons. Two-colour LEDs are two bars, one
/// for each colour.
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
///
/// # Panics
///
/// Make it a `const`. One that names a line which the chip lacks in its mode, or one LED twice, then
/// fails to compile, as does one with no steps or more than 32.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bar<CHIP, const N: usize> {
    pub(crate) steps: [Icon<CHIP>; N],
}

impl<CHIP: Chip, const N: usize> Bar<CHIP, N> {
    /// Steps of one LED each, as (GRID, SEG) pairs.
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

    /// Steps that have names of their own, or several LEDs.
    #[track_caller]
    pub const fn from_icons(steps: [Icon<CHIP>; N]) -> Self {
        assert!(N >= 1 && N <= 32, "a bar has from 1 to 32 steps");
        let bar = Self { steps };
        bar.leds();
        bar
    }

    /// Its LEDs, for [`Leds::assert_disjoint`].
    #[track_caller]
    pub const fn leds(&self) -> Leds<CHIP> {
        let mut leds = Leds::EMPTY;
        let mut at = 0;
        while at < N {
            leds = leds.join(self.steps[at].leds());
            at += 1;
        }
        leds
    }

    /// Lights the first `level` steps, and no others.
    ///
    /// # Errors
    ///
    /// If there are not that many. The frame is then unchanged.
    pub fn set_level(&self, frame: &mut Frame<CHIP>, level: usize) -> Result<(), DrawError> {
        self.set(frame, level, |step| step < level)
    }

    /// Lights the steps whose bits are set, with the first at bit 0, and no others.
    ///
    /// # Errors
    ///
    /// If a bit beyond the last step is set. The frame is then unchanged.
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
