//! A fault on one chip must stay with that chip, on every kind of shared line.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use et16xx::boards::tm1637::TIMING;
use et16xx::sim::{Part, Rule, Sim};
use et16xx::*;

use super::leak;
use super::pins::{Failure, Pins};
use crate::bus::uneven_edges::{Edges, PULL_UP_NS};
use crate::support::*;

/// A driver of any type.
trait Led {
    /// Draws a picture and a brightness that depend on `phase`. Returns whether the flush succeeded.
    fn show(&mut self, phase: u8) -> bool;
    fn is_shown_by(&self, sim: &Sim) -> bool;
}

impl<C: Chip, B: Bus> Led for Driver<C, B> {
    fn show(&mut self, phase: u8) -> bool {
        // A wrong last bit would turn the address command C8 into test mode.
        let frame = self.frame_mut();
        (frame
            .set_byte(8, 0x51 + phase)
            .or(frame.set_byte(2, 0x51 + phase)))
        .unwrap();
        self.queue_brightness(Brightness::new(phase).unwrap());
        self.flush().is_ok()
    }

    fn is_shown_by(&self, sim: &Sim) -> bool {
        (sim.lit(), sim.brightness_level()) == (lit_in(self.frame()), self.brightness().level())
    }
}

#[derive(Clone, Copy, Debug)]
enum Wiring {
    Data,
    Clock([Part; 3]),
    /// A TM1637 module puts 10 nF on a CLK that rises through its pull-up.
    SlowClock([Part; 3]),
}

const MIXED: [Part; 3] = [Part::ET1640, Part::TM1637, Part::ET6226];
const WIRINGS: [Wiring; 5] = [
    Wiring::Data,
    Wiring::Clock([Part::ET1640; 3]),
    Wiring::Clock([Part::ET6226; 3]),
    Wiring::Clock(MIXED),
    Wiring::SlowClock(MIXED),
];

impl Wiring {
    /// The pins of three chips, after their power-on time.
    fn pins(self) -> [Pins; 3] {
        let ([first, parts @ ..], add): (_, fn(&Sim, Part) -> Sim) = match self {
            Self::Data => ([Part::ET1640; 3], Sim::add_chip_with_own_clk),
            Self::Clock(parts) | Self::SlowClock(parts) => (parts, Sim::add_chip_with_own_dio),
        };
        let sim = match self {
            Self::SlowClock(_) => Edges::slowest(PULL_UP_NS).board(first),
            _ => board(first, 1_850, 1_000),
        };
        let first = Pins::new(&sim.without_waveform());
        let [second, third] = parts.map(|part| first.to(&add(&first.sim, part)));
        first.delay().delay_ms(201);
        [first, second, third]
    }

    fn drivers(self, pins: &[Pins; 3]) -> [Box<dyn Led>; 3] {
        let (parts, timing) = match self {
            Self::Clock(parts) => (parts, Timing::DEFAULT),
            Self::SlowClock(parts) => (parts, TIMING),
            Self::Data => {
                let data = leak(SharedData::new(pins[0].dio(), pins[0].delay()));
                let driver = |pins: &Pins| Driver::new(ET1640, data.two_wire(pins.clk()));
                return pins.each_ref().map(|pins| Box::new(driver(pins)) as _);
            }
        };
        let clock = leak(SharedClock::new(pins[0].clk(), pins[0].delay()).with_timing(timing));
        std::array::from_fn(|at| match (parts[at], pins[at].dio()) {
            (Part::ET1640, din) => Box::new(Driver::new(ET1640, clock.two_wire(din))) as _,
            (Part::TM1637, dio) => Box::new(Driver::new(TM1637, clock.bus(dio))) as _,
            (_, dio) => Box::new(Driver::new(ET6226, clock.i2c_wire(dio))) as _,
        })
    }

