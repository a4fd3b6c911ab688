//! A module on a shared CLK as an async bus.

use core::future;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::queue::Place;
use super::{SharedAckWire, Transaction};
use crate::bus::Bus;
use crate::bus::ack_error::AckResult;
use crate::bus::ack_wire::steps::{Step, steps};
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::protocol::{AckWireProtocol, ClockLimits, Purpose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    Scan,
    Write,
}

impl Call {
    fn of(purpose: Purpose) -> Self {
        match purpose {
            Purpose::Scan => Self::Scan,
            _ => Self::Write,
        }
    }
}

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
        let steps = steps(command, data, reply);
        let is_overdue = overdue.includes(purpose);
        let outcome = self
            .wait_and_run(limits, steps, Call::of(purpose), is_overdue)
            .await;
        self.overdue = overdue.after(purpose, outcome.is_ok());
        outcome
    }

    async fn wait_and_run(
        &mut self,
        limits: ClockLimits,
        steps: impl Iterator<Item = Step<'_>>,
        call: Call,
        is_overdue: bool,
    ) -> AckResult<(), CLK, DIO> {
        let clock = self.member.lender;
        let wires = clock.wires.try_borrow();
        let is_slow = wires.is_ok_and(|wires| clock.lines.get().has_slow_bytes(wires.timing));

        // If this future is dropped while it waits, the module stays held up. The other tasks then
        // keep CLK free between their polls, so that the next try need not wait.
        if is_overdue && self.held_up.get().is_none() {
            self.set_held_up(Some(call));
        }
        let _place = self.wait_for_turn(is_overdue).await;
        if self.held_up.get() == Some(call) {
            self.set_held_up(None);
        }

        let open = Transaction(self);
        for step in steps {
            let is_in_the_way = clock.modules_held_up.get() > 0 && !matches!(step, Step::Start);
            if is_slow && !is_overdue && !is_in_the_way {
                yield_once().await;
            }
            open.0.run_step(limits, step)?;
        }
        Ok(())
    }

    /// Sleeps until this task is first in the queue. An overdue call goes ahead at any poll that
    /// finds no transaction open, so it may need no place.
    async fn wait_for_turn(&mut self, is_overdue: bool) -> Option<Place<'a>> {
        let clock = self.member.lender;
        let may_go_ahead = || is_overdue && !clock.reserved.get();
        if may_go_ahead() {
            return None;
        }
        let mut place = clock.queue.join();
        future::poll_fn(
            |context| match may_go_ahead() || place.is_first(context.waker()) {
                true => Poll::Ready(()),
                false => Poll::Pending,
            },
        )
        .await;
        Some(place)
    }

    pub(super) fn set_held_up(&self, call: Option<Call>) {
        let modules = &self.member.lender.modules_held_up;
        let was_counted = self.held_up.replace(call).is_some();
        let others = modules.get().saturating_sub(was_counted.into());
        modules.set(others.saturating_add(call.is_some().into()));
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
