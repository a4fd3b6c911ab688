//! Which chords are being played, and for how long.

use super::chord::Chord;
use super::gesture::{Role, State};
use super::key::Key;
use super::scan::KeySet;
use super::step::Step;
use super::tracked::Tracked;

/// The type of [`Chords::follow`].
pub(super) type Follow =
    fn(&mut Chords, &[Tracked], &Step<'_>, &mut [Role]) -> Option<&'static Chord>;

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

    /// Gives each key that has read a scan its role, and returns any chord whose time is up.
    pub(super) fn follow(
        &mut self,
        keys: &[Tracked],
        step: &Step<'_>,
        roles: &mut [Role],
    ) -> Option<&'static Chord> {
        let (mut down, mut one_down) = (KeySet::EMPTY, Key::NONE);
        let (mut is_steady, mut held) = (!step.is_ambiguous, step.held_ms);
        for key in keys.iter().filter(|key| !key.is_at_rest()) {
            let is_down = key.will_be_active(step.times);
            if is_down {
                down.insert(key.key);
                one_down = key.key;
            }
            if is_down != key.is_active() {
                self.interrupt(key);
                held = 0;
            }
            is_steady &= key.gesture.is_ignored() || key.debouncer.reads_down() == is_down;
        }
        self.cast(keys, down, roles);
        if !is_steady {
            return None;
        }
        self.together_ms = self.together_ms.saturating_add(held);
        let chord = self.due(down)?;
        (self.next_ms, self.reported) = (u32::from(chord.hold_ms) + 1, one_down);
        Some(chord)
    }

    /// Gives the keys that are down their roles, and lets a chord come once it has formed.
    fn cast(&mut self, keys: &[Tracked], down: KeySet, roles: &mut [Role]) {
        let mut is_any_left = false;
        for (key, role) in keys.iter().zip(roles) {
            if down.contains(key.key) {
                *role = self.role(key, down);
                // Another key that is brushed restarts the time, but repeats no chord.
                if *role == Role::InChord && !key.is_active() {
                    self.next_ms = 0;
                }
                is_any_left |= key.gesture.state == State::InChord || key.key == self.reported;
            }
        }
        // With nothing left of the last chord, the hold of a single key can begin.
        if !is_any_left {
            (self.next_ms, self.reported) = (0, Key::NONE);
        }
    }

    /// A key starts or stops counting as down.
    pub(super) fn interrupt(&mut self, key: &Tracked) {
        self.together_ms = 0;
        // What is left of a chord on the way up is no chord.
        if key.gesture.state == State::InChord {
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
    fn due(&self, down: KeySet) -> Option<&'static Chord> {
        let (mut due, mut before_ms) = (None, u32::from(self.together_ms) + 1);
        for chord in self.list {
            let hold_ms = u32::from(chord.hold_ms);
            if (self.next_ms..before_ms).contains(&hold_ms) && chord.keys == down {
                (due, before_ms) = (Some(chord), hold_ms);
            }
        }
        due
    }
}
