//! A module on a shared CLK as an async bus.

use core::future;
use core::task::Poll;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use super::queue::{Place, Queue};
use super::{SharedAckWire, Transaction};
use crate::bus::Bus;
use crate::bus::ack_wire::steps::{Step, steps};
use crate::bus::ack_wire::{AckError, AckResult};
use crate::bus::asynchronous::{AsyncBus, AsyncReadBus, yield_once};
use crate::protocol::{AckWireProtocol, ClockLimits};

/// How often a task tries to join a full queue. It must give up in the end: if it has the higher
/// priority, its yields do not let the tasks in the queue run.
const MOST_TRIES: u16 = 1_000;

/// Sleeps until this task is first in the queue. Returns `None` if the queue stays full.
async fn wait_for_turn(queue: &Queue) -> Option<Place<'_>> {
    let mut tries = 0..MOST_TRIES;
    let place = loop {
        match queue.join() {
            Some(place) => break place,
            None => tries.next()?,
        };
        yield_once().await;
    };
    future::poll_fn(|context| {
        if place.is_first() {
            return Poll::Ready(());
        }
        place.wake_when_first(context.waker());
        Poll::Pending
    })
    .await;
    Some(place)
}

impl<CLK: OutputPin, DIO: OutputPin + InputPin, DELAY: DelayNs> SharedAckWire<'_, CLK, DIO, DELAY> {
    async fn run_async(
        &mut self,
        limits: ClockLimits,
        steps: impl Iterator<Item = Step<'_>>,
    ) -> AckResult<(), CLK, DIO> {
        let clock = self.member.lender;
        let wires = clock.wires.try_borrow();
        let is_slow = wires.is_ok_and(|wires| clock.lines.get().has_slow_bytes(wires.timing));
        let _turn = wait_for_turn(&clock.queue).await.ok_or(AckError::Busy)?;
        let open = Transaction(self);
        for step in steps {
            if is_slow {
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
