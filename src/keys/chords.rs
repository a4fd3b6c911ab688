//! Which chords are being played, and for how long.

use super::chord::Chord;
use super::events::KeyEvents;
use super::key::Key;
use super::scan::KeySet;
use super::tracked::{Role, Step, Tracked};

/// No chord is held this long.
const NEVER: u32 = u32::MAX;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Chords {
    pub(super) list: &'static [Chord],
    /// How long the keys that are down have been down together.
    together_ms: u16,
    /// The least hold time that can still be reported.
    next_ms: u32,
    /// A key of the chord that was last reported, until that is let go.
    reported: Key,
}

impl Chords {
    pub(super) const NONE: Self = Self {
        list: &[],
        together_ms: 0,
        reported: Key::NONE,
        next_ms: NEVER,
    };

    /// Lets keys that have read a scan act on it, each in its role, and adds any chord whose time is up.
    pub(super) fn act<const N: usize>(
        &mut self,
        keys: &mut [Tracked; N],
        step: &Step<'_>,
        events: &mut KeyEvents<N>,
    ) {
        let (mut down, mut one_down) = (KeySet::EMPTY, Key::NONE);
        let mut is_steady = !step.ambiguous;
        for key in keys.iter().filter(|key| !key.is_at_rest()) {
            let is_down = key.will_count(step.times);
            if is_down {
                down.insert(key.key);
                one_down = key.key;
            } else if key.counts() {
                self.lose(key);
            }
            is_steady &= key.is_ignored() || key.reads_down() == is_down;
        }

        let mut elapsed = if is_steady { step.held } else { 0 };
        Tracked::each_acts(keys, events, |key| {
            let role = self.role(key, down);
            if key.counts() != down.contains(key.key) {
                (self.together_ms, elapsed) = (0, 0);
                // Another key that is brushed restarts the time, but repeats no chord.
                if !key.counts() && role == Role::InChord {
                    self.next_ms = 0;
                }
            }
            key.act(step, role)
        });
        self.together_ms = self.together_ms.saturating_add(elapsed);
        // With nothing left of the last chord, the hold of a single key can begin.
        if !down.contains(self.reported) && !keys.iter().any(Tracked::is_in_chord) {
            (self.next_ms, self.reported) = (0, Key::NONE);
        }
        if is_steady {
            events.chord = self.due(down);
        }
        if events.chord.is_some() {
            self.reported = one_down;
        }
    }

    /// A key stops counting as down.
    pub(super) fn lose(&mut self, key: &Tracked) {
        self.together_ms = 0;
        // What is left of a chord on the way up is no chord.
        if key.is_in_chord() {
            self.next_ms = NEVER;
        }
    }

    fn role(&self, key: &Tracked, down: KeySet) -> Role {
        let mut role = Role::Free;
        for chord in self.list {
            if chord.keys.contains(key.key) && chord.keys.has_several() {
                if down.covers(chord.keys) {
                    return Role::InChord;
                }
                role = Role::MayJoinChord;
            }
        }
        role
    }

    /// Of the chords of just these keys that are due, the one with the least time.
    fn due(&mut self, down: KeySet) -> Option<&'static Chord> {
        let (mut due, mut before_ms) = (None, u32::from(self.together_ms) + 1);
        for chord in self.list {
            let hold_ms = u32::from(chord.hold_ms);
            if (self.next_ms..before_ms).contains(&hold_ms) && chord.keys == down {
                (due, before_ms) = (Some(chord), hold_ms);
            }
        }
        if due.is_some() {
            self.next_ms = before_ms + 1;
        }
        due
    }
}
