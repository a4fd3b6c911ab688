//! The delays: safe on the boards that they claim, and no longer than those need.

use embedded_hal::delay::DelayNs;
use et16xx::sim::{Delay, Part, Rule, Sim};
use et16xx::{Bus, Driver, ET1616, ET1629C, ET1640, ET6224R, Key, ThreeWire, Timing, TwoWire};

use crate::support::*;

/// The rules broken by `init` and a flush, with this timing on this board.
fn writing<C: Simulated>(timing: Timing, dio_rise_ns: u32, early_delay_ns: u32) -> Vec<Rule> {
    let (sim, mut led) = started_with::<C>(board(C::PART, dio_rise_ns, early_delay_ns), timing);
    scribble(led.frame_mut(), 0);
    led.flush().unwrap();
    if sim.violations().is_empty() {
        assert_shows(&sim, &led);
    }
    broken(&sim)
}

fn reading(timing: Timing, dio_rise_ns: u32, early_delay_ns: u32) -> Vec<Rule> {
    let sim = board(Part::ET6224R, dio_rise_ns, early_delay_ns);
    let key = Key::new(ET6224R::<7>, 2, 5).unwrap();
    sim.press_key(key);
    let keys = Driver::new(ET6224R::<7>, sim.three_wire().with_timing(timing)).read_keys();
    let rules = Vec::from_iter(
        broken(&sim)
            .into_iter()
            .filter(|rule| *rule != Rule::PowerOnWait),
    );
    if rules.is_empty() {
        assert_eq!(Vec::from_iter(keys.unwrap().pressed()), [key]);
    }
    rules
}

#[test]
fn each_timing_is_safe_on_its_board_and_on_better_ones() {
    fn check<C: Simulated>(timing: Timing, rise: u32, early: u32) {
        assert_eq!(
            writing::<C>(timing, rise, early),
            [],
            "{timing:?} on {rise}, {early}"
        );
    }
    for (timing, rise, early) in [
        (Timing::default(), 1_850, 1_000),
        (Timing::FASTEST, 0, 0),
        (Timing::DEFAULT.with_dio_rise_ns(100_000), 100_000, 1_000),
        (Timing::FASTEST.with_dio_rise_ns(870), 870, 0),
        (Timing::FASTEST.with_early_delay_ns(30_518), 0, 30_518),
    ] {
        for (rise, early) in [(rise, early), (rise, 0), (0, early), (0, 0)] {
            for_all_chips!(check(timing, rise, early));
            assert_eq!(reading(timing, rise, early), []);
        }
    }
}

#[test]
fn the_default_timing_has_not_a_nanosecond_to_spare() {
    use Rule::*;

    let missing = |rules: &[Rule], broken: Vec<Rule>| -> Vec<Rule> {
        rules
            .iter()
            .copied()
            .filter(|rule| !broken.contains(rule))
            .collect()
    };
    let three_wire = [ClockHigh, ClockLow, DataSetup, ClockToStrobe, StrobeHigh];
    assert_eq!(
        missing(
            &three_wire,
            writing::<ET1629C>(Timing::DEFAULT, 1_850, 1_001)
        ),
        []
    );
    let two_wire = [ClockLow, DataSetup, ByteWait, StartEndStep];
    assert_eq!(
        missing(&two_wire, writing::<ET1640>(Timing::DEFAULT, 1_850, 1_001)),
        []
    );
    assert_eq!(
        missing(
            &[KeyWait, KeySettle],
            reading(Timing::DEFAULT, 1_850, 1_001)
        ),
        []
    );
}

#[test]
fn only_bits_on_which_dio_rises_pay_for_the_rise() {
    let time = |command: u8| {
        let sim = Sim::new(Part::ET1616);
        sim.three_wire()
            .with_timing(Timing::FASTEST.with_dio_rise_ns(1_300))
            .write(command, &[])
            .unwrap();
        sim.now_ns()
    };
    // The floor is 8000 ns. A rise makes CLK low for 1300 + 100 ns in place of 400.
    assert_eq!(
        [0x00, 0xFE, 0xFF, 0x55].map(time),
        [8_000, 9_000, 9_000, 12_000]
    );
}

#[test]
fn by_default_the_et1640_waits_after_each_bit() {
    let sim = Sim::new(Part::ET1640);
    let mut bus = sim
        .two_wire()
        .with_timing(Timing::DEFAULT.with_dio_rise_ns(0).with_early_delay_ns(0));
    bus.write(0x40, &[]).unwrap();
    let start = sim.now_ns();
    bus.write(0x40, &[]).unwrap();
    assert_eq!(sim.now_ns() - start, 8 * (400 + 1_000) + 1_600);
}

