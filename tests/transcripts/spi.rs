//! The calls on an SPI device.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiCall};
use et16xx::{Driver, ET1629C, ET6224R, SpiWire, Timing};

use crate::{blank, lines};

/// A device that expects a deselect and then these transactions, each with STB held 1 µs at its end.
fn spi(transactions: Vec<Vec<SpiCall<u8>>>) -> SpiWire<SpiMock<u8>, NoopDelay> {
    let mut calls = Vec::new();
    for operations in [vec![]].into_iter().chain(transactions) {
        calls.push(SpiCall::transaction_start());
        calls.extend(operations);
        calls.extend([SpiCall::delay(1_000), SpiCall::transaction_end()]);
    }
    SpiWire::new(SpiMock::new(&calls), NoopDelay).with_timing(Timing::FASTEST)
}

fn spi_write(bytes: &[u8]) -> Vec<SpiCall<u8>> {
    vec![SpiCall::write_vec(bytes.to_vec())]
}

#[test]
fn spi_reverses_bits_and_clocks_out_ff_to_read() {
    // 40, C0 and 8F, read from the other end. 42 is the same either way.
    let mut ram = [0; 17];
    (ram[0], ram[1]) = (0x03, 0x80);
    let read = vec![
        SpiCall::write_vec(vec![0x42]),
        SpiCall::delay(2_000),
        SpiCall::transfer_in_place(vec![0xFF; 4], vec![0x00, 0x00, 0x00, 0x01]),
    ];
    let bus = spi(vec![
        spi_write(&[0x02]),
        spi_write(&ram),
        spi_write(&[0xF1]),
        read,
    ]);
    let mut led = Driver::new(ET1629C, bus);
    led.frame_mut().set_led(1, 1, true).unwrap();
    led.init().unwrap();
    assert_eq!(lines(led.read_keys().unwrap()), [(0, 8)]);
    led.release().release().0.done();
}

#[test]
fn spi_leaves_bit_order_and_release_to_a_peripheral_that_can() {
    let read = vec![
        SpiCall::write_vec(vec![0x42]),
        SpiCall::delay(2_000),
        SpiCall::read_vec(vec![0x01, 0x00, 0x00, 0x00, 0x00]),
    ];
    let writes = [&[0x40], &blank(14)[..], &[0x02], &[0x8F]].map(spi_write);
    let bus = spi([writes.to_vec(), vec![read]].concat());
    let mut led = Driver::new(ET6224R::<6>, bus.lsb_first().half_duplex());
    led.init().unwrap();
    assert_eq!(lines(led.read_keys().unwrap()), [(1, 1)]);
    led.release().release().0.done();
}
