//! The tasks that wait for a place in the queue. There may be any number of them.
//!
//! They go in *batches*. A task that arrives joins the next batch, which begins when every task of
//! the present batch has had its turn or has given up. So each task gets one turn in each batch.
//!
//! The lobby keeps only the waker of the task that fell asleep last. That task keeps the waker of
//! the one before, and passes each wake on:
//!
//! ```text
//! lobby ─▶ task C ─▶ task B ─▶ task A
//! ```

use core::cell::Cell;
use core::task::{RawWakerVTable, Waker};

/// Tells wakers apart. `will_wake` does not, because a clone can have a vtable of its own.
type Identity = (*const (), *const RawWakerVTable);

#[derive(Default)]
pub(super) struct Lobby {
    /// Only two batches exist at a time, so one bit names each.
    batch: Cell<bool>,
    in_this_batch: Cell<usize>,
    in_next_batch: Cell<usize>,
    /// Counts the calls of `wake_all`, and wraps around.
    wakes: Cell<u32>,
    last_asleep: Cell<Option<Waker>>,
}

impl Lobby {
    pub(super) fn is_empty(&self) -> bool {
        self.in_this_batch.get() == 0 && self.in_next_batch.get() == 0
    }

    pub(super) fn enter(&self) -> Guest<'_> {
        self.in_next_batch.set(self.in_next_batch.get() + 1);
        Guest {
            lobby: self,
            batch: !self.batch.get(),
            asleep_at: None,
            next_to_wake: None,
        }
    }

    pub(super) fn wake_all(&self) {
        self.wakes.set(self.wakes.get().wrapping_add(1));
        wake(self.last_asleep.take());
    }
}

/// One task of a batch. Drop it when the task's turn is over.
pub(super) struct Guest<'a> {
    lobby: &'a Lobby,
    batch: bool,
    /// The lobby's count of wakes when the task fell asleep, and the waker that it left.
    asleep_at: Option<(u32, Identity)>,
    next_to_wake: Option<Waker>,
}

impl Guest<'_> {
    /// Returns whether the task may take a place now. If not, the next `wake_all` wakes `waker`.
    pub(super) fn is_let_in(&mut self, has_room: bool, waker: &Waker) -> bool {
        let (lobby, identity) = (self.lobby, (waker.data(), &raw const *waker.vtable()));
        // A batch begins here and not in `drop`, so that its last task can still join the next one.
        if lobby.in_this_batch.get() == 0 {
            lobby.batch.set(!lobby.batch.get());
            lobby.in_this_batch.set(lobby.in_next_batch.take());
        }
        let is_let_in = has_room && self.batch == lobby.batch.get();
        match self.asleep_at {
            Some((wakes, _)) if wakes != lobby.wakes.get() => {}
            Some((_, same)) if same == identity => return false,
            // The future has moved to another task. Only waking takes its old waker out.
            Some(_) => lobby.wake_all(),
            None => {}
        }
        wake(self.next_to_wake.take());
        if !is_let_in {
            self.asleep_at = Some((lobby.wakes.get(), identity));
            self.next_to_wake = lobby.last_asleep.replace(Some(waker.clone()));
        }
        is_let_in
    }
}

impl Drop for Guest<'_> {
    fn drop(&mut self) {
        let guests = match self.batch == self.lobby.batch.get() {
            true => &self.lobby.in_this_batch,
            false => &self.lobby.in_next_batch,
        };
        guests.set(guests.get() - 1);
        self.lobby.wake_all();
        wake(self.next_to_wake.take());
    }
}

pub(super) fn wake(waker: Option<Waker>) {
    if let Some(waker) = waker {
        waker.wake();
    }
}
