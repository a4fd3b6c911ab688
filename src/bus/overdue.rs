//! Lets a slow TM1637 make progress, however often its futures are dropped.
//!
//! A future can be dropped only where it yields, and the driver then starts again from the
//! beginning. Under a short time-out, no call would ever end. So after a drop, the next key scan
//! and the next update do not yield.
//!
//! The bus keeps this state, and not the driver, because a program may make a new driver on the
//! same bus for each round.

use crate::protocol::Purpose;

/// The most raw commands that do not yield after a drop. Nothing tells for sure where a user's
/// series of raw commands ends. This is enough to write each of six digits with commands of its own.
const RAW_COMMANDS: u8 = 16;

/// The transactions that must not yield.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overdue {
    scan: bool,
    update: bool,
    /// Raw commands are overdue until they have sent data and then a control command, as an update
    /// does. That does not end the driver's own update.
    others: u8,
    others_need_data: bool,
}

impl Overdue {
    pub(super) const NOTHING: Self = Self {
        scan: false,
        update: false,
        others: 0,
        others_need_data: false,
    };

    /// Begins a transaction, and returns what was overdue before it. It assumes a drop, until the
    /// caller stores the result of [`after`](Self::after).
    pub(super) fn begin(&mut self, purpose: Purpose) -> Self {
        let before = *self;
        (self.scan, self.update, self.others) = (true, true, RAW_COMMANDS);
        // A dropped scan leaves the picture whole.
        self.others_need_data |= purpose != Purpose::Scan;
        before
    }

    pub(super) fn includes(self, purpose: Purpose) -> bool {
        match purpose {
            Purpose::Scan => self.scan,
            Purpose::Update | Purpose::EndOfUpdate => self.update,
            Purpose::Other => self.others > 0,
        }
    }

    /// What is still overdue when a transaction has ended. An error ends an update too, because a
    /// loop that retries a failing flush must let other tasks run.
    pub(super) fn after(mut self, purpose: Purpose, command: u8, data: &[u8], is_ok: bool) -> Self {
        let is_control = matches!(command, 0x80..=0x8F);
        match purpose {
            Purpose::Scan => self.scan = false,
            Purpose::Update if is_ok => {}
            Purpose::Update | Purpose::EndOfUpdate => (self.update, self.others) = (false, 0),
            Purpose::Other if !is_ok || (is_control && !self.others_need_data) => self.others = 0,
            Purpose::Other => {
                self.others = self.others.saturating_sub(1);
                self.others_need_data &= data.is_empty();
            }
        }
        self.others_need_data &= self.others > 0;
        self
    }
}
