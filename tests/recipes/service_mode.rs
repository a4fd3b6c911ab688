use embedded_hal::delay::DelayNs;
use et16xx::{Driver, ET6224R, Error, Key, KeyTracker, ReadBus};

const SET: Key = Key::at(ET6224R::<7>, 1, 3);

/// Call it once, right after `init`.
fn wants_service_mode<B: ReadBus>(
    led: &mut Driver<ET6224R<7>, B>,
    delay: &mut impl DelayNs,
) -> Result<bool, Error<B::Error>> {
    let mut tracker = KeyTracker::for_keys([SET]);
    let mut now_ms = 0;
    loop {
        tracker.update(led.read_keys()?, now_ms).for_each(drop);
        match tracker.held_ms(SET) {
            None => return Ok(false),
            Some(3_000..) => return Ok(true),
            Some(_) => delay.delay_ms(10),
        }
        now_ms += 10;
    }
}

#[test]
fn only_a_hold_of_three_seconds_from_power_on_counts() {
    /// Lets SET go after this many pauses of 10 ms.
    struct Finger(et16xx::sim::Sim, u32);
    impl DelayNs for Finger {
        fn delay_ns(&mut self, _: u32) {
            self.1 -= 1;
            if self.1 == 0 {
                self.0.release_key(SET);
            }
        }
    }
    for (pauses, expected) in [(0, false), (299, false), (301, true)] {
        let (rig, mut led) = crate::Rig::new();
        if pauses > 0 {
            rig.sim.press_key(SET);
        }
        assert_eq!(
            wants_service_mode(&mut led, &mut Finger(rig.sim, pauses)),
            Ok(expected)
        );
    }
}
