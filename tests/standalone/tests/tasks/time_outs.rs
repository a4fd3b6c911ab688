//! Loops that drop a flush when a timer ends first.

use std::cell::Cell;

use embassy_futures::select::select;
use embedded_hal::delay::DelayNs;
use embedded_hal_bus::spi::ExclusiveDevice;
use et16xx::sim::{Part, Sim};
use et16xx::{
    AsyncBus, AsyncBusFor, AsyncDriver, AsyncReadBus, Brightness, ClockLimits, I2cWire, Key,
    SpiWire, TM1637, TM1638, TM1650,
};

use crate::executor::{HIGH, LOW, MS, Tasks, leak};
use crate::modules::{
    Module, draw, on_one_clock, open_drain, push_pull, push_pull_clk, shown, sims,
};

/// From none at all to more than the slowest refresh takes.
const TIME_OUTS_NS: [u64; 9] = [
    0,
    MS / 10,
    MS / 2,
    MS,
    2 * MS,
    3 * MS,
    5 * MS,
    12 * MS,
    40 * MS,
];

fn alone_on_a_clock(sim: &Sim) -> Module {
    let [led] = on_one_clock(std::array::from_ref(sim));
    led
}

/// Runs 30 rounds, each with a new picture and a new brightness. After each round, the module may
/// be at most `rounds_behind`.
async fn stays_fresh<B: AsyncBus>(
    sim: &Sim,
    led: &mut AsyncDriver<TM1637, B>,
    rounds_behind: usize,
    mut send: impl AsyncFnMut(&mut AsyncDriver<TM1637, B>),
) {
    let level = |round: usize| (round % 8) as u8;
    let mut last_seen = 0;
    for round in 1..=30 {
        draw(led, round);
        led.queue_brightness(Brightness::new(level(round)).unwrap());
        send(led).await;
        if shown(sim) == Some(round) && sim.brightness_level() == level(round) {
            last_seen = round;
        }
        assert!(
            round - last_seen <= rounds_behind,
            "round {round} shows round {last_seen}"
        );
    }
}

#[test]
fn the_picture_and_the_settings_are_at_most_two_rounds_old() {
    fn check<B: AsyncBus + 'static>(led: fn(&Sim) -> AsyncDriver<TM1637, B>) {
        for ns in TIME_OUTS_NS {
            let [sim] = sims();
            let tasks = Tasks::new(&sim);
            tasks.spawn(LOW, async move {
                stays_fresh(&sim, &mut led(&sim), 1, async |led| {
                    select(led.flush(), tasks.after(ns)).await;
                })
                .await;
            });
            tasks.run();
        }
    }
    check(|sim| AsyncDriver::new(TM1637, open_drain(sim)));
    check(|sim| AsyncDriver::new(TM1637, push_pull_clk(sim)));
    check(|sim| AsyncDriver::new(TM1637, push_pull(sim)));
    check(alone_on_a_clock);
}

#[test]
fn keys_get_through_too_whether_each_call_or_the_whole_round_has_the_time_out() {
    fn check<B: AsyncReadBus + 'static>(led: fn(&Sim) -> AsyncDriver<TM1637, B>, is_whole: bool) {
        for ns in TIME_OUTS_NS {
            let [sim] = sims();
            let key = Key::at(TM1637, 1, 8);
            sim.press_key(key);
            let tasks = Tasks::new(&sim);
            tasks.spawn(LOW, async move {
                let scans = Cell::new(0);
                let scan = async |led: &mut AsyncDriver<TM1637, B>| {
                    assert!(led.read_keys().await.unwrap().pressed().eq([key]));
                    scans.set(scans.get() + 1);
                };
                stays_fresh(&sim, &mut led(&sim), 1, async |led| {
                    if is_whole {
                        let round = async {
                            scan(led).await;
                            led.flush().await
                        };
                        select(round, tasks.after(ns)).await;
                    } else {
                        select(scan(led), tasks.after(ns)).await;
                        select(led.flush(), tasks.after(ns)).await;
                    }
                })
                .await;
                assert!(scans.get() >= 15, "{scans:?} with {ns} ns");
            });
            tasks.run();
        }
    }
    for is_whole in [false, true] {
        check(|sim| AsyncDriver::new(TM1637, open_drain(sim)), is_whole);
        check(alone_on_a_clock, is_whole);
    }
}

