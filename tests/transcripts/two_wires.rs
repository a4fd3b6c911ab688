//! The ET1640, and the chips on an `AckWire`.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{Mock, Transaction as Call};
use et16xx::{AckWire, Bus, Driver, ET1640, TwoWire};

use crate::script::{K2_KS6, Script, sets};
use crate::{blank, exercise, lines};

#[test]
fn et1640() {
    // First an end condition, for whatever state the pins came in.
    let mut script = Script::default();
    script.clk.extend(sets([High]));
    script.dio.extend(sets([High, Low, High]));
    for bytes in [
        &[0x40],
        &blank(16)[..],
        &[0x8F],
        &[0x44],
        &[0xC1, 0xDB],
        &[0x8B],
    ] {
        script.started_and_ended(bytes);
    }
    let bus = TwoWire::new(Mock::new(&script.clk), Mock::new(&script.dio), NoopDelay);
    let mut led = Driver::new(ET1640, bus);
    exercise(&mut led, 0xDB);
    let (clk, din, _) = led.release().release();
    [clk, din].iter_mut().for_each(Mock::done);
}

#[test]
fn tm1637() {
    let mut script = Script::before_acknowledged();
    for bytes in [
        &[0x40],
        &blank(6)[..],
        &[0x8F],
        &[0x44],
        &[0xC1, 0xDB],
        &[0x8B],
    ] {
        script.acknowledged(bytes, &[]);
    }
    script.acknowledged(&[0x42], &K2_KS6);
    script.acknowledged(&[0x42], &[High; 8]);
    // A byte that nothing acknowledges is the last.
    script.dio.extend(sets([Low]));
    script.clock(&[0x40], Call::set);
    script.listen(High);

    let bus = AckWire::new(Mock::new(&script.clk), Mock::new(&script.dio), NoopDelay);
    let mut led = Driver::new(et16xx::TM1637, bus);
    exercise(&mut led, 0xDB);
    assert_eq!(lines(led.read_keys().unwrap()), [(2, 6)]);
    assert_eq!(lines(led.read_keys().unwrap()), []);
    assert_eq!(
        led.refresh(),
        Err(et16xx::Error::Bus(et16xx::AckError::NoAcknowledge))
    );
    let (clk, dio, _) = led.release().release();
    [clk, dio].iter_mut().for_each(Mock::done);
}

#[test]
fn tm1637_on_push_pull_pins() {
    // Both pins go high. Eleven start and stop conditions follow, with a clock in all but the first.
    let mut dio = sets([High]).to_vec();
    (0..11).for_each(|_| dio.extend(sets([Low, High])));
    let mut clk = sets([High]).to_vec();
    // The start condition.
    dio.extend(sets([Low]));
    // DIO is set only when it changes. 8B is 1, 1, 0, 1, 0, 0, 0, 1, and the ninth clock has it low.
    dio.extend(sets([High, Low, High, Low, High, Low]));
    // The stop condition.
    dio.extend(sets([High]));
    (0..10 + 9 + 1).for_each(|_| clk.extend(sets([Low, High])));

    let [mut clk, mut dio] = [clk, dio].map(|calls| Mock::new(&calls));
    let mut bus = AckWire::push_pull(&mut clk, &mut dio, NoopDelay);
    bus.write(0x8B, &[]).unwrap();
    [clk, dio].iter_mut().for_each(Mock::done);
}

#[test]
fn tm1651() {
    let mut script = Script::before_acknowledged();
    for bytes in [
        &[0x40],
        &blank(4)[..],
        &[0x8F],
        &[0x44],
        &[0xC1, 0x5B],
        &[0x8B],
    ] {
        script.acknowledged(bytes, &[]);
    }
    // F1 is K1 with KS7. F0 and EA are keys that only the TM1637 has.
    script.acknowledged(&[0x42], &[High, Low, Low, Low, High, High, High, High]);
    script.acknowledged(&[0x42], &[Low, Low, Low, Low, High, High, High, High]);
    script.acknowledged(&[0x42], &K2_KS6);

    let bus = AckWire::new(Mock::new(&script.clk), Mock::new(&script.dio), NoopDelay);
    let mut led = Driver::new(et16xx::TM1651, bus);
    exercise(&mut led, 0x5B);
    assert_eq!(lines(led.read_keys().unwrap()), [(1, 7)]);
    assert_eq!(lines(led.read_keys().unwrap()), []);
    assert_eq!(lines(led.read_keys().unwrap()), []);
    let (clk, dio, _) = led.release().release();
    [clk, dio].iter_mut().for_each(Mock::done);
}
