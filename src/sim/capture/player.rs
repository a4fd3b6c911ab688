//! Plays the levels of a capture into a simulated chip.

use super::channels::{CLK, DIO, STB};
use super::error::Result;
use super::event::Event;
use super::format::Sample;
use super::limits;
use super::sampling::Sampling;
use crate::sim::Sim;
use crate::sim::chip::log::{Rule, Violation};
use crate::sim::chip::part::Part;
use crate::sim::chip::port::{Dio, Port};
use crate::sim::chip::registers::Registers;

#[derive(Clone, Copy)]
struct Levels {
    clk: bool,
    dio: bool,
    stb: bool,
}

pub(super) struct Player {
    port: Port,
    sampling: Sampling,
    /// The time in the file that counts as 0.
    origin_ns: i64,
    /// Whether the MCU changes DIO just after CLK rises, and not before.
    has_late_data: bool,
    last: Option<Levels>,
    /// The time of the current byte's first bit. It is `None` once a clock rule is broken in the
    /// byte.
    byte_began: Option<u64>,
    /// Two wires: the clock pulses outside any transaction since the last stop condition. The first
    /// number counts those with DIO low, and the second those with DIO high.
    stray_clocks: Option<[u64; 2]>,
    /// Two wires: the number of stop conditions that came after a byte with no start condition.
    lost_starts: u64,
    /// Two wires: when CLK last changed, or DIO last changed while CLK was high.
    step_began: Option<u64>,
    /// Two wires: whether that change was CLK and DIO rising in the same sample.
    rose_together: bool,
    /// Two wires: how many steps were so short that sampling could miss another one like them.
    pub(super) short_steps: u64,
}

impl Player {
    pub(super) fn new(part: Part, sampling: Sampling, origin_ns: i64, has_late_data: bool) -> Self {
        Self {
            port: Port::new(Registers::already_running(part), None),
            sampling,
            origin_ns,
            has_late_data,
            last: None,
            byte_began: None,
            stray_clocks: None,
            lost_starts: 0,
            step_began: None,
            rose_together: false,
            short_steps: 0,
        }
    }

    pub(super) fn play(&mut self, sample: Sample, on_event: &mut impl FnMut(Event)) -> Result<()> {
        let now = sample.time_ns.max(self.origin_ns).abs_diff(self.origin_ns);
        let new = self.levels(sample);
        match (core::mem::replace(&mut self.last, new), new) {
            (Some(old), Some(new)) => self.play_edges(now, old, new),
            (Some(_), None) => self.drop_transaction(),
            (None, _) => {}
        }
        limits::TRANSACTION.check(self.port.bits() / 8)?;

        for violation in self.port.log.violations.drain(..) {
            let is_proven = |minimum: u64| self.sampling.proves_short(violation.measured, minimum);
            if violation.minimum_ns.is_none_or(is_proven) {
                if let Rule::ClockHigh | Rule::ClockLow | Rule::ClockPeriod = violation.rule {
                    self.byte_began = None;
                }
                on_event(Event::Violation(violation));
            }
        }
        if let Some(violation) = self.check_byte_rate(now) {
            on_event(Event::Violation(violation));
        }
        let transactions = self.port.log.transactions.drain(..);
        transactions.map(Event::Transaction).for_each(on_event);
        Ok(())
    }

    /// The number of transactions whose start condition is missing.
    ///
    /// The wires may change while the bus is idle, and another chip may share CLK. So stray clock
    /// pulses count only if there are at least eight, and DIO has both levels among them.
    pub(super) fn lost_starts(&self) -> u64 {
        let [low, high] = self.stray_clocks.unwrap_or_default();
        self.lost_starts + u64::from(low > 0 && high > 0 && low + high >= 8)
    }

    pub(super) fn is_in_a_transaction(&self) -> bool {
        self.port.bits() > 0
    }

    /// Returns the chip in its state at the end of the capture.
    pub(super) fn into_sim(self) -> Sim {
        let sim = Sim::new(self.port.part());
        sim.port(|fresh| fresh.registers = self.port.registers);
        sim
    }

    fn levels(&self, sample: Sample) -> Option<Levels> {
        Some(Levels {
            clk: sample.level(CLK)?,
            dio: sample.level(DIO)?,
            stb: !self.port.part().has_strobe() || sample.level(STB)?,
        })
    }

    /// Drops the current transaction, because we do not know what the wires do in a gap.
    fn drop_transaction(&mut self) {
        let mut port = Port::new(Registers::already_running(self.port.part()), None);
        core::mem::swap(&mut port.registers, &mut self.port.registers);
        (self.port, self.byte_began, self.stray_clocks) = (port, None, None);
    }

    /// Plays the edges of one sample. If there are several, the protocol gives their order.
    fn play_edges(&mut self, now: u64, old: Levels, new: Levels) {
        if old.stb && !new.stb {
            self.port.stb_edge(now, false);
        }
        if old.clk && !new.clk {
            self.port.clk_falls(now);
        }
        let is_late = self.has_late_data && !old.clk && new.clk && !self.port.is_replying();
        if old.dio != new.dio && !is_late {
            self.port.dio_edge(now, new.dio, old.clk && new.clk);
        }
        if !old.clk && new.clk {
            let dio = Dio {
                high: if is_late { old.dio } else { new.dio },
                ..Dio::default()
            };
            self.port.clk_rises(now, dio);
            if self.port.bits() % 8 == 1 {
                self.byte_began = Some(now);
            }
        }
        if old.dio != new.dio && is_late {
            self.port.dio_edge(now, new.dio, true);
        }
        if !old.stb && new.stb {
            self.port.stb_edge(now, true);
        }
        if old.clk || new.clk {
            self.measure_step(now, old, new);
        }
        if self.port.bits() == 0 {
            self.byte_began = None;
            self.count_stray_clocks(old, new);
        }
    }

    /// A step is a clock pulse, or one part of a start or stop condition. Call this when one ends.
    fn measure_step(&mut self, now: u64, old: Levels, new: Levels) {
        // After a whole byte, CLK and DIO rose together, and now DIO falls. That may have been a
        // stop condition whose step was shorter than one sample.
        let may_hide_a_stop = self.rose_together && new.clk && self.port.bits() % 8 == 1;
        let began = self.step_began.replace(now);
        let is_short = began.is_some_and(|began| now - began <= self.sampling.max_error_ns);
        self.short_steps += u64::from(is_short || may_hide_a_stop);
        self.rose_together = !old.clk && !old.dio && new.dio;
    }

    fn count_stray_clocks(&mut self, old: Levels, new: Levels) {
        if let Some(clocks) = self.stray_clocks.as_mut().filter(|_| !old.clk && new.clk) {
            clocks[usize::from(new.dio)] += 1;
        } else if old.clk && new.clk && !old.dio && new.dio {
            (self.lost_starts, self.stray_clocks) = (self.lost_starts(), Some([0; 2]));
        }
    }

    /// Checks the seven clock periods of a byte together. Sampling adds its error only once to
    /// their sum, so this finds a fast clock even if no single pulse is provably short.
    fn check_byte_rate(&mut self, now: u64) -> Option<Violation> {
        let began = self.byte_began.take_if(|_| self.port.bits() % 8 == 0)?;
        let part = self.port.part();
        let minimum = part.period_ns().unwrap_or(0).max(2 * part.pulse_ns());
        let is_too_fast = self.sampling.proves_short(now - began, 7 * minimum);
        is_too_fast.then_some(Violation {
            rule: Rule::ClockPeriod,
            time_ns: now,
            measured: (now - began) / 7,
            minimum_ns: Some(minimum),
        })
    }
}
