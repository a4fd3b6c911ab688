//! Embassy's executor, with a timer that runs on the simulator's time.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::pin;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Poll, Waker};

use embassy_executor::raw::{Executor, TaskStorage};
use embedded_hal::delay::DelayNs;
use et16xx::sim::Sim;

pub const MS: u64 = 1_000_000;

/// Priorities. The default scheduler ignores them.
pub const LOW: u8 = 1;
pub const HIGH: u8 = 2;

/// No test needs this many polls, unless it hangs.
const MOST_POLLS: u32 = 100_000;

#[unsafe(export_name = "__pender")]
fn pend(has_work: *mut ()) {
    // SAFETY: `Tasks::new` passes a leaked `AtomicBool` as the context.
    unsafe { &*has_work.cast::<AtomicBool>() }.store(true, Relaxed);
}

pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub struct Tasks {
    executor: Executor,
    has_work: &'static AtomicBool,
    sim: Sim,
    /// When to wake which task.
    alarms: RefCell<Vec<(u64, Waker)>>,
    unfinished: Cell<usize>,
    pub polls: Cell<u32>,
}

impl Tasks {
    pub fn new(sim: &Sim) -> &'static Self {
        let has_work = leak(AtomicBool::new(false));
        leak(Self {
            executor: Executor::new(has_work.as_ptr().cast()),
            has_work,
            sim: sim.clone(),
            alarms: RefCell::default(),
            unfinished: Cell::new(0),
            polls: Cell::new(0),
        })
    }

    pub fn spawn(&'static self, _priority: u8, task: impl Future<Output = ()> + 'static) {
        let watched = async move {
            let mut task = pin!(task);
            poll_fn(|context| {
                self.polls.set(self.polls.get() + 1);
                assert!(self.polls.get() < MOST_POLLS, "the executor hangs");
                let progress = task.as_mut().poll(context);
                // On an MCU, the timer's interrupt would have come during that poll.
                self.ring_alarms();
                progress
            })
            .await;
            self.unfinished.set(self.unfinished.get() - 1);
        };
        let token = leak(TaskStorage::new()).spawn(|| watched).unwrap();
        #[cfg(feature = "scheduler-priority")]
        token.metadata().set_priority(_priority);
        self.unfinished.set(self.unfinished.get() + 1);
        self.executor.spawner().spawn(token);
    }

    /// Runs until every task has ended.
    pub fn run(&'static self) {
        while self.unfinished.get() > 0 {
            if self.has_work.swap(false, Relaxed) {
                // SAFETY: no task calls `run`, so this poll is not inside another.
                unsafe { self.executor.poll() };
                continue;
            }
            let next = self.alarms.borrow().iter().map(|alarm| alarm.0).min();
            let ns = next.expect("a task sleeps for ever") - self.sim.now_ns();
            self.sim.delay().delay_ns(ns.try_into().unwrap());
            self.ring_alarms();
        }
    }

    /// Like Embassy's timer, this starts when it is called, and it is never ready at its first poll.
    pub fn after(&'static self, ns: u64) -> impl Future<Output = ()> {
        let end = self.sim.now_ns() + ns;
        let mut is_set = false;
        poll_fn(move |context| {
            if !std::mem::replace(&mut is_set, true) {
                self.alarms
                    .borrow_mut()
                    .push((end, context.waker().clone()));
            } else if self.sim.now_ns() >= end {
                return Poll::Ready(());
            }
            Poll::Pending
        })
    }

    fn ring_alarms(&self) {
        let now = self.sim.now_ns();
        self.alarms.borrow_mut().retain(|(end, waker)| {
            if *end <= now {
                waker.wake_by_ref();
            }
            *end > now
        });
    }
}