    /// Lets each pin call of each chip's flush fail in turn. `then` gets that chip's index.
    fn after_each_fault(
        self,
        failure: Failure,
        then: impl Fn(&[Pins; 3], [Box<dyn Led>; 3], usize),
    ) {
        let victims = match self {
            Self::Clock(MIXED) | Self::SlowClock(MIXED) => 0..3,
            _ => 1..2,
        };
        for victim in victims {
            for call in 0.. {
                let pins = self.pins();
                let mut leds = self.drivers(&pins);
                assert!(leds.iter_mut().all(|led| led.show(0)));
                let Some(succeeded) = pins[0].failing(call, failure, || leds[victim].show(1))
                else {
                    assert!(call > 4 * 8 * 3, "four bytes take more calls");
                    break;
                };
                println!("{self:?}, {failure:?} at call {call} of chip {victim}");
                assert!(!succeeded);
                then(&pins, leds, victim);
                assert!(
                    pins.iter()
                        .all(|pins| !broken(&pins.sim).contains(&Rule::TestMode))
                );
            }
        }
    }
}

/// Flushes each chip once, and `last` after the others. Each must be right from its own flush on.
#[track_caller]
fn assert_one_flush_is_enough(pins: &[Pins; 3], leds: &mut [Box<dyn Led>; 3], last: usize) {
    let order = [1, 2, 3].map(|step| (last + step) % 3);
    for (done, at) in order.into_iter().enumerate() {
        assert!(leds[at].show(2 + at as u8), "chip {at}");
        for at in &order[..=done] {
            assert!(leds[*at].is_shown_by(&pins[*at].sim), "chip {at}");
        }
    }
}

fn a_failed_call_leaves_the_others_right(failure: Failure) {
    for wiring in WIRINGS {
        wiring.after_each_fault(failure, |pins, mut leds, victim| {
            let others = || (0..3).filter(|at| *at != victim);
            assert!(others().all(|at| leds[at].is_shown_by(&pins[at].sim)));
            assert_one_flush_is_enough(pins, &mut leds, victim);
            others().for_each(|at| assert_eq!(pins[at].sim.violations(), []));
        });
    }
}

#[test]
fn a_pin_that_fails_and_stays_leaves_the_others_right() {
    a_failed_call_leaves_the_others_right(Failure::Stays);
}

#[test]
fn a_pin_that_fails_but_moves_leaves_the_others_right() {
    a_failed_call_leaves_the_others_right(Failure::Moves);
}

#[test]
fn pins_that_go_on_failing_leave_the_others_right_when_they_work_again() {
    for wiring in WIRINGS {
        wiring.after_each_fault(Failure::Halts, |pins, mut leds, victim| {
            pins[0].resume();
            assert_one_flush_is_enough(pins, &mut leds, victim);
        });
    }
}

#[test]
fn after_an_mcu_reset_at_any_edge_one_flush_of_each_chip_is_enough() {
    for wiring in WIRINGS {
        wiring.after_each_fault(Failure::Halts, |pins, _, victim| {
            pins[0].resume();
            // As the manual says: every data pin high, and then every CLK high.
            create(pins, [true; 3], [true; 3]);
            assert_one_flush_is_enough(pins, &mut wiring.drivers(pins), victim);
        });
    }
}

/// Sets the data pins, and then the CLK pins.
fn create(pins: &[Pins; 3], dios: [bool; 3], clks: [bool; 3]) {
    for (pin, levels) in [(Pins::dio as fn(&Pins) -> _, dios), (Pins::clk, clks)] {
        for (pins, level) in pins.iter().zip(levels) {
            pins.delay().delay_ms(1);
            pin(pins).set_state(level.into()).unwrap();
        }
    }
}

#[test]
fn the_pins_may_start_at_any_level() {
    for (wiring, bits) in WIRINGS
        .into_iter()
        .flat_map(|wiring| (0..64).map(move |bits| (wiring, bits)))
    {
        let pins = wiring.pins();
        let levels = |first: u8| [0, 1, 2].map(|at| bits >> (first + at) & 1 == 1);
        create(&pins, levels(0), levels(3));
        assert_one_flush_is_enough(&pins, &mut wiring.drivers(&pins), bits % 3);
    }
}
