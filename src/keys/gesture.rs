//! The last stage: from one debounced key to its presses, clicks, long presses and repeats.
//!
//! ```text
//!          down          up, soon               down                up, soon
//!    Up ────────▶ Down ───────────▶ AfterClick ──────▶ DownAgain ─────────────▶ Up
//!         Press    │     Release        │       Press      │        Release,
//!                  │                    │                  │        DoubleClick
//!       long-press │       double-click │       long-press │
//!       time:      │       time: Click  │       time: Click,
//!       LongPress  ▼                    ▼       LongPress  ▼
//!                 Held                  Up                Held
//!
//!    Held ── repeat time: Repeat ──▶ Held
//!    any state ── its chord is complete ──▶ InChord
//!    any state ── `ignore` ──▶ Ignored
//!    any state ── stuck time: Stuck ──▶ Stuck
//!    Held, InChord, Ignored or Stuck ── up: Release, if Press was sent ──▶ Up
//! ```
//!
//! A key that may still join a chord sends its `Press` late: with its `LongPress` or its `Release`.

use core::mem;

use super::debouncer::{Debouncer, Reading};
use super::events::Kinds;
use super::step::{Step, has_reached};

/// What the chords mean for a key that is down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// The key is in no chord with other keys.
    Free,
    /// The key is in a chord whose other keys are not all down.
    MayJoinChord,
    /// All the keys of one of its chords are down.
    InChord,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum State {
    Up,
    /// Up after a short press. A second press may still make a double click of it.
    AfterClick,
    Down,
    /// Down for the second time, soon after a short press.
    DownAgain,
    /// Down for longer than the long-press time.
    Held,
    /// Down, and silent because it has been part of a complete chord.
    InChord,
    /// Down, silent, and left out of chords.
    Ignored,
    /// The same as `Ignored`, after the `Stuck` event has been sent.
    Stuck,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Gesture {
    pub(super) state: State,
    /// The time in this state. In `Held`, the time since the last repeat.
    state_ms: u16,
    /// Whether `Press` has been sent, so that `Release` must follow.
    pub(super) has_sent_press: bool,
}

impl Gesture {
    pub(super) const UP: Self = Self {
        state: State::Up,
        state_ms: 0,
        has_sent_press: false,
    };

    /// Follows a key that has just been debounced, and returns its events.
    pub(super) fn update(&mut self, key: &Debouncer, role: Role, step: &Step<'_>) -> Kinds {
        if key.is_stuck(step.times) && self.state != State::Stuck {
            // A possible ghost is reported only when a scan shows that it is real.
            return match key.reading {
                Reading::Down => self.enter(State::Stuck) | Kinds::STUCK,
                _ => self.enter(State::Ignored),
            };
        }
        if role == Role::InChord {
            return self.enter(State::InChord);
        }
        match (self.is_down(), key.is_down) {
            (false, false) => self.wait(step.elapsed_ms, step),
            (false, true) => self.wait(step.elapsed_ms, step) | self.press(role),
            (true, true) => self.hold(key, step),
            (true, false) => self.release(key, step) | self.wait(key.gaps_ms, step),
        }
    }

    /// Lets time pass while the key is up.
    fn wait(&mut self, ms: u16, step: &Step<'_>) -> Kinds {
        self.state_ms = self.state_ms.saturating_add(ms);
        if self.state_ms < step.times.double_click {
            return Kinds::empty();
        }
        self.enter(State::Up)
    }

    fn press(&mut self, role: Role) -> Kinds {
        self.set_state(match self.state {
            State::AfterClick => State::DownAgain,
            _ => State::Down,
        });
        match role {
            Role::Free => self.send_press(),
            _ => Kinds::empty(),
        }
    }

    fn hold(&mut self, key: &Debouncer, step: &Step<'_>) -> Kinds {
        // The time that a release takes to settle is not part of the press.
        if !key.reads_down() {
            return Kinds::empty();
        }
        self.state_ms = self.state_ms.saturating_add(step.counted_ms);
        match self.state {
            _ if step.is_ambiguous => Kinds::empty(),
            State::Down | State::DownAgain if has_reached(self.state_ms, step.times.long_press) => {
                self.enter(State::Held) | self.send_press() | Kinds::LONG_PRESS
            }
            State::Held => self.repeat(step.times.repeat_after(key.unambiguous_ms)),
            _ => Kinds::empty(),
        }
    }

    fn repeat(&mut self, repeat_ms: u16) -> Kinds {
        if !has_reached(self.state_ms, repeat_ms) {
            return Kinds::empty();
        }
        // Counting the delay towards the next repeat keeps the rate. A long delay must not cause a burst.
        let late_ms = self.state_ms - repeat_ms;
        self.state_ms = if late_ms < repeat_ms { late_ms } else { 0 };
        Kinds::REPEAT
    }

    fn release(&mut self, key: &Debouncer, step: &Step<'_>) -> Kinds {
        let release = match (mem::take(&mut self.has_sent_press), self.state) {
            (true, _) => Kinds::RELEASE,
            (false, State::Down | State::DownAgain) => Kinds::LATE_PRESS | Kinds::RELEASE,
            (false, _) => Kinds::empty(),
        };
        // Ambiguous scans may have held back `LongPress`, but a long press is still no click.
        let is_short = !has_reached(key.down_ms, step.times.long_press);
        match self.state {
            State::Down if is_short => {
                self.set_state(State::AfterClick);
                release
            }
            State::DownAgain if is_short => {
                self.set_state(State::Up);
                release | Kinds::DOUBLE_CLICK
            }
            _ => release | self.enter(State::Up),
        }
    }

    fn send_press(&mut self) -> Kinds {
        match mem::replace(&mut self.has_sent_press, true) {
            true => Kinds::empty(),
            false => Kinds::PRESS,
        }
    }

    /// Enters a state from which no double click can follow, and sends any click that was waiting
    /// for one.
    fn enter(&mut self, state: State) -> Kinds {
        let click = match self.state {
            State::AfterClick | State::DownAgain => Kinds::CLICK,
            _ => Kinds::empty(),
        };
        self.set_state(state);
        click
    }

    const fn set_state(&mut self, state: State) {
        (self.state, self.state_ms) = (state, 0);
    }

    /// Drops any click that was waiting.
    pub(super) const fn ignore(&mut self) {
        if !self.is_ignored() {
            self.set_state(State::Ignored);
        }
    }

    pub(super) const fn is_down(&self) -> bool {
        !matches!(self.state, State::Up | State::AfterClick)
    }

    pub(super) const fn is_ignored(&self) -> bool {
        matches!(self.state, State::Ignored | State::Stuck)
    }
}
