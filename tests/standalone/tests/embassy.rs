//! The Embassy example, run in the emulator and replayed into the simulated chip.

use anyhow::Result;
use et16xx::sim::Part;
use et16xx::{Digits, ET6224R};
use et16xx_bench::{build, emulate, replay};

const PANEL: Digits<ET6224R<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);

#[test]
fn the_stopwatch_counts_and_a_key_restarts_it() -> Result<()> {
    let elf = build("examples/embassy")?.join("et16xx-embassy");
    // It runs for 560 ms. The key goes down at 300 ms, and counts 20 to 30 ms later.
    for (key_bytes, text) in [("0000000000", "     0.5"), ("0100000000", "     0.2")] {
        let vcd = emulate(&elf, &["560", key_bytes, "300", "--spi"])?;
        let chip = replay(Part::ET6224R, &vcd)?;
        assert_eq!(chip.violations, []);
        assert!(chip.transactions[0].start_ns >= 200_000_000);
        assert_eq!(chip.sim.text(&PANEL), text);
    }
    Ok(())
}
