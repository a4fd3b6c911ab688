//! The TM1637's buses on modules whose four edges are each as slow as the timing allows, or faster.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{AckWireBus, Delay, Part, Pin, Rule, Sim};
use et16xx::{AckError, AckWire, Bus, BusFor, Driver, Key, PushPullDio, TM1637, Timing};

use crate::support::*;

/// The slowest edges with 10 kΩ and 10 nF: through the pull-up, and from a pin.
pub const PULL_UP_NS: u32 = 161_000;
pub const PIN_NS: u32 = 10_000;

/// How long each edge takes, and how early a delay ends.
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    clk_rise_ns: u32,
    clk_fall_ns: u32,
    dio_rise_ns: u32,
    dio_fall_ns: u32,
    early_ns: u32,
}

impl Edges {
    pub fn slowest(clk_rise_ns: u32) -> Self {
        Self {
            clk_rise_ns,
            clk_fall_ns: PIN_NS,
            dio_rise_ns: PULL_UP_NS,
            dio_fall_ns: PIN_NS,
            early_ns: 1_000,
        }
    }

    /// The 32 boards on which each time is either its longest or zero.
    pub fn corners(clk_rise_ns: u32) -> impl Iterator<Item = Self> {
        (0..32).map(move |bits: u32| Self {
            clk_rise_ns: clk_rise_ns * (bits & 1),
            clk_fall_ns: PIN_NS * (bits >> 1 & 1),
            dio_rise_ns: PULL_UP_NS * (bits >> 2 & 1),
            dio_fall_ns: PIN_NS * (bits >> 3 & 1),
            early_ns: 1_000 * (bits >> 4),
        })
    }

    /// A module with these edges, after its power-on time.
    pub fn module(self) -> Sim {
        let sim = self.board(Part::TM1637);
        sim.delay().delay_ms(201);
        sim
    }

    pub fn board(self, part: Part) -> Sim {
        let sim = board(part, self.dio_rise_ns, self.early_ns);
        sim.set_clk_rise_ns(self.clk_rise_ns);
        sim.set_clk_fall_ns(self.clk_fall_ns);
        sim.set_dio_fall_ns(self.dio_fall_ns);
        sim
    }
}

pub fn open_drain(sim: &Sim) -> AckWireBus {
    sim.ack_wire().with_timing(TIMING)
}

pub fn push_pull_clk(sim: &Sim) -> AckWireBus {
    open_drain(sim).with_push_pull_clk()
}

pub fn push_pull(sim: &Sim) -> AckWire<Pin, PushPullDio<Pin>, Delay> {
    AckWire::push_pull(sim.clk(), sim.push_pull_dio(), sim.delay()).with_timing(TIMING)
}

type MakeBus<B> = fn(&Sim) -> B;

/// The buses that read DIO, each with the longest rise of its CLK.
const READING_BUSES: [(MakeBus<AckWireBus>, u32); 2] =
    [(open_drain, PULL_UP_NS), (push_pull_clk, PIN_NS)];

/// Every byte must arrive, after a byte that ends in 0 and after a byte that ends in 1.
fn sends_every_byte<B: BusFor<TM1637>>(bus: fn(&Sim) -> B, clk_rise_ns: u32) {
    for edges in Edges::corners(clk_rise_ns) {
        let sim = edges.module();
        let mut bus = bus(&sim);
        for byte in 0..=0xFF {
            bus.write(0xC0, &[byte, 0x00, byte]).unwrap();
            assert_eq!(sent(&sim), [[0xC0, byte, 0x00, byte]], "{edges:?}");
        }
        assert_eq!(sim.violations(), [], "{edges:?}");
    }
}

#[test]
fn every_byte_arrives_however_uneven_the_edges_are() {
    sends_every_byte(open_drain, PULL_UP_NS);
    sends_every_byte(push_pull_clk, PIN_NS);
    sends_every_byte(push_pull, PIN_NS);
}

#[test]
fn every_key_is_read_however_uneven_the_edges_are() {
    for (bus, clk_rise_ns) in READING_BUSES {
        for edges in Edges::corners(clk_rise_ns) {
            let sim = edges.module();
            let mut led = Driver::new(TM1637, bus(&sim));
            for (k, ks) in all_lines() {
                let Some(key) = Key::new(TM1637, k, ks) else {
                    continue;
                };
                sim.press_key(key);
                assert!(led.read_keys().unwrap().pressed().eq([key]), "{edges:?}");
                sim.release_key(key);
            }
            assert_eq!(led.read_keys().unwrap().pressed().count(), 0);
            assert_eq!(sim.violations(), [], "{edges:?}");
        }
    }
}

#[test]
fn a_missing_chip_is_noticed_after_a_last_bit_of_0_or_1() {
    for (bus, clk_rise_ns) in READING_BUSES {
        for edges in Edges::corners(clk_rise_ns) {
            let sim = edges.module();
            sim.set_connected(false);
            for command in [0x40, 0x8F] {
                let outcome = bus(&sim).write(command, &[]);
                assert_eq!(outcome, Err(AckError::NoAcknowledge), "{edges:?}");
            }
        }
    }
}

#[test]
fn dio_may_fall_through_the_resistor_of_a_split_dio() {
    for (bus, _) in READING_BUSES {
        // 1 kΩ against 10 kΩ takes 10 nF down to 0.3 VDD in 13.4 µs.
        let edges = Edges {
            dio_fall_ns: 13_400,
            ..Edges::slowest(0)
        };
        let sim = edges.module();
        // The last bits are 0, because the simulated chip would pull DIO down just as slowly.
        bus(&sim).write(0x44, &[]).unwrap();
        assert_eq!((sent(&sim), broken(&sim)), (vec![vec![0x44]], vec![]));
    }
}

