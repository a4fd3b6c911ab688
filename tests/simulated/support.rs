//! Rigs that the tests share.

use et16xx::sim::{AckWireBus, Delay, Part, Pin, Rule, Sim, ThreeWireBus, TwoWireBus};
use et16xx::{
    AckWireProtocol, Bus, BusFor, Chip, Digits, DrawError, Driver, ET1629C, I2cPins, I2cWire,
    I2cWireProtocol, Printable, ThreeWireProtocol, Timing, TwoWireProtocol,
};

/// A chip, with the simulated part and the bus that go with it.
pub trait Simulated: Chip {
    const PART: Part;
    type Bus: BusFor<Self>;

    fn bus(sim: &Sim, timing: Timing) -> Self::Bus;
}

/// A protocol, with the simulator's bus for it.
pub trait Wired {
    type Bus;

    fn bus(sim: &Sim, timing: Timing) -> Self::Bus;
}

impl Wired for ThreeWireProtocol {
    type Bus = ThreeWireBus;

    fn bus(sim: &Sim, timing: Timing) -> ThreeWireBus {
        sim.three_wire().with_timing(timing)
    }
}

impl Wired for TwoWireProtocol {
    type Bus = TwoWireBus;

    fn bus(sim: &Sim, timing: Timing) -> TwoWireBus {
        sim.two_wire().with_timing(timing)
    }
}

impl Wired for AckWireProtocol {
    type Bus = AckWireBus;

    fn bus(sim: &Sim, timing: Timing) -> AckWireBus {
        sim.ack_wire().with_timing(timing)
    }
}

impl Wired for I2cWireProtocol {
    type Bus = I2cWire<I2cPins<Pin, Pin>, Delay>;

    fn bus(sim: &Sim, timing: Timing) -> Self::Bus {
        I2cWire::on_pins(sim.clk(), sim.dio(), sim.delay()).with_timing(timing)
    }
}

/// The type of a chip in one mode. `[GRIDS]` marks a type that takes its number of grids.
macro_rules! in_mode {
    ($name:ident [] $grids:literal) => { et16xx::$name };
    ($name:ident [GRIDS] $grids:literal) => { et16xx::$name<$grids> };
}

