//! The panel on a simulated chip.

use et16xx::Key;
use et16xx::sim::{Part, Picture, Sim, ThreeWireBus};

use super::board::*;

pub struct Bench {
    pub sim: Sim,
    pub panel: Panel<ThreeWireBus>,
    pub oven: Oven,
    now_ms: u32,
}

impl Bench {
    /// In the middle of cooking.
    pub fn new() -> Self {
        Self::powered_on_with(&[])
    }

    /// With these keys down from the start. They stay so until a `hold` of them ends.
    pub fn powered_on_with(keys: &[Key]) -> Self {
        let sim = Sim::new(Part::ET6224R);
        keys.iter().for_each(|key| sim.press_key(*key));
        let mut bench = Self {
            panel: Panel::new(sim.three_wire()).expect("no pin is set to fail"),
            sim,
            oven: Oven {
                celsius: 179.6,
                seconds_left: 754,
                power: 3,
            },
            now_ms: 0,
        };
        bench.hold(&[], 10);
        bench
    }

    /// Polls for this long with these keys down, and then for 50 ms with none.
    pub fn hold(&mut self, keys: &[Key], ms: u32) {
        keys.iter().for_each(|key| self.sim.press_key(*key));
        for time in (0..ms + 50).step_by(10) {
            if time == ms {
                keys.iter().for_each(|key| self.sim.release_key(*key));
            }
            assert!(self.poll(), "no pin is set to fail");
        }
    }

    /// Polls once, 10 ms later, and says whether that went without an error.
    pub fn poll(&mut self) -> bool {
        self.now_ms += 10;
        self.panel.poll(self.now_ms, &self.oven).is_ok()
    }

    pub fn picture(&self) -> Picture {
        let sim = &self.sim;
        let icon = |(icon, name): (_, &str)| sim.draw_icon(&icon).labelled(name);
        let modes = [
            (BAKE, "BAKE"),
            (ROAST, "ROAST"),
            (GRILL, "GRILL"),
            (DRY, "DRY"),
            (WARM, "WARM"),
            (LOCKED, "LOCK"),
        ];
        let icons = modes
            .map(icon)
            .into_iter()
            .fold(icon((FRY, "FRY")), Picture::beside);
        let power = sim.draw_bar(&POWER).labelled("POWER");
        let digits = sim.draw_digits(&HEAT).beside(sim.draw_digits(&TIME));
        digits.above(
            icons
                .coloured([255, 190, 60])
                .beside(power.coloured([70, 220, 110])),
        )
    }
}
