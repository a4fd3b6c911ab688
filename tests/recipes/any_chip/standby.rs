struct Panel<B> {
    led: Led<B>,
    tracker: KeyTracker<2>, // KeyTracker::for_keys([POWER, UP])
    is_awake: bool,
    value: u8,
    /// Set this while the appliance works, or has something to tell.
    must_stay_on: bool,
    /// The keys that last started or ended standby, and when.
    switched_by: Keys,
    switched_at_ms: u32,
}

impl<B: ReadBus> Panel<B> {
    fn poll(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        if now_ms.wrapping_sub(self.switched_at_ms) > 1_500 {
            self.switched_by = Keys::default();
        }
        for key in self.switched_by.pressed() {
            self.tracker.ignore(key);
        }
        let was_awake = self.is_awake;
        if let Ok(scan) = self.led.read_keys() {
            for event in self.tracker.update(scan, now_ms) {
                match event {
                    KeyEvent::Press(POWER) if was_awake => self.is_awake = false,
                    KeyEvent::Press(UP) if was_awake => self.value = self.value.saturating_add(1),
                    _ => {}
                }
            }
        }
        if !was_awake && !self.tracker.down().is_empty() {
            self.is_awake = true;
        }
        if self.tracker.idle_ms() >= 60_000 {
            self.is_awake = false;
        }
        if self.must_stay_on {
            self.is_awake = true;
        }
        if self.is_awake != was_awake {
            (self.switched_by, self.switched_at_ms) = (self.tracker.down(), now_ms);
        }
        DIGITS.print(self.led.frame_mut(), self.value)?;
        self.led.queue_display_on(self.is_awake);
        self.led.flush()
    }
}

#[test]
fn the_keys_that_start_and_end_standby_do_nothing_else() {
    let (mut rig, led) = start();
    let mut panel = awake(led);
    // Each key is held for a second, so a panel that woke again at once would show.
    for (key, text) in [
        (UP, "   1"),
        (POWER, ""),
        (UP, "   1"),
        (POWER, ""),
        (POWER, "   1"),
        (UP, "   2"),
    ] {
        rig.hold(&[], 700, |now_ms| panel.poll(now_ms).unwrap());
        rig.hold(&[key], 1_000, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&DIGITS), text);
    }
    for (ms, text) in [(rig.key_delay_ms + 59_900, "   2"), (200, "")] {
        rig.hold(&[], ms, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&DIGITS), text);
    }
    panel.must_stay_on = true;
    rig.hold(&[], 100, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.text(&DIGITS), "   2");
}

#[test]
fn in_standby_the_display_is_dark_until_a_key_wakes_it() {
    let (mut rig, led) = start();
    let mut panel = awake(led);
    // The third scan debounces a key.
    let tap_ms = rig.key_delay_ms + 30;
    for (keys, ms) in [(&[][..], 100), (&[POWER], tap_ms), (&[], 5_000)] {
        rig.hold(keys, ms, |now_ms| panel.poll(now_ms).unwrap());
    }
    assert_eq!(rig.sim.lit(), []);

    panel.value = 42;
    rig.hold(&[], 100, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.lit(), [], "a new picture stays dark too");

    rig.hold(&[UP], tap_ms, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.text(&DIGITS), "  42");
    assert_eq!(rig.sim.violations(), []);
}

#[test]
fn a_relay_that_resets_the_chip_under_a_held_key_does_not_switch_the_panel_back() {
    // The firmware refreshes once a second, so the chip is off for up to that long.
    for off_ms in (10..=1_000).step_by(330) {
        let (mut rig, led) = start();
        let mut panel = awake(led);
        for (key, text) in [(POWER, ""), (POWER, "   0"), (POWER, ""), (UP, "   0")] {
            rig.hold(&[], 200, |now_ms| panel.poll(now_ms).unwrap());
            let (sim, mut refresh_at_ms) = (rig.sim.clone(), None);
            rig.hold(&[key], 2_000, |now_ms| {
                let was_awake = panel.is_awake;
                panel.poll(now_ms).unwrap();
                if panel.is_awake != was_awake {
                    sim.reset();
                    refresh_at_ms = Some(now_ms.wrapping_add(off_ms));
                } else if refresh_at_ms == Some(now_ms) {
                    panel.led.refresh().unwrap();
                }
            });
            assert_eq!(
                (panel.is_awake, &*sim.text(&DIGITS)),
                (!text.is_empty(), text)
            );
        }
    }
}

fn awake<B>(led: Led<B>) -> Panel<B> {
    Panel {
        led,
        tracker: KeyTracker::for_keys([POWER, UP]),
        is_awake: true,
        value: 0,
        must_stay_on: false,
        switched_by: Keys::default(),
        switched_at_ms: 0,
    }
}
