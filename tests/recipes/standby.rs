use et16xx::{Digits, Driver, ET6224R, Error, Key, KeyEvent, KeyTracker, Keys, ReadBus};

type Led<B> = Driver<ET6224R<7>, B>;
const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
const POWER: Key = Key::at(ET6224R::<7>, 1, 1);
const UP: Key = Key::at(ET6224R::<7>, 1, 2);

include!("any_chip/standby.rs");

#[test]
fn a_door_contact_that_is_not_listed_is_in_the_scan_and_allows_standby() {
    const DOOR: Key = Key::at(ET6224R::<7>, 2, 5);
    let (mut rig, led) = start();
    let mut panel = awake(led);
    rig.sim.press_key(DOOR);
    assert!(panel.led.read_keys().unwrap().is_pressed(DOOR));
    for (keys, ms, text) in [
        (&[][..], 100, "   0"),
        (&[UP], 100, "   1"),
        (&[], 60_100, ""),
        (&[UP], 100, "   1"),
    ] {
        rig.hold(keys, ms, |now_ms| panel.poll(now_ms).unwrap());
        assert_eq!(rig.sim.text(&DIGITS), text);
        assert!(panel.led.read_keys().unwrap().is_pressed(DOOR));
    }
    rig.sim.release_key(DOOR);
    assert!(!panel.led.read_keys().unwrap().is_pressed(DOOR));
}

fn start() -> (crate::Rig, Led<et16xx::sim::ThreeWireBus>) {
    crate::Rig::new()
}

mod on_an_et6226 {
    use et16xx::{Digits, Driver, ET6226, Error, Key, KeyEvent, KeyTracker, Keys, ReadBus};

    type Led<B> = Driver<ET6226, B>;
    const DIGITS: Digits<ET6226, 4> = Digits::common_cathode([1, 2, 3, 4]);
    const POWER: Key = Key::at(ET6226, 5, 2);
    const UP: Key = Key::at(ET6226, 7, 4);

    include!("any_chip/standby.rs");

    fn start() -> (crate::Rig, Led<crate::I2cBus>) {
        crate::Rig::with_et6226()
    }
}
