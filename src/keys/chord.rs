//! Keys that are held together.

use core::fmt;

use super::key::Key;
use super::scan::{KeySet, Keys};

/// Keys that mean something when they, and no others, are held together for a time.
///
/// Give it to [`KeyTracker::with_chords`](crate::KeyTracker::with_chords). As a `const` it can be
/// matched, as in `KeyEvent::Chord(LOCK)`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chord {
    pub(super) keys: KeySet,
    pub(super) hold_ms: u16,
}

impl Chord {
    /// These keys, held for `hold_ms` from when the last went down, or `None` unless they are two
    /// different keys or more. For one key there is [`single`](Self::single).
    pub const fn new(mut keys: &[Key], hold_ms: u16) -> Option<Self> {
        if keys.len() < 2 {
            return None;
        }
        let mut set = KeySet::EMPTY;
        while let [key, rest @ ..] = keys {
            if set.contains(*key) {
                return None;
            }
            set.insert(*key);
            keys = rest;
        }
        Some(Self { keys: set, hold_ms })
    }

    /// One key, held alone for `hold_ms`: a hold with a time of its own, as to save or to reset.
    ///
    /// It takes nothing from the key, which presses, long-presses and repeats as any other does.
    pub const fn single(key: Key, hold_ms: u16) -> Self {
        let mut keys = KeySet::EMPTY;
        keys.insert(key);
        Self { keys, hold_ms }
    }
}

impl fmt::Debug for Chord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut keys = Keys::default();
        keys.set = self.keys;
        write!(f, "{keys:?} for {} ms", self.hold_ms)
    }
}
