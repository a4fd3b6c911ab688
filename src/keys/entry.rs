//! One entry of a tracker's list of keys: a debouncer that feeds a gesture machine.
//!
//! The tracker asks five questions about a key. They differ for an ignored key, and in the middle
//! of an update, when the debouncer is one step ahead of the gesture machine.
//!
//! | The key | `will_be_active` | `is_active` | `is_real` | `is_at_rest` | `is_idle` |
//! |---|---|---|---|---|---|
//! | Is up, and nothing is still to come | | | | yes | yes |
//! | Is up, and `Click` is still to come | | | | | |
//! | Reads as down, and is not debounced yet | | | | | |
//! | Goes down in this update | yes | | | | |
//! | Is down | yes | yes | yes | | |
//! | Comes up or gets stuck in this update | | yes | yes | | |
//! | Is held, and was ignored after its `Press` | | | yes | | yes |
//! | Is held, and was ignored with no `Press` | | | | | yes |
//!
//! An ignored key is not idle while its release is being debounced.

use super::debouncer::{Debouncer, Reading};
use super::events::Kinds;
use super::gesture::{Gesture, Role, State};
use super::key::Key;
use super::scan::Keys;
use super::step::{Step, Times};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(target_pointer_width = "32", repr(align(4)))] // copied in words, it needs no `memcpy`
pub(super) struct Entry {
    pub(super) key: Key,
    pub(super) debouncer: Debouncer,
    pub(super) gesture: Gesture,
    /// Whether the key has been part of the [current chord](super::matcher) since it went down.
    pub(super) is_claimed: bool,
}

impl Entry {
    pub(super) const fn new(key: Key) -> Self {
        Self {
            key,
            debouncer: Debouncer::UP,
            gesture: Gesture::UP,
            is_claimed: false,
        }
    }

    pub(super) fn debounce(&mut self, scan: &Keys, step: &Step<'_>) {
        let found = scan.find(self.key);
        // Events must carry the key as the scanned chip has it, or they would not match its constants.
        self.key = found.unwrap_or(self.key);
        let reading = match found {
            None => Reading::Up,
            Some(_) if step.is_ambiguous && !self.is_real() => Reading::MaybeGhost,
            Some(_) => Reading::Down,
        };
        self.debouncer.update(reading, step);
    }

    #[inline(never)]
    pub(super) fn make_events(&mut self, role: Role, step: &Step<'_>) -> Kinds {
        self.gesture.update(&self.debouncer, role, step)
    }

    /// Ignores a key that has no history, from the next scan until a scan has it up.
    pub(super) const fn ignored(key: Key) -> Self {
        let mut entry = Self::new(key);
        entry.debouncer.assume_down();
        entry.gesture.ignore();
        entry
    }

    pub(super) fn ignore(&mut self) {
        // Updates skip a key at rest, so the debounce time of an old glitch may never have run out.
        if self.is_at_rest() {
            self.debouncer = Debouncer::UP;
        }
        self.debouncer.assume_down();
        self.gesture.ignore();
    }

    pub(super) const fn is(&self, key: Key) -> bool {
        self.key.index() == key.index()
    }

    /// Whether it is down and not ignored.
    pub(super) fn is_active(&self) -> bool {
        self.gesture.is_down() && !self.gesture.is_ignored()
    }

    /// What `is_active` will be when the gesture machine has caught up with the debouncer.
    pub(super) fn will_be_active(&self, times: &Times) -> bool {
        self.debouncer.is_down && !self.gesture.is_ignored() && !self.debouncer.is_stuck(times)
    }

    /// Whether it is known to be no ghost. A key that was ignored before its `Press` may be one.
    fn is_real(&self) -> bool {
        self.is_active() || self.gesture.has_sent_press
    }

    pub(super) fn held_ms(&self) -> Option<u16> {
        let is_seen = self.gesture.is_ignored() && self.debouncer.reading == Reading::Down;
        (self.is_real() || is_seen).then_some(self.debouncer.down_ms)
    }

    /// Whether nothing can happen until a scan has the key down. Updates skip such a key.
    pub(super) fn is_at_rest(&self) -> bool {
        self.gesture.state == State::Up && self.debouncer.is_quiet()
    }

    /// Whether it is at rest, or ignored and not on its way up.
    pub(super) fn is_idle(&self) -> bool {
        let is_steady = self.debouncer.reads_down() || self.debouncer.has_settled_up();
        self.is_at_rest() || (self.gesture.is_ignored() && is_steady)
    }
}
