use et16xx::{Bus, Driver, ET6224R, Error};

struct Panel<B> {
    led: Driver<ET6224R<7>, B>, // Driver::new(ET6224R::<7>, bus).with_full_updates()
    refreshed_at_ms: u32,
}

impl<B: Bus> Panel<B> {
    /// Call it at the end of each round, instead of `flush`.
    fn send(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        if now_ms.wrapping_sub(self.refreshed_at_ms) < 1_000 {
            return self.led.flush();
        }
        self.refreshed_at_ms = now_ms;
        self.led.refresh()
    }
}

#[test]
fn the_picture_is_back_within_a_second_of_a_reset() {
    let (mut rig, led) = crate::Rig::new();
    let mut panel = Panel {
        led: led.with_full_updates(),
        refreshed_at_ms: 0,
    };
    panel.led.frame_mut().set_led(7, 1, true).unwrap();
    rig.hold(&[], 1_500, |now_ms| panel.send(now_ms).unwrap());
    rig.sim.reset();
    rig.sim.take_transactions();
    rig.hold(&[], 1_000, |now_ms| panel.send(now_ms).unwrap());
    assert_eq!(
        (rig.sim.lit(), rig.sim.violations()),
        (vec![(7, 1)], vec![])
    );
    assert_eq!(
        rig.sim.take_transactions().len(),
        4,
        "one refresh, and nothing else"
    );
}
