//! The simulated I²C peripheral, with a TM1650.

use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource, Operation};
use et16xx::sim::Rule::*;
use et16xx::sim::{Part, Sim};

use super::rules::{found, powered, wave};
use super::tm1650::{PULSE, START, bits};
use crate::support::*;

/// Checks that a write and a read work, and that no rule has been broken.
#[track_caller]
fn assert_works(sim: &Sim) {
    let mut code = [0];
    sim.take_transactions();
    sim.i2c().write(0x37, &[0x66]).unwrap();
    sim.i2c().read(0x27, &mut code).unwrap();
    assert_eq!(sent(sim), [vec![0x6E, 0x66], vec![0x4F]]);
    assert_eq!((sim.ram()[3], code, found(sim)), (0x66, [0x2E], vec![]));
}

#[test]
fn it_keeps_every_rule_on_slow_lines_too() {
    assert_works(&powered(Part::TM1650));

    let sim = powered(Part::TM1650);
    sim.set_dio_rise_ns(1_850);
    sim.set_clk_rise_ns(1_850);
    sim.set_clk_fall_ns(300);
    sim.set_early_delay_ns(999);
    assert_works(&sim);
}

#[test]
fn a_byte_takes_nine_clocks_at_100_khz() {
    let sim = powered(Part::TM1650);
    sim.i2c().write(0x34, &[]).unwrap();
    sim.i2c().write(0x34, &[0x3F]).unwrap();
    let transactions = sim.take_transactions();
    let ns = |index: usize| transactions[index].end_ns - transactions[index].start_ns;
    assert_eq!(ns(1) - ns(0), 90_000);
}

#[test]
fn only_a_change_of_direction_repeats_the_start() {
    let sim = powered(Part::TM1650);
    let mut writes = [Operation::Write(&[0x3F]), Operation::Write(&[0x06])];
    sim.i2c().transaction(0x34, &mut writes).unwrap();
    assert_eq!(found(&sim), [(ExtraByte, 0x06)]);

    let sim = powered(Part::TM1650);
    sim.i2c().write_read(0x24, &[0x00], &mut [0]).unwrap();
    assert_eq!(sent(&sim), [vec![0x48, 0x00], vec![0x49]]);
    assert_eq!(broken(&sim), [MissingEnd]);
}

#[test]
fn a_missing_chip_gives_no_acknowledge() {
    let sim = powered(Part::TM1650);
    sim.set_connected(false);
    let missing = Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
    assert_eq!(sim.i2c().write(0x34, &[0x3F]), missing);
    assert_eq!(sim.i2c().read(0x27, &mut [0]), missing);
    sim.set_connected(true);
    assert_works(&sim);
}

#[test]
fn a_failed_byte_is_not_sent_and_the_transfer_ends_with_a_stop() {
    for (call, expected) in [(0, vec![]), (1, vec![vec![0x68]])] {
        let sim = powered(Part::TM1650);
        sim.fail_pin_call(call);
        assert_eq!(sim.i2c().write(0x34, &[0x3F]), Err(ErrorKind::Other));
        assert_eq!(sent(&sim), expected);
        sim.fail_pin_call(call);
        assert_eq!(sim.i2c().read(0x27, &mut [0]), Err(ErrorKind::Other));
        assert_works(&sim);
    }
}

#[test]
fn it_cannot_start_while_the_chip_holds_dio_low() {
    let sim = powered(Part::TM1650);
    wave(&sim, &format!("{START} {} c D 5000", bits(0x68)));
    assert_eq!(sim.i2c().write(0x34, &[0x3F]), Err(ErrorKind::Bus));
    wave(&sim, PULSE);
    assert_eq!(sim.i2c().write(0x34, &[0x3F]), Ok(()));
    assert_eq!((sim.ram()[0], broken(&sim)), (0x3F, vec![MissingEnd]));
}

#[test]
fn a_wrong_address_or_chip() {
    let sim = powered(Part::TM1650);
    assert_eq!(sim.i2c().write(0xB4, &[0x3F]), Err(ErrorKind::Other));
    assert_works(&sim);

    let sim = Sim::new(Part::TM1637);
    sim.i2c();
    assert_eq!(found(&sim), [(WrongBus, 2)]);
}

#[cfg(feature = "async")]
#[test]
fn a_future_can_be_dropped_before_each_byte_and_before_the_stop() {
    use embedded_hal_async::i2c::I2c as AsyncI2c;

    use crate::driver::asynchronous::poll;

    let whole = [0x68, 0x3F];
    for (polls, bytes) in [(1, 0), (2, 1), (3, 2), (4, 2)] {
        let (sim, mut code) = (powered(Part::TM1650), [0]);
        let is_done = poll(polls, AsyncI2c::write(&mut sim.i2c(), 0x34, &[0x3F])).is_some();
        assert_eq!(is_done, polls == 4);
        assert_eq!(sent(&sim).concat(), whole[..bytes]);

        poll(polls, AsyncI2c::read(&mut sim.i2c(), 0x27, &mut code));
        assert_eq!(code == [0x2E], bytes == 2);
        assert_works(&sim);
    }
}
