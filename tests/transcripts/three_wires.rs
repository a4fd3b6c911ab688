//! The chips with a strobe line.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::Mock;
use et16xx::{Driver, ET1616, ET1624, ET1629C, ET6224R, ThreeWire};

use crate::script::Script;
use crate::{blank, exercise, lines};

type MockBus = ThreeWire<Mock, Mock, Mock, NoopDelay>;

/// A bus that expects these writes and then, unless `reply` is empty, a key read.
fn three_wire(writes: &[&[u8]], reply: &[u8]) -> MockBus {
    let mut script = Script::default();
    writes.iter().for_each(|bytes| script.strobed(bytes, &[]));
    if !reply.is_empty() {
        script.strobed(&[0x42], reply);
    }
    let [stb, clk, dio] = [script.stb, script.clk, script.dio].map(|calls| Mock::new(&calls));
    ThreeWire::new(stb, clk, dio, NoopDelay)
}

fn done(bus: MockBus) {
    let (stb, clk, dio, _) = bus.release();
    [stb, clk, dio].iter_mut().for_each(Mock::done);
}

#[test]
fn et1616() {
    let init: [&[u8]; 7] = [
        &[0x44],
        &[0xC0, 0],
        &[0xC2, 0],
        &[0xC4, 0],
        &[0xC6, 0],
        &[0x00],
        &[0x8F],
    ];
    let writes = [&init[..], &[&[0x44], &[0xC2, 0x5B], &[0x8B]]].concat();
    let mut led = Driver::new(ET1616, three_wire(&writes, &[]));
    exercise(&mut led, 0x5B);
    done(led.release());
}

#[test]
fn et1624() {
    let writes: [&[u8]; 7] = [
        &[0x40],
        &blank(14),
        &[0x01],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x5B, 0x14],
        &[0x8B],
    ];
    let mut led = Driver::new(ET1624::<5>, three_wire(&writes, &[]));
    exercise(&mut led, 0x145B);
    done(led.release());
}

#[test]
fn et1629c() {
    let writes: [&[u8]; 6] = [
        &[0x40],
        &blank(16),
        &[0x8F],
        &[0x44],
        &[0xC3, 0x40],
        &[0x8B],
    ];
    let mut led = Driver::new(ET1629C, three_wire(&writes, &[0x00, 0x00, 0x00, 0x80]));
    exercise(&mut led, 0x4000);
    assert_eq!(lines(led.read_keys().unwrap()), [(0, 8)]);
    done(led.release());
}

#[test]
fn et6224r() {
    let writes: [&[u8]; 7] = [
        &[0x40],
        &blank(14),
        &[0x03],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x01, 0x02],
        &[0x8B],
    ];
    let mut led = Driver::new(
        ET6224R::<7>,
        three_wire(&writes, &[0x01, 0x00, 0x00, 0x00, 0x00]),
    );
    exercise(&mut led, 0x0201);
    assert_eq!(lines(led.read_keys().unwrap()), [(1, 1)]);
    done(led.release());
}

#[test]
fn tm1638() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(16),
        &[0x8F],
        &[0x40],
        &[0xC2, 0x5B, 0x02],
        &[0x8B],
    ];
    let mut led = Driver::new(
        et16xx::TM1638,
        three_wire(writes, &[0x01, 0x04, 0x88, 0x20]),
    );
    exercise(&mut led, 0x025B);
    assert_eq!(lines(led.read_keys().unwrap()), [(3, 1), (1, 3), (2, 8)]);
    done(led.release());
}

#[test]
fn tm1628() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(14),
        &[0x00],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x01, 0x20],
        &[0x8B],
    ];
    let mut led = Driver::new(
        et16xx::TM1628::<4>,
        three_wire(writes, &[0x02, 0x00, 0x00, 0x00, 0x08]),
    );
    exercise(&mut led, 0x2001);
    assert_eq!(lines(led.read_keys().unwrap()), [(2, 1), (1, 10)]);
    done(led.release());
}

#[test]
fn tm1618() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(14),
        &[0x00],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x10, 0x38],
        &[0x8B],
    ];
    let mut led = Driver::new(et16xx::TM1618::<4>, three_wire(writes, &[0x10, 0x00, 0x12]));
    exercise(&mut led, 0x3810);
    assert_eq!(lines(led.read_keys().unwrap()), [(2, 2), (2, 5)]);
    done(led.release());
}

#[test]
fn tm1620() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(12),
        &[0x01],
        &[0x8F],
        &[0x44],
        &[0xC3, 0x10],
        &[0x8B],
    ];
    let mut led = Driver::new(et16xx::TM1620::<5>, three_wire(writes, &[]));
    exercise(&mut led, 0x1000);
    done(led.release());
}

#[test]
fn tm1629a() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(16),
        &[0x8F],
        &[0x40],
        &[0xC2, 0x01, 0x80],
        &[0x8B],
    ];
    let mut led = Driver::new(et16xx::TM1629A, three_wire(writes, &[]));
    exercise(&mut led, 0x8001);
    done(led.release());
}

#[test]
fn pt6961() {
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(14),
        &[0x02],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x5B, 0x08],
        &[0x8B],
    ];
    let bus = three_wire(writes, &[0x04, 0xC0, 0x10, 0x00, 0x28]);
    let mut led = Driver::new(et16xx::PT6961::<6>, bus);
    exercise(&mut led, 0x085B);
    assert_eq!(
        lines(led.read_keys().unwrap()),
        [(3, 1), (2, 6), (1, 10), (3, 10)]
    );
    done(led.release());
}

#[test]
fn fd620() {
    // Its datasheet has no 44, so even one byte goes with 40.
    let writes: &[&[u8]] = &[
        &[0x40],
        &blank(10),
        &[0x00],
        &[0x8F],
        &[0x40],
        &[0xC2, 0x5B],
        &[0x8B],
    ];
    // The last bit 3 would be KS8, which the chip lacks.
    let bus = three_wire(writes, &[0x08, 0x00, 0x00, 0x09]);
    let mut led = Driver::new(et16xx::FD620::<4>, bus);
    exercise(&mut led, 0x5B);
    assert_eq!(lines(led.read_keys().unwrap()), [(1, 2), (1, 7)]);
    done(led.release());
}
