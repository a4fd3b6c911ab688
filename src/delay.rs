//! A delay on a free-running counter.

use core::fmt;

use embedded_hal::delay::DelayNs;

/// A wait below this is "short". At any rate, its ticks fit in half the range of a 16-bit counter.
const SHORT_NS: u32 = 4_096;
/// A short wait that is not over after this many reads of the counter goes on as a long wait.
const SHORT_READS: u32 = 255;
/// No CPU reads a counter this often in a nanosecond.
const MOST_READS_PER_NS: u32 = 16;
/// No MCU reads a counter in less time. It is four cycles at 1 GHz.
const LEAST_NS_PER_READ: u32 = 4;

/// A delay that reads a hardware counter in a loop. It is accurate even for waits of less than a
/// microsecond, which most HALs' delays are not.
///
/// It works with any free-running counter that counts up, such as DWT, `mcycle`, a timer or std's
/// `Instant`. For SysTick, which counts down, invert the value.
/// [The manual](crate::manual::hals#pins-and-delays) has the line for each HAL.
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
/// It never ends early, so you can use it with [`Timing::FASTEST`](crate::Timing::FASTEST). It ends
/// late by at most two ticks and one read of the counter, plus two ticks for each second of the
/// wait. An interrupt can only make a wait longer. The counter may wrap during a wait.
///
/// On Linux, a delay can end slightly early. That is because Linux's clock moves in steps of its
/// hardware timer, such as 52 ns at 19.2 MHz. The error is at most one step, and the default timing
/// allows for it.
///
/// The counter must pass through all its values, so SysTick needs the reload value `0xFF_FFFF`.
/// Your function must read the counter in one piece.
///
/// If the counter stops, waits do not hang, but they become tens of times too long. Each wait then
/// counts its reads of the counter as 4 ns each. It also makes 16 reads for each nanosecond of one
/// tick, to be sure that the counter has stopped.
///
/// For example, on a 64 MHz MCU with a stopped counter, a flush takes tens of milliseconds, and
/// `init` takes about ten seconds. With a stopped 1 MHz timer, one flush takes about half a second.
///
/// # Naming the type
///
/// A closure's type has no name. Where you must name the delay's type, as in a struct, write
/// `CounterDelay`. Make the value with `<CounterDelay>::new(..)`. The angle brackets turn the
/// closure into a function pointer, so the closure must not capture anything.
///
/// ```
/// use et16xx::CounterDelay;
///
/// fn read_timer() -> u32 {
///     todo!("read your counter")
/// }
///
/// let delay: CounterDelay = <CounterDelay>::new(125_000_000, || !read_timer()).with_bits(24);
/// ```
#[derive(Clone, Copy)]
pub struct CounterDelay<COUNTER = fn() -> u32> {
    counter: COUNTER,
    /// The bits of a `u32` that the counter lacks.
    unused_bits: u32,
    /// `SHORT_NS`, or 0 for a counter of fewer than 16 bits.
    short_ns: u32,
    // Both are rounded up. With them, a wait needs no division.
    ticks_in_2_to_the_16_ns: u32,
    ticks_in_2_to_the_29_ns: u32,
    /// A counter that does not change in this many reads has stopped.
    most_reads_per_tick: u32,
}

impl<COUNTER: FnMut() -> u32> CounterDelay<COUNTER> {
    /// Makes a delay from a function that reads a 32-bit counter. The counter ticks `hz` times a
    /// second. If the rate is not exact, give the highest rate that it can have.
    pub const fn new(hz: u32, counter: COUNTER) -> Self {
        let ticks = ((hz as u64) << 29).div_ceil(1_000_000_000) as u32;
        let tick_ns = 1_000_000_000_u32.div_ceil(if hz == 0 { 1 } else { hz });
        Self {
            counter,
            unused_bits: 0,
            short_ns: SHORT_NS,
            ticks_in_2_to_the_16_ns: ticks.div_ceil(1 << 13),
            ticks_in_2_to_the_29_ns: ticks,
            most_reads_per_tick: tick_ns.saturating_mul(MOST_READS_PER_NS),
        }
    }

    /// Sets the width of the counter, such as 24 for SysTick. Higher bits are ignored. A width of
    /// 0, or over 32, counts as 32.
    ///
    /// An AVR reads a 16-bit timer one byte at a time. An interrupt that uses the timer between the
    /// two bytes corrupts the value, and the wait then ends early. So read the timer with
    /// `interrupt::free(|_| tc1.tcnt1().read().bits().into())`.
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
        let most_reads = self
            .most_reads_per_tick
            .saturating_add(ns / LEAST_NS_PER_READ);
        let mask = u32::MAX >> self.unused_bits;
        let mut passed: u64 = 0;
        while passed <= ticks {
            let mut steps = (0..most_reads).map(|_| (self.counter)().wrapping_sub(last) & mask);
            let Some(step) = steps.find(|step| *step != 0) else {
                return;
            };
            passed += u64::from(step);
            last = last.wrapping_add(step);
        }
    }
}

/// Each wait takes one extra tick, because the first tick may come right after the counter was
/// read.
impl<COUNTER: FnMut() -> u32> DelayNs for CounterDelay<COUNTER> {
    // The shortest wait is a few dozen cycles, so a call would show.
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // Read first, so that the arithmetic is part of the wait.
        let start = (self.counter)();
        if ns < self.short_ns {
            let end = start.wrapping_add((ns * self.ticks_in_2_to_the_16_ns + 0xFFFF) >> 16);
            let unused_bits = self.unused_bits;
            for _ in 0..SHORT_READS {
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
