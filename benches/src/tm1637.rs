//! The time to change a blank TM1637 module to 12:34, with 10 kΩ and 10 nF on both lines.

use anyhow::{Context, Result, ensure};
use embedded_hal::delay::DelayNs;
use et16xx::boards::tm1637::{CLOCK_DIGITS, TIMING};
use et16xx::sim::{Part, Pin, Sim};
use et16xx::{AckWire, BusFor, Driver, TM1637};
use tm1637_embedded_hal::TM1637Builder;

/// How long an edge takes through the pull-up, and from a pin.
const PULL_UP_NS: u32 = 161_000;
const PIN_NS: u32 = 10_000;

const TEXT: &str = "12:34";
const BYTES: [u8; 4] = [0x06, 0xDB, 0x4F, 0x66];

#[derive(Clone, Copy)]
enum Pins {
    OpenDrain,
    PushPullClk,
    PushPull,
}

impl Pins {
    /// A module on these pins, after its power-on time.
    fn module(self) -> Sim {
        let sim = Sim::new(Part::TM1637);
        sim.set_clk_rise_ns(match self {
            Self::OpenDrain => PULL_UP_NS,
            Self::PushPullClk | Self::PushPull => PIN_NS,
        });
        sim.set_dio_rise_ns(PULL_UP_NS);
        // The peer sets DIO right after CLK, so it works only if CLK is the first to fall.
        sim.set_clk_fall_ns(PIN_NS - 1);
        sim.set_dio_fall_ns(PIN_NS);
        sim.delay().delay_ms(200);
        sim
    }

    fn dio(self, sim: &Sim) -> Pin {
        match self {
            Self::OpenDrain | Self::PushPullClk => sim.dio(),
            Self::PushPull => sim.push_pull_dio(),
        }
    }

    fn our_ns(self) -> Option<u64> {
        let sim = self.module();
        let (clk, dio, delay) = (sim.clk(), self.dio(&sim), sim.delay());
        match self {
            Self::OpenDrain => flush_ns(&sim, AckWire::new(clk, dio, delay).with_timing(TIMING)),
            Self::PushPullClk => {
                let bus = AckWire::new(clk, dio, delay).with_push_pull_clk();
                flush_ns(&sim, bus.with_timing(TIMING))
            }
            Self::PushPull => flush_ns(
                &sim,
                AckWire::push_pull(clk, dio, delay).with_timing(TIMING),
            ),
        }
    }

    fn peer_ns(self, step_us: u32) -> Option<u64> {
        let sim = self.module();
        let builder = TM1637Builder::new(sim.clk(), self.dio(&sim), sim.delay());
        // With four digits it would light two grids that it has not written, which breaks a rule.
        let mut display = builder.delay_us(step_us).build_blocking::<6>();
        display.init().ok()?;
        accepted_ns(&sim, || display.display_slice(0, &BYTES).ok())
    }
}

fn flush_ns(sim: &Sim, bus: impl BusFor<TM1637>) -> Option<u64> {
    let mut led = Driver::new(TM1637, bus);
    led.init().ok()?;
    CLOCK_DIGITS.print(led.frame_mut(), TEXT).ok()?;
    accepted_ns(sim, || led.flush().ok())
}

/// The time that `show` takes, if the module then shows the text and no rule was broken.
fn accepted_ns(sim: &Sim, show: impl FnOnce() -> Option<()>) -> Option<u64> {
    let start = sim.now_ns();
    show()?;
    let is_right = sim.text(&CLOCK_DIGITS) == TEXT && sim.violations().is_empty();
    is_right.then(|| sim.now_ns() - start)
}

pub fn report() -> Result<()> {
    println!(
        "\n| TM1637 module with 10 nF, 12:34 | Time | Limit | tm1637-embedded-hal, at its shortest step |"
    );
    println!("|---|---|---|---|");
    let mut missed = Vec::new();
    for (name, pins, limit_ms) in [
        ("Both open-drain", Pins::OpenDrain, 14.0),
        ("Push-pull CLK", Pins::PushPullClk, 5.0),
        ("Both push-pull", Pins::PushPull, 2.0),
    ] {
        let ms = pins.our_ns().context("our driver broke a rule")? as f64 / 1e6;
        let (step_us, peer_ns) = (1..=500)
            .find_map(|step_us| Some((step_us, pins.peer_ns(step_us)?)))
            .context("the simulator accepts the peer at no step")?;
        let peer_ms = peer_ns as f64 / 1e6;
        println!("| {name} | {ms:.2} ms | {limit_ms} ms | {peer_ms:.2} ms, at {step_us} µs |");
        if ms > limit_ms {
            missed.push(name);
        }
    }
    ensure!(
        missed.is_empty(),
        "the TM1637 is over its limit: {missed:?}"
    );
    Ok(())
}
