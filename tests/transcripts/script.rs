//! Spells out the pin calls of each protocol.

use embedded_hal_mock::eh1::digital::State::{High, Low};
use embedded_hal_mock::eh1::digital::{State, Transaction as Call};

/// The calls expected on each pin.
#[derive(Default)]
pub struct Script {
    pub stb: Vec<Call>,
    pub clk: Vec<Call>,
    pub dio: Vec<Call>,
}

pub fn sets<const N: usize>(levels: [State; N]) -> [Call; N] {
    levels.map(Call::set)
}

impl Script {
    pub fn clock(&mut self, bytes: &[u8], dio_call: fn(State) -> Call) {
        for byte in bytes {
            for bit in 0..8 {
                self.clk.extend(sets([Low, High]));
                self.dio
                    .push(dio_call(if byte >> bit & 1 == 1 { High } else { Low }));
            }
        }
    }

    pub fn strobed(&mut self, bytes: &[u8], reply: &[u8]) {
        self.stb.extend(sets([High, Low, High]));
        self.clk.extend(sets([High]));
        self.clock(bytes, Call::set);
        if !reply.is_empty() {
            self.dio.extend(sets([High]));
            self.clock(reply, Call::get);
        }
        self.dio.extend(sets([High]));
    }

    pub fn started_and_ended(&mut self, bytes: &[u8]) {
        self.dio.extend(sets([Low]));
        self.clock(bytes, Call::set);
        self.clk.extend(sets([Low, High]));
        self.dio.extend(sets([Low, High]));
    }

    /// A new bus releases both wires and sees DIO free, and then makes a start and an end.
    pub fn before_acknowledged() -> Self {
        let mut script = Self::default();
        script.clk.extend(sets([High]));
        script.dio.extend([Call::set(High), Call::get(High)]);
        script
            .dio
            .extend([Call::set(Low), Call::set(High), Call::get(High)]);
        script
    }

    /// A clock in which DIO is released and read.
    pub fn listen(&mut self, level: State) {
        self.clk.extend(sets([Low, High]));
        self.dio.extend([Call::set(High), Call::get(level)]);
    }

    pub fn acknowledged(&mut self, bytes: &[u8], reply: &[State]) {
        self.dio.extend(sets([Low]));
        for byte in bytes {
            self.clock(&[*byte], Call::set);
            self.listen(Low);
        }
        if !reply.is_empty() {
            reply.iter().for_each(|level| self.listen(*level));
            self.listen(Low);
        }
        self.clock_and_stop();
    }

    /// One more clock and a stop condition, after which DIO is read.
    pub fn clock_and_stop(&mut self) {
        self.clk.extend(sets([Low, High]));
        self.dio
            .extend([Call::set(Low), Call::set(High), Call::get(High)]);
    }
}

/// EA, which is K2 with KS6, in the order in which it is sent.
pub const K2_KS6: [State; 8] = [Low, High, Low, High, Low, High, High, High];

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
