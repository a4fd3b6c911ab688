//! Tasks that wait for a shared CLK.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::pin;

use embassy_futures::join::join_array;
use embassy_futures::select::select;
use embassy_futures::{poll_once, yield_now};
use et16xx::{Key, TM1637};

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
    }
}

#[test]
fn tasks_of_higher_priority_get_their_scans_during_a_flush() {
    scans_during_a_flush::<2>();
    scans_during_a_flush::<3>();
    scans_during_a_flush::<8>();
}

#[test]
fn a_task_that_waits_for_the_clock_sleeps() {
    /// How often twelve tasks are polled, if they ask while the clock is in a write of this length.
    fn polls_of_the_waiting(data: &'static [u8]) -> u32 {
        let sims = sims::<13>();
        let tasks = Tasks::new(&sims[0]);
        let [mut writer, scanners @ ..] = on_one_clock(&sims);
        tasks.spawn(
            LOW,
            async move { writer.send_raw(0xC0, data).await.unwrap() },
        );
        let polls = leak(Cell::new(0));
        for mut led in scanners {
            tasks.spawn(HIGH, async move {
                tasks.after(MS / 10).await;
                let mut scan = pin!(led.read_keys());
                let counted = poll_fn(|context| {
                    polls.set(polls.get() + 1);
                    scan.as_mut().poll(context)
                });
                counted.await.unwrap();
            });
        }
        tasks.run();
        polls.get()
    }
    assert_eq!(
        polls_of_the_waiting(&[0; 2]),
        polls_of_the_waiting(&[0; 16])
    );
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

/// Each task asks for the clock a little after the one before, while the first has the clock. Some
/// tasks give up after 1 ms. Returns the order in which the tasks got through.
fn order_of_turns(priorities: [u8; 5], gives_up: &'static [usize]) -> Vec<usize> {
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
            if gives_up.contains(&index) {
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
        assert_eq!(order_of_turns(priorities, &[]), [0, 1, 2, 3, 4]);
    }
}

#[test]
fn a_task_that_is_dropped_while_it_waits_holds_nobody_up() {
    let priorities = [1, 2, 3, 4, 5];
    assert_eq!(order_of_turns(priorities, &[1]), [0, 2, 3, 4]);
    assert_eq!(order_of_turns(priorities, &[2]), [0, 1, 3, 4]);
    assert_eq!(order_of_turns(priorities, &[4]), [0, 1, 2, 3]);
    assert_eq!(order_of_turns(priorities, &[1, 2]), [0, 3, 4]);
    assert_eq!(order_of_turns(priorities, &[1, 3]), [0, 2, 4]);
}

#[test]
fn any_number_of_tasks_that_never_rest_get_equal_turns() {
    fn check<const N: usize>() {
        let sims = sims::<N>();
        let tasks = Tasks::new(&sims[0]);
        let refreshes = leak([const { Cell::new(0) }; N]);
        for (mut led, count) in on_one_clock(&sims).into_iter().zip(refreshes) {
            tasks.spawn(LOW, async move {
                while refreshes.iter().all(|count| count.get() < 5) {
                    led.refresh().await.unwrap();
                    count.set(count.get() + 1);
                }
            });
        }
        tasks.run();
        assert_eq!(refreshes.each_ref().map(Cell::get), [5; N]);
    }
    check::<9>();
    check::<40>();
}

#[test]
fn many_tasks_of_higher_priority_let_the_task_that_has_the_clock_finish() {
    let sims = sims::<20>();
    let tasks = Tasks::new(&sims[0]);
    for (index, mut led) in on_one_clock(&sims).into_iter().enumerate() {
        let (priority, start_ns) = if index == 0 { (LOW, 0) } else { (HIGH, MS) };
        tasks.spawn(priority, async move {
            draw(&mut led, index);
            tasks.after(start_ns).await;
            led.flush().await.unwrap();
        });
    }
    tasks.run();
    assert!(sims.iter().map(shown).eq((0..20).map(Some)));
}

#[test]
fn one_task_can_wait_for_several_modules_even_after_a_poll_with_another_waker() {
    fn check<const N: usize, const WAITING: usize>() {
        let sims = sims::<N>();
        let tasks = Tasks::new(&sims[0]);
        let mut leds = on_one_clock(&sims).into_iter();
        let mut first = leds.next().unwrap();
        let mut others: [_; WAITING] = std::array::from_fn(|_| leds.next().unwrap());
        tasks.spawn(LOW, async move {
            for _ in 0..3 {
                first.send_raw(0xC0, &[0; 16]).await.unwrap();
            }
        });
        tasks.spawn(HIGH, async move {
            tasks.after(MS).await;
            let mut flushes = pin!(join_array(others.each_mut().map(|led| {
                draw(led, 7);
                led.flush()
            })));
            assert!(poll_once(flushes.as_mut()).is_pending());
            assert_eq!(flushes.await, [Ok(()); WAITING]);
        });
        tasks.run();
        assert!(sims[1..].iter().all(|sim| shown(sim) == Some(7)));
    }
    check::<5, 4>();
    // If its futures woke each other, the task of low priority would never finish.
    check::<13, 12>();
}

#[test]
fn tasks_that_keep_giving_up_hold_nobody_up() {
    fn check<const N: usize>(impatient: usize) {
        let sims = sims::<N>();
        let tasks = Tasks::new(&sims[0]);
        let patient = leak(Cell::new(N - impatient));
        for (index, mut led) in on_one_clock(&sims).into_iter().enumerate() {
            let sim = sims[index].clone();
            tasks.spawn(LOW, async move {
                if (1..=impatient).contains(&index) {
                    while patient.get() > 0 {
                        assert!(sim.now_ns() < 2_000 * MS, "{patient:?} of {N} starve");
                        select(led.read_keys(), async {}).await;
                        yield_now().await;
                    }
                    return;
                }
                led.refresh().await.unwrap();
                patient.set(patient.get() - 1);
            });
        }
        tasks.run();
        assert_eq!(patient.get(), 0);
    }
    check::<3>(1);
    check::<7>(3);
    check::<12>(2);
    check::<20>(5);
}

#[test]
fn a_task_does_not_wait_for_a_future_behind_it_that_is_rarely_polled() {
    let sims = sims::<3>();
    let tasks = Tasks::new(&sims[0]);
    let [mut first, mut second, mut third] = on_one_clock(&sims);
    let is_done = leak(Cell::new(false));
    tasks.spawn(
        LOW,
        async move { first.send_raw(0xC0, &[0; 16]).await.unwrap() },
    );
    tasks.spawn(HIGH, async move {
        tasks.after(MS).await;
        second.read_keys().await.unwrap();
        is_done.set(true);
    });
    tasks.spawn(HIGH, async move {
        tasks.after(4 * MS).await;
        let mut scan = pin!(third.read_keys());
        assert!(poll_once(scan.as_mut()).is_pending());
        tasks.after(100 * MS).await;
        assert!(is_done.get());
    });
    tasks.run();
}
