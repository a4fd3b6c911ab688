//! The tracker's rules, on seeded histories with bounce, ghosts, gaps and stuck keys.

use et16xx::{Chord, ET6224R, Key, KeyEvent, KeyTracker, Keys};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const fn key(k: u8, ks: u8) -> Key {
    Key::at(ET6224R::<7>, k, ks)
}

/// A rectangle, a key of its own, and one that is not listed.
const KEYS: [Key; 6] = [
    key(1, 1),
    key(1, 2),
    key(2, 1),
    key(2, 2),
    key(1, 9),
    key(2, 7),
];
const LISTED: [Key; 5] = [KEYS[0], KEYS[1], KEYS[2], KEYS[3], KEYS[4]];
const CHORD_MS: u32 = 300;
/// Two chords that share a key, as indices of `KEYS`.
const PAIRS: [[usize; 2]; 2] = [[2, 4], [3, 4]];
const CHORDS: [Chord; 2] = [pair(PAIRS[0]), pair(PAIRS[1])];
const LONG_MS: u32 = 600;
const STUCK_MS: u32 = 1_500;

const fn pair([a, b]: [usize; 2]) -> Chord {
    Chord::new(&[KEYS[a], KEYS[b]], CHORD_MS as u16).unwrap()
}

#[derive(Clone, Debug)]
enum Happening {
    Toggle(usize),
    /// The contact reads wrongly in one scan.
    Bounce(usize),
    Scans(u32),
    Gap(u32),
    Ignore(usize),
    /// Two taps, with this many scans and then a gap between them.
    TapsAround(usize, u32, u32),
}

fn history() -> impl Strategy<Value = (u8, Vec<Happening>)> {
    let happening = prop_oneof![
        10 => prop_oneof![0..6_usize, Just(2), Just(4)].prop_map(Happening::Toggle),
        3 => (0..6_usize).prop_map(Happening::Bounce),
        12 => prop_oneof![1..4_u32, 3..15_u32, 10..80_u32, 100..200_u32].prop_map(Happening::Scans),
        2 => prop_oneof![101..300_u32, 300..90_000_u32].prop_map(Happening::Gap),
        1 => (0..6_usize).prop_map(Happening::Ignore),
        1 => (0..6_usize, 0..5_u32, 101..400_u32).prop_map(|(at, scans, ms)| Happening::TapsAround(at, scans, ms)),
    ];
    let down_at_first = (any::<u8>(), any::<u8>()).prop_map(|(a, b)| a & b & 0x3F);
    (down_at_first, prop::collection::vec(happening, 0..80))
}

/// What is known of one key, from the scans and the events alone.
#[derive(Clone, Copy, Default)]
struct Watched {
    /// The last scans that had it down, with the latest at bit 0.
    scans: u8,
    /// Those of them that were also clear.
    clear_scans: u8,
    /// The time that may count as held, since it last read as up three times.
    held_ms: u32,
    /// Whether a clear scan has had it down in that time.
    was_clear: bool,
    is_pressed: bool,
    is_ignored: bool,
    is_stuck: bool,
    has_long_press: bool,
    /// The releases that no click has used up.
    releases: u32,
    last_down_at: u32,
    /// For how long it was not seen down before this press, and before the one last released.
    pause_ms: Option<u32>,
    last_pause_ms: Option<u32>,
}

struct Watcher {
    tracker: KeyTracker<5>,
    keys: [Watched; 6],
    now: u32,
    is_first: bool,
    seen: Vec<KeyEvent>,
}

