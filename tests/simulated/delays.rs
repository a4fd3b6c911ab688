//! `CounterDelay`, and HAL delays that break their contract.

use std::cell::Cell;

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Part, Sim};
use et16xx::{CounterDelay, Driver, ET1629C, ThreeWire, Timing};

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
        let bus = ThreeWire::new(sim.stb(), sim.clk(), sim.dio(), delay);
        let mut led = Driver::new(ET1629C, bus.with_timing(Timing::FASTEST));
        scribble(led.frame_mut(), 0);
        led.flush().unwrap();
        led.read_keys().unwrap();
        assert_shows(&sim, &led);
        assert_eq!(sim.violations(), []);
    }
}
