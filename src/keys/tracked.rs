//! The state of one key.

use super::events::KeyEvents;
use super::scan::KeySet;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Times {
    pub(super) debounce: u16,
    pub(super) double_click: u16,
    pub(super) long_press: u16,
    pub(super) repeat: u16,
    pub(super) fastest_repeat: u16,
}

impl Times {
    /// The time between repeats of a key that has been down this long.
    fn repeat_after(&self, down_ms: u16) -> u16 {
        // Seconds of 1,024 ms need no division.
        let halvings = down_ms.saturating_sub(self.long_press) >> 10;
        let faster = self.repeat.checked_shr(halvings.into()).unwrap_or(0);
        faster.max(self.fastest_repeat).min(self.repeat)
    }
}

/// What one update is for all keys.
pub(super) struct Step<'a> {
    pub(super) times: &'a Times,
    pub(super) elapsed: u16,
    pub(super) ambiguous: bool,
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
    /// Down, and spent on a chord.
    InChord,
}

/// What a scan says of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Reading {
    Up,
    /// Down in an ambiguous scan, and not pressed before it.
    Doubtful,
    Down,
}

/// One key. It counts elapsed time and keeps no timestamp, so that a wrap cannot confuse it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Tracked {
    phase: Phase,
    phase_ms: u16,
    /// What the last scan said, and for how long scans have.
    reading: Reading,
    reading_ms: u16,
    /// How long it has been down, with the time for which it was doubtful.
    down_ms: u16,
}

impl Tracked {
    pub(super) const IDLE: Self = Self {
        phase: Phase::Up,
        phase_ms: 0,
        reading: Reading::Up,
        reading_ms: 0,
        down_ms: 0,
    };

    /// Takes what a scan says of the key, and adds what it did to `events` as `bit`.
    pub(super) fn update(
        &mut self,
        in_scan: bool,
        step: &Step<'_>,
        bit: KeySet,
        events: &mut KeyEvents,
    ) {
        let Step {
            times,
            elapsed,
            ambiguous,
        } = *step;
        let reading = match (in_scan, ambiguous && !self.is_down()) {
            (false, _) => Reading::Up,
            (true, true) => Reading::Doubtful,
            (true, false) => Reading::Down,
        };
        // The time that a release takes to settle is no part of the press.
        if in_scan || !self.is_down() {
            self.phase_ms = self.phase_ms.saturating_add(elapsed);
        }
        if in_scan && (self.is_down() || self.reading == Reading::Doubtful) {
            self.down_ms = self.down_ms.saturating_add(elapsed);
        }
        if !self.is_down() || (in_scan && !ambiguous) {
            self.expire(times, bit, events);
        }

        self.reading_ms = if reading == self.reading {
            self.reading_ms.saturating_add(elapsed)
        } else {
            0
        };
        self.reading = reading;
        if self.reading_ms < times.debounce {
            return;
        }
        if (reading == Reading::Down) != self.is_down() {
            self.toggle(times, bit, events);
            self.expire(times, bit, events);
        }
        if reading == Reading::Up {
            self.down_ms = 0;
        }
    }

    pub(super) const fn is_down(&self) -> bool {
        matches!(
            self.phase,
            Phase::Down | Phase::DownAgain | Phase::Held | Phase::InChord
        )
    }

    /// Those of all the keys that are down.
    pub(super) fn down(keys: &[Self]) -> KeySet {
        keys.iter()
            .rev()
            .fold(0, |set, key| (set << 1) | KeySet::from(key.is_down()))
    }

    pub(super) fn held_ms(&self) -> Option<u16> {
        self.is_down().then_some(self.down_ms)
    }

    pub(super) fn is_idle(&self) -> bool {
        matches!(
            (self.phase, self.reading, self.down_ms),
            (Phase::Up, Reading::Up, 0)
        )
    }

    pub(super) fn join_chord(&mut self, bit: KeySet, events: &mut KeyEvents) {
        if matches!(self.phase, Phase::DownAgain) {
            // The press before this one was a click after all.
            events.click |= bit;
        }
        self.enter(Phase::InChord);
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.phase_ms = 0;
    }

    /// Whether the phase has lasted for a time that is not turned off.
    const fn has_lasted(&self, ms: u16) -> bool {
        ms != 0 && self.phase_ms >= ms
    }

    /// The key went down or came up.
    fn toggle(&mut self, times: &Times, bit: KeySet, events: &mut KeyEvents) {
        if self.is_down() {
            events.release |= bit;
        } else {
            events.press |= bit;
        }
        // A long press is no click, even if ambiguous scans hid most of it.
        let long = times.long_press != 0 && self.down_ms >= times.long_press;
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
            Phase::InChord => {
                events.left_chord |= bit;
                Phase::Up
            }
            Phase::Down | Phase::Held => Phase::Up,
        });
    }

    /// Ends a phase whose time is up.
    fn expire(&mut self, times: &Times, bit: KeySet, events: &mut KeyEvents) {
        let repeat = times.repeat_after(self.down_ms);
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
            Phase::Held if self.has_lasted(repeat) => {
                events.repeat |= bit;
                // Carrying the overshoot keeps the rate, but a stall must not build up a burst.
                let overshoot = self.phase_ms - repeat;
                self.phase_ms = if overshoot < repeat { overshoot } else { 0 };
            }
            _ => {}
        }
    }
}
