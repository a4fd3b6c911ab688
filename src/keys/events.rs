//! What keys do.

use super::chord::Chord;
use super::key::{KEY_COUNT, Key};

/// What a key did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum KeyEvent {
    /// It went down.
    Press(Key),
    /// It came up.
    Release(Key),
    /// A short press ended, and no second one began within the double-click time. If one did and
    /// became a long press, the click comes just before that is reported.
    Click(Key),
    /// A second short press ended. Neither counts as a click.
    DoubleClick(Key),
    /// It has been down for the long-press time. This press will not count as a click.
    LongPress(Key),
    /// It is still down, one more repeat time after the long press.
    Repeat(Key),
    /// The keys of this chord have been held for its time.
    Chord(Chord),
    /// It has been down for the [stuck time](crate::KeyTracker::with_stuck_ms), and is ignored until
    /// it has been let go.
    Stuck(Key),
}

/// What one key did in one update.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Kinds(u8);

// In the order of reporting, which is right for any one key: an old press ends before a new one begins.
bitflags::bitflags! {
    impl Kinds: u8 {
        /// The press of a chord's key, which only its release shows to be no chord.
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

/// The events of one [`KeyTracker::update`](crate::KeyTracker::update), as an iterator.
///
/// Drain it: an event that is left in it is lost.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct KeyEvents<const N: usize = KEY_COUNT> {
    pub(super) keys: [(Key, Kinds); N],
    /// The kinds that a key may still have.
    pub(super) pending: Kinds,
    pub(super) chord: Option<&'static Chord>,
}

impl<const N: usize> KeyEvents<N> {
    pub(super) const NONE: Self = Self {
        keys: [(Key::from_index(0, false), Kinds::empty()); N],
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

    #[inline(always)] // there is mostly none
    fn next(&mut self) -> Option<KeyEvent> {
        while !self.pending.is_empty() {
            let first = Kinds(self.pending.0 & self.pending.0.wrapping_neg());
            let Some((key, kinds)) = self.keys.iter_mut().find(|key| key.1.intersects(first))
            else {
                self.pending.remove(first);
                continue;
            };
            kinds.remove(first);
            return Some(match first {
                Kinds::RELEASE => KeyEvent::Release(*key),
                Kinds::CLICK => KeyEvent::Click(*key),
                Kinds::DOUBLE_CLICK => KeyEvent::DoubleClick(*key),
                Kinds::LONG_PRESS => KeyEvent::LongPress(*key),
                Kinds::REPEAT => KeyEvent::Repeat(*key),
                Kinds::STUCK => KeyEvent::Stuck(*key),
                _ => KeyEvent::Press(*key),
            });
        }
        self.chord.take().copied().map(KeyEvent::Chord)
    }
}
