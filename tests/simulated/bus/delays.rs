//! `CounterDelay`, and HAL delays that break their contract.

use std::cell::Cell;

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Part, Sim};
use et16xx::{
    BusFor, CounterDelay, Driver, ET1629C, ET1640, SharedWires, SpiWire, ThreeWire, Timing, TwoWire,
};

use crate::support::*;

const PICOS_A_SECOND: u128 = 1_000_000_000_000;

/// The picoseconds between the first and last look at a counter, when each look takes `look` of
/// them and the first is at `start`. The bits above the counter's hold garbage.
fn waited(hz: u32, bits: u8, ns: u32, start: u128, look: u128) -> u128 {
    let looks = Cell::new(0);
    let counter = || {
        let ticks = (start + look * looks.get()) * u128::from(hz) / PICOS_A_SECOND;
        looks.set(looks.get() + 1);
        (ticks % (1 << bits) + ((looks.get() * 0x9E37) << bits)) as u32
    };
    CounterDelay::new(hz, counter).with_bits(bits).delay_ns(ns);
    look * (looks.get() - 1)
}

#[test]
fn a_counter_delay_never_ends_early_and_ends_soon_after() {
    let rates = [1, 32_768, 1_000_000, 84_000_000, 125_000_000, 999_999_999];
    let waits = [0, 1, 400, 1_000, 4_095, 4_096, 70_001, 211_000_000];
    for hz in rates.into_iter().chain([1_000_000_000, u32::MAX]) {
        let tick = PICOS_A_SECOND.div_ceil(hz.into());
        for (bits, ns) in [8, 16, 24, 32].into_iter().flat_map(|bits| {
            waits
                .into_iter()
                .chain([u32::MAX])
                .map(move |ns| (bits, ns))
        }) {
            let wanted = u128::from(ns) * 1_000;
            let look = (wanted / 997).clamp(tick / 7, tick << (bits - 2));
            if wanted / look > 300_000 {
                continue;
            }
            // Just before a tick, on one, and just before the counter wraps.
            let wrap = (PICOS_A_SECOND << bits) / u128::from(hz);
            for start in [tick - 1, tick, 5 * tick / 2, wrap - 1] {
                let time = waited(hz, bits, ns, start, look);
                let case = format!("{ns} ns at {hz} Hz on {bits} bits took {time} ps");
                assert!(time >= wanted, "{case}");
                // The rate is rounded up to 29 binary places.
                let rounding = tick * (1 + (u128::from(ns) >> 29));
                assert!(time <= wanted + 2 * tick + look + rounding, "{case}");
            }
        }
    }
}

#[test]
fn a_wait_can_span_many_wraps() {
    // Sixteen bits at 1 GHz wrap every 65.5 µs.
    let time = waited(1_000_000_000, 16, 200_000_000, 0, 20_000_000);
    assert_eq!(time, 200_020_000_000);
}

#[test]
fn a_slow_counter_is_not_taken_for_a_stopped_one() {
    // Ten looks in a nanosecond, which is faster than any CPU.
    for hz in [32_768, 1_000_000, 64_000_000] {
        for ns in [1, 400, 4_095, 4_096, 100_000] {
            let time = waited(hz, 16, ns, 0, 100);
            let tick = PICOS_A_SECOND / u128::from(hz);
            let least = u128::from(ns) * 1_000 + tick;
            assert!(time >= least, "{ns} ns at {hz} Hz took {time} ps");
        }
    }
}

/// How often a wait looks at a 24-bit counter of 64 MHz, which gives `value(looks so far)`.
fn looks(ns: u32, value: impl Fn(u32) -> u32) -> u32 {
    let looks = Cell::new(0);
    let counter = || {
        assert!(looks.get() < 1_000 + ns, "a wait of {ns} ns hangs");
        value(looks.replace(looks.get() + 1))
    };
    let mut delay = CounterDelay::new(64_000_000, counter).with_bits(24);
    delay.delay_ns(ns);
    looks.get()
}

#[test]
fn a_stopped_counter_makes_each_look_count_as_four_nanoseconds() {
    for ns in [0, 400, 4_095, 4_096, 1_000_000] {
        // It never ran, or it stops within the wait. The bits above it still move.
        for ticks in [0, ns / 32] {
            let looks = looks(ns, |look| look.min(ticks) | (look << 24)) - ticks;
            assert!((ns / 4..ns / 4 + 600).contains(&looks), "{ns}: {looks}");
        }
    }
}

#[test]
fn a_systick_with_another_reload_value_does_not_hang_a_wait() {
    // The wait begins just before the reload, so it aims at a value that never comes.
    let systick = |look: u32| !(63_999 - (63_990 + look) % 64_000);
    assert!(looks(1_000, systick) >= 64);
}

