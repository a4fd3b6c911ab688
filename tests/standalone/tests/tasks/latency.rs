//! How long a flush keeps another task waiting. The times are simulated, and docs/tm1637.md has them.

use std::cell::Cell;

use et16xx::sim::Sim;
use et16xx::{AsyncBusFor, AsyncDriver, TM1637};

use crate::executor::{HIGH, LOW, MS, Tasks, leak};
use crate::modules::{open_drain, push_pull, push_pull_clk, sims};

/// The longest time from another task's alarm to its poll, in tenths of a millisecond, rounded up.
fn longest_wait<B: AsyncBusFor<TM1637> + 'static>(bus: fn(&Sim) -> B) -> u64 {
    let longest_ns = leak(Cell::new(0));
    for period_ns in (MS / 20..5 * MS).step_by(50_000) {
        let [sim] = sims();
        let tasks = Tasks::new(&sim);
        let mut led = AsyncDriver::new(TM1637, bus(&sim));
        let is_done = leak(Cell::new(false));
        tasks.spawn(LOW, async move {
            for address in 0..6 {
                // The byte in which DIO rises most often.
                led.frame_mut().set_byte(address, 0x55).unwrap();
            }
            led.flush().await.unwrap();
            is_done.set(true);
        });
        tasks.spawn(HIGH, async move {
            while !is_done.get() {
                let due_ns = sim.now_ns() + period_ns;
                tasks.after(period_ns).await;
                longest_ns.set(longest_ns.get().max(sim.now_ns() - due_ns));
            }
        });
        tasks.run();
    }
    longest_ns.get().div_ceil(MS / 10)
}

#[test]
fn another_task_waits_as_long_as_the_manual_says() {
    let manual = include_str!("../../../../docs/tm1637.md");
    let column = if cfg!(feature = "scheduler-priority") {
        3
    } else {
        2
    };
    for (row, tenths) in [
        ("| Push-pull CLK |", longest_wait(push_pull_clk)),
        ("| Both open-drain |", longest_wait(open_drain)),
        ("| Both push-pull |", longest_wait(push_pull)),
    ] {
        let line = manual.lines().find(|line| line.starts_with(row)).unwrap();
        let measured = format!(" {}.{} ms ", tenths / 10, tenths % 10);
        assert_eq!(line.split('|').nth(column), Some(&*measured), "{row}");
    }
}
