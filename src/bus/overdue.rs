//! Lets a slow TM1637 make progress, however often its futures are dropped.
//!
//! A future can be dropped only where it yields, and the driver then starts again from the
//! beginning. Under a short time-out, no call would ever end. So after a drop, the next key scan
//! and the next update do not yield.
//!
//! The bus keeps this state, and not the driver, because a program may make a new driver on the
//! same bus for each round.

use crate::protocol::Purpose;

/// The most raw commands that do not yield after a dropped write. Nothing tells where a user's
/// series of raw commands ends. This is enough to write each of six digits with commands of its own.
const RAW_COMMANDS: u8 = 16;

/// The transactions that must not yield.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overdue {
    scan: bool,
    update: bool,
    others: u8,
    /// If so, the raw commands are overdue themselves. Otherwise they only lead up to the update.
    other_was_dropped: bool,
}

impl Overdue {
    pub(super) const NOTHING: Self = Self {
        scan: false,
        update: false,
        others: 0,
        other_was_dropped: false,
    };

    /// Begins a transaction, and returns what was overdue before it. It assumes a drop, until the
    /// caller stores the result of [`after`](Self::after).
    pub(super) fn begin(&mut self, purpose: Purpose) -> Self {
        let before = *self;
        (self.scan, self.update) = (true, true);
        if purpose != Purpose::Scan {
            (self.others, self.other_was_dropped) = (RAW_COMMANDS, purpose == Purpose::Other);
        }
        before
    }

    pub(super) fn includes(self, purpose: Purpose) -> bool {
        match purpose {
            Purpose::Scan => self.scan,
            Purpose::Update | Purpose::EndOfUpdate => self.update,
            Purpose::Other => self.others > 0,
        }
    }

    /// What is still overdue when a transaction has ended.
    pub(super) fn after(mut self, purpose: Purpose, succeeded: bool) -> Self {
        match purpose {
            Purpose::Scan => self.scan = false,
            Purpose::Update if succeeded => {}
            // An error ends it too. A loop that retries a failing flush must let other tasks run.
            Purpose::Update | Purpose::EndOfUpdate if self.other_was_dropped => self.update = false,
            Purpose::Update | Purpose::EndOfUpdate => (self.update, self.others) = (false, 0),
            Purpose::Other => self.others = self.others.saturating_sub(1),
        }
        self
    }
}
