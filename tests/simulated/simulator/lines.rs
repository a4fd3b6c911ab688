//! The simulated lines, driven by hand: slow edges, and chips with a DIO line each.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use et16xx::Bus;
use et16xx::sim::Rule::*;
use et16xx::sim::{Part, Sim};

use super::rules::{found, powered, wave};
use crate::support::*;

#[test]
fn a_slow_clk_counts_as_high_once_it_has_risen() {
    for (high_ns, expected) in [
        (5_400, vec![]),
        (5_399, vec![(ClockHigh, 399)]),
        (4_999, vec![(ClockHigh, 0)]),
    ] {
        let sim = powered(Part::ET1616);
        sim.set_clk_rise_ns(5_000);
        wave(&sim, &format!("s c 400 C {high_ns} c 9000"));
        assert_eq!((found(&sim), sim.clk().is_high()), (expected, Ok(false)));
    }
}

#[test]
fn a_slow_clk_counts_as_low_once_it_has_fallen() {
    for (low_ns, expected) in [
        (5_400, vec![]),
        (5_399, vec![(ClockLow, 399)]),
        (4_999, vec![(ClockLow, 0)]),
    ] {
        let sim = powered(Part::ET1616);
        sim.set_clk_fall_ns(5_000);
        wave(&sim, &format!("s c {low_ns} C 9000"));
        assert_eq!((found(&sim), sim.clk().is_high()), (expected, Ok(true)));
    }
}

#[test]
fn a_slow_rise_is_a_setup_violation_and_the_wrong_bit() {
    let sim = powered(Part::ET1629C);
    sim.set_dio_rise_ns(1_001);
    wave(&sim, "s x40 1000 S");
    assert_eq!(found(&sim)[0], (DataSetup, 0));
    assert_eq!(sent(&sim), [[0x00]]);
}

#[test]
fn a_slow_fall_is_a_setup_violation_and_the_wrong_bit() {
    let sim = powered(Part::ET1629C);
    sim.set_dio_fall_ns(1_001);
    wave(&sim, "s x80 1000 S");
    assert_eq!(found(&sim)[0], (DataSetup, 0));
    assert_eq!(sent(&sim), [[0x81]]);
}

#[test]
fn a_dio_that_rises_before_clk_has_fallen_is_a_stop_condition() {
    let sim = powered(Part::TM1637);
    sim.set_clk_fall_ns(500);
    // DIO first rises for the seventh bit.
    wave(&sim, "d x40");
    assert_eq!(found(&sim), [(PartialByte, 6)]);
}

#[test]
fn a_push_pull_pin_raises_dio_in_the_fall_time() {
    let sim = powered(Part::TM1637);
    sim.set_dio_rise_ns(161_000);
    sim.set_dio_fall_ns(10_000);
    for high in [false, true] {
        sim.push_pull_dio().set_state(high.into()).unwrap();
        wave(&sim, "9999");
        assert_eq!(sim.dio().is_high(), Ok(!high));
        wave(&sim, "1");
        assert_eq!(sim.dio().is_high(), Ok(high));
    }
}

#[test]
fn driving_dio_high_against_an_acknowledge_for_over_12_us_breaks_a_rule() {
    for (overlap_ns, expected) in [(12_000, vec![]), (12_001, vec![(DioNotReleased, 0)])] {
        let sim = powered(Part::TM1637);
        wave(&sim, "d x80");
        sim.push_pull_dio().set_high().unwrap();
        // The chip pulls DIO low 300 ns after CLK falls.
        wave(&sim, &format!("1000 c 300 {overlap_ns} d 1000 C"));
        assert_eq!(found(&sim), expected);
    }
}

#[test]
fn a_chip_with_its_own_dio_gets_only_its_own_transactions() {
    let first = powered(Part::TM1637);
    first.set_dio_rise_ns(1_000);
    let second = first.add_chip_with_own_dio(Part::TM1637);
    wave(&second, "200000000 d 400 D 999");
    assert_eq!(first.dio().is_high(), Ok(true));
    assert_eq!(second.dio().is_high(), Ok(false), "it rises as slowly");

    first.ack_wire().write(0x40, &[]).unwrap();
    second.ack_wire().write(0x44, &[]).unwrap();
    assert_eq!(sent(&first), [[0x40]]);
    assert_eq!(sent(&second), [[0x44]]);
    assert_eq!((found(&first), found(&second)), (vec![], vec![]));
}

#[test]
fn a_chip_with_its_own_clk_shares_dio_and_the_time_and_gets_only_its_own_clocks() {
    let first = Sim::new(Part::ET1640);
    first.set_clk_fall_ns(50);
    let second = first.add_chip_with_own_clk(Part::ET1640);
    // This one shares CLK with the second chip, and not with the first.
    let third = second.add_chip_with_own_dio(Part::ET1640);
    first.delay().delay_ms(200);
    second.dio().set_low().unwrap();
    second.clk().set_low().unwrap();
    let levels = || {
        [&first, &second, &third]
            .map(|sim| [sim.clk(), sim.dio()].map(|mut pin| pin.is_high().unwrap()))
    };
    assert_eq!(levels(), [[true, false], [true, false], [true, true]]);
    third.delay().delay_ns(50);
    assert_eq!(levels(), [[true, false], [false, false], [false, true]]);
    assert_eq!(first.now_ns(), 200_000_050);

    second.set_clk_fall_ns(0);
    second.two_wire().write(0x44, &[]).unwrap();
    let commands = [&first, &second, &third]
        .map(|sim| Vec::from_iter(sim.take_transactions().into_iter().map(|sent| sent.bytes)));
    assert_eq!(commands, [vec![], vec![vec![0x44]], vec![]]);
}
