//! The simulated wires as a VCD file.

use std::io::{self, Write};
use std::vec::Vec;

use vcd::{TimescaleUnit, Writer};

use super::Wire;
use crate::sim::Sim;

/// Idle time before the first edge and after the last edge. Decoders miss those edges without it.
const MARGIN_NS: u64 = 2_000;

impl Sim {
    /// Stops recording the waveform, on the whole board.
    ///
    /// The waveform takes about 3 kB for each key scan, and the chip keeps every transaction too.
    /// So use this in a long test, and call [`take_transactions`](Self::take_transactions) regularly.
    /// The test's memory use then does not grow.
    #[must_use]
    pub fn without_waveform(self) -> Self {
        self.board.lock().edges = None;
        self
    }

    /// Writes the waveform of this chip's wires as a VCD file, for PulseView or `sigrok-cli`.
    ///
    /// The channels are `stb`, `clk` and `dio`. A two-wire chip has no `stb`. The file begins just
    /// before the first edge, so that a viewer does not have to load the power-on wait.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `out` fails, or if
    /// [`without_waveform`](Self::without_waveform) was called.
    pub fn write_vcd(&self, out: impl Write) -> io::Result<()> {
        let has_strobe = self.port(|port| port.part().has_strobe());
        let edges = self.board.lock().edges.clone();
        let edges = edges.ok_or_else(|| io::Error::other("this simulator keeps no waveform"))?;
        let wires = [
            (Wire::Stb(self.index), "stb"),
            (Wire::Clk(self.clk_line), "clk"),
            (Wire::Dio(self.dio_line), "dio"),
        ];

        let mut vcd = Writer::new(io::BufWriter::new(out));
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module("et16xx")?;
        let mut channels = Vec::new();
        for (wire, name) in wires.into_iter().skip(usize::from(!has_strobe)) {
            channels.push((wire, vcd.add_wire(1, name)?));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;

        let mut time = edges
            .first()
            .map_or(0, |edge| edge.time_ns.saturating_sub(MARGIN_NS));
        vcd.timestamp(time)?;
        for (_, code) in &channels {
            vcd.change_scalar(*code, true)?;
        }
        for edge in edges {
            let Some((_, code)) = channels.iter().find(|(wire, _)| *wire == edge.wire) else {
                continue;
            };
            if edge.time_ns != time {
                time = edge.time_ns;
                vcd.timestamp(time)?;
            }
            vcd.change_scalar(*code, edge.high)?;
        }
        vcd.timestamp(time.saturating_add(MARGIN_NS))?;
        vcd.flush()
    }
}
