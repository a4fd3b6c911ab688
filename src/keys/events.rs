//! Keys to events.

use super::scan::{KEY_COUNT, Key, Keys, KeysIn};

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
}

/// The events of one [`KeyTracker::update`], as an iterator.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct KeyEvents {
    // For each kind of event, the set of keys that did it.
    release: u32,
    click: u32,
    double_click: u32,
    press: u32,
    long_press: u32,
    repeat: u32,
}

impl Iterator for KeyEvents {
    type Item = KeyEvent;

    /// In an order that is right for any one key: an old press ends before a new one begins.
    fn next(&mut self) -> Option<KeyEvent> {
        type Kind = fn(Key) -> KeyEvent;
        let kinds: [(&mut u32, Kind); 6] = [
            (&mut self.release, KeyEvent::Release),
            (&mut self.click, KeyEvent::Click),
            (&mut self.double_click, KeyEvent::DoubleClick),
            (&mut self.press, KeyEvent::Press),
            (&mut self.long_press, KeyEvent::LongPress),
            (&mut self.repeat, KeyEvent::Repeat),
        ];
        kinds.into_iter().find_map(|(set, kind)| {
            let key = KeysIn::new(*set).next()?;
            *set &= !key.bit();
            Some(kind(key))
        })
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Times {
    debounce: u16,
    double_click: u16,
    long_press: u16,
    repeat: u16,
}

/// Turns key scans into debounced [`KeyEvent`]s, for all keys at once.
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
            },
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

    /// Takes a scan and the time at which it was made, and returns what happened since the last.
    ///
    /// `now_ms` may wrap from `u32::MAX` to 0, and a step back counts as no time. While scans are
    /// [ambiguous](Keys::is_ambiguous), keys can be released, but none is pressed, long-pressed or
    /// repeated.
    pub fn update(&mut self, keys: Keys, now_ms: u32) -> KeyEvents {
        let step = now_ms.wrapping_sub(self.last_update_ms) as i32;
        let elapsed = step.clamp(0, u16::MAX.into()) as u16;
        self.last_update_ms = now_ms;
        let ambiguous = keys.is_ambiguous();
        let mut events = KeyEvents::default();
        for (index, key) in self.keys.iter_mut().enumerate() {
            let bit: u32 = 1 << index;
            let down = keys.set & bit != 0 && (!ambiguous || key.is_down());
            // The time that a release takes to settle is no part of the press.
            if down || !key.is_down() {
                key.phase_ms = key.phase_ms.saturating_add(elapsed);
            }
            if !key.is_down() || (down && !ambiguous) {
                key.expire(&self.times, bit, &mut events);
            }
            if key.debounce(down, elapsed, self.times.debounce) {
                key.toggle(&self.times, bit, &mut events);
                key.expire(&self.times, bit, &mut events);
            }
        }
        events
    }
}

impl Default for KeyTracker {
    fn default() -> Self {
        Self::new()
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Phase {
    Up,
    Down,
    /// Up after a short press, which a second may still follow.
    UpAfterClick,
    DownAgain,
    /// Down, past the long-press time.
    Held,
}

/// One key. It counts elapsed time and keeps no timestamp, so that a wrap cannot confuse it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Tracked {
    phase: Phase,
    phase_ms: u16,
    /// Whether the last scan disagreed with `phase`, and for how long scans have.
    changing: bool,
    changing_ms: u16,
}

impl Tracked {
    const IDLE: Self = Self {
        phase: Phase::Up,
        phase_ms: 0,
        changing: false,
        changing_ms: 0,
    };

    const fn is_down(&self) -> bool {
        matches!(self.phase, Phase::Down | Phase::DownAgain | Phase::Held)
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.phase_ms = 0;
    }

    /// Whether the key has now read as changed for long enough.
    fn debounce(&mut self, down: bool, elapsed: u16, debounce: u16) -> bool {
        self.changing_ms = if self.changing {
            self.changing_ms.saturating_add(elapsed)
        } else {
            0
        };
        let differs = down != self.is_down();
        let settled = differs && self.changing_ms >= debounce;
        self.changing = differs && !settled;
        settled
    }

    /// Whether the phase has lasted for a time that is not turned off.
    const fn has_lasted(&self, ms: u16) -> bool {
        ms != 0 && self.phase_ms >= ms
    }

    /// The key went down or came up.
    fn toggle(&mut self, times: &Times, bit: u32, events: &mut KeyEvents) {
        if self.is_down() {
            events.release |= bit;
        } else {
            events.press |= bit;
        }
        // A long press that ambiguous scans kept from being reported is still no click.
        let long = self.has_lasted(times.long_press);
        self.enter(match self.phase {
            Phase::Up => Phase::Down,
            Phase::Down if !long => Phase::UpAfterClick,
            Phase::UpAfterClick => Phase::DownAgain,
            Phase::DownAgain if long => {
                events.click |= bit;
                Phase::Up
            }
            Phase::DownAgain => {
                events.double_click |= bit;
                Phase::Up
            }
            Phase::Down | Phase::Held => Phase::Up,
        });
    }

    /// Ends a phase whose time is up.
    fn expire(&mut self, times: &Times, bit: u32, events: &mut KeyEvents) {
        match self.phase {
            Phase::UpAfterClick if self.phase_ms >= times.double_click => {
                events.click |= bit;
                self.enter(Phase::Up);
            }
            Phase::Down | Phase::DownAgain if self.has_lasted(times.long_press) => {
                if matches!(self.phase, Phase::DownAgain) {
                    // The first press was a click after all.
                    events.click |= bit;
                }
                events.long_press |= bit;
                self.enter(Phase::Held);
            }
            Phase::Held if self.has_lasted(times.repeat) => {
                events.repeat |= bit;
                // Carrying the overshoot keeps the rate, but a stall must not build up a burst.
                let overshoot = self.phase_ms - times.repeat;
                self.phase_ms = if overshoot < times.repeat {
                    overshoot
                } else {
                    0
                };
            }
            _ => {}
        }
    }
}
