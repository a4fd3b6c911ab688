//! Keys that are held together.

use core::fmt;

use super::key::{Key, TRANSPOSED};
use super::scan::{KeySet, Keys};

/// Keys that the user holds together for some time, such as UP and DOWN for a child lock.
///
/// Give your chords to [`KeyTracker::with_chords`](crate::KeyTracker::with_chords). Make each a
/// `const`, so that you can use it in a `match`.
///
/// ```
/// use et16xx::{Chord, ET6224R, Key, KeyEvent, KeyTracker, Keys};
///
/// const UP: Key = Key::at(ET6224R::<7>, 1, 1);
/// const DOWN: Key = Key::at(ET6224R::<7>, 1, 2);
/// const LOCK: Chord = Chord::new(&[UP, DOWN], 3_000).unwrap();
/// let mut tracker = KeyTracker::for_keys([UP, DOWN]).with_chords(&[LOCK]);
///
/// // The user presses both keys after 100 ms, and holds them.
/// let mut events = Vec::new();
/// for now_ms in (0..4_000).step_by(10) {
///     let scan = if now_ms < 100 { Keys::default() } else { Keys::from_iter([UP, DOWN]) };
///     events.extend(tracker.update(scan, now_ms));
/// }
/// assert_eq!(events, [KeyEvent::Chord(LOCK)]);
/// ```
///
/// A chord sends one event, however long the user goes on holding it. Chords may share keys. Two
/// chords may even have the same keys and different times, and then both are sent.
///
/// # The events of a chord's keys
///
/// Two fingers never land at the same moment. So when UP goes down, the tracker waits to see
/// whether DOWN follows. It waits for the long-press time, which is 600 ms by default.
///
/// | The user | UP sends |
/// |---|---|
/// | Taps UP | `Press` and `Release` together, when UP comes up. `Click` follows as usual |
/// | Holds UP alone | `Press` and `LongPress` together, after 600 ms. `Repeat` follows as usual |
/// | Presses UP, and then DOWN within 600 ms | Nothing |
/// | Presses UP, and then DOWN after more than 600 ms | `Press`, `LongPress` and `Repeat`, until DOWN goes down |
///
/// Once all the keys of a chord are down, they send no events of their own, not even when they come
/// up. But a key that has already sent `Press` still sends `Release`. A `Click` from a tap just
/// before the chord is still sent too, and so is `Stuck`.
///
/// # When the keys change during a chord
///
/// | While UP and DOWN are held, the user | Result |
/// |---|---|
/// | Presses another key of the tracker's list | `LOCK` waits while the other key is down. Its 3 s start again when the other key is released. If `LOCK` was already sent, it is not sent again |
/// | Presses another key, and all three keys together are a larger chord | The larger chord takes over. `LOCK` is not sent, even if the user releases the third key |
/// | Releases DOWN and presses it again | This is a new chord. `LOCK` is sent after 3 s, even if it was sent before |
/// | Releases DOWN and keeps UP down | UP sends nothing, not even its [`single`](Self::single) chord, until the user presses UP again |
///
/// # Chips that limit chords
///
/// | Chip | Chords of several keys |
/// |---|---|
/// | ET1629C | They work only if each key has a diode. See [`with_diodes`](crate::KeyTracker::with_diodes) |
/// | TM1637, TM1651 | They never work, because the chip reports one key at a time |
/// | TM1650, ET6226 | Only KI1 with KI2 works, and both keys must be on the same DIG line. Otherwise the chip reports one key at a time |
///
/// Diodes do not help a chip that reports one key at a time. [`single`](Self::single) works on
/// every chip.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Chord {
    pub(super) keys: KeySet,
    pub(super) hold_ms: u16,
    /// For naming the keys. It is `TRANSPOSED` or 0.
    flags: u8,
}

impl Chord {
    /// A chord of these keys. The user must hold them, and no other key, for `hold_ms`
    /// milliseconds. The time starts when the last of them goes down.
    ///
    /// Returns `None` if there are fewer than two keys, or a key is listed twice. For one key, use
    /// [`single`](Self::single).
    pub const fn new(mut keys: &[Key], hold_ms: u16) -> Option<Self> {
        let [first, others @ ..] = keys else {
            return None;
        };
        let mut chord = Self::single(*first, hold_ms);
        keys = others;
        while let [key, rest @ ..] = keys {
            if chord.keys.contains(*key) {
                return None;
            }
            chord.keys.insert(*key);
            keys = rest;
        }
        if others.is_empty() { None } else { Some(chord) }
    }

    /// A chord of one key. The user must hold that key, and no other, for `hold_ms` milliseconds.
    /// Use it to give one key a hold time of its own, as for saving or resetting.
    ///
    /// The key still sends all its usual events, with no delay.
    pub const fn single(key: Key, hold_ms: u16) -> Self {
        let mut keys = KeySet::EMPTY;
        keys.insert(key);
        let flags = if key.is_transposed() { TRANSPOSED } else { 0 };
        Self {
            keys,
            hold_ms,
            flags,
        }
    }
}

impl fmt::Debug for Chord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (set, flags) = (self.keys, self.flags);
        let keys = Keys { set, flags };
        write!(f, "{keys:?} for {} ms", self.hold_ms)
    }
}
