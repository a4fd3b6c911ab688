//! Keys that are held together.

use core::fmt;

use super::events::KeyEvents;
use super::scan::{Key, KeySet, Keys, several};
use super::tracked::{Step, Tracked};

/// Keys that mean something when they, and no others, are held together for a time.
///
/// Give it to [`KeyTracker::with_chords`](crate::KeyTracker::with_chords). As a `const` it can be
/// matched, as in `KeyEvent::Chord(LOCK)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chord {
    keys: KeySet,
    hold_ms: u16,
}

impl Chord {
    /// These keys, held for `hold_ms` from when the last went down, or `None` unless they are two
    /// different keys or more.
    pub const fn new(mut keys: &[Key], hold_ms: u16) -> Option<Self> {
        let mut set: KeySet = 0;
        while let [key, rest @ ..] = keys {
            if set & key.bit() != 0 {
                return None;
            }
            set |= key.bit();
            keys = rest;
        }
        if several(set) {
            Some(Self { keys: set, hold_ms })
        } else {
            None
        }
    }
}

impl fmt::Debug for Chord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = Keys {
            set: self.keys,
            ..Keys::default()
        };
        write!(f, "{keys:?} for {} ms", self.hold_ms)
    }
}

/// The type of [`Chords::follow`].
pub(super) type Follow = fn(&mut Chords, &mut [Tracked], KeySet, &Step<'_>, &mut KeyEvents);

#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Chords {
    pub(super) list: &'static [Chord],
    /// The keys whose press has not been reported.
    withheld: KeySet,
    /// How long the keys that are down have been down together.
    together_ms: u16,
    /// The least hold time that can still be reported for them.
    next_ms: Option<u16>,
}

impl Chords {
    pub(super) const NONE: Self = Self {
        list: &[],
        withheld: 0,
        together_ms: 0,
        next_ms: None,
    };

    /// Turns the events of single keys into what they are where keys have chords.
    pub(super) fn follow(
        &mut self,
        keys: &mut [Tracked],
        scan: KeySet,
        step: &Step<'_>,
        events: &mut KeyEvents,
    ) {
        let down = Tracked::down(keys);
        let is_steady = scan == down && !step.ambiguous;
        if events.press != 0 {
            (self.together_ms, self.next_ms) = (0, Some(0));
        } else if events.release != 0 {
            // What is left of a larger chord on the way up is no chord.
            self.next_ms = None;
        } else if is_steady {
            self.together_ms = self.together_ms.saturating_add(step.elapsed);
        }
        if let Some(next_ms) = self.next_ms.filter(|_| is_steady) {
            let due = next_ms..=self.together_ms;
            let chords = self
                .list
                .iter()
                .filter(|chord| chord.keys == down && due.contains(&chord.hold_ms));
            events.chord = chords.min_by_key(|chord| chord.hold_ms).copied();
        }
        if let Some(chord) = events.chord {
            self.next_ms = chord.hold_ms.checked_add(1);
        }
        self.silence(keys, down, events);
    }

    /// Keeps back the press of a key that has a chord until it is known to be alone, and all that it
    /// does once a chord has formed.
    fn silence(&mut self, keys: &mut [Tracked], down: KeySet, events: &mut KeyEvents) {
        let (mut members, mut formed) = (0, 0);
        for chord in self.list {
            members |= chord.keys;
            if chord.keys & !down == 0 {
                formed |= chord.keys;
            }
        }
        let mut bit: KeySet = 1;
        for key in keys {
            if formed & bit != 0 {
                key.join_chord(bit, events);
            }
            bit <<= 1;
        }
        events.long_press &= !formed;
        events.repeat &= !formed;

        self.withheld |= events.press & members;
        events.press = (events.press & !members) | (self.withheld & events.long_press);
        events.late_press = self.withheld & events.release & !events.left_chord;
        events.release &= !(self.withheld & events.left_chord);
        self.withheld &= down & !events.long_press;
    }
}