impl Watcher {
    fn scan(&mut self, contacts: u8, elapsed: u32) {
        // Three corners connect the fourth.
        let is_ambiguous = (contacts & 0xF).count_ones() >= 3;
        let bits = if is_ambiguous {
            contacts | 0xF
        } else {
            contacts
        };
        let down = (0..6).filter(|at| bits >> at & 1 == 1);
        let scan = Keys::from_iter(down.map(|at| KEYS[at]));
        self.now = self.now.wrapping_add(elapsed);
        for (at, key) in self.keys.iter_mut().enumerate() {
            let is_down = bits >> at & 1;
            key.scans = key.scans << 1 | is_down;
            key.clear_scans = key.clear_scans << 1 | (is_down & u8::from(!scan.is_ambiguous()));
            key.was_clear |= key.clear_scans & 1 == 1;
            key.held_ms += u32::from(is_down) * elapsed.min(100);
            key.is_ignored |= self.is_first && is_down == 1;
            if is_down == 1 {
                key.pause_ms
                    .get_or_insert(self.now.wrapping_sub(key.last_down_at));
                key.last_down_at = self.now;
            }
        }
        self.is_first = false;
        for event in self.tracker.update(scan, self.now) {
            self.check(event, scan.is_ambiguous());
            self.seen.push(event);
        }
        for (at, key) in self.keys.iter_mut().enumerate() {
            // After a gap two scans are enough to debounce.
            let is_up = key.scans & 0b111 == 0 || (key.scans & 0b11 == 0 && elapsed > 10);
            if is_up {
                assert!(!key.is_pressed, "a press without its release");
                (key.held_ms, key.was_clear) = (0, false);
                (key.is_ignored, key.is_stuck) = (false, false);
            }
            assert!(
                key.was_clear || self.tracker.held_ms(KEYS[at]).is_none(),
                "a ghost is held"
            );
            assert!(!(key.is_ignored && self.tracker.down().is_pressed(KEYS[at])));
        }
    }

    fn check(&mut self, event: KeyEvent, is_ambiguous: bool) {
        use KeyEvent::{Click, DoubleClick, LongPress, Press, Release, Repeat, Stuck};
        let (Press(key) | Release(key) | Click(key) | DoubleClick(key) | LongPress(key)
        | Repeat(key) | Stuck(key)) = event
        else {
            let is_held =
                |at: usize| self.keys[at].held_ms >= CHORD_MS && !self.keys[at].is_ignored;
            let keys = PAIRS
                .into_iter()
                .find(|keys| event == KeyEvent::Chord(pair(*keys)));
            assert!(!is_ambiguous && keys.unwrap().into_iter().all(is_held));
            return;
        };
        let at = LISTED.iter().position(|listed| *listed == key);
        let (has_chord, key) = (
            matches!(at, Some(2..=4)),
            &mut self.keys[at.expect("listed")],
        );
        assert!(
            !key.is_ignored || matches!(event, Release(_) | Stuck(_)),
            "{event:?} though ignored"
        );
        match event {
            Press(_) => {
                assert!(!key.is_pressed, "two presses");
                // Bounce and ghosts never make two clear scans in a row.
                assert!(has_chord || key.clear_scans & 0b11 == 0b11);
                (key.is_pressed, key.has_long_press) = (true, false);
            }
            Release(_) => {
                assert!(key.is_pressed && key.scans & 0b11 == 0);
                (key.is_pressed, key.last_pause_ms) = (false, key.pause_ms.take());
                key.releases += u32::from(!key.has_long_press && !key.is_ignored);
            }
            Click(_) => key.releases = key.releases.checked_sub(1).expect("a short press"),
            DoubleClick(_) => {
                // The double-click time begins once the release has settled.
                assert!(key.last_pause_ms.is_some_and(|ms| ms < 250 + 30));
                key.releases = key.releases.checked_sub(2).expect("two short presses");
            }
            LongPress(_) => {
                assert!(key.is_pressed && !key.has_long_press && !is_ambiguous);
                assert!(key.held_ms >= LONG_MS);
                key.has_long_press = true;
            }
            Repeat(_) => assert!(key.is_pressed && key.has_long_press && !is_ambiguous),
            _ => {
                assert!(
                    !key.is_stuck && key.held_ms >= STUCK_MS && (key.was_clear || !is_ambiguous)
                );
                (key.is_stuck, key.is_ignored) = (true, true);
            }
        }
    }
}

