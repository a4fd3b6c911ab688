//! Several TM1637 modules on one CLK, with a DIO each.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use et16xx::boards::tm1637::{DOT_DIGITS, TIMING};
use et16xx::sim::{Delay, Fault, Part, Pin, Rule, Sim};
use et16xx::{AckError, Bus, Chain, Driver, Error, Key, SharedAckWire, SharedClock, TM1637};

use crate::bus::uneven_edges::{Edges, PIN_NS, PULL_UP_NS, open_drain, push_pull_clk, reset_mcu};
use crate::support::*;

type Module<'a> = Driver<TM1637, SharedAckWire<'a, Pin, Pin, Delay>>;

const LINE: Chain<'_, TM1637, 4, 5> = Chain::new([&DOT_DIGITS; 5]);

/// `N` modules on one CLK, after their power-on time.
fn modules<const N: usize>(edges: Edges) -> [Sim; N] {
    let first = edges.module();
    let sims = std::array::from_fn(|index| match index {
        0 => first.clone(),
        _ => first.add_chip_with_own_dio(Part::TM1637),
    });
    first.delay().delay_ms(201);
    sims
}

fn clock_of(sim: &Sim) -> SharedClock<Pin, Delay> {
    SharedClock::new(sim.clk(), sim.delay()).with_timing(TIMING)
}

/// Flushes every module, and then reports the first error.
fn show<B: Bus>(leds: &mut [Driver<TM1637, B>; 5], text: &str) -> Result<(), Error<B::Error>> {
    LINE.print(leds.each_mut().map(Driver::frame_mut), text)?;
    leds.each_mut().map(Driver::flush).into_iter().collect()
}

fn text(sims: &[Sim; 5]) -> String {
    sims.each_ref().map(|sim| sim.text(&DOT_DIGITS)).join("|")
}

#[test]
fn one_chain_shows_twenty_digits_however_uneven_the_edges_are() {
    for clk_rise_ns in [PULL_UP_NS, PIN_NS] {
        for edges in Edges::corners(clk_rise_ns) {
            let sims = modules(edges);
            let mut clock = clock_of(&sims[0]);
            if clk_rise_ns == PIN_NS {
                clock = clock.with_push_pull_clk();
            }
            let mut leds = sims
                .each_ref()
                .map(|sim| Driver::new(TM1637, clock.bus(sim.dio())));
            show(&mut leds, "3.1415926535897932384").unwrap();
            assert_eq!(text(&sims), "3.141|5926|5358|9793|2384", "{edges:?}");

            let key = Key::new(TM1637, 2, 6).unwrap();
            sims[3].press_key(key);
            let down = leds
                .each_mut()
                .map(|led| led.read_keys().unwrap().pressed().eq([key]));
            assert_eq!(down, [false, false, false, true, false]);
            assert!(
                sims.iter().all(|sim| sim.violations().is_empty()),
                "{edges:?}"
            );
        }
    }
}

#[test]
fn a_module_on_a_shared_clock_is_as_fast_as_a_module_alone() {
    fn refresh_ns(sim: &Sim, led: &mut Driver<TM1637, impl Bus>) -> u64 {
        let start = sim.now_ns();
        led.refresh().unwrap();
        sim.now_ns() - start
    }
    let [first, second] = modules(Edges::slowest(PIN_NS));
    let mut alone = Driver::new(TM1637, push_pull_clk(&first));
    let alone_ns = [(); 2].map(|()| refresh_ns(&first, &mut alone));

    let clock = clock_of(&first).with_push_pull_clk();
    let mut leds = [&first, &second].map(|sim| Driver::new(TM1637, clock.bus(sim.dio())));
    for expected_ns in alone_ns {
        assert_eq!(
            leds.each_mut().map(|led| refresh_ns(&first, led)),
            [expected_ns; 2]
        );
    }
    assert_eq!(
        leds.map(|led| led.release().release().is_high()),
        [Ok(true); 2]
    );
    assert_eq!(clock.release().0.is_high(), Ok(true));
}

#[test]
fn init_waits_for_the_chip() {
    let sim = Sim::new(Part::TM1637);
    Driver::new(TM1637, clock_of(&sim).bus(sim.dio()))
        .init()
        .unwrap();
    assert_eq!((sim.is_display_on(), broken(&sim)), (true, vec![]));
}

