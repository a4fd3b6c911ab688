//! The wires between the MCU and the chips, and the virtual time that all of them share.

pub(super) mod i2c;
mod line;
pub(super) mod pins;
mod shifter;
pub(super) mod spi;
mod waveform;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use self::line::Line;
pub(super) use self::line::{Drive, Wire, add_twin};
use self::shifter::{Shifter, Step};
use super::chip::port::{Dio, Port};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(super) time_ns: u64,
    pub(super) wire: Wire,
    pub(super) high: bool,
}

/// The time starts at 0, and every wire starts high.
#[derive(Debug, Default)]
pub(crate) struct Board {
    pub(super) now: u64,
    pub(super) ports: Vec<Port>,
    /// Every edge so far, or `None` if the waveform is not recorded.
    pub(super) edges: Option<Vec<Edge>>,
    pub(super) clks: Vec<Line>,
    pub(super) dios: Vec<Line>,
    pub(super) early_delay_ns: u64,
    pub(super) pin_calls: u64,
    pub(super) failing_call: Option<u64>,
    shifter: Shifter,
}

#[derive(Clone, Debug)]
pub(crate) struct SharedBoard(Arc<Mutex<Board>>);

impl SharedBoard {
    /// A board with one CLK line, one DIO line and no chip.
    pub(super) fn new() -> Self {
        Self(Arc::new(Mutex::new(Board {
            edges: Some(Vec::new()),
            clks: Vec::from([Line::default()]),
            dios: Vec::from([Line::default()]),
            ..Board::default()
        })))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Board {
    /// Counts a pin call. Returns whether the test asked for this call to fail.
    pub(super) fn call_fails(&mut self) -> bool {
        self.pin_calls += 1;
        self.failing_call == Some(self.pin_calls - 1)
    }

    /// Lets `ns` pass, and handles every event in that time in order.
    pub(super) fn advance(&mut self, ns: u64) {
        let end = self.now.saturating_add(ns);
        while let Some(next) = self.next_event().filter(|time| *time <= end) {
            self.now = next;
            for port in &mut self.ports {
                if let Some((_, low)) = port.next_output.take_if(|(time, _)| *time == next) {
                    port.pulls_dio_low = low;
                }
            }
            self.settle();
            self.shift();
        }
        self.now = end;
    }

    /// The MCU sets a pin.
    pub(super) fn drive(&mut self, wire: Wire, drive: Drive) {
        let high = drive != Drive::Low;
        match wire {
            Wire::Stb(chip) if high == self.ports[chip].stb_is_low => {
                self.ports[chip].stb_is_low = !high;
                self.announce_edge(wire, high);
            }
            Wire::Stb(_) => {}
            Wire::Clk(index) => self.drive_clk(index, high),
            Wire::Dio(index) => self.dios[index].drive = drive,
        }
        self.settle();
    }

    /// The MCU reads a pin. Returns whether the line is high.
    pub(super) fn sample(&mut self, wire: Wire) -> bool {
        match wire {
            Wire::Stb(chip) => !self.ports[chip].stb_is_low,
            Wire::Clk(index) => !self.clks[index].is_low,
            Wire::Dio(index) => {
                let line = self.dios[index];
                for port in self.ports.iter_mut().filter(|port| port.dio_line == index) {
                    // A key bit is valid until CLK falls again, so CLK may still be rising.
                    port.sampled(
                        self.now,
                        self.clks[port.clk_line].goes_high(),
                        line.changes_at,
                    );
                }
                !line.is_low
            }
        }
    }

    /// Brings all lines up to date, after the time, a pin or a chip's output has changed.
    pub(super) fn settle(&mut self) {
        self.settle_dios();
        for index in 0..self.clks.len() {
            if self.clks[index].complete_edge(self.now) {
                self.announce_edge(Wire::Clk(index), !self.clks[index].is_low);
            }
        }
    }

    /// Makes the SPI peripheral's next edge, if it is due.
    fn shift(&mut self) {
        let Some(step) = self.shifter.take_step(self.now) else {
            return;
        };
        match step {
            Step::Fall(clk, dio, drive) => {
                self.drive(clk, Drive::Low);
                self.drive(dio, drive);
            }
            Step::Rise(clk, sampled_dio) => {
                self.drive(clk, Drive::High);
                if let Some(dio) = sampled_dio {
                    let high = self.sample(dio);
                    self.shifter.sampled.push(high);
                }
            }
        }
    }

    fn drive_clk(&mut self, index: usize, high: bool) {
        let line = &mut self.clks[index];
        if line.changes_at.is_some() && line.goes_high() != high {
            for port in self.ports.iter_mut().filter(|port| port.clk_line == index) {
                port.clk_pulse_lost(self.now, !high);
            }
        }
        line.move_towards(high, self.now);
    }

    /// A DIO line goes low if the MCU or any chip on the line pulls it low.
    fn settle_dios(&mut self) {
        for index in 0..self.dios.len() {
            let line = &mut self.dios[index];
            let mut high = line.drive != Drive::Low;
            for port in self.ports.iter_mut().filter(|port| port.dio_line == index) {
                high &= !port.pulls_dio_low;
                port.watch_overlap(self.now, line.drive == Drive::High);
            }
            line.move_towards(high, self.now);
            if line.complete_edge(self.now) {
                self.announce_edge(Wire::Dio(index), high);
            }
        }
    }

    fn next_event(&self) -> Option<u64> {
        let outputs = self
            .ports
            .iter()
            .filter_map(|port| Some(port.next_output?.0));
        outputs
            .chain(self.dios.iter().filter_map(|dio| dio.changes_at))
            .chain(self.clks.iter().filter_map(|clk| clk.changes_at))
            .chain(self.shifter.next_step())
            .min()
    }

    /// Records an edge, and passes it to the chips on that wire.
    fn announce_edge(&mut self, wire: Wire, high: bool) {
        let now = self.now;
        if let Some(edges) = &mut self.edges {
            edges.push(Edge {
                time_ns: now,
                wire,
                high,
            });
        }
        for (index, port) in self.ports.iter_mut().enumerate() {
            let line = self.dios[port.dio_line];
            let dio = Dio {
                high: !line.is_low,
                changing: line.changes_at.is_some(),
                driven: line.drive != Drive::Released,
                driven_high: line.drive == Drive::High,
            };
            match wire {
                Wire::Stb(chip) if chip == index => port.stb_edge(now, high),
                Wire::Clk(line) if line == port.clk_line && high => port.clk_rises(now, dio),
                Wire::Clk(line) if line == port.clk_line => port.clk_falls(now),
                Wire::Dio(line) if line == port.dio_line => {
                    port.dio_edge(now, high, !self.clks[port.clk_line].is_low)
                }
                Wire::Stb(_) | Wire::Clk(_) | Wire::Dio(_) => {}
            }
        }
    }
}
