//! Lets a slow TM1637 make progress, however often its futures are dropped.
//!
//! A future can be dropped only where it yields, and the driver then starts again from the
//! beginning. Under a short time-out, no call would ever end. So after a drop, the next key scan
//! and the next update do not yield.

use core::mem;

use crate::command::{Control, READ_KEYS};

/// The call of the driver that a transaction belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bus) enum Call {
    Scan,
    Update,
}

impl Call {
    pub(in crate::bus) fn of(command: u8) -> Self {
        match command {
            READ_KEYS => Self::Scan,
            _ => Self::Update,
        }
    }
}

/// Which calls of the driver must not yield.
#[derive(Clone, Copy, Debug)]
pub(in crate::bus) struct Overdue {
    scan: bool,
    update: Update,
}

/// After a drop, the driver's next update sends the whole picture and then the settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Update {
    NotDue,
    NeedsPicture,
    NeedsSettings,
}

impl Overdue {
    pub(in crate::bus) const NOTHING: Self = Self {
        scan: false,
        update: Update::NotDue,
    };

    /// Begins a transaction, and returns what was overdue before it. Everything is overdue until
    /// the caller stores the result of [`after`](Self::after), which a dropped future never does.
    pub(in crate::bus) fn begin(&mut self) -> Self {
        mem::replace(
            self,
            Self {
                scan: true,
                update: Update::NeedsPicture,
            },
        )
    }

    pub(in crate::bus) fn includes(self, command: u8) -> bool {
        match Call::of(command) {
            Call::Scan => self.scan,
            Call::Update => self.update != Update::NotDue,
        }
    }

    /// What is still overdue when a transaction has ended.
    pub(in crate::bus) fn after(self, command: u8, data: &[u8], succeeded: bool) -> Self {
        if Call::of(command) == Call::Scan {
            return Self {
                scan: false,
                ..self
            };
        }
        let update = match self.update {
            // A loop that retries a failing flush must yield, or no other task would run.
            _ if !succeeded => Update::NotDue,
            Update::NeedsPicture if !data.is_empty() => Update::NeedsSettings,
            Update::NeedsSettings if Control::from_command(command).is_some() => Update::NotDue,
            unchanged => unchanged,
        };
        Self { update, ..self }
    }
}
