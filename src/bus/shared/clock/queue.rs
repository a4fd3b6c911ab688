//! The tasks that have asked for a shared CLK, in the order in which they asked.
//!
//! A task in the queue depends only on the tasks ahead of it, and is woken only when its turn has
//! come. That takes a fixed place for its waker. If there is none, the task waits in the [`Lobby`].

use core::cell::{Cell, OnceCell};
use core::fmt;
use core::mem::ManuallyDrop;
use core::task::Waker;

use super::lobby::{Guest, Lobby, wake};

/// How many tasks can be in the queue, including the task whose turn it is.
const PLACES: usize = 8;

const FREE: u8 = 0;
const FIRST: u8 = 1;

/// Only a [`Place`] puts a waker here, and it takes the waker out again. So there is nothing to
/// drop, and a blocking program needs no code for that. Nor does it set the slots up, which saves
/// it up to 400 B of flash.
pub(super) struct Queue(ManuallyDrop<OnceCell<Waiting>>);

#[derive(Default)]
struct Waiting {
    slots: [Slot; PLACES],
    lobby: Lobby,
}

#[derive(Default)]
struct Slot {
    /// `FREE`, or the position in the queue, counted from `FIRST`.
    rank: Cell<u8>,
    waker: Cell<Option<Waker>>,
}

impl Queue {
    pub(super) const fn new() -> Self {
        Self(ManuallyDrop::new(OnceCell::new()))
    }

    pub(super) fn join(&self) -> Place<'_> {
        // `get_or_init` would link a panic.
        let waiting = loop {
            match self.0.get() {
                Some(waiting) => break waiting,
                None => drop(self.0.set(Waiting::default())),
            }
        };
        Place {
            waiting,
            slot: None,
            guest: None,
        }
    }
}

impl fmt::Debug for Queue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let slots = self.0.get().into_iter().flat_map(|waiting| &waiting.slots);
        f.debug_list()
            .entries(slots.map(|slot| slot.rank.get()))
            .finish()
    }
}

/// One task's place in the queue. Dropping it leaves the queue.
pub(super) struct Place<'a> {
    waiting: &'a Waiting,
    slot: Option<&'a Slot>,
    guest: Option<Guest<'a>>,
}

impl<'a> Place<'a> {
    /// Returns whether this task is at the front. If it is not, `waker` is woken when it may be.
    pub(super) fn is_first(&mut self, waker: &Waker) -> bool {
        self.slot = self.slot.or_else(|| self.take_slot(waker));
        let Some(slot) = self.slot else { return false };
        let is_first = slot.rank.get() == FIRST;
        slot.waker.set((!is_first).then(|| waker.clone()));
        is_first
    }

    fn take_slot(&mut self, waker: &Waker) -> Option<&'a Slot> {
        let Waiting { slots, lobby } = self.waiting;
        let free = slots.iter().find(|slot| slot.rank.get() == FREE);
        // A task that asks again at once must not pass those in the lobby.
        if free.is_none() || !lobby.is_empty() {
            let guest = self.guest.get_or_insert_with(|| lobby.enter());
            guest.is_let_in(free.is_some(), waker).then_some(())?;
        }
        let last = slots.iter().map(|slot| slot.rank.get()).fold(FREE, u8::max);
        free.inspect(|slot| slot.rank.set(last + 1))
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        let Some(own) = self.slot else { return };
        own.waker.set(None);
        let (rank, mut next) = (own.rank.replace(FREE), None);
        for slot in self
            .waiting
            .slots
            .iter()
            .filter(|slot| slot.rank.get() > rank)
        {
            slot.rank.set(slot.rank.get() - 1);
            if slot.rank.get() == FIRST {
                next = slot.waker.take();
            }
        }
        // A waker is foreign code, so it runs only when the queue is in order again.
        wake(next);
        self.waiting.lobby.wake_all();
    }
}