#[test]
fn an_open_drain_clk_is_too_slow_for_a_bus_that_expects_a_push_pull_one() {
    let sim = Edges::slowest(PULL_UP_NS).module();
    push_pull_clk(&sim).write(0x40, &[]).unwrap_err();
    assert!(broken(&sim).contains(&Rule::ClockHigh));
}

/// Fails each pin call of a short flush in turn. The next flush must recover, with the same driver
/// or, after an MCU reset, with a new driver.
fn recovers<B: BusFor<TM1637>>(bus: fn(&Sim) -> B, clk_rise_ns: u32, is_push_pull: bool) {
    // Both lines fast, only CLK slow, only DIO slow, and both slow.
    let boards = [0b00000, 0b10011, 0b11100, 0b11111];
    for edges in boards.map(|index| Edges::corners(clk_rise_ns).nth(index).unwrap()) {
        for reset in [None, Some(true), Some(false)] {
            for call in 0.. {
                let sim = edges.module();
                let mut led = Driver::new(TM1637, bus(&sim));
                led.flush().unwrap();
                led.frame_mut().set_byte(2, 0xA5).unwrap();
                sim.fail_pin_call(call);
                if led.flush().and_then(|()| led.set_display_on(true)).is_ok() {
                    assert!(call > 4 * 9 * 2, "four bytes take more calls");
                    break;
                }
                if let Some(clk_is_high) = reset {
                    reset_mcu(&sim, clk_is_high);
                    led = Driver::new(TM1637, bus(&sim));
                }
                sim.delay().delay_ms(1);
                // Recovery raises DIO, and a push-pull bus cannot know that the chip holds it low.
                let meets_acknowledge = is_push_pull && sim.dio().is_low().unwrap();
                let by_the_fault = sim.violations().len();
                scribble(led.frame_mut(), 1);
                led.flush().unwrap();
                assert_shows(&sim, &led);
                let rules = &broken(&sim)[by_the_fault..];
                let is_excused = |rule: &Rule| {
                    *rule == Rule::PartialByte
                        || (meets_acknowledge && *rule == Rule::DioNotReleased)
                };
                assert!(
                    rules.iter().all(is_excused),
                    "{edges:?}, call {call}, reset {reset:?}: {rules:?}"
                );
            }
        }
    }
}

/// The pins float, and then the new firmware makes CLK an output.
pub fn reset_mcu(sim: &Sim, clk_is_high: bool) {
    sim.dio().set_high().unwrap();
    sim.delay().delay_ms(1);
    sim.clk().set_high().unwrap();
    sim.delay().delay_ms(1);
    sim.clk().set_state(clk_is_high.into()).unwrap();
}

#[test]
fn the_next_flush_recovers_from_a_fault_or_a_reset_at_any_pin_call() {
    for (bus, clk_rise_ns) in READING_BUSES {
        recovers(bus, clk_rise_ns, false);
    }
    recovers(push_pull, PIN_NS, true);
}

#[test]
fn a_push_pull_bus_recovers_from_a_key_read_that_older_firmware_left_open() {
    // A new bus takes 5 calls, and a read takes 70 more.
    for call in 0..75 {
        let sim = Edges::slowest(PIN_NS).module();
        // F0 holds DIO low for longest.
        sim.press_key(Key::new(TM1637, 1, 8).unwrap());
        sim.fail_pin_call(call);
        Driver::new(TM1637, open_drain(&sim))
            .read_keys()
            .unwrap_err();
        reset_mcu(&sim, true);
        let mut led = Driver::new(TM1637, push_pull(&sim));
        scribble(led.frame_mut(), 0);
        led.flush().unwrap();
        assert_shows(&sim, &led);
    }
}

#[test]
fn a_push_pull_bus_keeps_the_datasheets_times_and_cannot_notice_a_missing_chip() {
    for (timing, early_ns) in [(Timing::FASTEST, 0), (Timing::DEFAULT, 1_000)] {
        let sim = board(Part::TM1637, 1_850, early_ns);
        let mut led = Driver::new(TM1637, push_pull(&sim).with_timing(timing));
        scribble(led.frame_mut(), 0);
        led.init().unwrap();
        assert_shows(&sim, &led);
        assert_eq!(sim.violations(), []);
        sim.set_connected(false);
        assert_eq!(led.refresh(), Ok(()));

        let (_, dio, _) = led.release().release();
        assert_eq!(dio.release().is_high(), Ok(true));
    }
}

#[test]
fn a_bus_waits_for_dio_only_where_it_moves_and_a_fall_takes_under_a_tenth_of_a_rise() {
    let time_ns = |byte: u8| {
        let sim = Edges::slowest(PIN_NS).module();
        let mut bus = push_pull_clk(&sim);
        et16xx::Bus::write(&mut bus, 0xC0, &[byte]).unwrap();
        sim.now_ns()
    };
    // The second byte has three more rises, and three more falls.
    let fall_ns = (time_ns(0b0101_0100) - time_ns(0)) / 3 - u64::from(PULL_UP_NS);
    // 1 kΩ against a pull-up of 10 kΩ needs 8.3%.
    assert!(
        (83..100).contains(&(1_000 * fall_ns / u64::from(PULL_UP_NS))),
        "{fall_ns}"
    );
}
