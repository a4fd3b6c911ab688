//! Every pin call, against `embedded-hal-mock`. The bytes are those of the datasheets' tables.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction as Call};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction as SpiCall};
use et16xx::{
    AckWire, Brightness, Bus, Chip, Driver, ET1616, ET1624, ET1629C, ET1640, ET6224R, Keys,
    Segments, SpiWire, ThreeWire, Timing, TwoWire,
};

/// The calls expected on each pin.
#[derive(Default)]
struct Script {
    stb: Vec<Call>,
    clk: Vec<Call>,
    dio: Vec<Call>,
}

fn sets<const N: usize>(levels: [State; N]) -> [Call; N] {
    levels.map(Call::set)
}

impl Script {
    fn clock(&mut self, bytes: &[u8], dio_call: fn(State) -> Call) {
        for byte in bytes {
            for bit in 0..8 {
                self.clk.extend(sets([Low, High]));
                self.dio
                    .push(dio_call(if byte >> bit & 1 == 1 { High } else { Low }));
            }
        }
    }

    fn strobed(&mut self, bytes: &[u8], reply: &[u8]) {
        self.stb.extend(sets([High, Low, High]));
        self.clk.extend(sets([High]));
        self.clock(bytes, Call::set);
        if !reply.is_empty() {
            self.dio.extend(sets([High]));
            self.clock(reply, Call::get);
        }
        self.dio.extend(sets([High]));
    }

    fn started_and_ended(&mut self, bytes: &[u8]) {
        self.dio.extend(sets([Low]));
        self.clock(bytes, Call::set);
        self.clk.extend(sets([Low, High]));
        self.dio.extend(sets([Low, High]));
    }

    /// A new bus releases both wires and sees DIO free, and then makes a start and an end.
    fn before_acknowledged() -> Self {
        let mut script = Self::default();
        script.clk.extend(sets([High]));
        script.dio.extend([Call::set(High), Call::get(High)]);
        script
            .dio
            .extend([Call::set(Low), Call::set(High), Call::get(High)]);
        script
    }

    /// A clock in which DIO is released and read.
    fn listen(&mut self, level: State) {
        self.clk.extend(sets([Low, High]));
        self.dio.extend([Call::set(High), Call::get(level)]);
    }

    fn acknowledged(&mut self, bytes: &[u8], reply: &[State]) {
        self.dio.extend(sets([Low]));
        for byte in bytes {
            self.clock(&[*byte], Call::set);
            self.listen(Low);
        }
        if !reply.is_empty() {
            reply.iter().for_each(|level| self.listen(*level));
            self.listen(Low);
        }
        self.clk.extend(sets([Low, High]));
        self.dio
            .extend([Call::set(Low), Call::set(High), Call::get(High)]);
    }
}

/// EA, which is K2 with KS6, in the order in which it is sent.
const K2_KS6: [State; 8] = [Low, High, Low, High, Low, High, High, High];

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

/// Init, then these segments on GRID2, then brightness level 3.
fn exercise<C: Chip, B: Bus>(led: &mut Driver<C, B>, segments: u16) {
    led.init().unwrap();
    led.frame_mut()
        .set_grid(2, Segments::from_bits_retain(segments))
        .unwrap();
    led.flush().unwrap();
    led.set_brightness(Brightness::new(3).unwrap()).unwrap();
}

/// Address 00 and this many zeros.
fn blank(bytes: usize) -> Vec<u8> {
    [vec![0xC0], vec![0; bytes]].concat()
}

fn lines(keys: Keys) -> Vec<(u8, u8)> {
    keys.pressed().map(|key| (key.k(), key.ks())).collect()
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

/// The scripts above spell out each call, so they are what proves the helper right.
#[cfg(feature = "mock")]
#[test]
fn the_helper_for_users_expects_the_same_calls() {
    let mut script = Script::default();
    script.strobed(&[0xC2, 0x5B, 0x14], &[]);
    script.strobed(&[0x42], &[0x01, 0x00, 0x98, 0x00]);
    script.strobed(&[0x8B], &[]);
    assert_eq!(
        et16xx::sim::mock::three_wire(&[
            (0xC2, &[0x5B, 0x14]),
            (0x42, &[0x01, 0x00, 0x98, 0x00]),
            (0x8B, &[])
        ]),
        [script.stb, script.clk, script.dio]
    );

    let mut script = Script::default();
    script.clk.extend(sets([High]));
    script.dio.extend(sets([High, Low, High]));
    script.started_and_ended(&[0x44]);
    script.started_and_ended(&[0xC1, 0xDB]);
    assert_eq!(
        et16xx::sim::mock::two_wire(&[(0x44, &[]), (0xC1, &[0xDB])]),
        [script.clk, script.dio]
    );

    let mut script = Script::before_acknowledged();
    script.acknowledged(&[0xC1, 0xDB, 0x00], &[]);
    script.acknowledged(&[0x42], &K2_KS6);
    script.acknowledged(&[0x8B], &[]);
    assert_eq!(
        et16xx::sim::mock::ack_wire(&[(0xC1, &[0xDB, 0x00]), (0x42, &[0xEA]), (0x8B, &[])]),
        [script.clk, script.dio]
    );
}
