//! `AckWire` as an async bus, which lets other tasks run between slow bytes.

use super::AckWire;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus};
use crate::bus::engine::pieces::run_in_pieces;
use crate::bus::{Bus, ReadBus};
use crate::protocol::{AckWireProtocol, ClockLimits, Purpose};

impl<CLK, DIO, DELAY> AckWire<CLK, DIO, DELAY> {
    /// `run` is the blocking call. If the future is dropped, the bus is not idle, so the next
    /// transaction recovers first.
    async fn run_async<E>(
        &mut self,
        purpose: Purpose,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
        run: impl Fn(&mut Self, u8, &mut [u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let overdue = self.overdue.begin(purpose);
        let is_slow = self.engine.lines.has_slow_bytes(&self.engine.wires.timing);
        let yields = |_| is_slow && !overdue.includes(purpose);
        let piece = |parts, byte, reply: &mut [u8]| {
            self.next_parts = parts;
            run(self, byte, reply)
        };
        let outcome = run_in_pieces(command, data, reply, yields, piece).await;
        self.overdue = overdue.after(purpose, command, data, outcome.is_ok());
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
        let run = |bus: &mut Self, byte, _: &mut [u8]| Bus::write_within(bus, limits, byte, &[]);
        self.run_async(limits.purpose, command, data, &mut [], run)
            .await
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
        self.run_async(Purpose::Scan, command, &[], reply, |bus, byte, reply| {
            ReadBus::read_within(bus, limits, byte, reply)
        })
        .await
    }
}
