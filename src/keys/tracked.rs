//! The state of one key.

use super::events::KeyEvents;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Times {
    pub(super) debounce: u16,
    pub(super) double_click: u16,
    pub(super) long_press: u16,
    pub(super) repeat: u16,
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
pub(super) struct Tracked {
    phase: Phase,
    pub(super) phase_ms: u16,
    /// Whether the last scan disagreed with `phase`, and for how long scans have.
    changing: bool,
    changing_ms: u16,
}

impl Tracked {
    pub(super) const IDLE: Self = Self {
        phase: Phase::Up,
        phase_ms: 0,
        changing: false,
        changing_ms: 0,
    };

    pub(super) const fn is_down(&self) -> bool {
        matches!(self.phase, Phase::Down | Phase::DownAgain | Phase::Held)
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.phase_ms = 0;
    }

    /// Whether the key has now read as changed for long enough.
    pub(super) fn debounce(&mut self, down: bool, elapsed: u16, debounce: u16) -> bool {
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
    pub(super) fn toggle(&mut self, times: &Times, bit: u32, events: &mut KeyEvents) {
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
    pub(super) fn expire(&mut self, times: &Times, bit: u32, events: &mut KeyEvents) {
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
