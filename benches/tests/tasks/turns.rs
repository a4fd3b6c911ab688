//! Tasks that wait for a shared CLK.

use std::cell::{Cell, RefCell};

use embassy_futures::select::select;
use et16xx::{AckError, Error, Key, TM1637};

use crate::executor::{HIGH, LOW, MS, Tasks, leak};
use crate::modules::{draw, on_one_clock, shown, sims};

const KEY: Key = Key::at(TM1637, 1, 3);

/// One task flushes. All the others have higher priorities, and read keys during that flush.
fn scans_during_a_flush<const N: usize>() {
    for start_ns in (0..10 * MS).step_by(250_000) {
        let sims = sims::<N>();
        let tasks = Tasks::new(&sims[0]);
        let mut leds = on_one_clock(&sims).into_iter();
        let mut first = leds.next().unwrap();
        tasks.spawn(LOW, async move {
            draw(&mut first, 1234);
            first.flush().await.unwrap();
        });
        for ((mut led, sim), priority) in leds.zip(&sims[1..]).zip(HIGH..) {
            sim.press_key(KEY);
            tasks.spawn(priority, async move {
                tasks.after(start_ns).await;
                assert!(led.read_keys().await.unwrap().pressed().eq([KEY]));
            });
        }
        tasks.run();
        assert_eq!(shown(&sims[0]), Some(1234));
        assert!(sims.iter().all(|sim| sim.violations().is_empty()));
        // A flush has 15 steps and a scan has 4. Each task is also polled to start, for its timer
        // and for each turn. A task that waits must add no more polls.
        assert!(tasks.polls.get() as usize <= 19 + 7 * (N - 1));
    }
}

#[test]
fn a_task_that_waits_for_the_clock_sleeps() {
    scans_during_a_flush::<2>();
    scans_during_a_flush::<3>();
    scans_during_a_flush::<8>();
}

#[test]
fn a_task_that_never_rests_gets_one_turn_for_each_turn_of_the_other() {
    // The priority scheduler lets the second task start only if it has the higher priority.
    let (first, second) = ((LOW, 0), (HIGH, MS));
    for (scanning, writing) in [(first, second), (second, first)] {
        let sims = sims();
        let tasks = Tasks::new(&sims[0]);
        let [mut scanner, mut writer] = on_one_clock(&sims);
        let (scans, is_done) = (leak(Cell::new(0)), leak(Cell::new(false)));
        tasks.spawn(scanning.0, async move {
            tasks.after(scanning.1).await;
            while !is_done.get() {
                scanner.read_keys().await.unwrap();
                scans.set(scans.get() + 1);
            }
        });
        tasks.spawn(writing.0, async move {
            tasks.after(writing.1).await;
            for number in 0..20 {
                draw(&mut writer, number);
                writer.refresh().await.unwrap();
            }
            is_done.set(true);
        });
        tasks.run();
        assert_eq!(shown(&sims[1]), Some(19));
        // A refresh is three transactions.
        assert!((59..=61).contains(&scans.get()), "{scans:?}");
    }
}

/// Each task asks for the clock a little after the one before, while the first has the clock. One
/// task may give up after 1 ms. Returns the order in which the tasks got through.
fn order_of_turns(priorities: [u8; 5], gives_up: Option<usize>) -> Vec<usize> {
    let sims = sims::<5>();
    let tasks = Tasks::new(&sims[0]);
    let (asked, served) = (
        leak(RefCell::new(Vec::new())),
        leak(RefCell::new(Vec::new())),
    );
    for (index, mut led) in on_one_clock(&sims).into_iter().enumerate() {
        tasks.spawn(priorities[index], async move {
            tasks.after(index as u64 * 2 * MS).await;
            asked.borrow_mut().push(index);
            let turn = async {
                led.send_raw(0xC0, &[0x55; 16]).await.unwrap();
                served.borrow_mut().push(index);
            };
            if gives_up == Some(index) {
                select(turn, tasks.after(MS)).await;
            } else {
                turn.await;
            }
        });
    }
    tasks.run();
    assert_eq!(*asked.borrow(), [0, 1, 2, 3, 4]);
    served.take()
}

#[test]
fn tasks_get_the_clock_in_the_order_in_which_they_asked() {
    for priorities in [[1, 2, 3, 4, 5], [1, 5, 4, 3, 2], [1, 3, 5, 3, 3]] {
        assert_eq!(order_of_turns(priorities, None), [0, 1, 2, 3, 4]);
    }
}

#[test]
fn a_task_that_is_dropped_while_it_waits_holds_nobody_up() {
    let priorities = [1, 2, 3, 4, 5];
    assert_eq!(order_of_turns(priorities, Some(1)), [0, 2, 3, 4]);
    assert_eq!(order_of_turns(priorities, Some(2)), [0, 1, 3, 4]);
    assert_eq!(order_of_turns(priorities, Some(4)), [0, 1, 2, 3]);
}

#[test]
fn more_tasks_than_the_queue_holds_do_not_hang() {
    let sims = sims::<20>();
    let tasks = Tasks::new(&sims[0]);
    let refusals = leak(Cell::new(0));
    for (index, mut led) in on_one_clock(&sims).into_iter().enumerate() {
        let (priority, start_ns) = if index == 0 { (LOW, 0) } else { (HIGH, MS) };
        tasks.spawn(priority, async move {
            draw(&mut led, index);
            tasks.after(start_ns).await;
            while let Err(error) = led.flush().await {
                assert_eq!(error, Error::Bus(AckError::Busy));
                refusals.set(refusals.get() + 1);
                tasks.after(50 * MS).await;
            }
        });
    }
    tasks.run();
    assert!(sims.iter().map(shown).eq((0..20).map(Some)));
    // The default scheduler lets the queue move while the other tasks try to join it.
    assert_eq!(refusals.get() > 0, cfg!(feature = "scheduler-priority"));
}
