use et16xx::{Digits, DrawError, Driver, ET6224R, ET6226, Key, Printable, ReadBus};

const OLD_DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
const OLD_START: Key = Key::at(ET6224R::<7>, 1, 3);
const NEW_DIGITS: Digits<ET6226, 4> = Digits::common_cathode([4, 3, 2, 1]);
const NEW_START: Key = Key::at(ET6226, 5, 2);

/// Call `init` on the driver before you put it here.
enum Panel<OLD, NEW> {
    Old(Driver<ET6224R<7>, OLD>),
    New(Driver<ET6226, NEW>),
}

impl<OLD: ReadBus, NEW: ReadBus> Panel<OLD, NEW> {
    fn print(&mut self, value: impl Printable) -> Result<(), DrawError> {
        match self {
            Self::Old(led) => OLD_DIGITS.print(led.frame_mut(), value),
            Self::New(led) => NEW_DIGITS.print(led.frame_mut(), value),
        }
    }

    /// Sends the picture. Returns whether START is down, or `None` if the bus fails.
    fn poll(&mut self) -> Option<bool> {
        let (scan, start) = match self {
            Self::Old(led) => (led.flush().and(led.read_keys()).ok()?, OLD_START),
            Self::New(led) => (led.flush().and(led.read_keys()).ok()?, NEW_START),
        };
        Some(scan.is_pressed(start))
    }
}

#[test]
fn each_board_shows_numbers_and_text_and_has_its_own_start_key() {
    use crate::Rig;

    let ((old_rig, old), (new_rig, new)) = (Rig::new(), Rig::with_et6226());
    for (mut rig, mut panel, start, [left, right]) in [
        (old_rig, Panel::Old(old), OLD_START, [1, 4]),
        (new_rig, Panel::New(new), NEW_START, [4, 1]),
    ] {
        panel.print(1).unwrap();
        assert_eq!(panel.poll(), Some(false));
        assert_eq!(rig.sim.lit(), [(right, 2), (right, 3)]);

        panel.print("-").unwrap();
        let mut is_down = None;
        rig.hold(&[start], 200, |_| is_down = panel.poll());
        assert_eq!((is_down, rig.sim.lit()), (Some(true), vec![(left, 7)]));

        rig.sim.set_connected(false);
        assert_eq!((panel.poll(), rig.sim.violations()), (None, vec![]));
    }
}