#[test]
fn an_unplugged_module_is_reported_after_the_others_are_flushed() {
    // The module takes its pull-up along, unless the MCU's pin has one.
    for (rise_ns, error) in [
        (PULL_UP_NS, AckError::NoAcknowledge),
        (u32::MAX, AckError::DioLow),
    ] {
        let sims = modules(Edges::slowest(PULL_UP_NS));
        let clock = clock_of(&sims[0]);
        let mut leds = sims
            .each_ref()
            .map(|sim| Driver::new(TM1637, clock.bus(sim.dio())));
        show(&mut leds, &"8".repeat(20)).unwrap();
        sims[1].set_connected(false);
        sims[1].set_dio_rise_ns(rise_ns);
        assert_eq!(
            show(&mut leds, "11112222333344445555"),
            Err(Error::Bus(error))
        );
        assert_eq!(text(&sims), "1111||3333|4444|5555");

        sims[1].set_connected(true);
        sims[1].set_dio_rise_ns(PULL_UP_NS);
        show(&mut leds, "11112222333344445555").unwrap();
        assert_eq!(text(&sims), "1111|2222|3333|4444|5555");
    }
}

/// Flushes a new picture to `led`. That must work, and must not change what `other` has in its RAM.
#[track_caller]
fn assert_flushes_cleanly(sim: &Sim, led: &mut Module<'_>, other: &Sim) {
    let others_ram = other.ram();
    scribble(led.frame_mut(), 1);
    led.flush().unwrap();
    assert_shows(sim, led);
    assert_eq!((broken(sim), other.ram()), (vec![], others_ram));
}

#[test]
fn a_pin_fault_anywhere_in_one_modules_flush_or_scan_leaves_the_other_right() {
    for call in 0.. {
        let [first, second] = modules(Edges::slowest(PULL_UP_NS));
        let clock = clock_of(&first);
        let [mut left, mut right] =
            [&first, &second].map(|sim| Driver::new(TM1637, clock.bus(sim.dio())));
        left.flush().and(right.flush()).unwrap();
        first.press_key(Key::new(TM1637, 1, 8).unwrap());
        DOT_DIGITS.print(left.frame_mut(), "1234").unwrap();
        first.fail_pin_call(call);
        if left.flush().and_then(|()| left.read_keys()).is_ok() {
            assert!(call > 8 * 9 * 3, "eight bytes take more calls");
            break;
        }
        assert_flushes_cleanly(&second, &mut right, &first);
        left.flush().unwrap();
        assert_shows(&first, &left);
        assert!(broken(&first).iter().all(|rule| *rule == Rule::PartialByte));
    }
}

#[test]
fn every_module_recovers_from_an_mcu_reset_in_the_middle_of_a_byte() {
    // A new bus takes 5 calls, and the first two transactions take over 250 more.
    for call in 0..250 {
        let sims = modules(Edges::slowest(PULL_UP_NS));
        // Unlike a bus on a shared clock, this one leaves its transaction open, as a reset does.
        sims[1].fail_pin_call(call);
        Driver::new(TM1637, open_drain(&sims[1]))
            .flush()
            .unwrap_err();
        reset_mcu(&sims[1], call % 2 == 0);

        let clock = clock_of(&sims[0]);
        let mut leds = sims
            .each_ref()
            .map(|sim| Driver::new(TM1637, clock.bus(sim.dio())));
        show(&mut leds, "11112222333344445555").unwrap();
        assert_eq!(text(&sims), "1111|2222|3333|4444|5555", "call {call}");
        assert!(!broken(&sims[1]).contains(&Rule::TestMode), "call {call}");
    }
}

/// A DIO pin that works for a number of calls. Every later call fails, or panics.
struct Breaks<'a> {
    pin: Pin,
    calls_left: &'a Cell<u32>,
    panics: bool,
}

impl Breaks<'_> {
    fn pin(&mut self) -> Result<&mut Pin, Fault> {
        let Some(calls_left) = self.calls_left.get().checked_sub(1) else {
            if self.panics {
                std::panic::resume_unwind(Box::new(Fault));
            }
            return Err(Fault);
        };
        self.calls_left.set(calls_left);
        Ok(&mut self.pin)
    }
}

