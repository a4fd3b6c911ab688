//! A line whose edges take time.

use std::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wire {
    /// The STB line of the chip with this index.
    Stb(usize),
    /// The CLK line with this index.
    Clk(usize),
    /// The DIO line with this index.
    Dio(usize),
}

/// What the MCU does to a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Drive {
    Low,
    /// The pin is an open-drain output that is set high, so the pull-up raises the line.
    #[default]
    Released,
    High,
}

/// A CLK or a DIO line. It keeps its old level until an edge is complete.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line {
    pub(crate) rise_ns: u64,
    pub(crate) fall_ns: u64,
    /// What the MCU does to a DIO line. CLK stays `Released`, so its rise time applies to every
    /// pin.
    pub(super) drive: Drive,
    pub(super) is_low: bool,
    /// When the edge that is in progress will be complete.
    pub(super) changes_at: Option<u64>,
}

impl Line {
    /// Whether the line is high, or will be high after the edge that is in progress.
    pub(super) fn goes_high(&self) -> bool {
        self.is_low == self.changes_at.is_some()
    }

    /// Starts an edge, or cancels an edge that goes the other way.
    ///
    /// If the same edge is already in progress, the earlier end counts.
    pub(super) fn move_towards(&mut self, high: bool, now: u64) {
        // A push-pull pin raises the line as fast as it lowers the line.
        let is_slow = high && self.drive == Drive::Released;
        let edge_ns = if is_slow { self.rise_ns } else { self.fall_ns };
        let end = now.saturating_add(edge_ns);
        let earlier_end = self.changes_at.map_or(end, |old_end| old_end.min(end));
        self.changes_at = (high == self.is_low).then_some(earlier_end);
    }

    /// Completes the edge if its time has come. Returns whether the level changed.
    pub(super) fn complete_edge(&mut self, now: u64) -> bool {
        let is_due = self.changes_at.take_if(|end| *end <= now).is_some();
        self.is_low ^= is_due;
        is_due
    }
}

/// Adds a line whose edges are as slow as those of the line `like`. Returns its index.
pub(crate) fn add_twin(lines: &mut Vec<Line>, like: usize) -> usize {
    lines.push(Line {
        rise_ns: lines[like].rise_ns,
        fall_ns: lines[like].fall_ns,
        ..Line::default()
    });
    lines.len() - 1
}
