//! The state of one key. In an update every key first reads the scan, and then acts on it.

use core::mem;

use super::events::Kinds;
use super::key::Key;
use super::scan::Keys;

/// In milliseconds. All but `debounce` and `fastest_repeat` are turned off by 0.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Times {
    pub(super) debounce: u16,
    pub(super) double_click: u16,
    pub(super) long_press: u16,
    pub(super) repeat: u16,
    pub(super) fastest_repeat: u16,
    pub(super) stuck: u16,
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
    /// How much of that a key is believed to have been held for.
    pub(super) held: u16,
    /// How long ago a key that is released now may have come up, unseen.
    pub(super) unseen: u16,
    pub(super) ambiguous: bool,
}

/// What the chords make of a key.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Free,
    /// Its press is reported only once it is known to be one.
    MayJoinChord,
    /// All the keys of one of its chords are down.
    InChord,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Phase {
    /// Up, and nothing can happen until a scan has it down.
    AtRest,
    Up,
    /// Up after a short press, which a second may still follow.
    UpAfterClick,
    // In the others it is down.
    Down,
    DownAgain,
    /// Past the long-press time.
    Held,
    // In the others it does nothing until it is let go.
    InChord,
    // In the others it does not count as down.
    Ignored,
    Stuck,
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
#[cfg_attr(target_pointer_width = "32", repr(align(4)))] // so that it is copied in words
pub(super) struct Tracked {
    pub(super) key: Key,
    phase: Phase,
    phase_ms: u16,
    /// What the last scan said, and for how long scans have.
    reading: Reading,
    reading_ms: u16,
    /// How long it has been down, with the time for which it was doubtful.
    down_ms: u16,
    /// How much of that has passed since the last ambiguous scan.
    clear_ms: u16,
    /// Whether its press has been reported, and so its release must be.
    owes_release: bool,
}

impl Tracked {
    pub(super) const AT_REST: Self = Self {
        key: Key::from_index(0, false),
        phase: Phase::AtRest,
        phase_ms: 0,
        reading: Reading::Up,
        reading_ms: 0,
        down_ms: 0,
        clear_ms: 0,
        owes_release: false,
    };

    /// Takes what a scan says of the key, and the time that has passed.
    pub(super) fn read(&mut self, scan: &Keys, step: &Step<'_>) {
        let reading = match scan.find(self.key) {
            None => Reading::Up,
            Some(key) => {
                (self.key, self.phase) = (key, self.phase.max(Phase::Up));
                if self.is_closed(step.times) || self.reading == Reading::Doubtful {
                    self.down_ms = self.down_ms.saturating_add(step.held);
                    self.clear_ms = self.clear_ms.saturating_add(step.held);
                }
                match step.ambiguous && !self.is_proven() {
                    true => Reading::Doubtful,
                    false => Reading::Down,
                }
            }
        };
        if step.ambiguous {
            self.clear_ms = 0;
        }
        self.phase_ms = self
            .phase_ms
            .saturating_add(match (self.is_down(), reading) {
                (false, _) => step.elapsed,
                // The time that a release takes to settle is no part of the press.
                (true, Reading::Up) => 0,
                (true, _) => step.held,
            });
        self.reading_ms = match reading == self.reading {
            true => self.reading_ms.saturating_add(step.held),
            false => 0,
        };
        self.reading = reading;
    }

    /// Moves on from what it has read, and says what it did.
    #[inline(never)] // inside the loop over keys it takes more flash
    pub(super) fn act(&mut self, step: &Step<'_>, role: Role) -> Kinds {
        let times = step.times;
        if self.is_stuck(times) && self.phase != Phase::Stuck {
            // A clear scan will tell whether a doubtful key is a ghost.
            return match self.reading == Reading::Down {
                true => self.spend(Phase::Stuck) | Kinds::STUCK,
                false => self.spend(Phase::Ignored),
            };
        }
        if role == Role::InChord {
            return self.spend(Phase::InChord);
        }

        let mut did = Kinds::empty();
        match (self.is_down(), self.is_closed(times)) {
            (true, true) if self.reads_down() && !step.ambiguous => did = self.hold(times),
            (true, false) => did = self.release(step),
            _ => {}
        }
        if self.phase == Phase::UpAfterClick && self.phase_ms >= times.double_click {
            did |= self.spend(Phase::Up);
        }
        if self.is_closed(times) && !self.is_down() {
            self.enter(match self.phase {
                Phase::UpAfterClick => Phase::DownAgain,
                _ => Phase::Down,
            });
            if role == Role::Free {
                did |= self.report_press();
            }
        }
        if !self.reads_down() && self.is_settled(times) {
            (self.down_ms, self.clear_ms) = (0, 0);
        }
        if self.phase == Phase::Up && !self.reads_down() && self.down_ms == 0 {
            self.phase = Phase::AtRest;
        }
        did
    }

    fn hold(&mut self, times: &Times) -> Kinds {
        match self.phase {
            Phase::Down | Phase::DownAgain if has_lasted(self.phase_ms, times.long_press) => {
                self.spend(Phase::Held) | self.report_press() | Kinds::LONG_PRESS
            }
            Phase::Held => {
                let repeat = times.repeat_after(self.clear_ms);
                if !has_lasted(self.phase_ms, repeat) {
                    return Kinds::empty();
                }
                // Carrying the overshoot keeps the rate, but a stall must not build up a burst.
                let overshoot = self.phase_ms - repeat;
                self.phase_ms = if overshoot < repeat { overshoot } else { 0 };
                Kinds::REPEAT
            }
            _ => Kinds::empty(),
        }
    }

    fn release(&mut self, step: &Step<'_>) -> Kinds {
        let released = match mem::take(&mut self.owes_release) {
            true => Kinds::RELEASE,
            false if self.phase < Phase::InChord => Kinds::LATE_PRESS | Kinds::RELEASE,
            false => Kinds::empty(),
        };
        // A long press is no click, even if ambiguous scans hid most of it.
        let is_short = !has_lasted(self.down_ms, step.times.long_press);
        match self.phase {
            Phase::Down if is_short => {
                (self.phase, self.phase_ms) = (Phase::UpAfterClick, step.unseen);
                released
            }
            Phase::DownAgain if is_short => {
                self.enter(Phase::Up);
                released | Kinds::DOUBLE_CLICK
            }
            _ => released | self.spend(Phase::Up),
        }
    }

    fn report_press(&mut self) -> Kinds {
        match mem::replace(&mut self.owes_release, true) {
            true => Kinds::empty(),
            false => Kinds::PRESS,
        }
    }

    /// Enters a phase that ends a double click, so that a short press before it was a click after all.
    fn spend(&mut self, phase: Phase) -> Kinds {
        let had_click = matches!(self.phase, Phase::UpAfterClick | Phase::DownAgain);
        self.enter(phase);
        if had_click {
            Kinds::CLICK
        } else {
            Kinds::empty()
        }
    }

    const fn enter(&mut self, phase: Phase) {
        (self.phase, self.phase_ms) = (phase, 0);
    }

    pub(super) const fn ignore(&mut self) {
        match self.phase {
            // The next scan that has it up ends this.
            Phase::AtRest => (self.phase, self.reading_ms) = (Phase::Ignored, u16::MAX),
            Phase::Stuck => {}
            _ => self.phase = Phase::Ignored,
        }
    }

    pub(super) const fn is(&self, key: Key) -> bool {
        self.key.index() == key.index()
    }

    fn is_down(&self) -> bool {
        self.phase >= Phase::Down
    }

    pub(super) fn reads_down(&self) -> bool {
        self.reading != Reading::Up
    }

    const fn is_settled(&self, times: &Times) -> bool {
        self.reading_ms >= times.debounce
    }

    /// Its contact, debounced.
    fn is_closed(&self, times: &Times) -> bool {
        match (self.is_settled(times), self.reading) {
            (true, Reading::Up) => false,
            (true, Reading::Down) => true,
            _ => self.is_down(),
        }
    }

    /// Whether clear scans have pressed it. One that was ignored before that may be a ghost.
    fn is_proven(&self) -> bool {
        self.counts() || self.owes_release
    }

    fn is_stuck(&self, times: &Times) -> bool {
        has_lasted(self.down_ms, times.stuck) && self.reads_down()
    }

    pub(super) fn is_in_chord(&self) -> bool {
        self.phase == Phase::InChord
    }

    pub(super) fn is_ignored(&self) -> bool {
        self.phase >= Phase::Ignored
    }

    /// Whether it is down and not ignored.
    pub(super) fn counts(&self) -> bool {
        self.is_down() && !self.is_ignored()
    }

    /// The same, once it has acted on what it has read.
    pub(super) fn will_count(&self, times: &Times) -> bool {
        self.is_closed(times) && !self.is_ignored() && !self.is_stuck(times)
    }

    /// Whether it is down and reads as up.
    pub(super) fn is_leaving(&self) -> bool {
        self.is_down() && !self.reads_down()
    }

    pub(super) fn held_ms(&self) -> Option<u16> {
        let is_seen = self.is_ignored() && self.reading == Reading::Down;
        (self.is_proven() || is_seen).then_some(self.down_ms)
    }

    pub(super) fn is_at_rest(&self) -> bool {
        self.phase == Phase::AtRest
    }

    pub(super) fn is_idle(&self, times: &Times) -> bool {
        self.is_at_rest() || (self.is_ignored() && (self.reads_down() || self.is_settled(times)))
    }
}

/// Whether a time that is not turned off has passed.
const fn has_lasted(ms: u16, time: u16) -> bool {
    time != 0 && ms >= time
}