#[test]
fn a_module_stays_fresh_beside_tasks_that_never_leave_the_clock_alone() {
    for (ns, scans_too) in TIME_OUTS_NS
        .into_iter()
        .flat_map(|ns| [(ns, false), (ns, true)])
    {
        let sims = sims::<4>();
        let tasks = Tasks::new(&sims[0]);
        let [mut led, scanners @ ..] = on_one_clock(&sims);
        let is_done = leak(Cell::new(false));
        for mut scanner in scanners {
            tasks.spawn(LOW, async move {
                while !is_done.get() {
                    scanner.read_keys().await.unwrap();
                }
            });
        }
        let sim = sims[0].clone();
        tasks.spawn(HIGH, async move {
            // A time-out that ends before the other task's next byte can cost one more round.
            let rounds_behind = if ns < 2 * MS { 2 } else { 1 };
            stays_fresh(&sim, &mut led, rounds_behind, async |led| {
                if scans_too {
                    select(led.read_keys(), tasks.after(ns)).await;
                    tasks.after(7 * MS).await;
                }
                select(led.flush(), tasks.after(ns)).await;
                tasks.after(7 * MS).await;
            })
            .await;
            is_done.set(true);
        });
        tasks.run();
    }
}

#[test]
fn with_the_timer_first_in_select_a_module_is_at_most_two_rounds_behind() {
    for (ns, scanners) in TIME_OUTS_NS.into_iter().flat_map(|ns| [(ns, 0), (ns, 3)]) {
        let sims = sims::<4>();
        let tasks = Tasks::new(&sims[0]);
        let [mut led, others @ ..] = on_one_clock(&sims);
        let is_done = leak(Cell::new(false));
        for mut scanner in others.into_iter().take(scanners) {
            tasks.spawn(LOW, async move {
                while !is_done.get() {
                    scanner.read_keys().await.unwrap();
                }
            });
        }
        let sim = sims[0].clone();
        tasks.spawn(HIGH, async move {
            stays_fresh(&sim, &mut led, 2, async |led| {
                select(tasks.after(ns), led.flush()).await;
                tasks.after(7 * MS).await;
            })
            .await;
            is_done.set(true);
        });
        tasks.run();
    }
}

#[test]
fn several_modules_in_one_task_stay_fresh_if_each_flush_has_its_own_time_out() {
    for ns in TIME_OUTS_NS {
        let sims = sims::<4>();
        let tasks = Tasks::new(&sims[0]);
        tasks.spawn(LOW, async move {
            let mut leds = on_one_clock(&sims);
            let mut last_seen = [0; 4];
            for round in 1..=30 {
                for ((led, sim), last_seen) in leds.iter_mut().zip(&sims).zip(&mut last_seen) {
                    draw(led, round);
                    select(led.flush(), tasks.after(ns)).await;
                    if shown(sim) == Some(round) {
                        *last_seen = round;
                    }
                    assert!(round - *last_seen <= 1, "round {round} with {ns} ns");
                }
            }
        });
        tasks.run();
    }
}

#[test]
fn raw_commands_do_not_keep_the_picture_from_getting_through() {
    type Raw = &'static [(u8, &'static [u8])];
    fn check<B: AsyncBus + 'static>(led: fn(&Sim) -> AsyncDriver<TM1637, B>, raw: Raw) {
        for (ns, is_whole) in TIME_OUTS_NS
            .into_iter()
            .flat_map(|ns| [(ns, false), (ns, true)])
        {
            let [sim] = sims();
            let tasks = Tasks::new(&sim);
            tasks.spawn(LOW, async move {
                let (mut led, mut last_seen) = (led(&sim), 0);
                let send_raw = async |led: &mut AsyncDriver<TM1637, B>| {
                    for (command, data) in raw {
                        led.send_raw(*command, data).await.unwrap();
                    }
                };
                for round in 1..=30 {
                    draw(&mut led, round);
                    if !is_whole {
                        send_raw(&mut led).await;
                    }
                    let rest = async {
                        if is_whole {
                            send_raw(&mut led).await;
                        }
                        led.flush().await
                    };
                    select(rest, tasks.after(ns)).await;
                    if shown(&sim) == Some(round) {
                        last_seen = round;
                    }
                    assert!(round - last_seen <= 1, "round {round} with {ns} ns");
                }
            });
            tasks.run();
        }
    }
    let series: [Raw; 2] = [
        &[(0xC5, &[0]), (0x8A, &[])],
        &[(0x8A, &[]), (0x8A, &[]), (0xC5, &[0])],
    ];
    for raw in series {
        check(|sim| AsyncDriver::new(TM1637, open_drain(sim)), raw);
        check(alone_on_a_clock, raw);
    }
}

