//! The tasks that have asked for a shared CLK, in the order in which they asked.
//!
//! The queue has no fixed places, so it holds any number of tasks. Each task draws a ticket, and
//! the queue keeps only the waker of the task that fell asleep last. That task keeps the waker of
//! the one before, and so on:
//!
//! ```text
//! queue ─▶ task C ─▶ task B ─▶ task A
//! ```
//!
//! When a task leaves, a new *round* begins. The wake passes along the chain, and each task looks
//! whether its ticket is at the front. A task that was dropped leaves a ticket that nobody holds.
//! So if no task of a round is at the front, the front moves up to the nearest ticket.

use core::cell::Cell;
use core::fmt;
use core::mem::ManuallyDrop;
use core::task::{RawWakerVTable, Waker};

pub(super) struct Queue {
    /// `None` until the first task joins. A blocking program then need not set the numbers up, which
    /// saves it 200 B of flash.
    tickets: Cell<Option<Tickets>>,
    /// Every [`Place`] empties this when it is dropped. So a blocking program needs no code to drop
    /// a waker.
    last_asleep: ManuallyDrop<Cell<Option<Waker>>>,
}

/// The numbers of tickets and rounds wrap around.
#[derive(Clone, Copy, Debug, Default)]
struct Tickets {
    front: u32,
    next: u32,
    tasks: usize,
    round: u32,
    /// How many tasks have fallen asleep in this round.
    asleep: usize,
    /// The shortest distance from the front to one of those tasks.
    nearest: u32,
}

impl Queue {
    pub(super) const fn new() -> Self {
        Self {
            tickets: Cell::new(None),
            last_asleep: ManuallyDrop::new(Cell::new(None)),
        }
    }

    /// Takes the place at the back.
    pub(super) fn join(&self) -> Place<'_> {
        let mut tickets = self.tickets();
        let ticket = tickets.next;
        if tickets.tasks == 0 {
            (tickets.front, tickets.nearest) = (ticket, u32::MAX);
        }
        (tickets.next, tickets.tasks) = (ticket.wrapping_add(1), tickets.tasks + 1);
        self.tickets.set(Some(tickets));
        Place {
            queue: self,
            ticket,
            asleep: None,
            next_to_wake: None,
        }
    }

    fn tickets(&self) -> Tickets {
        self.tickets.get().unwrap_or_default()
    }

    /// Moves the front by this many tickets, and wakes every task.
    fn begin_round(&self, mut tickets: Tickets, moved: u32) {
        tickets.front = tickets.front.wrapping_add(moved);
        tickets.round = tickets.round.wrapping_add(1);
        (tickets.asleep, tickets.nearest) = (0, u32::MAX);
        self.tickets.set(Some(tickets));
        wake(self.last_asleep.take());
    }
}

impl fmt::Debug for Queue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tickets().fmt(f)
    }
}

/// One task's place in the queue. Dropping it leaves the queue.
pub(super) struct Place<'a> {
    queue: &'a Queue,
    ticket: u32,
    /// The round in which the task last fell asleep, and with which waker.
    asleep: Option<(u32, (*const (), *const RawWakerVTable))>,
    next_to_wake: Option<Waker>,
}

impl Place<'_> {
    /// Returns whether this task is at the front. If it is not, `waker` is woken in the next round.
    pub(super) fn is_first(&mut self, waker: &Waker) -> bool {
        let (queue, identity) = (self.queue, (waker.data(), &raw const *waker.vtable()));
        match self.asleep {
            Some((round, _)) if round != queue.tickets().round => {}
            Some((_, same)) if same == identity => return false,
            // The future has moved to another task. Only a new round takes its old waker out.
            Some(_) => queue.begin_round(queue.tickets(), 0),
            None => {}
        }
        wake(self.next_to_wake.take());

        let mut tickets = queue.tickets();
        let distance = self.ticket.wrapping_sub(tickets.front);
        if distance == 0 {
            return true;
        }
        self.asleep = Some((tickets.round, identity));
        (tickets.asleep, tickets.nearest) = (tickets.asleep + 1, tickets.nearest.min(distance));
        queue.tickets.set(Some(tickets));
        self.next_to_wake = queue.last_asleep.replace(Some(waker.clone()));
        if tickets.asleep == tickets.tasks {
            queue.begin_round(tickets, tickets.nearest);
        }
        false
    }
}

impl Drop for Place<'_> {
    fn drop(&mut self) {
        let mut tickets = self.queue.tickets();
        tickets.tasks -= 1;
        let was_first = self.ticket == tickets.front;
        self.queue.begin_round(tickets, was_first.into());
        wake(self.next_to_wake.take());
    }
}

fn wake(waker: Option<Waker>) {
    if let Some(waker) = waker {
        waker.wake();
    }
}
