//! The recipes of docs/recipes.md. Each file has a recipe, exactly as the page has it, and then its test.
//!
//! A recipe that also runs on another chip keeps only its declarations in its file. The rest of the
//! recipe and its tests are in `any_chip`, which `cargo fmt` does not reach.

mod animation;
mod blinking;
mod either_chip;
mod hold_length;
mod refreshing;
mod score;
mod service_mode;
mod standby;
mod two_tasks;
mod two_trackers;

use std::fs;
use std::path::{Path, PathBuf};

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Delay, I2c, Part, Sim, ThreeWireBus};
use et16xx::{Driver, ET6224R, ET6226, I2cWire, Key};

type I2cBus = I2cWire<I2c, Delay>;

/// A simulated chip, and a millisecond counter that wraps during most tests.
struct Rig {
    sim: Sim,
    now_ms: u32,
    /// How long the chip takes to see that a key has gone down or come up.
    key_delay_ms: u32,
}

impl Rig {
    fn new() -> (Self, Driver<ET6224R<7>, ThreeWireBus>) {
        let sim = Sim::new(Part::ET6224R).without_waveform();
        let mut led = Driver::new(ET6224R::<7>, sim.three_wire());
        led.init().unwrap();
        (Self::around(sim, 0), led)
    }

    fn with_et6226() -> (Self, Driver<ET6226, I2cBus>) {
        let sim = Sim::new(Part::ET6226).without_waveform();
        let mut led = Driver::new(ET6226, I2cWire::new(sim.i2c(), sim.delay()));
        led.init().unwrap();
        (Self::around(sim, 80), led)
    }

    fn around(sim: Sim, key_delay_ms: u32) -> Self {
        let now_ms = u32::MAX - 2_000;
        Self {
            sim,
            now_ms,
            key_delay_ms,
        }
    }

    /// Calls `poll` every 10 ms for this long, with these keys down.
    fn hold(&mut self, keys: &[Key], ms: u32, mut poll: impl FnMut(u32)) {
        keys.iter().for_each(|key| self.sim.press_key(*key));
        for _ in 0..ms / 10 {
            self.sim.delay().delay_ms(10);
            self.now_ms = self.now_ms.wrapping_add(10);
            poll(self.now_ms);
        }
        keys.iter().for_each(|key| self.sim.release_key(*key));
    }
}

/// The text of a file, with the included text in the place of each `include!` at its top level.
fn with_includes(path: PathBuf) -> String {
    let source = fs::read_to_string(&path).unwrap();
    let expand = |line: &str| match line.strip_prefix("include!(\"") {
        Some(rest) => {
            let (name, _) = rest.split_once('"').unwrap();
            fs::read_to_string(path.with_file_name(name)).unwrap()
        }
        None => line.into(),
    };
    source.split_inclusive('\n').map(expand).collect()
}

#[test]
fn the_manual_has_the_code_that_is_tested() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = fs::read_dir(root.join("tests/recipes")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    let sources = Vec::from_iter(paths.filter(|path| path.is_file()).map(with_includes));
    let page = fs::read_to_string(root.join("docs/recipes.md")).unwrap();
    let blocks = Vec::from_iter(page.split("```rust\n").skip(1));
    assert_eq!(
        blocks.len(),
        sources.len() - 1,
        "one for each file but this"
    );
    for block in blocks {
        let (code, _) = block.split_once("```").unwrap();
        let with_test = format!("{code}\n#[test]");
        assert!(
            sources.iter().any(|source| source.starts_with(&with_test)),
            "no file has:\n{code}"
        );
    }
}
