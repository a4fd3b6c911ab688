//! An I²C peripheral on the simulated CLK and DIO.

use std::vec::Vec;

use embedded_hal::i2c::{self, ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use super::{Drive, SharedBoard, Wire};

/// Half a period at 100 kHz.
const HALF_NS: u64 = 5_000;
/// How long DIO keeps its level after CLK begins to fall.
const HOLD_NS: u64 = 1_000;

/// A simulated I²C peripheral at 100 kHz. Get it from [`Sim::i2c`](crate::sim::Sim::i2c).
///
/// It moves the simulated CLK and DIO, so its transfers take virtual time and appear in the
/// waveform. The chip's first byte is the address followed by the read bit. So a write to the
/// address 34 begins with 68.
///
/// With the feature `async`, it is also an async bus. That bus yields before each byte, and before
/// the stop condition. If its future is dropped, it ends the transfer with a stop condition.
///
/// ```
/// use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use et16xx::sim::{Part, Sim};
///
/// let sim = Sim::new(Part::TM1650);
/// sim.delay().delay_ms(60); // the chip's power-on reset
///
/// let mut i2c = sim.i2c();
/// for (address, segments) in (0x34..).zip([0x06, 0, 0, 0]) {
///     i2c.write(address, &[segments])?;
/// }
/// i2c.write(0x24, &[0x01])?; // display on
///
/// assert_eq!(sim.lit(), [(1, 2), (1, 3)]);
/// assert_eq!(sim.violations(), []);
/// # Ok::<(), embedded_hal::i2c::ErrorKind>(())
/// ```
///
/// # Errors
///
/// A transfer that has begun ends with a stop condition, even after an error.
///
/// | Error | Cause |
/// |---|---|
/// | `NoAcknowledge` | No chip acknowledged a byte. See [`Sim::set_connected`](crate::sim::Sim::set_connected) |
/// | `Bus` | A chip holds DIO low, so no start condition is possible. Clock pulses from a pin free DIO |
/// | `Other` | The address has more than seven bits, or [`Sim::fail_pin_call`](crate::sim::Sim::fail_pin_call) made a byte fail. Each byte counts as one pin call, and so does the address |
#[derive(Clone, Debug)]
pub struct I2c {
    pub(crate) board: SharedBoard,
    pub(crate) clk: Wire,
    pub(crate) dio: Wire,
}

/// One byte of a transfer.
enum Step<'a> {
    /// A start condition, and the address with its read bit.
    Start(u8),
    Write(u8),
    Read(&'a mut u8),
}

/// Lists the bytes of a transfer. As embedded-hal asks, only a change of direction repeats the
/// start condition.
fn steps<'a>(address: u8, operations: &'a mut [Operation<'_>]) -> Result<Vec<Step<'a>>, ErrorKind> {
    let shifted = address.checked_mul(2).ok_or(ErrorKind::Other)?;
    let (mut steps, mut was_read) = (Vec::new(), None);
    for operation in operations {
        let is_read = matches!(operation, Operation::Read(_));
        if was_read.replace(is_read) != Some(is_read) {
            steps.push(Step::Start(shifted + u8::from(is_read)));
        }
        match operation {
            Operation::Write(bytes) => steps.extend(bytes.iter().copied().map(Step::Write)),
            Operation::Read(bytes) => steps.extend(bytes.iter_mut().map(Step::Read)),
        }
    }
    Ok(steps)
}

/// What the next clock pulse is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Writing,
    /// The chip has acknowledged a read, and sends a bit next.
    FirstRead,
    /// A byte was read. Its ninth clock is still to come, and tells the chip whether to send more.
    ReadAcknowledge,
}

/// A transfer in progress. It sends the stop condition when it is dropped.
struct Transfer<'a> {
    bus: &'a I2c,
    phase: Phase,
}

impl<'a> Transfer<'a> {
    fn new(bus: &'a I2c) -> Self {
        let phase = Phase::Idle;
        Self { bus, phase }
    }

    fn run(&mut self, step: Step<'_>) -> Result<(), ErrorKind> {
        if self.bus.board.lock().call_fails() {
            return Err(ErrorKind::Other);
        }
        match step {
            Step::Start(byte) => {
                self.start()?;
                self.write(byte, NoAcknowledgeSource::Address)?;
                if byte % 2 == 1 {
                    self.phase = Phase::FirstRead;
                }
            }
            Step::Write(byte) => self.write(byte, NoAcknowledgeSource::Data)?,
            Step::Read(byte) => *byte = self.read(),
        }
        Ok(())
    }

    fn start(&mut self) -> Result<(), ErrorKind> {
        if self.phase == Phase::Idle {
            // A pin may have left either line low.
            self.set(self.bus.dio, true, HOLD_NS);
            self.set(self.bus.clk, true, HALF_NS);
        } else {
            self.end_read();
            self.clock(true);
        }
        if !self.dio_is_high() {
            return Err(ErrorKind::Bus);
        }
        self.set(self.bus.dio, false, HALF_NS);
        self.phase = Phase::Writing;
        Ok(())
    }

    fn write(&self, byte: u8, source: NoAcknowledgeSource) -> Result<(), ErrorKind> {
        for bit in (0..8).rev() {
            self.clock((byte >> bit) & 1 == 1);
        }
        self.clock(true);
        if self.dio_is_high() {
            return Err(ErrorKind::NoAcknowledge(source));
        }
        Ok(())
    }

    fn read(&mut self) -> u8 {
        if self.phase == Phase::ReadAcknowledge {
            self.clock(false);
        }
        self.phase = Phase::ReadAcknowledge;
        (0..8).fold(0, |byte, _| {
            self.clock(true);
            byte << 1 | u8::from(self.dio_is_high())
        })
    }

    /// Makes a chip that is sending release DIO. It does so only after a byte with no acknowledge.
    fn end_read(&mut self) {
        if self.phase == Phase::FirstRead {
            self.read();
        }
        if self.phase == Phase::ReadAcknowledge {
            self.clock(true);
            self.phase = Phase::Writing;
        }
    }

    /// Sends one clock pulse, with DIO released or low. CLK is high afterwards.
    fn clock(&self, dio_high: bool) {
        self.set(self.bus.clk, false, HOLD_NS);
        self.set(self.bus.dio, dio_high, HALF_NS - HOLD_NS);
        self.set(self.bus.clk, true, HALF_NS);
    }

    fn set(&self, wire: Wire, high: bool, then_wait_ns: u64) {
        let mut board = self.bus.board.lock();
        board.drive(wire, if high { Drive::Released } else { Drive::Low });
        board.advance(then_wait_ns);
    }

    fn dio_is_high(&self) -> bool {
        self.bus.board.lock().sample(self.bus.dio)
    }
}

impl Drop for Transfer<'_> {
    fn drop(&mut self) {
        if self.phase != Phase::Idle {
            self.end_read();
            self.clock(false);
            self.set(self.bus.dio, true, HALF_NS);
        }
    }
}

impl ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let mut transfer = Transfer::new(self);
        let mut steps = steps(address, operations)?.into_iter();
        steps.try_for_each(|step| transfer.run(step))
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        use crate::bus::asynchronous::yield_once;

        let mut transfer = Transfer::new(self);
        for step in steps(address, operations)? {
            yield_once().await;
            transfer.run(step)?;
        }
        yield_once().await;
        Ok(())
    }
}
