//! `AckWire` as an async bus, which lets other tasks run between slow bytes.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::dio::AckDio;
use super::steps::steps;
use super::{AckResult, AckWire};
use crate::bus::Bus;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::protocol::{AckWireProtocol, ClockLimits};

/// A byte that takes at least this long is slow. A faster byte is not worth a trip through the executor.
const SLOW_BYTE_NS: u32 = 100_000;

impl<CLK: OutputPin, DIO: AckDio, DELAY: DelayNs> AckWire<CLK, DIO, DELAY> {
    pub(in crate::bus) fn has_slow_bytes(&self) -> bool {
        let limits = ClockLimits::ACK_WIRE;
        let low_ns = self.wires.timing.ack_wire_hold(limits);
        low_ns.saturating_add(self.high_ns(limits)) >= SLOW_BYTE_NS / 9
    }

    /// If the future is dropped, the bus is not idle. The next transaction then recovers first.
    async fn transact_async(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        for step in steps(command, data, reply) {
            if self.has_slow_bytes() {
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
        self.transact_async(ClockLimits::ACK_WIRE, command, data, &mut [])
            .await
    }

    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.transact_async(limits, command, data, &mut []).await
    }
}

#[diagnostic::do_not_recommend]
impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for AckWire<CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.transact_async(ClockLimits::ACK_WIRE_READ, command, &[], reply)
            .await
    }

    async fn read_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.transact_async(limits, command, &[], reply).await
    }
}