/// Counts the ticks of a 1 MHz timer, as the delays of rp2040-hal and embassy-time do.
struct TickDelay {
    sim: Sim,
    exact: Delay,
    /// Time lost before the timer is read, which moves the call within a tick.
    overhead_ns: u32,
}

impl DelayNs for TickDelay {
    fn delay_ns(&mut self, ns: u32) {
        self.exact.delay_ns(self.overhead_ns);
        let into_tick = (self.sim.now_ns() % 1_000) as u32;
        self.exact
            .delay_ns((ns.div_ceil(1_000) * 1_000).saturating_sub(into_tick));
        self.exact.delay_ns(self.overhead_ns * 7 % 1_000);
    }
}

#[test]
fn the_default_timing_is_safe_with_a_delay_that_counts_ticks() {
    for overhead_ns in [0, 1, 142, 500, 999] {
        let ticks = |sim: &Sim| TickDelay {
            sim: sim.clone(),
            exact: sim.delay(),
            overhead_ns,
        };
        let sim = board(Part::ET1629C, 1_850, 0);
        let mut led = Driver::new(
            ET1629C,
            ThreeWire::new(sim.stb(), sim.clk(), sim.dio(), ticks(&sim)),
        );
        scribble(led.frame_mut(), 0);
        led.init().unwrap();
        led.read_keys().unwrap();
        assert_eq!(sim.violations(), []);

        let sim = board(Part::ET1640, 1_850, 0);
        let mut led = Driver::new(ET1640, TwoWire::new(sim.clk(), sim.dio(), ticks(&sim)));
        scribble(led.frame_mut(), 0);
        led.init().unwrap();
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn push_pull_pins_need_no_rise_time() {
    let sim = board(Part::ET1616, 100_000, 0);
    let bus = ThreeWire::new(sim.stb(), sim.clk(), sim.push_pull_dio(), sim.delay());
    let mut led = Driver::new(ET1616, bus.with_timing(Timing::FASTEST));
    scribble(led.frame_mut(), 0);
    led.init().unwrap();
    assert_shows(&sim, &led);
    assert_eq!(sim.violations(), []);
}

#[test]
fn huge_facts_count_as_a_second() {
    let timing = Timing::DEFAULT
        .with_dio_rise_ns(u32::MAX)
        .with_early_delay_ns(u32::MAX);
    let second = 1_000_000_000;
    assert_eq!(
        timing,
        Timing::DEFAULT
            .with_dio_rise_ns(second)
            .with_early_delay_ns(second)
    );
    assert_eq!(writing::<ET1640>(timing, second, second), []);
    assert_eq!(reading(timing, 1_850, 1_000), []);
}

/// The time that a flush asks for after these addresses change. The simulated delay is exact.
pub fn flush_time<C: Simulated>(addresses: impl IntoIterator<Item = u8>) -> u64 {
    let (sim, mut led) = started_with::<C>(Sim::new(C::PART), Timing::FASTEST);
    for address in addresses {
        led.frame_mut().set_byte(address, 0x01).unwrap();
    }
    let start = sim.now_ns();
    led.flush().unwrap();
    assert_shows(&sim, &led);
    assert_eq!(sim.violations(), []);
    sim.now_ns() - start
}

#[test]
fn the_fastest_timing_is_on_the_floor() {
    // A transaction of n bytes takes 6400 n + 1600 ns on three wires, and 8400 n + 1600 on two.
    assert_eq!(flush_time::<ET1629C>(0..16), 118_400);
    assert_eq!(flush_time::<ET1629C>([4]), 22_400);
    assert_eq!(
        flush_time::<ET1629C>([0, 5, 7, 15]),
        8_000 + 14_400 + 27_200 + 14_400
    );
    fn fourteen_bytes<C: Simulated>() {
        assert_eq!(flush_time::<C>(0..14), 8_000 + 97_600);
        assert_eq!(flush_time::<C>([4]), 22_400);
        assert_eq!(flush_time::<C>([0, 5, 13]), 8_000 + 3 * 14_400);
    }
    fourteen_bytes::<et16xx::ET1624<7>>();
    fourteen_bytes::<ET6224R<7>>();
    assert_eq!(flush_time::<ET1616>([0, 2, 4, 6]), 8_000 + 4 * 14_400);
    assert_eq!(flush_time::<ET1616>([4]), 22_400);
    assert_eq!(flush_time::<ET1616>([0, 6]), 8_000 + 2 * 14_400);
    assert_eq!(flush_time::<ET1640>(0..16), 10_000 + 144_400);
    assert_eq!(flush_time::<ET1640>([4]), 10_000 + 18_400);
    assert_eq!(
        flush_time::<ET1640>([0, 5, 7, 15]),
        10_000 + 18_400 + 35_200 + 18_400
    );
}
