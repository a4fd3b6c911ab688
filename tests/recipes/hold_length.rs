use et16xx::{ET6224R, Key, KeyEvent, KeyTracker, Keys};

const SET: Key = Key::at(ET6224R::<7>, 1, 3);

#[derive(Debug, PartialEq)]
enum Action {
    NextField,
    Save,
    FactoryReset,
}

fn action(tracker: &mut KeyTracker<1>, scan: Keys, now_ms: u32) -> Option<Action> {
    // Ask before `update`. Once the key is up, `held_ms` returns `None`.
    let held_ms = tracker.held_ms(SET);
    let is_released = tracker
        .update(scan, now_ms)
        .any(|event| event == KeyEvent::Release(SET));
    if !is_released {
        return None;
    }
    Some(match held_ms? {
        ..1_000 => Action::NextField,
        1_000..5_000 => Action::Save,
        5_000.. => Action::FactoryReset,
    })
}

#[test]
fn each_hold_gives_one_action() {
    let (mut rig, mut led) = crate::Rig::new();
    let (mut tracker, mut actions) = (KeyTracker::for_keys([SET]), Vec::new());
    let mut poll = |now_ms| actions.extend(action(&mut tracker, led.read_keys().unwrap(), now_ms));
    // The first hold begins before power-on, and is ignored.
    for ms in [6_000, 100, 1_100, 5_100] {
        rig.hold(&[SET], ms, &mut poll);
        rig.hold(&[], 50, &mut poll);
    }
    assert_eq!(
        actions,
        [Action::NextField, Action::Save, Action::FactoryReset]
    );
}
