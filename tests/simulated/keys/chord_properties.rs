//! Chords that share keys, on seeded histories. Each chord is checked on its own against the manual's
//! rule, so no chord may be lost or repeated because of another.

use std::cell::Cell;

use et16xx::{Chord, Key, KeyEvent, KeyTracker, Keys, TM1638};
use proptest::prelude::*;

use super::properties::runner;

const KEYS: [Key; 4] = [key(1), key(2), key(3), key(4)];

const fn key(ks: u8) -> Key {
    Key::at(TM1638, 1, ks)
}

fn keys_of(bits: u8) -> impl Iterator<Item = Key> {
    (0..4)
        .filter(move |at| bits >> at & 1 == 1)
        .map(|at| KEYS[at])
}

/// One chord, followed from the scans alone.
struct Expected {
    chord: Chord,
    bits: u8,
    hold_ms: u32,
    /// Since when its keys, and no others, have been down.
    alone_since: Option<u32>,
    /// Since its keys were last all down: it was sent, or the keys down were those of a larger chord.
    is_used_up: bool,
    /// In that time a larger chord was complete, but with yet another key down. The rule leaves that open.
    may_be_used_up: bool,
}

impl Expected {
    fn new(bits: u8, hold_ms: u16) -> Self {
        let chord = match Vec::from_iter(keys_of(bits))[..] {
            [key] => Chord::single(key, hold_ms),
            ref keys => Chord::new(keys, hold_ms).unwrap(),
        };
        Self {
            chord,
            bits,
            hold_ms: hold_ms.into(),
            alone_since: None,
            is_used_up: false,
            may_be_used_up: false,
        }
    }

    fn check(&mut self, all_chords: &[u8], down: u8, now: u32, events: &[KeyEvent]) {
        let covers = |keys: u8, part: u8| keys & part == part;
        if !covers(down, self.bits) {
            (self.is_used_up, self.may_be_used_up) = (false, false);
        }
        for &other in all_chords {
            if other != self.bits && covers(other, self.bits) && covers(down, other) {
                self.is_used_up |= down == other || self.bits.count_ones() == 1;
                self.may_be_used_up = true;
            }
        }
        self.alone_since = (down == self.bits).then(|| self.alone_since.unwrap_or(now));
        let is_held = self
            .alone_since
            .is_some_and(|since| now - since >= self.hold_ms);
        let is_due = is_held && !self.is_used_up;
        let is_sent = events.contains(&KeyEvent::Chord(self.chord));
        assert!(
            is_sent == is_due || (is_due && self.may_be_used_up),
            "{:?} at {now}",
            self.chord
        );
        self.is_used_up |= is_sent;
    }
}

#[test]
fn each_chord_is_sent_once_when_its_keys_have_been_held_alone() {
    let chords = prop::collection::btree_set((1..16_u8, 0..4_u16), 1..7);
    // The keys that change, which can be several in one scan, and the scans until the next change.
    let change = prop_oneof![4 => (0..4).prop_map(|at| 1_u8 << at), 1 => 0..16_u8];
    let history = prop::collection::vec((change, 1..12_u32), 0..60);
    let sent = Cell::new(0);
    let outcome = runner().run(&(chords, history), |(chords, history)| {
        let all_chords = Vec::from_iter(chords.iter().map(|chord| chord.0));
        let mut expected = Vec::from_iter(
            chords
                .iter()
                .rev()
                .map(|&(bits, time)| Expected::new(bits, 30 * time)),
        );
        let list = Vec::from_iter(expected.iter().map(|expected| expected.chord)).leak();
        let mut tracker = KeyTracker::for_keys(KEYS)
            .with_debounce_ms(0)
            .with_chords(list);
        let (mut down, mut now) = (0, 0);
        for (change, scans) in [(0, 1)].into_iter().chain(history) {
            down ^= change;
            for _ in 0..scans {
                now += 10;
                let events = Vec::from_iter(tracker.update(Keys::from_iter(keys_of(down)), now));
                for chord in &mut expected {
                    chord.check(&all_chords, down, now, &events);
                }
                let chords = events
                    .iter()
                    .filter(|event| matches!(event, KeyEvent::Chord(_)));
                sent.set(sent.get() + chords.count());
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(sent.get() > 1_000, "the histories hold chords");
}
