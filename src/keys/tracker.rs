//! Scans to events, for all keys at once.
//!
//! The inline hints in `keys` keep the common case, with no key down, free of calls, and give each
//! stage of an update its own stack frame. Without them, a tracker links `memcpy` on a Cortex-M0.

use super::chord::Chord;
use super::entry::Entry;
use super::events::KeyEvents;
use super::gesture::Role;
use super::key::{KEY_COUNT, Key};
use super::matcher::{ChordState, UpdateChords};
use super::scan::{KeySet, Keys};
use super::step::{Step, Times};
use crate::hook::Hook;

/// Scans that are further apart have a gap, in which a key may have been released and pressed
/// again.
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

/// Debounces key scans, and turns them into [`KeyEvent`](crate::KeyEvent)s such as clicks and long
/// presses. `N` is the number of keys.
///
/// The tracker has no clock of its own. Every 5 to 20 ms, give it a scan from
/// [`read_keys`](crate::Driver::read_keys) and your millisecond counter.
///
/// ```
/// use et16xx::{ET1629C, Key, KeyEvent, KeyTracker};
///
/// const UP: Key = Key::at(ET1629C, 0, 1);
/// const DOWN: Key = Key::at(ET1629C, 0, 2);
/// let mut tracker = KeyTracker::for_keys([UP, DOWN]).with_long_press_ms(400);
/// let mut value = 0;
///
/// # #[cfg(feature = "sim")] {
/// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET1629C);
/// # let mut led = et16xx::Driver::new(ET1629C, sim.three_wire());
/// # for now_ms in (0..100).step_by(10) {
/// // In each round of the main loop:
/// for event in tracker.update(led.read_keys()?, now_ms) {
///     match event {
///         KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => value += 1,
///         KeyEvent::Press(DOWN) | KeyEvent::Repeat(DOWN) => value -= 1,
///         _ => {}
///     }
/// }
/// # sim.press_key(UP);
/// # }
/// # assert_eq!(value, 1);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [The manual](crate::manual::keys) explains the events, chords and ghosting.
///
/// # Late scans
///
/// More than 100 ms between two scans is a *gap*. The tracker cannot know what a key did in a gap.
/// So a tracker from [`for_keys`](Self::for_keys) counts a gap as 100 ms for a key that is down:
///
/// | Time of the scan | 0 ms | 10 ms | 2,010 ms | 2,020 ms |
/// |---|---|---|---|---|
/// | The key counts as held for | 0 ms | 10 ms | 110 ms | 120 ms |
///
/// This limit applies to long presses, chords, stuck keys and debouncing.
///
/// - A gap does not turn two quick taps into a long press. The taps may merge into one press.
/// - A real long press that spans a gap sends `LongPress` late. If the user releases the key before
///   `LongPress` is sent, the press is a click.
/// - If all your scans are more than 100 ms apart, every long press takes longer than its setting.
/// - For a key that is up, the whole gap counts. So a long gap ends the time for a double click.
///
/// # Ghosting
///
/// While scans are [ambiguous](Keys::is_ambiguous), they may contain a key that nobody pressed.
///
/// - The tracker sends no `LongPress`, `Repeat` or `Chord`. A key that goes down sends no `Press`.
/// - A key that was down before the ghosting began still sends `Release`. A key of a [`Chord`] may
///   not have sent its `Press` yet, and then sends `Press` just before `Release`.
/// - The time still counts towards the length of a press, so a long press does not become a click.
/// - After the ghosting, repeats start again at their slowest speed.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeyTracker<const N: usize = KEY_COUNT> {
    keys: [Entry; N],
    times: Times,
    flags: Flags,
    last_update_ms: u32,
    idle_ms: u32,
    chords: &'static [Chord],
    chord_state: ChordState,
    /// A direct call would add about 1 kB to a program without chords.
    update_chords: Hook<UpdateChords>,
}

impl KeyTracker {
    /// A tracker for every key that any chip can have. **In firmware, use
    /// [`for_keys`](Self::for_keys) instead.**
    ///
    /// This tracker is useful while you explore a board. It is slower than a tracker from
    /// `for_keys`, and has these other differences:
    ///
    /// | | `for_keys` | `new` |
    /// |---|---|---|
    /// | A key is down at the first scan | The key is ignored | The key sends `Press` |
    /// | A key is down during a [gap](Self#late-scans) of 2 s | The key counts as held for 100 ms | The key counts as held for 2 s |
    /// | A key is down before a gap, and up after the gap | The time for a double click starts with the gap | The time for a double click starts after the gap |
    /// | Other keys of the chip | Do nothing | Send events, reset `idle_ms` and interrupt chords |
    /// | RAM | About 100 bytes for four keys | About 700 bytes |
    pub const fn new() -> Self {
        let (mut keys, mut index) = ([Entry::new(Key::NONE); KEY_COUNT], 0);
        while index < KEY_COUNT {
            keys[index].key = Key::from_index(index as u8, 0);
            index += 1;
        }
        Self::tracking(keys, Flags::empty())
    }
}

