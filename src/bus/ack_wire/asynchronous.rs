//! `AckWire` as an async bus, which lets other tasks run between slow bytes.

use super::AckWire;
use super::steps::steps;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::bus::{Bus, ReadBus};
use crate::protocol::{AckWireProtocol, ClockLimits, Purpose};

impl<CLK, DIO, DELAY> AckWire<CLK, DIO, DELAY>
where
    Self: Bus,
{
    /// If the future is dropped, the bus is not idle. The next transaction then recovers first.
    async fn run_async(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> Result<(), <Self as Bus>::Error> {
        let purpose = if reply.is_empty() {
            limits.purpose
        } else {
            Purpose::Scan
        };
        let overdue = self.overdue.begin(purpose);
        let yields = self.lines.has_slow_bytes(self.wires.timing) && !overdue.includes(purpose);
        // An error ends this block at once. Held across an `await`, it would have to be `Send`.
        let transaction = async {
            for step in steps(command, data, reply) {
                if yields {
                    yield_once().await;
                }
                self.run_ack_wire_step(limits, step)?;
            }
            Ok(())
        };
        let outcome = transaction.await;
        self.overdue = overdue.after(purpose, outcome.is_ok());
        outcome
    }
}

impl<CLK, DIO, DELAY> AsyncBus for AckWire<CLK, DIO, DELAY>
where
    Self: Bus,
{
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
        self.run_async(limits, command, data, &mut []).await
    }
}

#[diagnostic::do_not_recommend]
impl<CLK, DIO, DELAY> AsyncReadBus for AckWire<CLK, DIO, DELAY>
where
    Self: ReadBus,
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
        self.run_async(limits, command, &[], reply).await
    }
}
