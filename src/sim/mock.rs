//! Builds the expectations for `embedded-hal-mock` pins. Needs the feature `mock`.
//!
//! Write each transaction as its command and the bytes that follow the command. For the read
//! command, `0x42`, those bytes are the chip's reply. The pin calls are the same with every timing.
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
//!
//! No function here is for [`AckWire::push_pull`]. For the TM1650 and the ET6226, use [the I²C
//! mock](#the-tm1650-and-the-et6226).
//!
//! # The transactions of each call
//!
//! All bytes are in hex. The **control byte** is `80` plus the brightness level, plus `08` if the
//! display is on.
//!
//! | Call | Transactions |
//! |---|---|
//! | `init`, `refresh`, the first `flush`, or a `flush` after an error | A write of the whole RAM. Then the byte that sets the [mode](crate::manual::layouts#modes), on a chip that has modes and on the ET1616. Then the control byte |
//! | Any other `flush` | A write of the bytes that changed, if any. Then the control byte, if a queued setting changed |
//! | `set_brightness`, `set_display_on` | The control byte |
//! | `read_keys` | `42`, and the chip's reply |
//!
//! A write begins with `40`. Then comes one transaction for each block of changed bytes: `C0` plus
//! the first address, and the bytes. If only one unchanged byte lies between two blocks, they are
//! sent as one block.
//!
//! If every block is a single byte, the write begins with `44` instead. On the ET1616, every block
//! is a single byte. The FD620 has no command `44`, so its writes always begin with `40`.
//!
//! After `with_full_updates`, a `flush` or a setter that sends anything sends the same as
//! `refresh`.
//!
//! # The pin calls of each transaction
//!
//! Bits are sent least significant first. Each bit is three calls: CLK low, set DIO, CLK high. The
//! ET1640 calls its two pins SCLK and DIN.
//!
//! | Bus | Part | Calls |
//! |---|---|---|
//! | `ThreeWire` | A transaction | STB high, CLK high, STB low; the bits; STB high, DIO high |
//! | | A key reply, after the command's bits | DIO high; then for each bit CLK low, CLK high, read DIO |
//! | `TwoWire` | Before the first transaction, and after an error | DIN high, SCLK high, DIN low, DIN high |
//! | | A transaction | DIN low; the bits; SCLK low, DIN low, SCLK high, DIN high |
//! | `AckWire::new` | One *read clock* | CLK low, DIO high, CLK high, read DIO |
//! | | Before the first transaction, and after an error | DIO high, CLK high, read DIO; read clocks for as long as DIO reads low; DIO low, DIO high, read DIO |
//! | | A transaction | DIO low; for each byte its bits and one read clock; CLK low, DIO low, CLK high, DIO high, read DIO |
//! | | A key reply | Nine read clocks |
//! | `AckWire::push_pull` | One clock | CLK low; set DIO, only if it changes; CLK high |
//! | | Before the first transaction, and after an error | DIO high, CLK high, DIO low, DIO high; then ten times DIO low, CLK low, CLK high, DIO high |
//! | | A transaction | DIO low; for each byte eight clocks and a ninth with DIO low; CLK low, CLK high, DIO high |
//!
//! # The TM1650 and the ET6226
//!
//! Pass the I²C mock of `embedded-hal-mock` to [`I2cWire::new`](crate::I2cWire::new). To test a bus
//! from [`I2cWire::on_pins`](crate::I2cWire::on_pins), use the simulator.
//!
//! ```
//! use embedded_hal_mock::eh1::delay::NoopDelay;
//! use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
//! use et16xx::{Driver, I2cWire, TM1650};
//!
//! // Four blank digits, and then the control byte for level 7.
//! let writes = [(0x34, 0), (0x35, 0), (0x36, 0), (0x37, 0), (0x24, 0x01)];
//! let mut i2c = Mock::new(&writes.map(|(address, byte)| Transaction::write(address, vec![byte])));
//! Driver::new(TM1650, I2cWire::new(&mut i2c, NoopDelay)).init()?;
//! i2c.done();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each transfer has one byte. The four digits are at the addresses `34` to `37`. The control byte
//! goes to the address `24`. It is `11`, `21` and so on up to `71` for the levels 0 to 6, and `01`
//! for level 7.
//!
//! | Call | Transfers |
//! |---|---|
//! | `init`, `refresh`, the first `flush`, a `flush` after an error, or a call that turns the display on or off | All four digits, and then the control byte |
//! | Any other `flush` | The digits that changed, if the display is on. Then the control byte, if a queued brightness changed |
//! | `set_brightness` | The control byte |
//! | `read_keys` | A read from the address `27` |
//!
//! While the display is off, every digit is written as `00`.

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
///
/// A two-wire bus on a shared line makes the same calls.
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