impl<const N: usize> KeyTracker<N> {
    /// A tracker for these keys, with the default times.
    ///
    /// A key that is down at the first scan is [ignored](Self::ignore) until it is released. If two
    /// scans are more than 100 ms apart, only 100 ms count as time for which a key was held.
    ///
    /// A key that is not in the list sends no events, but it can still cause
    /// [ghosting](Keys::is_ambiguous). If a key is listed twice, the second entry is not used.
    #[inline(always)]
    pub const fn for_keys(keys: [Key; N]) -> Self {
        let (mut entries, mut listed) = ([Entry::ignored(Key::NONE); N], KeySet::EMPTY);
        let mut at = 0;
        while at < N {
            if !listed.contains(keys[at]) {
                entries[at].key = keys[at];
            }
            listed.insert(keys[at]);
            at += 1;
        }
        Self::tracking(entries, Flags::LIMITS_GAPS)
    }

    const fn tracking(keys: [Entry; N], flags: Flags) -> Self {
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

    /// Sets how long a key must read the same before it counts as down or up. The default is 20 ms.
    #[must_use]
    pub const fn with_debounce_ms(mut self, ms: u16) -> Self {
        self.times.debounce = ms;
        self
    }

    /// Sets how soon after a release a second press must begin to make a double click. The default
    /// is 250 ms.
    ///
    /// `Click` is sent only when this time has passed. With 0, `Click` is sent together with
    /// `Release`, and there are no double clicks.
    #[must_use]
    pub const fn with_double_click_ms(mut self, ms: u16) -> Self {
        self.times.double_click = ms;
        self
    }

    /// Sets how long a key must be held to send `LongPress`. The default is 600 ms. With 0, there
    /// are no long presses and no repeats.
    #[must_use]
    pub const fn with_long_press_ms(mut self, ms: u16) -> Self {
        self.times.long_press = ms;
        self
    }

    /// Sets the time between two `Repeat` events. The default is 150 ms. With 0, there are no
    /// repeats.
    #[must_use]
    pub const fn with_repeat_ms(mut self, ms: u16) -> Self {
        self.times.repeat = ms;
        self
    }

    /// Makes a held key speed up. The time between repeats halves about every second, until it is
    /// `ms`. With 20 ms, two hundred repeats take 7 s instead of 30 s.
    ///
    /// Each update sends at most one `Repeat` for a key, so repeats are never faster than your
    /// scans.
    #[must_use]
    pub const fn with_fastest_repeat_ms(mut self, ms: u16) -> Self {
        self.times.fastest_repeat = if ms == 0 { 1 } else { ms };
        self
    }

    /// Sets how long a key may stay down before it counts as jammed. It then sends one
    /// [`Stuck`](crate::KeyEvent::Stuck), and is [ignored](Self::ignore) until it is released.
    ///
    /// Choose a time that is longer than any real hold, up to 65 s. The default is 0, which means
    /// never.
    #[must_use]
    pub const fn with_stuck_ms(mut self, ms: u16) -> Self {
        self.times.stuck = ms;
        self
    }

    /// Sets the chords to watch for. Each sends one [`KeyEvent::Chord`](crate::KeyEvent::Chord)
    /// when the user has held it for its time.
    ///
    /// A key that belongs to a chord of several keys sends `Press` late: with its `Release` or its
    /// `LongPress`. Once all the keys of the chord are down, they send no presses, clicks or
    /// repeats.
    ///
    /// Every key of a chord must be in the tracker's list. Otherwise the chord is never sent, and
    /// its other keys still send `Press` late.
    ///
    /// A chord is not sent while scans are [ambiguous](Keys::is_ambiguous). So on the ET1629C,
    /// chords of several keys need [`with_diodes`](Self::with_diodes). On the TM1637 and TM1651,
    /// they never work. On the TM1650 and ET6226, only KI1 with KI2 on the same DIG line works.
    /// [`Chord`] has the exact rules.
    #[must_use]
    pub const fn with_chords(mut self, chords: &'static [Chord]) -> Self {
        self.chords = chords;
        self.update_chords = Hook(Some(ChordState::update));
        self
    }

    /// Declares that each key has a diode. Diodes prevent [ghosting](Keys::is_ambiguous), so the
    /// tracker then trusts every scan.
    #[must_use]
    pub const fn with_diodes(mut self) -> Self {
        self.flags = self.flags.union(Flags::HAS_DIODES);
        self
    }

    /// Takes a scan and the time at which you read it, and returns the new events. Handle all of
    /// them, because each is returned only once.
    ///
    /// `now_ms` may wrap from `u32::MAX` to 0. If it steps back, no time has passed. If reading the
    /// keys failed, skip this call.
    ///
    /// While scans are [ambiguous](Keys::is_ambiguous), releases are reported, but no key starts a
    /// press, a long press or a repeat.
    #[inline(always)]
    pub fn update(&mut self, keys: Keys, now_ms: u32) -> KeyEvents<N> {
        let elapsed_ms = match self.flags.contains(Flags::HAS_STARTED) {
            true => (now_ms.wrapping_sub(self.last_update_ms) as i32).max(0) as u32,
            false => 0,
        };
        self.flags.insert(Flags::HAS_STARTED);
        self.last_update_ms = now_ms;
        self.idle_ms = self.idle_ms.saturating_add(elapsed_ms);
        let mut events = KeyEvents::NONE;
        if !keys.is_empty() || !self.keys.iter().all(Entry::is_at_rest) {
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
            counted_ms: match self.flags.contains(Flags::LIMITS_GAPS) {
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
        if self.keys.iter().any(Entry::is_active) {
            self.idle_ms = 0;
        }
    }

    /// Ignores a key until it is released. Use it for the key that has just woken the panel, or
    /// sent it to standby.
    ///
    /// An ignored key is not in [`down`](Self::down), and does not reset
    /// [`idle_ms`](Self::idle_ms). It is not part of any chord, and does not disturb other chords.
    /// [`held_ms`](Self::held_ms) still measures it.
    ///
    /// A `Click` that was still to come is dropped. The key can send only two events: `Release`, if
    /// it has already sent `Press`, and `Stuck`.
    ///
    /// Events that `update` has already returned are not taken back.
    pub fn ignore(&mut self, key: Key) {
        if let Some(entry) = self.keys.iter_mut().find(|entry| entry.is(key)) {
            entry.ignore();
        }
    }

    /// The keys that are down, debounced. [Ignored](Self::ignore) keys are left out.
    pub fn down(&self) -> Keys {
        let down = self.keys.iter().filter(|entry| entry.is_active());
        down.map(|entry| entry.key).collect()
    }

    /// The keys of [`down`](Self::down) as bits. Bit 0 is the first key that you gave to
    /// [`for_keys`](Self::for_keys). You can pass the result to
    /// [`Bar::set_bits`](crate::Bar::set_bits), to light a lamp for each key.
    ///
    /// On a tracker of more than 32 keys, calling this is a compile error.
    pub fn down_bits(&self) -> u32 {
        const {
            assert!(
                N <= 32,
                "`down_bits` needs a tracker from `for_keys`, of at most 32 keys"
            )
        };
        let last_first = self.keys.iter().rev();
        last_first.fold(0, |bits, entry| (bits << 1) | u32::from(entry.is_active()))
    }

    /// How long a key has been down, or `None` if it is up. The time stops at 65,535 ms.
    ///
    /// This also works for an [ignored](Self::ignore) key, such as one that is held from power-on.
    /// If that key never sent `Press`, the result is `None` during [ambiguous](Keys::is_ambiguous)
    /// scans, and whenever the last scan had the key up.
    pub fn held_ms(&self, key: Key) -> Option<u16> {
        let entry = self.keys.iter().find(|entry| entry.is(key))?;
        entry.held_ms()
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

    /// Whether nothing is going on: no key is [down](Self::down) or bouncing, and no `Click` is
    /// still to come.
    ///
    /// Only then may you stop scanning, or stop the millisecond counter, as when the MCU sleeps.
    ///
    /// An [ignored](Self::ignore) key that stays down does not count. So the result can be `true`
    /// while such a key still has to send `Release`.
    pub fn is_idle(&self) -> bool {
        self.keys.iter().all(Entry::is_idle)
    }
}

#[inline(never)]
fn debounce_all<const N: usize>(keys: &mut [Entry; N], scan: &Keys, step: &Step<'_>) {
    for key in keys {
        if !key.is_at_rest() || scan.is_pressed(key.key) {
            key.debounce(scan, step);
        }
    }
}

#[inline(never)]
fn make_all_events<const N: usize>(
    keys: &mut [Entry; N],
    step: &Step<'_>,
    roles: &[Role; N],
    events: &mut KeyEvents<N>,
) {
    // With `enumerate`, opt-level "z" keeps a bounds check, and so links a panic.
    for at in 0..N {
        let key = &mut keys[at];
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