fn assert_keeps_the_fastest_timing(sim: &Sim, delay: impl DelayNs) {
    let bus = ThreeWire::new(sim.stb(), sim.clk(), sim.dio(), delay);
    let mut led = Driver::new(ET1629C, bus.with_timing(Timing::FASTEST));
    scribble(led.frame_mut(), 0);
    led.flush().unwrap();
    led.read_keys().unwrap();
    assert_shows(sim, &led);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_stopped_counter_keeps_the_fastest_timing() {
    for look_ns in [4, 150] {
        let sim = Sim::new(Part::ET1629C);
        sim.delay().delay_ms(200);
        let stopped = || {
            sim.delay().delay_ns(look_ns);
            assert!(sim.now_ns() < 250_000_000, "it hangs");
            7
        };
        let delay = CounterDelay::new(64_000_000, stopped);
        assert_keeps_the_fastest_timing(&sim, delay);
    }
}

#[test]
fn a_width_that_no_counter_has_counts_as_32_bits() {
    for bits in [0, 33, 255] {
        let now = Cell::new(0_u32);
        let counter = || now.replace(now.get() + (1 << 28));
        let mut delay = CounterDelay::new(1_000_000_000, counter).with_bits(bits);
        delay.delay_ms(1_000);
        assert_eq!(now.get(), 5 << 28);
    }
}

#[test]
fn a_counter_delay_keeps_the_fastest_timing_on_a_coarse_counter() {
    for look_ns in [7, 130, 999] {
        let sim = Sim::new(Part::ET1629C);
        sim.delay().delay_ms(200);
        let microseconds = || {
            sim.delay().delay_ns(look_ns);
            (sim.now_ns() / 1_000) as u32
        };
        let delay = CounterDelay::new(1_000_000, microseconds).with_bits(16);
        assert_keeps_the_fastest_timing(&sim, delay);
    }
}

/// The timer delays of stm32f4xx-hal 0.23 and stm32f1xx-hal 0.11.
struct NanosAsMicros(Sim);

impl DelayNs for NanosAsMicros {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.0.delay().delay_us(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.0.delay().delay_ms(ms);
    }
}

/// Their `SysDelay` at 84 MHz, and a little worse.
struct FivePercentFast(Sim);

impl DelayNs for FivePercentFast {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay().delay_ns(ns / 100 * 95);
    }
}

/// On each kind of bus, when `init` begins its first transaction and when it returns.
fn init_times<D: DelayNs>(delay: fn(Sim) -> D) -> [(u64, u64); 4] {
    fn init<C: Simulated>(sim: &Sim, bus: impl BusFor<C>) -> (u64, u64) {
        let mut led = Driver::new(C::default(), bus);
        scribble(led.frame_mut(), 0);
        led.init().unwrap();
        assert_shows(sim, &led);
        (sim.take_transactions()[0].start_ns, sim.now_ns())
    }
    let [a, b, c] = [(); 3].map(|()| Sim::new(Part::ET1629C));
    let two = Sim::new(Part::ET1640);
    let wires = SharedWires::new(b.clk(), b.dio(), delay(b.clone()));
    let device =
        embedded_hal_bus::spi::ExclusiveDevice::new(c.spi(1_000), c.stb(), delay(c.clone()));
    [
        init::<ET1629C>(
            &a,
            ThreeWire::new(a.stb(), a.clk(), a.dio(), delay(a.clone())),
        ),
        init::<ET1629C>(&b, wires.bus(b.stb())),
        init::<ET1629C>(&c, SpiWire::new(device.unwrap(), delay(c.clone()))),
        init::<ET1640>(&two, TwoWire::new(two.clk(), two.dio(), delay(two.clone()))),
    ]
}

#[test]
fn init_takes_under_a_second_on_a_delay_that_takes_nanoseconds_for_microseconds() {
    for (first, end) in init_times(NanosAsMicros) {
        assert!(
            first >= 200_000_000 && end < 1_000_000_000,
            "{first}, {end}"
        );
    }
}

#[cfg(feature = "async")]
#[test]
fn so_does_async_init() {
    use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

    struct Timer(NanosAsMicros);
    impl AsyncDelayNs for Timer {
        async fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ns(ns);
        }

        async fn delay_ms(&mut self, ms: u32) {
            self.0.delay_ms(ms);
        }
    }
    let sim = Sim::new(Part::ET1629C);
    let bus = ThreeWire::new(sim.stb(), sim.clk(), sim.dio(), NanosAsMicros(sim.clone()));
    let mut led = et16xx::AsyncDriver::new(ET1629C, bus);
    crate::driver::asynchronous::finish(led.init(&mut Timer(NanosAsMicros(sim.clone())))).unwrap();
    assert!(sim.take_transactions()[0].start_ns >= 200_000_000);
    assert!(sim.now_ns() < 1_000_000_000, "{}", sim.now_ns());
}

#[test]
fn the_power_on_wait_holds_on_a_delay_that_runs_fast() {
    for (first, _) in init_times(FivePercentFast) {
        assert!((200_000_000..205_000_000).contains(&first), "{first}");
    }
}

#[test]
fn a_bus_waits_at_least_as_long_as_asked() {
    use et16xx::Bus;

    for ns in [0, 1, 999, 1_001, 32_767, 65_535, 1_000_000, u32::MAX] {
        let sim = board(Part::ET1616, 0, 1_000);
        sim.three_wire().wait_ns(ns);
        assert!(sim.now_ns() >= ns.into(), "{ns}");
    }
}
