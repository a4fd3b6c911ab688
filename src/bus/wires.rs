//! CLK, DIO and the delay. The three-wire and two-wire protocols clock their bits in the same way.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

use super::timing::Timing;
use crate::error::PinError;
use crate::protocol::ClockTimes;

/// The result of pin calls. `S` is the error type of the STB pin.
pub(super) type PinResult<S, CLK, DIO> =
    Result<(), PinError<S, <CLK as ErrorType>::Error, <DIO as ErrorType>::Error>>;

#[derive(Debug)]
pub(super) struct Wires<CLK, DIO, DELAY> {
    pub(super) clk: CLK,
    pub(super) dio: DIO,
    pub(super) delay: DELAY,
    pub(super) timing: Timing,
}

impl<CLK, DIO, DELAY> Wires<CLK, DIO, DELAY> {
    pub(super) fn release(self) -> (CLK, DIO, DELAY) {
        (self.clk, self.dio, self.delay)
    }
}

impl<CLK, DIO, DELAY: DelayNs> Wires<CLK, DIO, DELAY> {
    pub(super) const fn new(clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            clk,
            dio,
            delay,
            timing: Timing::DEFAULT,
        }
    }

    pub(super) fn wait_ns(&mut self, ns: u32) {
        self.timing.wait(&mut self.delay, ns);
    }
}

impl<CLK: OutputPin, DIO: OutputPin, DELAY: DelayNs> Wires<CLK, DIO, DELAY> {
    pub(super) fn set_clk<S>(&mut self, level: PinState) -> PinResult<S, CLK, DIO> {
        self.clk.set_state(level).map_err(PinError::Clk)
    }

    pub(super) fn set_dio<S>(&mut self, level: PinState) -> PinResult<S, CLK, DIO> {
        self.dio.set_state(level).map_err(PinError::Dio)
    }

    /// Clocks out a command and its data. CLK stays high for `after_bit` within a byte, and for
    /// `after_byte` between bytes.
    ///
    /// It returns directly after the last rising edge. The caller then makes one wait for all that
    /// must follow. Two waits would take longer, because each wait allows for a delay that ends
    /// early.
    pub(super) fn shift_out<S>(
        &mut self,
        limits: ClockTimes,
        command: u8,
        data: &[u8],
        after_bit: u32,
        after_byte: u32,
    ) -> PinResult<S, CLK, DIO> {
        let (steady, rising) = (
            self.timing.clock_low(limits),
            self.timing.rising_bit(limits),
        );
        // Another chip's bus may have left DIO low, so a leading 1 counts as a rise.
        let mut next_one = rising;
        let mut data = data.iter();
        // Bit 8 marks the end of the byte, so that this time-critical loop needs no counter.
        let mut bits = 0x100 | usize::from(command);
        loop {
            self.set_clk(PinState::Low)?;
            if bits & 1 != 0 {
                self.set_dio(PinState::High)?;
                self.delay.delay_ns(next_one);
                next_one = steady;
            } else {
                self.set_dio(PinState::Low)?;
                self.delay.delay_ns(steady);
                next_one = rising;
            }
            self.set_clk(PinState::High)?;
            bits >>= 1;
            if bits != 1 {
                self.delay.delay_ns(after_bit);
            } else if let Some(byte) = data.next() {
                self.delay.delay_ns(after_byte);
                bits = 0x100 | usize::from(*byte);
            } else {
                return Ok(());
            }
        }
    }

    /// Clocks in the reply to the command that was just sent. It returns directly after the last
    /// rising edge.
    pub(super) fn shift_in<S>(
        &mut self,
        limits: ClockTimes,
        reply: &mut [u8],
    ) -> PinResult<S, CLK, DIO>
    where
        DIO: InputPin,
    {
        self.delay.delay_ns(self.timing.key_wait());
        self.set_dio(PinState::High)?;
        for bit in 0..8 * reply.len() {
            if bit != 0 {
                self.delay.delay_ns(self.timing.clock_high(limits));
            }
            self.set_clk(PinState::Low)?;
            self.delay.delay_ns(self.timing.read_bit(limits));
            self.set_clk(PinState::High)?;
            let high = self.dio.is_high().map_err(PinError::Dio)?;
            if let Some(byte) = reply.get_mut(bit / 8) {
                *byte = (*byte >> 1) | (u8::from(high) << 7);
            }
        }
        Ok(())
    }
}
