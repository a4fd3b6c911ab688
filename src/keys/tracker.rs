//! Scans to events, for all keys at once.

use super::chord::{Chord, Chords, Follow};
use super::events::KeyEvents;
use super::scan::{KEY_COUNT, Key, KeySet, Keys};
use super::tracked::{Step, Times, Tracked};
use crate::hook::Hook;

/// Turns key scans into debounced [`KeyEvent`](crate::KeyEvent)s, for all keys at once.
///
/// It owns no clock: give it a scan and your millisecond counter every 5 to 20 ms.
///
/// ```
/// use et16xx::{ET1629C, Key, KeyEvent, KeyTracker};
///
/// const UP: Key = Key::new(ET1629C, 0, 1).unwrap();
/// let mut tracker = KeyTracker::new().with_long_press_ms(400);
/// # let (keys, now_ms, mut value) = (et16xx::Keys::default(), 0, 0);
///
/// // In the main loop, with `keys` from `read_keys`:
/// for event in tracker.update(keys, now_ms) {
///     if let KeyEvent::Press(UP) | KeyEvent::Repeat(UP) = event {
///         value += 1;
///     }
/// }
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeyTracker {
    times: Times,
    has_diodes: bool,
    /// As in the scans so far.
    one_at_a_time: u8,
    chords: Chords,
    follow_chords: Hook<Follow>,
    last_update_ms: u32,
    keys: [Tracked; KEY_COUNT],
}

impl KeyTracker {
    /// A tracker with no key down and the default times.
    pub const fn new() -> Self {
        Self {
            times: Times {
                debounce: 20,
                double_click: 250,
                long_press: 600,
                repeat: 150,
                fastest_repeat: u16::MAX,
            },
            has_diodes: false,
            one_at_a_time: 0,
            chords: Chords::NONE,
            follow_chords: Hook::NONE,
            last_update_ms: 0,
            keys: [Tracked::IDLE; KEY_COUNT],
        }
    }

    /// Sets how long a key must read the same before it counts. The default is 20 ms.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.times.debounce = ms;
        self
    }

    /// Sets how long after a release a second press makes a double click. The default is 250 ms.
    ///
    /// A click is reported only once this time has passed. With 0 it comes with the release, and
    /// there are no double clicks.
    #[must_use]
    pub const fn with_double_click_ms(mut self, ms: u16) -> Self {
        self.times.double_click = ms;
        self
    }

    /// Sets how long a press lasts before it is a long one. The default is 600 ms. With 0 there are
    /// no long presses and no repeats.
    #[must_use]
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.times.long_press = ms;
        self
    }

    /// Sets the time between repeats. The default is 150 ms. With 0 there are none.
    #[must_use]
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.times.repeat = ms;
        self
    }

    /// Makes repeats speed up: the time between them halves about every second, until it is `ms`.
    /// An update gives at most one repeat of a key.
    #[must_use]
    pub const fn with_fastest_repeat_ms(mut self, ms: u16) -> Self {
        self.times.fastest_repeat = if ms == 0 { 1 } else { ms };
        self
    }

    /// Names the chords. Each gives one [`KeyEvent::Chord`](crate::KeyEvent::Chord) when its time is up.
    ///
    /// A key that has a chord reports its press only once it is known to be alone: at its release,
    /// or with its long press. Once all the keys of a chord are down, none of them presses, clicks,
    /// long-presses or repeats. An [ambiguous](Keys::is_ambiguous) scan makes no chord, so on the
    /// ET1629C chords need [`with_diodes`](Self::with_diodes).
    #[must_use]
    pub const fn with_chords(mut self, chords: &'static [Chord]) -> Self {
        self.chords.list = chords;
        self.follow_chords = Hook(Some(Chords::follow));
        self
    }

    /// States that each key has a diode, so that no scan is [ambiguous](Keys::is_ambiguous).
    #[must_use]
    pub const fn with_diodes(mut self) -> Self {
        self.has_diodes = true;
        self
    }

    /// Takes a scan and the time at which it was made, and returns what happened since the last.
    ///
    /// `now_ms` may wrap from `u32::MAX` to 0, and a step back counts as no time. While scans are
    /// [ambiguous](Keys::is_ambiguous), keys can be released, but none is pressed, long-pressed or
    /// repeated. That time still counts towards a press being too long for a click.
    pub fn update(&mut self, keys: Keys, now_ms: u32) -> KeyEvents {
        let elapsed = now_ms.wrapping_sub(self.last_update_ms) as i32;
        self.last_update_ms = now_ms;
        let step = Step {
            times: &self.times,
            elapsed: elapsed.clamp(0, u16::MAX.into()) as u16,
            ambiguous: !self.has_diodes && keys.is_ambiguous(),
        };
        self.one_at_a_time |= keys.one_at_a_time;
        let mut events = KeyEvents {
            one_at_a_time: self.one_at_a_time,
            ..KeyEvents::default()
        };
        let mut bit: KeySet = 1;
        for key in &mut self.keys {
            key.update(keys.set & bit != 0, &step, bit, &mut events);
            bit <<= 1;
        }
        if let Some(follow) = self.follow_chords.0 {
            follow(
                &mut self.chords,
                &mut self.keys,
                keys.set,
                &step,
                &mut events,
            );
        }
        events
    }

    /// The keys that are down, debounced.
    pub fn down(&self) -> Keys {
        Keys {
            set: Tracked::down(&self.keys),
            one_at_a_time: self.one_at_a_time,
        }
    }

    /// For how long a key has been down, up to `u16::MAX` ms, or `None` if it is up.
    pub fn held_ms(&self, key: Key) -> Option<u16> {
        self.keys.get(key.index())?.held_ms()
    }

    /// Whether no key is down or changing, and no click is still to come. Only then may the
    /// millisecond counter stop, or scans pause, as in sleep.
    pub fn is_idle(&self) -> bool {
        self.keys.iter().all(Tracked::is_idle)
    }
}

impl Default for KeyTracker {
    fn default() -> Self {
        Self::new()
    }
}
