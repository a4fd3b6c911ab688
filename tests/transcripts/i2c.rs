//! The TM1650 and ET6226. An address is a command of the datasheet without its lowest bit.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction as Call};
use et16xx::{Brightness, Driver, ET6226, Error, I2cWire, TM1650};

use crate::{exercise, lines};

const INIT: [(u8, u8); 5] = [(0x34, 0), (0x35, 0), (0x36, 0), (0x37, 0), (0x24, 0x01)];

/// Runs `calls` on a driver that must make these writes, and then these other calls.
fn expect(
    writes: &[(u8, u8)],
    others: &[Call],
    calls: impl FnOnce(&mut Driver<TM1650, I2cWire<Mock, NoopDelay>>),
) {
    let writes = writes
        .iter()
        .map(|(address, byte)| Call::write(*address, vec![*byte]));
    let expected = Vec::from_iter(writes.chain(others.iter().cloned()));
    let mut led = Driver::new(ET6226, I2cWire::new(Mock::new(&expected), NoopDelay));
    calls(&mut led);
    led.release().release().0.done();
}

#[test]
fn a_changed_digit_is_one_transfer() {
    let writes = [&INIT[..], &[(0x35, 0xDB), (0x24, 0x41)]].concat();
    expect(&writes, &[], |led| exercise(led, 0xDB));
}

#[test]
fn a_fade_has_the_control_bytes_in_the_order_of_their_brightness() {
    let fade = [0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01].map(|byte| (0x24, byte));
    expect(&[&INIT[..], &fade].concat(), &[], |led| {
        led.init().unwrap();
        for brightness in (0..8).filter_map(Brightness::new) {
            led.queue_brightness(brightness);
            led.flush().unwrap();
        }
    });
}

#[test]
fn key_codes() {
    let cases: [(u8, &[(u8, u8)]); 7] = [
        (0x65, &[(5, 2)]),
        (0x25, &[]),
        (0x2E, &[]),
        (0x7D, &[(1, 2), (2, 2)]),
        (0x3D, &[]),
        // In every code, bit 7 is 0 and bit 2 is 1.
        (0xE5, &[]),
        (0x61, &[]),
    ];
    for (code, keys) in cases {
        expect(&[], &[Call::read(0x27, vec![code])], |led| {
            assert_eq!(lines(led.read_keys().unwrap()), keys, "{code:02X}");
        });
    }
}

#[test]
fn a_missing_chip_is_an_error() {
    let missing = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
    let calls = [
        Call::write(0x34, vec![0]).with_error(missing),
        Call::read(0x27, vec![0]).with_error(missing),
        // Another device has acknowledged, and nothing drives DIO.
        Call::read(0x27, vec![0xFF]),
    ];
    expect(&[], &calls, |led| {
        assert_eq!(led.init(), Err(Error::Bus(missing)));
        assert_eq!(led.read_keys(), Err(Error::Bus(missing)));
        assert_eq!(led.read_keys(), Err(Error::NoChip));
    });
}

#[test]
fn send_raw_takes_the_chips_own_writes_and_nothing_else() {
    let writes = [&INIT[..], &[(0x24, 0x00), (0x37, 0x3F)], &INIT].concat();
    expect(&writes, &[], |led| {
        led.init().unwrap();
        let refused: [(u8, &[u8]); 6] = [
            (0x8F, &[]),
            (0xC0, &[1]),
            (0x48, &[]),
            (0x68, &[1, 2]),
            (0x49, &[1]),
            (0x70, &[1]),
        ];
        for (command, data) in refused {
            assert_eq!(led.send_raw(command, data), Err(Error::NoSuchCommand));
        }
        led.flush().unwrap();
        led.send_raw(0x48, &[0x00]).unwrap();
        led.send_raw(0x6E, &[0x3F]).unwrap();
        led.flush().unwrap();
    });
}