/// A user's bus around one of ours. It may forget to pass the limits on.
struct Wrapper<B> {
    bus: B,
    passes_limits: bool,
}

impl<B: AsyncBus> AsyncBus for Wrapper<B> {
    type Protocol = B::Protocol;
    type Error = B::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), B::Error> {
        self.bus.write(command, data).await
    }

    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), B::Error> {
        match self.passes_limits {
            true => self.bus.write_within(limits, command, data).await,
            false => self.write(command, data).await,
        }
    }
}

#[test]
fn a_wrapped_bus_stays_fresh_even_with_a_new_driver_in_each_round() {
    fn check<B: AsyncBusFor<TM1637> + 'static>(bus: fn(&Sim) -> B, passes_limits: bool) {
        let [sim] = sims();
        let tasks = Tasks::new(&sim);
        tasks.spawn(LOW, async move {
            let (bus, mut time_outs) = (bus(&sim), 0);
            let mut bus = Wrapper { bus, passes_limits };
            for round in 1..=30 {
                let mut led = AsyncDriver::new(TM1637, &mut bus);
                draw(&mut led, round);
                time_outs += u32::from(select(led.flush(), tasks.after(MS)).await.is_second());
                assert!(
                    round == 1 || shown(&sim) >= Some(round - 1),
                    "round {round}"
                );
            }
            // Only the flush after a time-out blocks.
            assert_eq!(time_outs, 15);
        });
        tasks.run();
    }
    for passes_limits in [true, false] {
        check(open_drain, passes_limits);
        check(|sim| alone_on_a_clock(sim).release(), passes_limits);
    }
}

#[test]
fn on_spi_a_time_out_must_be_longer_than_a_refresh() {
    // A refresh of the largest RAM is 19 bytes. At 100 kHz, those take 1.52 ms.
    for (ns, is_enough) in [(MS, false), (2 * MS, true)] {
        let sim = Sim::new(Part::TM1638);
        sim.delay().delay_ms(201);
        let tasks = Tasks::new(&sim);
        tasks.spawn(LOW, async move {
            let device = ExclusiveDevice::new(sim.spi(10_000), sim.stb(), sim.delay()).unwrap();
            let mut led = AsyncDriver::new(TM1638, SpiWire::new(device, sim.delay()));
            led.frame_mut().fill();
            for _ in 0..5 {
                select(led.refresh(), tasks.after(ns)).await;
                assert_eq!(sim.lit().len(), if is_enough { 80 } else { 0 });
            }
        });
        tasks.run();
    }
}

#[test]
fn on_i2c_a_time_out_must_be_longer_than_a_refresh() {
    // A refresh is five transfers of two bytes. At 100 kHz, those bytes take 0.9 ms.
    for (ns, is_enough) in [(MS / 2, false), (3 * MS / 2, true)] {
        let sim = Sim::new(Part::TM1650);
        sim.delay().delay_ms(201);
        let tasks = Tasks::new(&sim);
        tasks.spawn(LOW, async move {
            let mut led = AsyncDriver::new(TM1650, I2cWire::new(sim.i2c(), sim.delay()));
            led.frame_mut().fill();
            for _ in 0..5 {
                select(led.refresh(), tasks.after(ns)).await;
                assert_eq!(sim.lit().len(), if is_enough { 32 } else { 0 });
            }
            led.flush().await.unwrap();
            assert_eq!(sim.lit().len(), 32);

            let key = Key::at(TM1650, 5, 2);
            sim.press_key(key);
            tasks.after(160 * MS).await;
            assert!(led.read_keys().await.unwrap().is_pressed(key));
        });
        tasks.run();
    }
}

#[test]
fn the_slowest_flush_that_blocks_is_within_the_manuals_25_ms() {
    for ns in TIME_OUTS_NS {
        let [sim] = sims();
        let tasks = Tasks::new(&sim);
        tasks.spawn(LOW, async move {
            let mut led = AsyncDriver::new(TM1637, open_drain(&sim));
            for address in 0..6 {
                led.frame_mut().set_byte(address, 0x55).unwrap();
            }
            select(led.flush(), tasks.after(ns)).await;
            let start_ns = sim.now_ns();
            led.flush().await.unwrap();
            assert!(sim.now_ns() - start_ns < 25 * MS);
        });
        tasks.run();
    }
}
