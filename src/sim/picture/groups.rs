//! The lit LEDs as seen through icons and bars.

use std::vec::Vec;

use super::{Led, Picture};
use crate::layout::bar::Bar;
use crate::layout::icon::Icon;
use crate::sim::Sim;

/// Looking at icons and bars.
impl Sim {
    /// Whether all the LEDs of an icon are lit.
    pub fn shows<CHIP>(&self, icon: &Icon<CHIP>) -> bool {
        self.leds_of(icon).all(|lit| lit)
    }

    /// The steps that a bar shows, with the first at bit 0.
    pub fn bits<CHIP, const N: usize>(&self, bar: &Bar<CHIP, N>) -> u32 {
        let steps = bar.steps.iter().rev();
        steps.fold(0, |bits, step| (bits << 1) | u32::from(self.shows(step)))
    }

    /// How many steps a bar shows, or `None` unless they are its first.
    pub fn level<CHIP, const N: usize>(&self, bar: &Bar<CHIP, N>) -> Option<usize> {
        let bits = self.bits(bar);
        (bits.trailing_ones() == bits.count_ones()).then_some(bits.count_ones() as usize)
    }

    /// Draws the LEDs of an icon, side by side.
    pub fn draw_icon<CHIP>(&self, icon: &Icon<CHIP>) -> Picture {
        Picture::dots(std::vec![self.leds_of(icon).map(Some).collect()], false)
    }

    /// Draws a bar from left to right, with the LEDs of each step one above the other.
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
