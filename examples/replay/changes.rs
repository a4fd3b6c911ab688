//! What a transaction changed, for someone who is mapping a panel.

use std::io::{self, Write};

use et16xx::sim::Transaction;

/// The first picture, brightness and keys count as changes.
#[derive(Default)]
pub struct Changes {
    lit: Vec<(u8, u8)>,
    brightness: String,
    keys: String,
}

impl Changes {
    pub fn write(&mut self, out: &mut impl Write, transaction: &Transaction) -> io::Result<()> {
        let (time_ns, meaning) = (transaction.start_ns, transaction.meaning());
        let state = match transaction.bytes.first() {
            Some(0x80..=0x8F) => Some(&mut self.brightness),
            _ if !transaction.reply.is_empty() => Some(&mut self.keys),
            _ => None,
        };
        // The meaning leaves out the undefined bits of a key scan, which may flicker.
        if let Some(state) = state.filter(|state| *state != meaning) {
            meaning.clone_into(state);
            writeln!(out, "{time_ns} ns: {meaning}")?;
        }
        if self.lit != transaction.lit {
            write_leds(out, time_ns, "lit", &transaction.lit, &self.lit)?;
            write_leds(out, time_ns, "dark", &self.lit, &transaction.lit)?;
            self.lit.clone_from(&transaction.lit);
        }
        Ok(())
    }
}

/// Writes a line such as `9 ns: lit: GRID1 SEG2 SEG3, GRID4 SEG1`, if there is an LED to put in it.
fn write_leds(
    out: &mut impl Write,
    time_ns: u64,
    label: &str,
    leds: &[(u8, u8)],
    except: &[(u8, u8)],
) -> io::Result<()> {
    let mut leds = leds.to_vec();
    leds.retain(|led| !except.contains(led));
    let describe = |grid: &[(u8, u8)]| {
        let segs = grid.iter().map(|(_, seg)| format!(" SEG{seg}"));
        segs.fold(format!("GRID{}", grid[0].0), |text, seg| text + &seg)
    };
    let grids: Vec<String> = leds.chunk_by(|a, b| a.0 == b.0).map(describe).collect();
    if grids.is_empty() {
        return Ok(());
    }
    writeln!(out, "{time_ns} ns: {label}: {}", grids.join(", "))
}
