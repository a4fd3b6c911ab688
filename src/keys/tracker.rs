//! Scans to events, for all keys at once.

use super::chord::Chord;
use super::chords::{ChordState, UpdateChords};
use super::events::KeyEvents;
use super::gesture::Role;
use super::key::{KEY_COUNT, Key};
use super::scan::{KeySet, Keys};
use super::step::{Step, Times};
use super::tracked::Tracked;
use crate::hook::Hook;

/// Between scans that are further apart, a key may have been let go and pressed again.
const GAP_MS: u16 = 100;

/// Three `bool`s would make a tracker 4 bytes larger.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Flags(u8);

bitflags::bitflags! {
    impl Flags: u8 {
        const HAS_DIODES = 1 << 0;
        /// Only `GAP_MS` of a gap count as held.
        const LIMITS_GAPS = 1 << 1;
        /// `last_update_ms` is the time of a real update.
        const HAS_STARTED = 1 << 2;
    }
}

/// Turns key scans into debounced [`KeyEvent`](crate::KeyEvent)s, for `N` keys at once.
///
/// It owns no clock: give it a scan and your millisecond counter every 5 to 20 ms.
///
/// ```
/// use et16xx::{ET1629C, Key, KeyEvent, KeyTracker};
///
/// const UP: Key = Key::at(ET1629C, 0, 1);
/// const DOWN: Key = Key::at(ET1629C, 0, 2);
/// let mut tracker: KeyTracker<2> = KeyTracker::for_keys([UP, DOWN]).with_long_press_ms(400);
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
pub struct KeyTracker<const N: usize = KEY_COUNT> {
    keys: [Tracked; N],
    times: Times,
    flags: Flags,
    last_update_ms: u32,
    idle_ms: u32,
    chords: &'static [Chord],
    chord_state: ChordState,
    update_chords: Hook<UpdateChords>,
}

impl KeyTracker {
    /// A tracker for every key that any chip can have, as for finding which is which.
    ///
    /// Firmware is better served by [`for_keys`](Self::for_keys). This one is larger and slower, takes
    /// a key that is down at first for a press, and takes all of a gap between scans for a hold.
    pub const fn new() -> Self {
        let (mut keys, mut index) = ([Tracked::new(Key::NONE); KEY_COUNT], 0);
        while index < KEY_COUNT {
            keys[index].key = Key::from_index(index as u8, false);
            index += 1;
        }
        Self::tracking(keys, Flags::empty())
    }
}

impl<const N: usize> KeyTracker<N> {
    /// A tracker for the keys that the panel has, with the default times.
    ///
    /// A key that is down at the first scan is [ignored](Self::ignore). Of a gap between two scans,
    /// at most 100 ms count as held, and all counts towards ending a double click.
    ///
    /// A key that is not listed gives no event and makes no chord, but it can still make a scan
    /// [ambiguous](Keys::is_ambiguous). A key that is listed twice counts where it comes first.
    #[inline(always)] // built in place, it needs no `memcpy`
    pub const fn for_keys(keys: [Key; N]) -> Self {
        let (mut tracked, mut listed) = ([Tracked::ignored(Key::NONE); N], KeySet::EMPTY);
        let mut at = 0;
        while at < N {
            if !listed.contains(keys[at]) {
                tracked[at].key = keys[at];
            }
            listed.insert(keys[at]);
            at += 1;
        }
        Self::tracking(tracked, Flags::LIMITS_GAPS)
    }

