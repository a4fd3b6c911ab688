//! A module on a shared CLK as an async bus.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::{SharedAckWire, Transaction};
use crate::bus::Bus;
use crate::bus::ack_wire::AckResult;
use crate::bus::ack_wire::steps::{Step, steps};
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::protocol::{AckWireProtocol, ClockLimits};

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> SharedAckWire<'_, CLK, DIO, DELAY> {
    async fn run_async(
        &mut self,
        limits: ClockLimits,
        steps: impl Iterator<Item = Step<'_>>,
    ) -> AckResult<(), CLK, DIO> {
        let clock = self.member.lender;
        let wires = clock.wires.try_borrow();
        let is_slow = wires.is_ok_and(|wires| clock.lines.get().has_slow_bytes(wires.timing));
        let open = Transaction(self);
        for step in steps {
            // Yielding before the start condition lets a task that is waiting go first.
            if is_slow {
                yield_once().await;
            }
            while open.0.member.is_locked_out() {
                yield_once().await;
            }
            open.0.run_step(limits, step)?;
        }
        Ok(())
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    type Protocol = AckWireProtocol;
    type Error = <Self as Bus>::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.run_async(ClockLimits::ACK_WIRE, steps(command, data, &mut []))
            .await
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.run_async(ClockLimits::ACK_WIRE_READ, steps(command, &[], reply))
            .await
    }
}
