//! A delay on a free-running counter.

use core::fmt;

use embedded_hal::delay::DelayNs;

/// Below this, a wait at any rate has fewer ticks than half the range of 16 bits.
const SHORT_NS: u32 = 4_096;
/// A short wait that is not over after this many looks goes on as a long one.
const SHORT_LOOKS: u32 = 255;
/// No CPU looks at a counter this often in a nanosecond.
const MOST_LOOKS_A_NS: u32 = 16;
/// No MCU takes less for a look: it is four cycles at 1 GHz.
const LEAST_NS_A_LOOK: u32 = 4;

/// A `DelayNs` that watches any free-running counter which counts up: DWT, SysTick (inverted),
/// `mcycle`, a timer or std's `Instant`.
///
/// It never ends early, so it suits [`Timing::FASTEST`](crate::Timing::FASTEST). It ends within two
/// ticks of the time asked for, and two more for each second, plus one look at the counter. A wait
/// may be longer than the counter's wrap, and an interrupt can only lengthen it.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use et16xx::CounterDelay;
///
/// let start = std::time::Instant::now();
/// let mut delay = CounterDelay::new(1_000_000_000, move || start.elapsed().as_nanos() as u32);
/// delay.delay_us(5);
/// assert!(start.elapsed().as_micros() >= 5);
/// ```
///
/// The counter must pass through all its values, and be read in one piece: SysTick needs a reload
/// value of `0xFF_FFFF`. If it stops, a wait counts each look as 4 ns. On an MCU that is still long
/// enough, and tens of times too long. It also takes 16 looks for every nanosecond of a tick, to be
/// sure that the counter has stopped.
///
/// Where the type has to be named, plain `CounterDelay` takes a function, or a closure that
/// captures nothing. [The manual](crate::manual::hals) has the line for each HAL.
#[derive(Clone, Copy)]
pub struct CounterDelay<COUNTER = fn() -> u32> {
    counter: COUNTER,
    /// The bits of a `u32` that the counter lacks.
    unused_bits: u32,
    /// Follows from those. It is kept to spare each wait a second comparison.
    short_ns: u32,
    // Both are rounded up. They spare each wait a division.
    ticks_in_2_to_the_16_ns: u32,
    ticks_in_2_to_the_29_ns: u32,
    /// A counter that stands still for this many looks has stopped.
    most_looks_a_tick: u32,
}

impl<COUNTER: FnMut() -> u32> CounterDelay<COUNTER> {
    /// A delay on a 32-bit counter that ticks `hz` times a second. If the rate is not exact, give
    /// the highest that it can be.
    pub const fn new(hz: u32, counter: COUNTER) -> Self {
        let ticks = ((hz as u64) << 29).div_ceil(1_000_000_000) as u32;
        let tick_ns = 1_000_000_000_u32.div_ceil(if hz == 0 { 1 } else { hz });
        Self {
            counter,
            unused_bits: 0,
            short_ns: SHORT_NS,
            ticks_in_2_to_the_16_ns: ticks.div_ceil(1 << 13),
            ticks_in_2_to_the_29_ns: ticks,
            most_looks_a_tick: tick_ns.saturating_mul(MOST_LOOKS_A_NS),
        }
    }

    /// States that the counter has only this many bits, as SysTick has 24. Those above are ignored.
    /// A width that no counter has, 0 or over 32, counts as 32.
    #[must_use]
    pub const fn with_bits(mut self, bits: u8) -> Self {
        self.unused_bits = 32_u32.saturating_sub(bits as u32) % 32;
        self.short_ns = if self.unused_bits <= 16 { SHORT_NS } else { 0 };
        self
    }

    /// Adds up the steps of the counter, so that it may wrap any number of times.
    #[cold]
    #[inline(never)]
    fn wait_long(&mut self, mut last: u32, ns: u32) {
        let ticks = (u64::from(ns) * u64::from(self.ticks_in_2_to_the_29_ns)).div_ceil(1 << 29);
        // Enough to know that the counter has stopped, and to do the whole wait without it.
        let patience = self.most_looks_a_tick.saturating_add(ns / LEAST_NS_A_LOOK);
        let mask = u32::MAX >> self.unused_bits;
        let mut passed: u64 = 0;
        while passed <= ticks {
            let mut steps = (0..patience).map(|_| (self.counter)().wrapping_sub(last) & mask);
            let Some(step) = steps.find(|step| *step != 0) else {
                return;
            };
            passed += u64::from(step);
            last = last.wrapping_add(step);
        }
    }
}

/// Both ways wait for one tick more than the time has, since the first may come right after the
/// counter was read.
impl<COUNTER: FnMut() -> u32> DelayNs for CounterDelay<COUNTER> {
    // The shortest wait is a few dozen cycles, so a call would show.
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // Read first, so that the arithmetic is part of the wait.
        let start = (self.counter)();
        if ns < self.short_ns {
            let end = start.wrapping_add((ns * self.ticks_in_2_to_the_16_ns + 0xFFFF) >> 16);
            let unused_bits = self.unused_bits;
            for _ in 0..SHORT_LOOKS {
                if ((end.wrapping_sub((self.counter)()) << unused_bits) as i32) < 0 {
                    return;
                }
            }
        }
        self.wait_long(start, ns);
    }
}

impl<COUNTER> fmt::Debug for CounterDelay<COUNTER> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CounterDelay").finish_non_exhaustive()
    }
}
