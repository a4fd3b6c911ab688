//! One property, for each row of the crate's own table of chips, so that none can be left out. What it
//! expects comes from the simulator, which is a second reading of the datasheets.

use embedded_hal::delay::DelayNs;
use et16xx::sim::Sim;
use et16xx::{
    AsyncBusFor, AsyncDriver, AsyncReadBus, BusFor, Chip, CriticalSectionWires, Driver, Frame,
    I2cWire, Key, KeyChip, ReadBus, SharedWires, Timing,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::bus::spi::spi_bus;
use crate::driver::asynchronous::finish;
use crate::support::*;

#[derive(Debug)]
struct Case {
    /// A word for each grid.
    pictures: [[u16; 16]; 2],
    /// K and KS numbers, of which the chip lacks some.
    keys: Vec<(u8, u8)>,
}

fn frame<C: Chip>(picture: [u16; 16]) -> Frame<C> {
    let mut frame = Frame::new();
    for (grid, word) in (1..=C::GRIDS).zip(picture) {
        let segments = et16xx::Segments::from_bits_retain(word) & C::SEGMENTS;
        frame.set_grid(grid, segments).unwrap();
    }
    frame
}

/// Both drivers show each picture, within the chip's rules.
fn shows<C: Simulated>(case: &Case, sim: &Sim, mut bus: impl BusFor<C> + AsyncBusFor<C>) {
    let lit = |picture: [u16; 16]| {
        let is_lit = |(grid, seg): &(u8, u8)| {
            *grid <= C::GRIDS
                && (picture[usize::from(grid - 1)] & C::SEGMENTS.bits()) >> (seg - 1) & 1 == 1
        };
        Vec::from_iter(all_lines().filter(is_lit))
    };
    let mut led = Driver::new(C::default(), &mut bus);
    led.init().unwrap();
    for picture in case.pictures {
        *led.frame_mut() = frame(picture);
        led.flush().unwrap();
        assert_eq!((sim.lit(), sim.grids()), (lit(picture), C::GRIDS));
    }
    let mut led = AsyncDriver::new(C::default(), bus);
    for picture in case.pictures {
        *led.frame_mut() = frame(picture);
        finish(led.flush()).unwrap();
        assert_eq!(sim.lit(), lit(picture));
    }
    // The simulator has no LED that the type lacks.
    let leds = sim.draw().to_string().matches(['●', '·']).count();
    assert_eq!(leds, lit([u16::MAX; 16]).len());
    assert_eq!(sim.violations(), [], "{}", C::PART);
}

/// Both drivers read the keys that are down, or flag the scan.
fn reads<C: KeyChip>(
    case: &Case,
    sim: &Sim,
    mut bus: impl BusFor<C> + AsyncBusFor<C> + ReadBus + AsyncReadBus,
) {
    sim.delay().delay_ms(200);
    let down = case
        .keys
        .iter()
        .filter_map(|(k, ks)| Key::new(C::default(), *k, *ks));
    down.clone().for_each(|key| sim.press_key(key));
    sim.delay().delay_ms(80);
    for has_diodes in [false, true] {
        sim.set_diodes(has_diodes);
        let keys = Driver::new(C::default(), &mut bus).read_keys().unwrap();
        assert_eq!(
            finish(AsyncDriver::new(C::default(), &mut bus).read_keys()).unwrap(),
            keys
        );
        assert!(keys == down.clone().collect() || (keys.is_ambiguous() && !has_diodes));
    }
    assert_eq!(sim.violations(), []);
}

/// `$check` on each three-wire bus with `Timing::FASTEST`, and on a slow board with the default.
macro_rules! on_three_wires {
    ($check:ident, $chip:ty, $case:expr) => {{
        let [own, spi, shared, tasks] = [(); 4].map(|()| Sim::new(<$chip>::PART));
        let slow = board(<$chip>::PART, 1_850, 1_000);
        $check::<$chip>($case, &own, own.three_wire().with_timing(Timing::FASTEST));
        $check::<$chip>($case, &slow, slow.three_wire());
        $check::<$chip>(
            $case,
            &spi,
            spi_bus(&spi, spi.spi(1_000)).with_timing(Timing::FASTEST),
        );
        let wires = SharedWires::new(shared.clk(), shared.dio(), shared.delay())
            .with_timing(Timing::FASTEST);
        $check::<$chip>($case, &shared, wires.bus(shared.stb()));
        let wires = CriticalSectionWires::new(tasks.clk(), tasks.dio(), tasks.delay())
            .with_timing(Timing::FASTEST);
        $check::<$chip>($case, &tasks, wires.bus(tasks.stb()));
    }};
}

macro_rules! row {
    (($case:expr), $name:ident, $chip:ty, TwoWireProtocol, []) => {
        let (ideal, slow) = (Sim::new(<$chip>::PART), board(<$chip>::PART, 1_850, 1_000));
        shows::<$chip>($case, &ideal, ideal.two_wire().with_timing(Timing::FASTEST));
        shows::<$chip>($case, &slow, slow.two_wire());
    };
    (($case:expr), $name:ident, $chip:ty, AckWireProtocol, [Code]) => {
        // It names one key at a time.
        let keys = $case.keys.iter().copied().take(1).collect();
        let case = &Case { keys, ..*$case };
        for (timing, rise_ns, early_ns) in
            [(Timing::FASTEST, 0, 0), (Timing::DEFAULT, 1_850, 1_000)]
        {
            let sim = board(<$chip>::PART, rise_ns, early_ns);
            sim.set_clk_rise_ns(rise_ns);
            shows::<$chip>(case, &sim, sim.ack_wire().with_timing(timing));
            reads::<$chip>(case, &sim, sim.ack_wire().with_timing(timing));
        }
    };
    (($case:expr), $name:ident, $chip:ty, I2cWireProtocol, [Tm1650Code]) => {
        let keys = $case
            .keys
            .iter()
            .map(|(k, ks)| (*ks, *k + 1))
            .take(1)
            .collect();
        let case = &Case { keys, ..*$case };
        let sim = Sim::new(<$chip>::PART);
        shows::<$chip>(case, &sim, I2cWire::new(sim.i2c(), sim.delay()));
        reads::<$chip>(case, &sim, I2cWire::new(sim.i2c(), sim.delay()));
        for (timing, rise_ns, early_ns) in
            [(Timing::FASTEST, 0, 0), (Timing::DEFAULT, 1_850, 1_000)]
        {
            let sim = board(<$chip>::PART, rise_ns, early_ns);
            sim.set_clk_rise_ns(rise_ns);
            let bus = || I2cWire::on_pins(sim.clk(), sim.dio(), sim.delay()).with_timing(timing);
            shows::<$chip>(case, &sim, bus());
            reads::<$chip>(case, &sim, bus());
        }
    };
    (($case:expr), $name:ident, $chip:ty, ThreeWireProtocol, []) => {
        on_three_wires!(shows, $chip, $case);
    };
    (($case:expr), $name:ident, $chip:ty, ThreeWireProtocol, [Bits]) => {
        on_three_wires!(shows, $chip, $case);
        on_three_wires!(reads, $chip, $case);
    };
}

proptest! {
    #![proptest_config(Config {
        cases: 24,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_chip_in_every_mode_works_on_every_bus_with_both_drivers(
        pictures: [[u16; 16]; 2],
        keys in prop::collection::vec((0..4_u8, 1..=10_u8), 0..14),
    ) {
        let case = &Case { pictures, keys };
        for_each_row!(row(case));
    }
}