    const fn tracking(keys: [Tracked; N], flags: Flags) -> Self {
        Self {
            keys,
            times: Times {
                debounce: 20,
                double_click: 250,
                long_press: 600,
                repeat: 150,
                fastest_repeat: u16::MAX,
                stuck: 0,
            },
            flags,
            last_update_ms: 0,
            idle_ms: 0,
            chords: &[],
            chord_state: ChordState::NoChord,
            update_chords: Hook::NONE,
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

    /// Sets after how long a key that stays down gives one [`KeyEvent::Stuck`](crate::KeyEvent::Stuck),
    /// and is then [ignored](Self::ignore). Make it longer than any hold. The default is 0, for never.
    #[must_use]
    pub const fn with_stuck_ms(mut self, ms: u16) -> Self {
        self.times.stuck = ms;
        self
    }

    /// Names the chords. Each gives one [`KeyEvent::Chord`](crate::KeyEvent::Chord) when its time is up.
    ///
    /// A key that has a chord with others reports its press only once it is known to be no part of
    /// one: at its release, or with its long press.
    /// Once all the keys of a chord are down, none of them presses, clicks,
    /// long-presses or repeats. An [ambiguous](Keys::is_ambiguous) scan makes no chord, so on the
    /// ET1629C chords need [`with_diodes`](Self::with_diodes).
    #[must_use]
    pub const fn with_chords(mut self, chords: &'static [Chord]) -> Self {
        self.chords = chords;
        self.update_chords = Hook(Some(ChordState::update));
        self
    }

    /// States that each key has a diode, so that no scan is [ambiguous](Keys::is_ambiguous).
    #[must_use]
    pub const fn with_diodes(mut self) -> Self {
        self.flags = self.flags.union(Flags::HAS_DIODES);
        self
    }

    /// Takes a scan and the time at which it was made, and returns what happened since the last.
    ///
    /// `now_ms` may wrap from `u32::MAX` to 0, and a step back counts as no time. While scans are
    /// [ambiguous](Keys::is_ambiguous), keys can be released, but none is pressed, long-pressed or
    /// repeated. That time still counts towards a press being too long for a click.
    ///
    /// If a scan failed, leave the call out. Drain the iterator: an event that is left in it is lost.
    #[inline(always)] // with no key down it is a few comparisons
    pub fn update(&mut self, keys: Keys, now_ms: u32) -> KeyEvents<N> {
        let elapsed_ms = match self.flags.contains(Flags::HAS_STARTED) {
            true => (now_ms.wrapping_sub(self.last_update_ms) as i32).max(0) as u32,
            false => 0,
        };
        self.flags.insert(Flags::HAS_STARTED);
        self.last_update_ms = now_ms;
        self.idle_ms = self.idle_ms.saturating_add(elapsed_ms);
        let mut events = KeyEvents::NONE;
        if !keys.is_empty() || !self.keys.iter().all(Tracked::is_at_rest) {
            self.step(
                &keys,
                elapsed_ms.try_into().unwrap_or(u16::MAX),
                &mut events,
            );
        }
        events
    }

    #[inline(always)]
    fn step(&mut self, scan: &Keys, elapsed_ms: u16, events: &mut KeyEvents<N>) {
        let step = Step {
            times: &self.times,
            elapsed_ms,
            held_ms: match self.flags.contains(Flags::LIMITS_GAPS) {
                true => elapsed_ms.min(GAP_MS),
                false => elapsed_ms,
            },
            is_ambiguous: !self.flags.contains(Flags::HAS_DIODES) && scan.is_ambiguous(),
        };
        let mut roles = [Role::Free; N];
        debounce_all(&mut self.keys, scan, &step);
        if let Some(update_chords) = self.update_chords.0 {
            let (state, keys) = (&mut self.chord_state, &mut self.keys);
            events.chord = update_chords(state, self.chords, keys, &mut roles, &step);
        }
        make_all_events(&mut self.keys, &step, &roles, events);
        if self.keys.iter().any(Tracked::is_active) {
            self.idle_ms = 0;
        }
    }

    /// Ignores a key until it has been let go, as one that has just woken the panel.
    ///
    /// If its `Press` was reported it still gets its `Release`, and past the
    /// [stuck time](Self::with_stuck_ms) one `Stuck`. It gives nothing else, not even a click that was
    /// still to come. It makes no chord and spoils none, and the tracker can be idle. What the
    /// last update has already returned stands.
    pub fn ignore(&mut self, key: Key) {
        if let Some(tracked) = self.keys.iter_mut().find(|tracked| tracked.is(key)) {
            tracked.ignore();
        }
    }

    /// The keys that are down, debounced, but for those that are [ignored](Self::ignore).
    pub fn down(&self) -> Keys {
        let down = self.keys.iter().filter(|tracked| tracked.is_active());
        down.map(|tracked| tracked.key).collect()
    }

    /// The same as bits, with the first key of [`for_keys`](Self::for_keys) at bit 0, as for
    /// [`Bar::set_bits`](crate::Bar::set_bits). On a tracker of more than 32 keys it fails the build.
    pub fn down_bits(&self) -> u32 {
        const {
            assert!(
                N <= 32,
                "`down_bits` needs a tracker from `for_keys`, of at most 32 keys"
            )
        };
        let last_first = self.keys.iter().rev();
        last_first.fold(0, |bits, tracked| {
            (bits << 1) | u32::from(tracked.is_active())
        })
    }

    /// For how long a key has been down, up to `u16::MAX` ms, or `None` if it is up. It answers for a
    /// key that is [ignored](Self::ignore) too, but for one that never pressed only while a clear scan
    /// has it down.
    pub fn held_ms(&self, key: Key) -> Option<u16> {
        let tracked = self.keys.iter().find(|tracked| tracked.is(key))?;
        tracked.held_ms()
    }

    /// How long the panel has been left alone: the time since [`down`](Self::down) last had a key.
    /// Use it for blinking, time-outs and dimming.
    ///
    /// It is 0 while a key is down, even if that key has not sent its `Press` yet. An
    /// [ignored](Self::ignore) or stuck key does not keep it at 0. Until a key has been pressed, it
    /// counts from the first [`update`](Self::update). It changes only in `update`, and stops at
    /// `u32::MAX`.
    pub const fn idle_ms(&self) -> u32 {
        self.idle_ms
    }

    /// Whether no key is [down](Self::down) or changing, and no click is still to come. Only then may
    /// the millisecond counter stop, or scans pause, as in sleep.
    pub fn is_idle(&self) -> bool {
        self.keys.iter().all(Tracked::is_idle)
    }
}

#[inline(never)]
fn debounce_all<const N: usize>(keys: &mut [Tracked; N], scan: &Keys, step: &Step<'_>) {
    for key in keys {
        if !key.is_at_rest() || scan.is_pressed(key.key) {
            key.debounce(scan, step);
        }
    }
}

#[inline(never)]
fn make_all_events<const N: usize>(
    keys: &mut [Tracked; N],
    step: &Step<'_>,
    roles: &[Role; N],
    events: &mut KeyEvents<N>,
) {
    for (at, key) in keys.iter_mut().enumerate() {
        if !key.is_at_rest() {
            let kinds = key.make_events(roles[at], step);
            events.keys[at] = (key.key, kinds);
            events.pending |= kinds;
        }
    }
}

impl Default for KeyTracker {
    fn default() -> Self {
        Self::new()
    }
}
