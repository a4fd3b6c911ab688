//! The tasks that have asked for a shared CLK, in the order in which they asked.

use core::cell::{Cell, OnceCell};
use core::fmt;
use core::mem::ManuallyDrop;
use core::task::Waker;

/// How many tasks can be in the queue, including the task whose turn it is.
const PLACES: usize = 8;

const FREE: u8 = 0;
const FIRST: u8 = 1;

pub(super) struct Queue {
    /// Only a [`Place`] puts a waker here, and it takes the waker out again. So there is nothing to
    /// drop, and a blocking program needs no code for that. Nor does it set the slots up, which
    /// saves it up to 400 B of flash.
    slots: ManuallyDrop<OnceCell<[Slot; PLACES]>>,
}

#[derive(Default)]
struct Slot {
    /// `FREE`, or the position in the queue, counted from `FIRST`.
    rank: Cell<u8>,
    waker: Cell<Option<Waker>>,
}

impl Queue {
    pub(super) const fn new() -> Self {
        Self {
            slots: ManuallyDrop::new(OnceCell::new()),
        }
    }

    /// Takes the place at the back. Returns `None` if the queue is full.
    pub(super) fn join(&self) -> Option<Place<'_>> {
        // `get_or_init` would link a panic.
        if self.slots.get().is_none() {
            self.slots.set(Default::default()).ok()?;
        }
        let slot = self.slots().find(|slot| slot.rank.get() == FREE)?;
        slot.rank.set(self.ranks().fold(FREE, u8::max) + 1);
        Some(Place { queue: self, slot })
    }

    fn ranks(&self) -> impl Iterator<Item = u8> {
        self.slots().map(|slot| slot.rank.get())
    }

    fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.slots.get().into_iter().flatten()
    }
}

impl fmt::Debug for Queue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.ranks()).finish()
    }
}

/// One task's place in the queue. Dropping it leaves the queue.
pub(super) struct Place<'a> {
    queue: &'a Queue,
    slot: &'a Slot,
}

impl Place<'_> {
    pub(super) fn is_first(&self) -> bool {
        self.slot.rank.get() == FIRST
    }

    pub(super) fn wake_when_first(&self, waker: &Waker) {
        self.slot.waker.set(Some(waker.clone()));
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.slot.waker.set(None);
        let rank = self.slot.rank.replace(FREE);
        let mut next = None;
        for slot in self.queue.slots().filter(|slot| slot.rank.get() > rank) {
            slot.rank.set(slot.rank.get() - 1);
            if slot.rank.get() == FIRST {
                next = slot.waker.take();
            }
        }
        // A waker is foreign code, so it runs only when the queue is in order again.
        if let Some(waker) = next {
            waker.wake();
        }
    }
}
