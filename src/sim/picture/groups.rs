//! Reads and draws the lit LEDs of icons and bars.

use std::vec::Vec;

use super::{Led, Picture};
use crate::layout::bar::Bar;
use crate::layout::icon::Icon;
use crate::sim::Sim;

/// Reading and drawing icons and bars.
impl Sim {
    /// Returns whether all the LEDs of an icon are lit.
    pub fn shows<CHIP>(&self, icon: &Icon<CHIP>) -> bool {
        self.leds_of(icon).all(|lit| lit)
    }

    /// Returns one bit for each step of a bar. Bit 0 is the first step. A bit is 1 if all the LEDs
    /// of its step are lit.
    pub fn bits<CHIP, const N: usize>(&self, bar: &Bar<CHIP, N>) -> u32 {
        let steps = bar.steps.iter().rev();
        steps.fold(0, |bits, step| (bits << 1) | u32::from(self.shows(step)))
    }

    /// Returns the number of lit steps of a bar, counted from its first step.
    ///
    /// Returns `None` if a dark step comes before a lit step. Use [`bits`](Self::bits) for such a
    /// pattern.
    pub fn level<CHIP, const N: usize>(&self, bar: &Bar<CHIP, N>) -> Option<usize> {
        let bits = self.bits(bar);
        (bits.trailing_ones() == bits.count_ones()).then_some(bits.count_ones() as usize)
    }

    /// Draws the LEDs of an icon as a row of dots.
    pub fn draw_icon<CHIP>(&self, icon: &Icon<CHIP>) -> Picture {
        Picture::dots(std::vec![self.leds_of(icon).map(Some).collect()], false)
    }

    /// Draws a bar, with its first step on the left. The LEDs of each step form a column of dots.
    pub fn draw_bar<CHIP, const N: usize>(&self, bar: &Bar<CHIP, N>) -> Picture {
        let row = |row| Vec::from_iter(bar.steps.iter().map(|step| self.leds_of(step).nth(row)));
        let has_an_led = |row: &Vec<Led>| row.iter().any(Option::is_some);
        Picture::dots((0..).map(row).take_while(has_an_led).collect(), false)
    }

    fn leds_of<CHIP>(&self, icon: &Icon<CHIP>) -> impl Iterator<Item = bool> {
        let lit = self.lit();
        icon.lines().map(move |led| lit.contains(&led))
    }
}
