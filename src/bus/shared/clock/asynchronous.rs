//! A module on a shared CLK as an async bus.

use core::future;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::SharedAckWire;
use super::queue::Place;
use crate::bus::Bus;
use crate::bus::ack_error::AckResult;
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::bus::engine::ack::{Parts, RECOVERY};
use crate::bus::engine::pieces::pieces;
use crate::bus::shared::member::Lender;
use crate::protocol::{AckWireProtocol, ClockLimits, Purpose};

impl<'a, CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs>
    SharedAckWire<'a, CLK, DIO, DELAY>
{
    async fn run_async(
        &mut self,
        limits: ClockLimits,
        purpose: Purpose,
        command: u8,
        data: &[u8],
        reply: &mut [u8],
    ) -> AckResult<(), CLK, DIO> {
        let overdue = self.overdue.begin(purpose);
        let is_overdue = overdue.includes(purpose);
        let _place = self
            .wait_for_turn(purpose == Purpose::Scan, is_overdue)
            .await;

        let clock = self.member.lender;
        let is_slow = clock
            .wires
            .try_borrow()
            .is_ok_and(|wires| clock.state.lines.get().has_slow_bytes(&wires.timing));
        let open = Transaction(self);
        let mut outcome = Ok(());
        for (parts, byte, reply) in pieces(command, data, reply) {
            let is_in_the_way = clock.state.modules_held_up.get() > 0 && parts != Parts::START;
            if is_slow && !is_overdue && !is_in_the_way {
                yield_once().await;
            }
            outcome = open
                .0
                .run(|engine| engine.ack_transfer(parts, limits.times(), byte, &[], reply));
            if outcome.is_err() {
                break;
            }
        }
        open.0.overdue = overdue.after(purpose, outcome.is_ok());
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
        let clock = self.member.lender;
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
        let modules = &self.member.lender.state.modules_held_up;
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
        if self.0.member.cancel_reservation() {
            // One try is enough. If it fails, the other modules go on.
            let _ = self.0.run(|engine| engine.recover(RECOVERY).or(Ok(())));
            self.0.member.cancel_reservation();
        }
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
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
        self.run_async(
            ClockLimits::ACK_WIRE,
            limits.purpose,
            command,
            data,
            &mut [],
        )
        .await
    }
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> AsyncReadBus
    for SharedAckWire<'_, CLK, DIO, DELAY>
{
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        self.run_async(
            ClockLimits::ACK_WIRE_READ,
            Purpose::Scan,
            command,
            &[],
            reply,
        )
        .await
    }
}