impl ErrorType for Breaks<'_> {
    type Error = Fault;
}

impl OutputPin for Breaks<'_> {
    fn set_low(&mut self) -> Result<(), Fault> {
        self.pin()?.set_low()
    }

    fn set_high(&mut self) -> Result<(), Fault> {
        self.pin()?.set_high()
    }
}

impl InputPin for Breaks<'_> {
    fn is_high(&mut self) -> Result<bool, Fault> {
        self.pin()?.is_high()
    }

    fn is_low(&mut self) -> Result<bool, Fault> {
        self.pin()?.is_low()
    }
}

#[test]
fn a_dio_pin_that_stays_broken_and_leaves_clk_low_does_not_stop_the_other_module() {
    for (calls, panics) in (0..30).flat_map(|calls| [(calls, false), (calls, true)]) {
        let [first, second] = modules(Edges::slowest(PULL_UP_NS));
        let (clock, calls_left) = (clock_of(&first), &Cell::new(u32::MAX));
        let pin = first.dio();
        let mut left = Driver::new(
            TM1637,
            clock.bus(Breaks {
                pin,
                calls_left,
                panics,
            }),
        );
        let mut right = Driver::new(TM1637, clock.bus(second.dio()));
        left.flush().and(right.flush()).unwrap();

        calls_left.set(calls);
        let outcome = catch_unwind(AssertUnwindSafe(|| left.refresh().is_err()));
        assert_eq!(outcome.ok(), (!panics).then_some(true));
        scribble(right.frame_mut(), 1);
        right.flush().unwrap();
        assert_shows(&second, &right);
        assert_eq!(second.violations(), []);

        calls_left.set(u32::MAX);
        left.flush().unwrap();
        assert_shows(&first, &left);
    }
}

#[cfg(feature = "async")]
mod tasks {
    use std::cell::RefCell;
    use std::pin::{Pin, pin};
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::task::{Context, Poll, Wake, Waker};

    use et16xx::{AsyncDriver, Timing};

    use super::*;
    use crate::bus::slow_async::{longest_poll_ns, one_byte_ns};
    use crate::driver::asynchronous::{finish, poll};
    use crate::keys::properties::runner;

    fn poll_once<T>(future: Pin<&mut impl Future<Output = T>>) -> Poll<T> {
        future.poll(&mut Context::from_waker(Waker::noop()))
    }

    #[test]
    fn two_tasks_take_turns_whenever_the_second_one_starts() {
        for head_start in 0..16 {
            let [first, second] = modules(Edges::slowest(PULL_UP_NS));
            let clock = clock_of(&first);
            let [mut left, mut right] =
                [&first, &second].map(|sim| AsyncDriver::new(TM1637, clock.bus(sim.dio())));
            let key = Key::new(TM1637, 1, 3).unwrap();
            second.press_key(key);
            scribble(left.frame_mut(), 0);
            scribble(right.frame_mut(), 1);
            {
                // This task never rests, and the other task must still get its turns.
                let mut busy = pin!(async {
                    loop {
                        left.refresh().await.unwrap();
                    }
                });
                let mut other = pin!(async { right.flush().await.and(right.read_keys().await) });
                let keys = (0..200).find_map(|round| {
                    let _: Poll<()> = poll_once(busy.as_mut());
                    match (round >= head_start).then(|| poll_once(other.as_mut()))? {
                        Poll::Ready(keys) => Some(keys),
                        Poll::Pending => None,
                    }
                });
                assert_eq!(keys, Some(Ok([key].into_iter().collect())));
            }
            assert_eq!(first.lit(), lit_in(left.frame()));
            assert_eq!(second.lit(), lit_in(right.frame()));
            assert_eq!((broken(&first), broken(&second)), (vec![], vec![]));
        }
    }

    #[test]
    fn a_dropped_future_frees_the_clock_and_ends_its_transaction() {
        for polls in 0.. {
            let [first, second] = modules(Edges::slowest(PULL_UP_NS));
            let clock = clock_of(&first);
            let mut left = AsyncDriver::new(TM1637, clock.bus(first.dio()));
            let mut right = Driver::new(TM1637, clock.bus(second.dio()));
            first.press_key(Key::new(TM1637, 1, 8).unwrap());
            scribble(left.frame_mut(), 0);
            let outcome = poll(polls, async {
                left.flush().await.and(left.read_keys().await)
            });
            assert_flushes_cleanly(&second, &mut right, &first);
            finish(left.flush()).unwrap();
            assert_eq!(first.lit(), lit_in(left.frame()));
            if outcome.is_some() {
                assert!(polls > 11, "there are eleven bytes");
                break;
            }
        }
    }

