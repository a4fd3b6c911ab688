//! The wires between the MCU and the chips, and the one clock that all of them share.

pub(super) mod pins;
mod shifter;
pub(super) mod spi;
mod waveform;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use self::shifter::Shifter;
use super::chip::port::{Dio, Port};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wire {
    /// The strobe of the chip with this index.
    Stb(usize),
    Clk,
    Dio,
}

/// What the MCU does to DIO.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drive {
    Low,
    Released,
    High,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(super) time_ns: u64,
    pub(super) wire: Wire,
    pub(super) high: bool,
}

/// Every wire starts high, at time 0.
#[derive(Debug)]
pub(crate) struct Board {
    pub(super) now: u64,
    pub(super) ports: Vec<Port>,
    /// The waveform, unless it is not kept.
    pub(super) edges: Option<Vec<Edge>>,
    pub(super) clk_rise_ns: u64,
    pub(super) dio_rise_ns: u64,
    pub(super) early_delay_ns: u64,
    pub(super) pin_calls: u64,
    pub(super) failing_call: Option<u64>,
    shifter: Shifter,
    low_wires: Vec<Wire>,
    drive: Drive,
    /// When a released DIO will count as high.
    dio_high_at: Option<u64>,
    /// When a CLK that is rising will count as high.
    clk_high_at: Option<u64>,
}

#[derive(Clone, Debug)]
pub(crate) struct SharedBoard(Arc<Mutex<Board>>);

impl SharedBoard {
    pub(super) fn new() -> Self {
        Self(Arc::new(Mutex::new(Board {
            now: 0,
            ports: Vec::new(),
            edges: Some(Vec::new()),
            clk_rise_ns: 0,
            dio_rise_ns: 0,
            early_delay_ns: 0,
            pin_calls: 0,
            failing_call: None,
            shifter: Shifter::default(),
            low_wires: Vec::new(),
            drive: Drive::Released,
            dio_high_at: None,
            clk_high_at: None,
        })))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Board {
    /// Counts a pin call, and says whether it is the one to fail.
    pub(super) fn call_fails(&mut self) -> bool {
        self.pin_calls += 1;
        self.failing_call == Some(self.pin_calls - 1)
    }

    pub(super) fn is_high(&self, wire: Wire) -> bool {
        !self.low_wires.contains(&wire)
    }

    pub(super) fn advance(&mut self, ns: u64) {
        let end = self.now.saturating_add(ns);
        while let Some(next) = self.next_event().filter(|time| *time <= end) {
            self.now = next;
            for port in &mut self.ports {
                if let Some((_, low)) = port.next_output.take_if(|(time, _)| *time == next) {
                    port.pulls_dio_low = low;
                }
            }
            self.settle_dio();
            if self.clk_high_at.take_if(|time| *time == next).is_some() {
                self.set_level(Wire::Clk, true);
            }
            self.shift();
        }
        self.now = end;
    }

    pub(super) fn drive_dio(&mut self, drive: Drive) {
        self.drive = drive;
        self.settle_dio();
    }

    pub(super) fn sample_dio(&mut self) -> bool {
        // A key bit stands until CLK falls again, so a CLK that is still rising does no harm.
        let clk_high = self.is_high(Wire::Clk) || self.clk_high_at.is_some();
        for port in &mut self.ports {
            port.sampled(self.now, clk_high, self.dio_high_at);
        }
        self.is_high(Wire::Dio)
    }

    /// Moves STB or CLK, which only the MCU drives.
    pub(super) fn drive(&mut self, wire: Wire, high: bool) {
        if wire == Wire::Clk && !self.is_high(wire) {
            if high && self.clk_rise_ns > 0 {
                let high_at = self.now.saturating_add(self.clk_rise_ns);
                self.clk_high_at.get_or_insert(high_at);
                return;
            }
            if self.clk_high_at.take().is_some() && !high {
                for port in &mut self.ports {
                    port.clk_pulse_lost(self.now);
                }
            }
        }
        self.set_level(wire, high);
        // A chip whose transaction ends lets go of DIO.
        self.settle_dio();
    }

    /// Works out DIO from all that pulls on it. It falls at once, and rises through its pull-up.
    pub(super) fn settle_dio(&mut self) {
        let low = self.drive == Drive::Low || self.ports.iter().any(|port| port.pulls_dio_low);
        if !low && self.drive == Drive::Released && !self.is_high(Wire::Dio) {
            let high_at = self.now.saturating_add(self.dio_rise_ns);
            if *self.dio_high_at.get_or_insert(high_at) > self.now {
                return;
            }
        }
        self.dio_high_at = None;
        self.set_level(Wire::Dio, !low);
    }

    fn next_event(&self) -> Option<u64> {
        let outputs = self
            .ports
            .iter()
            .filter_map(|port| Some(port.next_output?.0));
        outputs
            .chain(self.dio_high_at)
            .chain(self.clk_high_at)
            .chain(self.shifter.next_step())
            .min()
    }

    fn set_level(&mut self, wire: Wire, high: bool) {
        if self.is_high(wire) == high {
            return;
        }
        if high {
            self.low_wires.retain(|low| *low != wire);
        } else {
            self.low_wires.push(wire);
        }
        let now = self.now;
        if let Some(edges) = &mut self.edges {
            edges.push(Edge {
                time_ns: now,
                wire,
                high,
            });
        }

        let clk_high = self.is_high(Wire::Clk);
        let dio = Dio {
            high: self.is_high(Wire::Dio),
            rising: self.dio_high_at.is_some(),
            driven: self.drive != Drive::Released,
            driven_high: self.drive == Drive::High,
        };
        for (index, port) in self.ports.iter_mut().enumerate() {
            match wire {
                Wire::Stb(owner) if owner == index => port.stb_edge(now, high),
                Wire::Stb(_) => {}
                Wire::Clk if high => port.clk_rises(now, dio),
                Wire::Clk => port.clk_falls(now),
                Wire::Dio => port.dio_edge(now, high, clk_high),
            }
        }
    }
}
