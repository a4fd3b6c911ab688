struct Panel<B> {
    led: Led<B>,
    tracker: KeyTracker<1>,
    time: Clock,
    field: Range<usize>, // 0..2 for hours, 2..4 for minutes, 0..0 for neither
}

impl<B: ReadBus> Panel<B> {
    fn poll(&mut self, now_ms: u32) -> Result<(), Error<B::Error>> {
        let mut is_dark = false;
        if let Ok(scan) = self.led.read_keys() {
            for _event in self.tracker.update(scan, now_ms) {
                // Edit the time here.
            }
            is_dark = self.tracker.idle_ms() % 1_000 >= 500;
        }
        TIME.print(self.led.frame_mut(), self.time.zero_padded())?;
        if is_dark {
            TIME.blank(self.led.frame_mut(), self.field.clone())?;
        }
        self.led.flush()
    }
}

#[test]
fn the_field_being_edited_is_dark_for_the_second_half_of_each_second() {
    for (field, idle_ms, text) in [
        (0..2, 0, "12:34"),
        (0..2, 499, "12:34"),
        (0..2, 500, "  :34"),
        (2..4, 999, "12:"),
        (2..4, 1_000, "12:34"),
        (0..0, 500, "12:34"),
    ] {
        let (rig, mut panel) = editing(field);
        panel.poll(0).unwrap();
        panel.poll(idle_ms).unwrap();
        assert_eq!(rig.sim.text(&TIME), text);
    }
}

#[test]
fn the_field_is_lit_while_scans_fail() {
    let (mut rig, mut panel) = editing(0..2);
    rig.hold(&[], 600, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.text(&TIME), "  :34");
    for _ in 0..200 {
        rig.sim.fail_pin_call(0);
        rig.hold(&[], 10, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&TIME), "12:34");
    }
    rig.hold(&[], 10, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.text(&TIME), "  :34", "it blinks again");
}

#[test]
fn the_field_is_lit_while_a_key_is_down_and_for_half_a_second_more() {
    let (mut rig, mut panel) = editing(2..4);
    rig.hold(&[], 600, |now_ms| panel.poll(now_ms).unwrap());
    assert_eq!(rig.sim.text(&TIME), "12:");
    for (keys, ms, text) in [
        (&[UP][..], 700, "12:34"),
        (&[], rig.key_delay_ms + 490, "12:34"),
        (&[], 40, "12:"),
    ] {
        rig.hold(keys, ms, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&TIME), text);
    }
}

#[test]
fn a_leading_zero_blinks() {
    let (mut rig, mut panel) = editing(0..1);
    panel.time = Clock::new(9, 5);
    for text in ["09:05", " 9:05"] {
        rig.hold(&[], 400, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&TIME), text);
    }
}

fn editing(field: Range<usize>) -> (crate::Rig, Panel<impl ReadBus<Error: core::fmt::Debug>>) {
    let (rig, led) = start();
    let panel = Panel {
        led,
        tracker: KeyTracker::for_keys([UP]),
        time: Clock::new(12, 34),
        field,
    };
    (rig, panel)
}