    type Task<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

    #[derive(Default)]
    struct Woken(AtomicBool);

    impl Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.store(true, Relaxed);
        }
    }

    #[test]
    fn no_wake_is_lost_however_tasks_are_polled_and_dropped() {
        // More than the eight that keep their order.
        const N: usize = 12;
        let check = |choices: Vec<(usize, u8)>| {
            let sims = modules::<N>(Edges::slowest(PIN_NS));
            let clock = clock_of(&sims[0]).with_push_pull_clk();
            let served = RefCell::new(Vec::new());
            let scan = async |index: usize| {
                let mut led = AsyncDriver::new(TM1637, clock.bus(sims[index].dio()));
                led.read_keys().await.unwrap();
                served.borrow_mut().push(index);
            };
            let mut tasks: [Option<Task<'_>>; N] =
                std::array::from_fn(|index| Some(Box::pin(scan(index)) as _));
            let mut woken: [Arc<Woken>; N] = Default::default();
            let poll = |task: &mut Option<Task<'_>>, woken: &Arc<Woken>| {
                woken.0.store(false, Relaxed);
                let waker = Waker::from(woken.clone());
                let context = &mut Context::from_waker(&waker);
                task.take_if(|task| task.as_mut().poll(context).is_ready());
            };
            (0..N).for_each(|index| poll(&mut tasks[index], &woken[index]));
            let mut dropped = Vec::new();
            for (index, action) in choices {
                match action {
                    0 => dropped.extend(tasks[index].take().map(|_| index)),
                    1 => woken[index] = Arc::default(),
                    _ => {}
                }
                poll(&mut tasks[index], &woken[index]);
            }
            // From now on, only a task that was woken is polled.
            for index in (0..N).cycle().take(200 * N) {
                if woken[index].0.load(Relaxed) {
                    poll(&mut tasks[index], &woken[index]);
                }
            }
            let expected = Vec::from_iter((0..N).filter(|index| !dropped.contains(index)));
            let mut served = served.take();
            let in_order = Vec::from_iter(served.iter().filter(|index| **index < 8));
            assert!(in_order.is_sorted(), "{served:?}");
            served.sort();
            assert_eq!(served, expected);
            Ok(())
        };
        let choices = proptest::collection::vec((0..N, 0..12_u8), 0..60);
        runner().run(&choices, check).unwrap();
    }

    #[test]
    fn a_blocking_driver_gets_busy_while_a_task_is_in_a_transaction() {
        let [first, second] = modules(Edges::slowest(PULL_UP_NS));
        let clock = clock_of(&first);
        let mut left = AsyncDriver::new(TM1637, clock.bus(first.dio()));
        let mut right = Driver::new(TM1637, clock.bus(second.dio()));
        let mut flush = pin!(left.flush());
        assert_eq!(poll(2, flush.as_mut()), None);
        let error = right.flush().unwrap_err();
        assert_eq!(error, Error::Bus(AckError::Busy));
        assert!(AckError::<Fault>::Busy.to_string().contains("shared CLK"));
        finish(flush).unwrap();
        assert_flushes_cleanly(&second, &mut right, &first);
    }

    #[test]
    fn a_slow_clock_blocks_for_one_byte_and_a_fast_clock_finishes_in_one_poll() {
        let [sim] = modules(Edges::slowest(PULL_UP_NS));
        let clock = clock_of(&sim);
        let mut led = AsyncDriver::new(TM1637, clock.bus(sim.dio()));
        assert!(longest_poll_ns(&sim, led.flush()) <= one_byte_ns(PULL_UP_NS, PULL_UP_NS));

        let sim = Sim::new(Part::TM1637);
        let clock = clock_of(&sim).with_timing(Timing::DEFAULT);
        let mut led = AsyncDriver::new(TM1637, clock.bus(sim.dio()));
        assert_eq!(poll(1, led.flush()), Some(Ok(())));
    }
}
