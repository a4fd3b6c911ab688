//! Drives each of the five chips through the bit-banging code into a simulated chip.
//!
//!     cargo run --example demo --features sim -- "21.5°C"

use std::error::Error;
use std::process::ExitCode;

use et16xx::sim::{Part, Sim, ThreeWireBus};
use et16xx::{
    BusFor, Chip, Digits, Driver, ET1616, ET1624, ET1629C, ET1640, ET6224R, Key, KeyChip,
};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const ET1616_PANEL: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
const ET1624_PANEL: Digits<ET1624<7>, 7> = Digits::common_cathode([1, 2, 3, 4, 5, 6, 7]);
const ET1629C_PANEL: Digits<ET1629C, 8> = Digits::common_cathode_wired(
    [1, 2, 3, 4, 5, 6, 7, 8],
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
);
const ET1640_PANEL: Digits<ET1640, 8> = Digits::common_anode([1, 2, 3, 4, 5, 6, 7, 8]);
const ET6224R_PANEL: Digits<ET6224R<6>, 6> = Digits::common_cathode([6, 5, 4, 3, 2, 1]);

const ET1629C_KEYS: [Key; 1] = [Key::at(ET1629C, 0, 8)];
const ET6224R_KEYS: [Key; 2] = [Key::at(ET6224R::<6>, 1, 1), Key::at(ET6224R::<6>, 2, 10)];

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    match run((!words.is_empty()).then(|| words.join(" ")).as_deref()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run(text: Option<&str>) -> Outcome {
    let sim = board(Part::ET1616, "four digits without dots");
    show(
        &sim,
        sim.three_wire(),
        &ET1616_PANEL,
        text.unwrap_or("1616"),
    )?;
    check_rules(&sim)?;

    let sim = board(Part::ET1624, "seven digits");
    show(
        &sim,
        sim.three_wire(),
        &ET1624_PANEL,
        text.unwrap_or("Et-1624"),
    )?;
    check_rules(&sim)?;

    let sim = board(Part::ET1629C, "eight fourteen-segment digits");
    let mut led = show(
        &sim,
        sim.three_wire(),
        &ET1629C_PANEL,
        text.unwrap_or("ET1629C"),
    )?;
    press(&sim, &mut led, &ET1629C_KEYS)?;
    check_rules(&sim)?;

    let sim = board(Part::ET1640, "eight common-anode digits");
    show(
        &sim,
        sim.two_wire(),
        &ET1640_PANEL,
        text.unwrap_or("Et-1640"),
    )?;
    check_rules(&sim)?;

    let sim = board(Part::ET6224R, "six digits, wired right to left");
    let mut led = show(
        &sim,
        sim.three_wire(),
        &ET6224R_PANEL,
        text.unwrap_or("21.5°C"),
    )?;
    press(&sim, &mut led, &ET6224R_KEYS)?;
    check_rules(&sim)
}

/// A chip on a board with a slow pull-up, as the default timing expects.
fn board(part: Part, panel: &str) -> Sim {
    println!("== {part}: {panel} ==\n");
    let sim = Sim::new(part);
    sim.set_dio_rise_ns(1_850);
    sim
}

fn show<C: Chip, B: BusFor<C, Error: 'static>, const N: usize>(
    sim: &Sim,
    bus: B,
    panel: &Digits<C, N>,
    text: &str,
) -> Outcome<Driver<C, B>> {
    let mut led = Driver::new(C::default(), bus);
    led.init()?;
    if let Err(error) = panel.print(led.frame_mut(), text) {
        println!("print refuses {text:?}: {error}. This is print_lossy:");
        panel.print_lossy(led.frame_mut(), text);
    }
    let start = sim.now_ns();
    led.flush()?;
    println!("{}", sim.draw_digits(panel));
    println!("flush: {} of bus time", micros_since(sim, start));
    Ok(led)
}

fn press<C: KeyChip>(sim: &Sim, led: &mut Driver<C, ThreeWireBus>, keys: &[Key]) -> Outcome
where
    ThreeWireBus: BusFor<C>,
{
    for key in keys {
        println!("pressing {key}");
        sim.press_key(*key);
    }
    let start = sim.now_ns();
    let read = led.read_keys()?;
    println!("read_keys: {read:?} in {}", micros_since(sim, start));
    Ok(())
}

fn micros_since(sim: &Sim, start_ns: u64) -> String {
    format!("{:.1} µs", (sim.now_ns() - start_ns) as f64 / 1e3)
}

fn check_rules(sim: &Sim) -> Outcome {
    if let Some(violation) = sim.violations().first() {
        return Err(violation.to_string().into());
    }
    println!("no rule broken\n");
    Ok(())
}
