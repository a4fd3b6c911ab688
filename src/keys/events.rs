//! What keys do.

use super::chord::Chord;
use super::scan::{Key, KeySet, Keys};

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
}

/// The events of one [`KeyTracker::update`](crate::KeyTracker::update), as an iterator.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct KeyEvents {
    // For each kind of event, the set of keys that did it.
    /// A press that a chord kept back until its release.
    pub(super) late_press: KeySet,
    pub(super) release: KeySet,
    pub(super) click: KeySet,
    pub(super) double_click: KeySet,
    pub(super) press: KeySet,
    pub(super) long_press: KeySet,
    pub(super) repeat: KeySet,
    /// Of the keys released, those that were spent on a chord. It is no event.
    pub(super) left_chord: KeySet,
    /// As in `Keys`.
    pub(super) one_at_a_time: u8,
    pub(super) chord: Option<Chord>,
}

impl Iterator for KeyEvents {
    type Item = KeyEvent;

    /// In an order that is right for any one key: an old press ends before a new one begins.
    fn next(&mut self) -> Option<KeyEvent> {
        type Kind = fn(Key) -> KeyEvent;
        let kinds: [(&mut KeySet, Kind); 7] = [
            (&mut self.late_press, KeyEvent::Press),
            (&mut self.release, KeyEvent::Release),
            (&mut self.click, KeyEvent::Click),
            (&mut self.double_click, KeyEvent::DoubleClick),
            (&mut self.press, KeyEvent::Press),
            (&mut self.long_press, KeyEvent::LongPress),
            (&mut self.repeat, KeyEvent::Repeat),
        ];
        let event = kinds.into_iter().find_map(|(set, kind)| {
            let key = Keys {
                set: *set,
                one_at_a_time: self.one_at_a_time,
            }
            .pressed()
            .next()?;
            *set &= !key.bit();
            Some(kind(key))
        });
        event.or_else(|| self.chord.take().map(KeyEvent::Chord))
    }
}
