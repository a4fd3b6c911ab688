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
    unfinished: Cell<usize>,
    polls: Cell<u32>,
}

impl Tasks {
    pub fn new(sim: &Sim) -> &'static Self {
        ALARMS.take();
        let has_work = leak(AtomicBool::new(false));
        leak(Self {
            executor: Executor::new(has_work.as_ptr().cast()),
            has_work,
            sim: sim.clone(),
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
                // The simulated SPI and I²C move the time without a `Delay`.
                ring_alarms(&self.sim);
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
            let next = ALARMS.with_borrow(|alarms| alarms.iter().map(|alarm| alarm.0).min());
            let ns = next.expect("a task sleeps for ever") - self.sim.now_ns();
            Delay(self.sim.clone()).delay_ns(ns.try_into().unwrap());
        }
    }

    /// Like Embassy's timer, this starts when it is called, and it is never ready at its first poll.
    pub fn after(&'static self, ns: u64) -> impl Future<Output = ()> {
        let end = self.sim.now_ns() + ns;
        let mut is_set = false;
        poll_fn(move |context| {
            if !std::mem::replace(&mut is_set, true) {
                ALARMS.with_borrow_mut(|alarms| alarms.push((end, context.waker().clone())));
            } else if self.sim.now_ns() >= end {
                return Poll::Ready(());
            }
            Poll::Pending
        })
    }
}

/// A blocking delay, during which the timer's interrupt can wake a task.
pub struct Delay(pub Sim);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay().delay_ns(ns);
        ring_alarms(&self.0);
    }
}

thread_local! {
    /// When to wake which task.
    static ALARMS: RefCell<Vec<(u64, Waker)>> = RefCell::default();
}

fn ring_alarms(sim: &Sim) {
    let now = sim.now_ns();
    ALARMS.with_borrow_mut(|alarms| {
        for (_, waker) in alarms.extract_if(.., |alarm| alarm.0 <= now) {
            waker.wake();
        }
    });
}
