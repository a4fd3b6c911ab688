//! What keys do.

use super::chord::Chord;
use super::key::{KEY_COUNT, Key};

/// What a key did. [`KeyTracker::update`](crate::KeyTracker::update) returns these.
///
/// [The manual](crate::manual::keys#events) has a timeline of each kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KeyEvent {
    /// The key went down. A key that belongs to a [`Chord`] of several keys sends this late.
    Press(Key),
    /// The key came up. Every `Press` is followed by one `Release`.
    Release(Key),
    /// A short press ended, and no second press began within the double-click time.
    ///
    /// If a second press did begin, and became a long press, `Click` is sent just before the
    /// `LongPress`.
    Click(Key),
    /// A second short press ended. Neither of the two presses sends `Click`.
    DoubleClick(Key),
    /// The key has been down for the long-press time. This press will not send `Click`.
    LongPress(Key),
    /// The key is still down after its `LongPress`. This is sent again after each repeat time.
    Repeat(Key),
    /// The keys of this chord have been held for its time.
    Chord(Chord),
    /// The key has been down for the [stuck time](crate::KeyTracker::with_stuck_ms). It is now
    /// ignored until it is released.
    Stuck(Key),
}

/// The kinds of event that one key sends in one update.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Kinds(u8);

// Events are sent in this order, so that an old press ends before a new one begins.
bitflags::bitflags! {
    impl Kinds: u8 {
        /// A `Press` that a chord's key held back until its release.
        const LATE_PRESS = 1 << 0;
        const RELEASE = 1 << 1;
        const CLICK = 1 << 2;
        const DOUBLE_CLICK = 1 << 3;
        const PRESS = 1 << 4;
        const LONG_PRESS = 1 << 5;
        const REPEAT = 1 << 6;
        const STUCK = 1 << 7;
    }
}

impl Kinds {
    /// Of these kinds, the one that is sent first.
    const fn first(self) -> Self {
        Self(self.0 & self.0.wrapping_neg())
    }

    /// The event of one kind, or `None` if this is not exactly one kind.
    #[inline(always)]
    const fn event(self, key: Key) -> Option<KeyEvent> {
        Some(match self {
            Self::LATE_PRESS | Self::PRESS => KeyEvent::Press(key),
            Self::RELEASE => KeyEvent::Release(key),
            Self::CLICK => KeyEvent::Click(key),
            Self::DOUBLE_CLICK => KeyEvent::DoubleClick(key),
            Self::LONG_PRESS => KeyEvent::LongPress(key),
            Self::REPEAT => KeyEvent::Repeat(key),
            Self::STUCK => KeyEvent::Stuck(key),
            _ => return None,
        })
    }
}

// A `match` on flags needs a `_` arm, so the compiler checks here that no kind reaches that arm. An
// enum would need a table to find its variant from a bit, and an AVR keeps tables in RAM.
const _: () = {
    let mut rest = Kinds::all();
    while !rest.is_empty() {
        let has_event = rest.first().event(Key::NONE).is_some();
        assert!(has_event, "`Kinds::event` needs an arm for each kind");
        rest = rest.difference(rest.first());
    }
};

/// An iterator over the events of one [`KeyTracker::update`](crate::KeyTracker::update).
///
/// Handle all of them. An event that you leave in the iterator is lost.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct KeyEvents<const N: usize = KEY_COUNT> {
    pub(super) keys: [(Key, Kinds); N],
    /// The kinds of event that some key may still have to send.
    pub(super) pending: Kinds,
    pub(super) chord: Option<&'static Chord>,
}

impl<const N: usize> KeyEvents<N> {
    pub(super) const NONE: Self = Self {
        keys: [(Key::from_index(0, 0), Kinds::empty()); N],
        pending: Kinds::empty(),
        chord: None,
    };
}

impl Default for KeyEvents {
    fn default() -> Self {
        Self::NONE
    }
}

impl<const N: usize> Iterator for KeyEvents<N> {
    type Item = KeyEvent;

    #[inline(always)]
    fn next(&mut self) -> Option<KeyEvent> {
        while !self.pending.is_empty() {
            let first = self.pending.first();
            let Some((key, kinds)) = self.keys.iter_mut().find(|key| key.1.intersects(first))
            else {
                self.pending.remove(first);
                continue;
            };
            kinds.remove(first);
            return first.event(*key);
        }
        self.chord.take().copied().map(KeyEvent::Chord)
    }
}
