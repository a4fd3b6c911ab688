//! The first stage: from what the scans say of one key to whether the key is down, and for how
//! long.
//!
//! It deals with bounce, ghosts and gaps between scans, and knows nothing of clicks.
//!
//! ```text
//!           reads Down for the debounce time
//!      ┌─────────────────────────────────────────┐
//!      │                                         ▼
//!   ┌──┴─┐   reads MaybeGhost for the        ┌──────┐
//!   │ up ├── stuck time, or `assume_down` ──▶│ down │
//!   └────┘                                   └───┬──┘
//!      ▲                                         │
//!      └─────────────────────────────────────────┘
//!            reads Up for the debounce time
//! ```
//!
//! Each change of the reading starts the debounce time again.

use super::step::{Step, Times, has_reached};

/// What one scan says of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Reading {
    Up,
    /// Down in an ambiguous scan, and not known to have been pressed before that scan.
    MaybeGhost,
    Down,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Debouncer {
    /// The debounced result.
    pub(super) is_down: bool,
    /// What the last scan said.
    pub(super) reading: Reading,
    /// How much longer the reading must stay the same to count.
    settling_ms: u16,
    /// How long the key has been down, including the time in which it may have been a ghost.
    pub(super) down_ms: u16,
    /// The part of `down_ms` since the last ambiguous scan.
    pub(super) unambiguous_ms: u16,
    /// The gaps since the key last read as down. The key may have come up that much earlier.
    pub(super) gaps_ms: u16,
}

impl Debouncer {
    pub(super) const UP: Self = Self {
        is_down: false,
        reading: Reading::Up,
        settling_ms: 0,
        down_ms: 0,
        unambiguous_ms: 0,
        gaps_ms: 0,
    };

    pub(super) fn update(&mut self, reading: Reading, step: &Step<'_>) {
        self.count_time(reading, step);
        self.settling_ms = match reading == self.reading {
            true => self.settling_ms.saturating_sub(step.counted_ms),
            false => step.times.debounce,
        };
        self.reading = reading;
        if self.has_settled_up() {
            self.is_down = false;
        } else if self.has_settled_at(Reading::Down) || self.is_stuck(step.times) {
            self.is_down = true;
        }
    }

    fn count_time(&mut self, reading: Reading, step: &Step<'_>) {
        if self.has_settled_up() {
            // The times of a press last for the update that ends it, which needs them.
            (self.down_ms, self.unambiguous_ms) = (0, 0);
        } else if reading != Reading::Up && (self.is_down || self.reading == Reading::MaybeGhost) {
            self.down_ms = self.down_ms.saturating_add(step.counted_ms);
            self.unambiguous_ms = self.unambiguous_ms.saturating_add(step.counted_ms);
        }
        if step.is_ambiguous {
            self.unambiguous_ms = 0;
        }
        self.gaps_ms = match reading {
            Reading::Up => self.gaps_ms.saturating_add(step.gap_ms()),
            _ => 0,
        };
    }

    /// Takes the key to be down until scans show that it is up.
    pub(super) const fn assume_down(&mut self) {
        self.is_down = true;
    }

    /// Whether the last scan had the key, if only as a possible ghost.
    pub(super) fn reads_down(&self) -> bool {
        self.reading != Reading::Up
    }

    pub(super) fn has_settled_up(&self) -> bool {
        self.has_settled_at(Reading::Up)
    }

    fn has_settled_at(&self, reading: Reading) -> bool {
        self.reading == reading && self.settling_ms == 0
    }

    pub(super) fn is_stuck(&self, times: &Times) -> bool {
        self.reads_down() && has_reached(self.down_ms, times.stuck)
    }

    /// Whether the key reads as up, and has no time to remember if it bounces back.
    pub(super) fn is_quiet(&self) -> bool {
        !self.reads_down() && (self.settling_ms == 0 || self.down_ms == 0)
    }
}
