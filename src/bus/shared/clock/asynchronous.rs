//! A TM1637 module on a shared CLK as an async bus.

use core::future;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::ack_wire::SharedAckWire;
use super::queue::Place;
use crate::bus::Bus;
use crate::bus::ack_error::AckResult;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus};
use crate::bus::engine::ack::{Parts, RECOVERY};
use crate::bus::engine::pieces::run_in_pieces;
use crate::bus::shared::member::Lender;
use crate::protocol::{AckWireProtocol, ClockLimits, Purpose};

impl<'a, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs>
    SharedAckWire<'a, CLK, DIO, DELAY>
{
    /// A write has an empty `reply`, and a read has empty `data`.
    async fn run_async(
        &mut self,
        purpose: Purpose,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        let (overdue, is_scan) = (self.overdue.begin(purpose), purpose == Purpose::Scan);
        let is_overdue = overdue.includes(purpose);
        let _place = self.wait_for_turn(is_scan, is_overdue).await;

        let (wires, clock) = (
            &self.module.member.lender.wires,
            &self.module.member.lender.state,
        );
        let timing = wires.try_borrow().map(|wires| wires.timing);
        let is_slow = timing.is_ok_and(|timing| clock.lines.get().has_slow_bytes(&timing));
        let may_yield = is_slow && !is_overdue;
        let yields =
            |parts| may_yield && (parts == Parts::START || clock.modules_held_up.get() == 0);
        let open = Transaction(self);
        let piece =
            |parts, byte, reply: &mut [u8]| open.0.transfer(parts, is_scan, byte, &[], reply);
        let outcome = run_in_pieces(command, data, reply, yields, piece).await;
        open.0.overdue = overdue.after(purpose, command, data, outcome.is_ok());
        outcome
    }

    /// Sleeps until this task is first in the queue. An overdue call goes ahead at any poll that
    /// finds no transaction open.
    async fn wait_for_turn(&mut self, is_scan: bool, is_overdue: bool) -> Place<'a> {
        // If this future is dropped while it waits, the module stays held up. The other tasks then
        // keep CLK free between their polls, so that the next try need not wait.
        if is_overdue && self.held_up.get().is_none() {
            self.set_held_up(Some(is_scan));
        }
        let clock = self.module.member.lender;
        let mut place = clock.state.queue.join();
        future::poll_fn(|context| {
            match (is_overdue && !clock.is_reserved()) || place.is_first(context.waker()) {
                true => Poll::Ready(()),
                false => Poll::Pending,
            }
        })
        .await;
        if self.held_up.get() == Some(is_scan) {
            self.set_held_up(None);
        }
        place
    }

    pub(super) fn set_held_up(&self, is_scan: Option<bool>) {
        let modules = &self.module.member.lender.state.modules_held_up;
        let was_counted = self.held_up.replace(is_scan).is_some();
        let others = modules.get().saturating_sub(was_counted.into());
        modules.set(others.saturating_add(is_scan.is_some().into()));
    }
}

/// A bus during one transaction. If a dropped future cuts the transaction short, this ends it.
/// Otherwise the chip would take the other modules' clocks as data.
struct Transaction<'t, 'a, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs>(
    &'t mut SharedAckWire<'a, CLK, DIO, DELAY>,
);

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> Drop
    for Transaction<'_, '_, CLK, DIO, DELAY>
{
    fn drop(&mut self) {
        if self.0.module.member.cancel_reservation() {
            // One try is enough. If it fails, the other modules go on.
            let _ = self
                .0
                .module
                .run(RECOVERY, |engine| engine.recover(RECOVERY).or(Ok(())));
            self.0.module.member.cancel_reservation();
        }
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    type Protocol = AckWireProtocol;
    type Error = <Self as Bus>::Error;

    async fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        self.run_async(Purpose::Other, command, data, &mut []).await
    }

    async fn write_within(
        &mut self,
        limits: ClockLimits,
        command: u8,
        data: &[u8],
    ) -> Result<(), Self::Error> {
        self.run_async(limits.purpose, command, data, &mut []).await
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.run_async(Purpose::Scan, command, &[], reply).await
    }
}
