//! `AckWire` as an async bus, which lets other tasks run between slow bytes.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::dio::AckDio;
use super::steps::{Step, steps};
use super::{AckResult, AckWire};
use crate::bus::Bus;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::protocol::{AckWireProtocol, ClockLimits};

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    /// If the future is dropped, the bus is not idle. The next transaction then recovers first.
    async fn run_async(
        &mut self,
        limits: ClockLimits,
        steps: impl Iterator<Item = Step<'_>>,
    ) -> AckResult<(), CLK, DIO> {
        for step in steps {
            if self.lines.has_slow_bytes(self.wires.timing) {
                yield_once().await;
            }
            self.run_step(limits, step)?;
        }
        Ok(())
    }
}

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> AsyncBus for AckWire<CLK, DIO, DELAY> {
    type Protocol = AckWireProtocol;
    type Error = <Self as Bus>::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        AsyncBus::write_within(self, ClockLimits::ACK_WIRE, command, data).await
    }

    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.run_async(limits, steps(command, data, &mut [])).await
    }
}

#[diagnostic::do_not_recommend]
impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for AckWire<CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        AsyncReadBus::read_within(self, ClockLimits::ACK_WIRE_READ, command, reply).await
    }

    async fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.run_async(limits, steps(command, &[], reply)).await
    }
}
