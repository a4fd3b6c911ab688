//! Builds the expectations for `embedded-hal-mock` pins. Needs the feature `mock`.
//!
//! Write each transaction as its command and the bytes that follow the command. For the read
//! command, `0x42`, those bytes are the chip's reply. The pin calls are the same with every timing.
//!
//! No function here is for the TM1650 or the ET6226. For those chips, use the I²C mock of
//! `embedded-hal-mock`, or the simulator.
//!
//! ```
//! use embedded_hal_mock::eh1::{delay::NoopDelay, digital::Mock};
//! use et16xx::{Driver, ET1640, TwoWire, sim::mock};
//!
//! let calls = mock::two_wire(&[(0x40, &[]), (0xC0, &[0; 16]), (0x8F, &[])]);
//! let [mut clk, mut din] = calls.map(|calls| Mock::new(&calls));
//! Driver::new(ET1640, TwoWire::new(&mut clk, &mut din, NoopDelay)).init()?;
//! clk.done();
//! din.done();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use core::convert::Infallible;
use std::collections::VecDeque;
use std::vec::Vec;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{State, Transaction};

use crate::bus::ack_wire::AckWire;
use crate::bus::three_wire::ThreeWire;
use crate::bus::two_wire::TwoWire;
use crate::bus::{Bus, ReadBus};

const READ_KEYS: u8 = 0x42;

/// Returns the calls on STB, CLK and DIO that a [`ThreeWire`] makes for these transactions.
///
/// A three-wire bus on shared wires makes the same calls.
pub fn three_wire(transactions: &[(u8, &[u8])]) -> [Vec<Transaction>; 3] {
    let [mut stb, mut clk, mut dio] = [(); 3].map(|()| Recorder::default());
    for &(command, bytes) in transactions {
        dio.reply = bytes.iter().flat_map(bits).collect();
        let mut bus = ThreeWire::new(&mut stb, &mut clk, &mut dio, NoopDelay);
        transact(&mut bus, command, bytes);
    }
    [stb.calls, clk.calls, dio.calls]
}

/// Returns the calls on SCLK and DIN that a new [`TwoWire`] makes for these transactions.
pub fn two_wire(transactions: &[(u8, &[u8])]) -> [Vec<Transaction>; 2] {
    let [mut clk, mut din] = [(); 2].map(|()| Recorder::default());
    let mut bus = TwoWire::new(&mut clk, &mut din, NoopDelay);
    for &(command, bytes) in transactions {
        let _ = bus.write(command, bytes);
    }
    [clk.calls, din.calls]
}

/// Returns the calls on CLK and DIO that a bus from [`AckWire::new`] makes for these transactions,
/// if the chip acknowledges every byte.
///
/// [`AckWire::with_push_pull_clk`] does not change the calls. A bus from [`AckWire::push_pull`]
/// makes other calls.
pub fn ack_wire(transactions: &[(u8, &[u8])]) -> [Vec<Transaction>; 2] {
    const ACKNOWLEDGE: bool = false;
    const FREE: bool = true;
    let [mut clk, mut dio] = [(); 2].map(|()| Recorder::default());
    // A new bus reads DIO before its first start condition, and after each stop condition.
    dio.reply.extend([FREE, FREE]);
    for &(command, bytes) in transactions {
        dio.reply.push_back(ACKNOWLEDGE);
        for byte in bytes {
            if command == READ_KEYS {
                dio.reply.extend(bits(byte));
            }
            dio.reply.push_back(ACKNOWLEDGE);
        }
        dio.reply.push_back(FREE);
    }
    let mut bus = AckWire::new(&mut clk, &mut dio, NoopDelay);
    for &(command, bytes) in transactions {
        transact(&mut bus, command, bytes);
    }
    [clk.calls, dio.calls]
}

fn transact(bus: &mut impl ReadBus, command: u8, bytes: &[u8]) {
    // Recorders cannot fail.
    let _ = match command {
        READ_KEYS => bus.read(command, &mut bytes.to_vec()),
        _ => bus.write(command, bytes),
    };
}

fn bits(byte: &u8) -> [bool; 8] {
    core::array::from_fn(|bit| (byte >> bit) & 1 == 1)
}

#[derive(Default)]
struct Recorder {
    calls: Vec<Transaction>,
    /// The levels that the next reads will return.
    reply: VecDeque<bool>,
}

impl ErrorType for Recorder {
    type Error = Infallible;
}

impl OutputPin for Recorder {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.calls.push(Transaction::set(State::Low));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.calls.push(Transaction::set(State::High));
        Ok(())
    }
}

impl InputPin for Recorder {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let high = self.reply.pop_front().unwrap_or(true);
        let state = if high { State::High } else { State::Low };
        self.calls.push(Transaction::get(state));
        Ok(high)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