/// Turns the crate's own table of chips into `for_each_row!`, so that no test can leave a chip out.
macro_rules! chips {
    (@row $then:ident $arguments:tt $name:ident $generic:tt
        protocol: $protocol:ident, commands: $commands:ident, modes: $modes:tt,
        $($field:ident: $($reply:ident)? { $($facts:tt)* },)*
    ) => {
        chips!(@modes $then $arguments $name $generic $protocol [$($($reply)?)*] $modes);
    };
    (@modes $then:ident $arguments:tt $name:ident $generic:tt $protocol:ident $keys:tt
        [$({ grids: $grids:literal, $($mode:tt)* }),+ $(,)?]
    ) => {
        $($then!($arguments, $name, in_mode!($name $generic $grids), $protocol, $keys);)+
    };
    ($($(#[$doc:meta])* $name:ident $(<$grids:ident>)? { $($fields:tt)* })*) => {
        /// Calls the macro `$then` for each mode of each chip. It gets the arguments, the chip's
        /// name, type and protocol, and its kind of key reply in brackets.
        macro_rules! for_each_row {
            ($then:ident $arguments:tt) => {
                $(chips!(@row $then $arguments $name [$($grids)?] $($fields)*);)*
            };
        }
    };
}

include!("../../src/chip/table.rs");

macro_rules! simulated {
    ((), $name:ident, $chip:ty, $protocol:ty, $keys:tt) => {
        impl Simulated for $chip {
            const PART: Part = Part::$name;
            type Bus = <$protocol as Wired>::Bus;

            fn bus(sim: &Sim, timing: Timing) -> Self::Bus {
                <$protocol>::bus(sim, timing)
            }
        }
    };
}

for_each_row!(simulated());

/// Calls a generic function for each mode of each chip.
macro_rules! for_all_chips {
    (($check:ident $arguments:tt), $name:ident, $chip:ty, $($facts:tt)*) => {{
        // A test that fails shows this.
        println!("{}", std::any::type_name::<$chip>());
        $check::<$chip> $arguments;
    }};
    ($check:ident $arguments:tt) => {
        for_each_row!(for_all_chips($check $arguments));
    };
}

/// The same for the chips with three wires.
macro_rules! for_three_wire_chips {
    ($call:tt, $name:ident, $chip:ty, ThreeWireProtocol, $keys:tt) => {
        for_all_chips!($call, $name, $chip,);
    };
    ($call:tt, $($other:tt)*) => {};
    ($check:ident $arguments:tt) => {
        for_each_row!(for_three_wire_chips($check $arguments));
    };
}

pub type Led<C> = Driver<C, <C as Simulated>::Bus>;

pub fn driver<C: Simulated>(sim: &Sim) -> Led<C> {
    Driver::new(C::default(), C::bus(sim, Timing::DEFAULT))
}

/// A chip after `init`, with nothing in its list of transactions.
pub fn started<C: Simulated>() -> (Sim, Led<C>) {
    started_with(Sim::new(C::PART), Timing::DEFAULT)
}

pub fn started_with<C: Simulated>(sim: Sim, timing: Timing) -> (Sim, Led<C>) {
    let mut led = Driver::new(C::default(), C::bus(&sim, timing));
    led.init().unwrap();
    sim.take_transactions();
    (sim, led)
}

pub fn board(part: Part, dio_rise_ns: u32, early_delay_ns: u32) -> Sim {
    let sim = Sim::new(part);
    sim.set_dio_rise_ns(dio_rise_ns);
    sim.set_early_delay_ns(early_delay_ns);
    sim
}

/// The bytes of each transaction since the last call.
pub fn sent(sim: &Sim) -> Vec<Vec<u8>> {
    sim.take_transactions()
        .into_iter()
        .map(|transaction| transaction.bytes)
        .collect()
}

/// The bytes that turn the display on at level 2, and those that write 7F to the first address.
pub fn raw_commands(part: Part) -> [&'static [u8]; 2] {
    match part {
        Part::TM1650 => [&[0x48, 0x31], &[0x68, 0x7F]],
        _ => [&[0x8A], &[0xC0, 0x7F]],
    }
}

pub fn broken(sim: &Sim) -> Vec<Rule> {
    sim.violations()
        .iter()
        .map(|violation| violation.rule)
        .collect()
}

/// Every (GRID, SEG) pair that any chip could have.
pub fn all_lines() -> impl Iterator<Item = (u8, u8)> {
    (1..=16).flat_map(|grid| (1..=16).map(move |seg| (grid, seg)))
}

/// Draws a picture that has something on every grid, and a different one for each `phase` below 3.
pub fn scribble<C: Chip>(frame: &mut et16xx::Frame<C>, phase: u8) {
    for (grid, seg) in all_lines().filter(|(grid, _)| *grid <= C::GRIDS) {
        if frame.led(grid, seg).is_ok() {
            frame.set_led(grid, seg, (grid + seg) % 3 == phase).unwrap();
        }
    }
}

pub fn lit_in<C: Chip>(frame: &et16xx::Frame<C>) -> Vec<(u8, u8)> {
    all_lines()
        .filter(|(grid, seg)| frame.led(*grid, *seg) == Ok(true))
        .collect()
}

#[track_caller]
pub fn assert_shows<C: Chip, B: Bus>(sim: &Sim, led: &Driver<C, B>) {
    assert_eq!(
        sim.lit(),
        if led.is_display_on() {
            lit_in(led.frame())
        } else {
            vec![]
        }
    );
    assert_eq!(sim.is_display_on(), led.is_display_on());
    assert_eq!(sim.brightness_level(), led.brightness().level());
    assert_eq!(sim.grids(), C::GRIDS);
}

/// The lit LEDs of the first `N` grids, with SEGn at bit n−1.
pub fn grids<const N: usize>(sim: &Sim) -> [u16; N] {
    let mut grids = [0; N];
    for (grid, seg) in sim.lit() {
        grids[usize::from(grid) - 1] |= 1 << (seg - 1);
    }
    grids
}

pub const FOUR: Digits<ET1629C, 4> = Digits::common_cathode([1, 2, 3, 4]);

/// Prints over a full frame's worth of digits, and checks that an error changes nothing.
pub fn print<C: Simulated, const N: usize>(
    layout: &Digits<C, N>,
    value: impl Printable,
) -> Result<Sim, DrawError> {
    let (sim, mut led) = started::<C>();
    layout.print_lossy(led.frame_mut(), &"8".repeat(N));
    let before = *led.frame();
    let outcome = layout.print(led.frame_mut(), value);
    assert!(
        outcome.is_ok() || *led.frame() == before,
        "an error changed the frame"
    );
    led.flush().unwrap();
    outcome.map(|()| sim)
}

/// What the chip's LEDs read as after `print`.
pub fn shown<C: Simulated, const N: usize>(layout: &Digits<C, N>, value: impl Printable) -> String {
    print(layout, value).unwrap().text(layout)
}

pub fn refusal<C: Simulated, const N: usize>(
    layout: &Digits<C, N>,
    value: impl Printable,
) -> DrawError {
    print(layout, value)
        .map(|sim| sim.text(layout))
        .unwrap_err()
}
