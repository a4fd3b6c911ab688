//! The stage between the debouncers and the gesture machines: which chord is being held.
//!
//! One chord at a time is *current*, and it *claims* its keys. A key stays claimed until it is
//! released. A complete chord becomes current if it has all the claimed keys and at least one more.
//!
//! ```text
//!                 a chord becomes current             its time is up: send `Chord`
//!   NoChord ────────────────────────────▶ Waiting ──────────────────────────────▶ Sent
//!      ▲                                   │   ▲    a larger chord becomes current  │
//!      │                                   │   └────────────────────────────────────┤
//!      └───────────────────────────────────┴────────────────────────────────────────┘
//!                              a claimed key is released
//! ```
//!
//! So a key outside the current chord only holds the time at 0, whatever other chords that key is
//! in. The one exception is a key that completes a larger chord, which takes over in `Waiting` or
//! `Sent`. And the keys left over from a chord start no smaller chord, because they are still
//! claimed.

use super::chord::Chord;
use super::entry::Entry;
use super::gesture::{Role, State};
use super::key::Key;
use super::scan::KeySet;
use super::step::{Step, Times};

/// The type of [`ChordState::update`].
pub(super) type UpdateChords = fn(
    &mut ChordState,
    &'static [Chord],
    &mut [Entry],
    &mut [Role],
    &Step<'_>,
) -> Option<&'static Chord>;

/// `alone_ms` is how long the claimed keys have been down with no other key.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum ChordState {
    NoChord,
    Waiting {
        alone_ms: u16,
    },
    /// The chord with the hold time `sent_ms` has been sent. One with the same keys and a longer
    /// time may follow.
    Sent {
        alone_ms: u16,
        sent_ms: u16,
    },
}

impl ChordState {
    /// Follows keys that have just been debounced. Fills in their roles, and returns any chord
    /// whose time is up.
    pub(super) fn update(
        &mut self,
        chords: &'static [Chord],
        keys: &mut [Entry],
        roles: &mut [Role],
        step: &Step<'_>,
    ) -> Option<&'static Chord> {
        let hand = Hand::of(keys, step.times);
        let claimed = self.claim(&hand, chords);
        mark_keys(keys, roles, hand.down, claimed, chords);
        let alone_ms = self.count_time(&hand, claimed, step)?;
        self.send(chords, claimed, alone_ms)
    }

    /// Decides which chord is current, and returns the keys that are claimed from now on.
    fn claim(&mut self, hand: &Hand, chords: &[Chord]) -> KeySet {
        if hand.has_released_claimed_key {
            *self = Self::NoChord;
        }
        let mut claimed = hand.claimed;
        for chord in chords {
            let is_larger = chord.keys.covers(claimed) && chord.keys != claimed;
            if is_larger && hand.down.covers(chord.keys) {
                (*self, claimed) = (Self::Waiting { alone_ms: 0 }, chord.keys);
            }
        }
        claimed
    }

    /// Returns the new `alone_ms`, or `None` if this scan may send no chord.
    fn count_time(&mut self, hand: &Hand, claimed: KeySet, step: &Step<'_>) -> Option<u16> {
        let (Self::Waiting { alone_ms } | Self::Sent { alone_ms, .. }) = self else {
            return None;
        };
        // The last key of a chord is no `Chord::single`, even if that chord never became current.
        if hand.down != claimed || (hand.has_silent_key && !claimed.has_several()) {
            *alone_ms = 0;
            return None;
        }
        if step.is_ambiguous || hand.is_bouncing {
            return None;
        }
        *alone_ms = alone_ms.saturating_add(if hand.has_changed { 0 } else { step.counted_ms });
        Some(*alone_ms)
    }

    /// Returns the next chord of the claimed keys if its time is up, and remembers that it is sent.
    fn send(
        &mut self,
        chords: &'static [Chord],
        claimed: KeySet,
        alone_ms: u16,
    ) -> Option<&'static Chord> {
        let sent_ms = match *self {
            Self::Sent { sent_ms, .. } => Some(sent_ms),
            Self::NoChord | Self::Waiting { .. } => None,
        };
        let chord = next_chord(chords, claimed, sent_ms).filter(|next| next.hold_ms <= alone_ms)?;
        let sent_ms = chord.hold_ms;
        *self = Self::Sent { alone_ms, sent_ms };
        Some(chord)
    }
}

/// What the user's hand is doing in one scan.
#[derive(Default)]
struct Hand {
    /// The keys that are down and not ignored.
    down: KeySet,
    /// The part of `down` that is claimed.
    claimed: KeySet,
    has_released_claimed_key: bool,
    /// Whether a key of `down` has been silenced by a complete chord.
    has_silent_key: bool,
    /// Whether `down` is different from the last scan's.
    has_changed: bool,
    is_bouncing: bool,
}

impl Hand {
    fn of(keys: &[Entry], times: &Times) -> Self {
        let mut hand = Self::default();
        for key in keys.iter().filter(|key| !key.is_at_rest()) {
            let is_down = key.will_be_active(times);
            if is_down {
                hand.down.insert(key.key);
                hand.has_silent_key |= key.gesture.state == State::InChord;
            }
            if is_down && key.is_claimed {
                hand.claimed.insert(key.key);
            }
            hand.has_released_claimed_key |= key.is_claimed && !is_down;
            hand.has_changed |= is_down != key.is_active();
            hand.is_bouncing |= !key.gesture.is_ignored() && key.debouncer.reads_down() != is_down;
        }
        hand
    }
}

/// Tells each key whether it is claimed, and gives each key that is down its role.
fn mark_keys(
    keys: &mut [Entry],
    roles: &mut [Role],
    down: KeySet,
    claimed: KeySet,
    chords: &[Chord],
) {
    for (key, role) in keys.iter_mut().zip(roles) {
        key.is_claimed = claimed.contains(key.key);
        if down.contains(key.key) {
            *role = role_of(key.key, down, chords);
        }
    }
}

fn role_of(key: Key, down: KeySet, chords: &[Chord]) -> Role {
    let mut role = Role::Free;
    for chord in chords {
        if chord.keys.contains(key) && chord.keys.has_several() {
            if down.covers(chord.keys) {
                return Role::InChord;
            }
            role = Role::MayJoinChord;
        }
    }
    role
}

/// Of the chords of exactly these keys, the one with the shortest hold time after `sent_ms`.
fn next_chord(
    chords: &'static [Chord],
    keys: KeySet,
    sent_ms: Option<u16>,
) -> Option<&'static Chord> {
    let unsent = |chord: &&Chord| chord.keys == keys && Some(chord.hold_ms) > sent_ms;
    chords
        .iter()
        .filter(unsent)
        .min_by_key(|chord| chord.hold_ms)
}