fn watch(mut contacts: u8, history: Vec<Happening>) -> Vec<KeyEvent> {
    let tracker = KeyTracker::for_keys(LISTED).with_stuck_ms(STUCK_MS as u16);
    let mut watcher = Watcher {
        tracker: tracker.with_fastest_repeat_ms(20).with_chords(&CHORDS),
        keys: Default::default(),
        now: u32::MAX - 5_000,
        is_first: true,
        seen: Vec::new(),
    };
    for happening in history {
        match happening {
            Happening::Toggle(at) => contacts ^= 1 << at,
            Happening::Bounce(at) => watcher.scan(contacts ^ 1 << at, 10),
            Happening::Scans(count) => (0..count).for_each(|_| watcher.scan(contacts, 10)),
            Happening::Gap(ms) => watcher.scan(contacts, ms),
            Happening::Ignore(at) if watcher.keys[at].scans & 1 == 1 => {
                watcher.tracker.ignore(KEYS[at]);
                watcher.keys[at].is_ignored = true;
            }
            Happening::Ignore(_) => {}
            Happening::TapsAround(at, scans, gap_ms) => {
                let (down, up) = (contacts | 1 << at, contacts & !(1 << at));
                for (bits, count, ms) in [
                    (down, 5, 10),
                    (up, scans, 10),
                    (up, 1, gap_ms),
                    (up, 3, 10),
                    (down, 5, 10),
                ] {
                    (0..count).for_each(|_| watcher.scan(bits, ms));
                }
            }
        }
    }
    // Whatever is left down ends up stuck, and the tracker idle.
    (0..STUCK_MS / 10 + 30).for_each(|_| watcher.scan(contacts, 10));
    assert!(watcher.tracker.is_idle());
    (0..3).for_each(|_| watcher.scan(0, 10));
    assert!(watcher.tracker.is_idle() && watcher.keys.iter().all(|key| !key.is_pressed));
    watcher.seen
}

pub fn runner() -> TestRunner {
    TestRunner::new(Config {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    })
}

#[test]
fn no_history_makes_a_false_event_or_loses_a_release() {
    let kinds = std::cell::RefCell::new(std::collections::HashSet::new());
    let outcome = runner().run(&history(), |(contacts, history)| {
        let seen = watch(contacts, history);
        kinds
            .borrow_mut()
            .extend(seen.iter().map(std::mem::discriminant));
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(kinds.borrow().len(), 8, "every kind of event came up");
}

/// The manual says that they differ only for a key that is down at first, a gap or an unlisted key.
#[test]
fn for_keys_and_new_give_the_same_events() {
    fn set_up<const N: usize>(tracker: KeyTracker<N>) -> KeyTracker<N> {
        let tracker = tracker.with_stuck_ms(STUCK_MS as u16);
        tracker.with_fastest_repeat_ms(20).with_chords(&CHORDS)
    }
    // Events of one kind come in the order of the list, and on `new` in the order of the keys.
    let mut in_order = LISTED;
    in_order.sort();
    let kinds = std::cell::RefCell::new(std::collections::HashSet::new());
    let outcome = runner().run(&history(), |(_, history)| {
        let mut listed = set_up(KeyTracker::for_keys(in_order));
        let mut all = set_up(KeyTracker::new());
        let (mut contacts, mut now) = (0_u8, u32::MAX - 5_000);
        for happening in [Happening::Scans(1)].into_iter().chain(history) {
            let (bounce, count, ms) = match happening {
                Happening::Toggle(at) => {
                    contacts ^= 1 << at;
                    continue;
                }
                Happening::Ignore(at) => {
                    listed.ignore(KEYS[at % 5]);
                    all.ignore(KEYS[at % 5]);
                    continue;
                }
                Happening::Bounce(at) | Happening::TapsAround(at, ..) => (1 << at, 1, 10),
                Happening::Scans(count) => (0, count, 10),
                Happening::Gap(ms) => (0, 1, 100 - ms % 2),
            };
            let down = (0..5).filter(|at| (contacts ^ bounce) >> at & 1 == 1);
            let scan = Keys::from_iter(down.map(|at| KEYS[at]));
            for _ in 0..count {
                now = now.wrapping_add(ms);
                let events = Vec::from_iter(listed.update(scan, now));
                assert_eq!(events, Vec::from_iter(all.update(scan, now)));
                assert_eq!(
                    (listed.down(), listed.is_idle()),
                    (all.down(), all.is_idle())
                );
                assert_eq!(
                    LISTED.map(|key| listed.held_ms(key)),
                    LISTED.map(|key| all.held_ms(key))
                );
                kinds
                    .borrow_mut()
                    .extend(events.iter().map(std::mem::discriminant));
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(kinds.borrow().len(), 8, "every kind of event came up");
}
