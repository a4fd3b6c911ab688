//! The async driver.

use embedded_hal_async::delay::DelayNs;

use crate::bus::asynchronous::{AsyncBus, AsyncReadBus};
use crate::chip::{Chip, KeyChip, scan_clock};
use crate::command::{Brightness, POWER_ON_WAIT_MS, READ_KEYS};
use crate::error::Error;
use crate::frame::Frame;
use crate::keys::reply::blank_reply;
use crate::keys::scan::Keys;
use crate::plan::{Plan, State};

/// An async timer can end a tick early, and its ticks can be as long as this.
const TIMER_TICK_MS: u32 = 1;

/// An [`AsyncBus`] that speaks the protocol of `CHIP`, like [`BusFor`](crate::BusFor). Needs the
/// feature `async`.
#[diagnostic::on_unimplemented(
    message = "this is not an async bus for the `{CHIP}`",
    note = "the ET1640 takes a `TwoWire` and the TM1637 an `AckWire`; the other chips take a `ThreeWire`, a `SpiWire` on an async `SpiDevice` or a bus of `SharedWires`"
)]
pub trait AsyncBusFor<CHIP: Chip>: AsyncBus<Protocol = CHIP::Protocol> {}

#[diagnostic::do_not_recommend]
impl<CHIP: Chip, PINS: AsyncBus<Protocol = CHIP::Protocol>> AsyncBusFor<CHIP> for PINS {}

/// [`Driver`](crate::Driver) for async firmware, with the same methods, errors and transactions.
/// Needs the feature `async`.
///
/// It awaits the power-on wait and SPI transfers. A bit-banged transaction blocks, because its
/// delays are far shorter than a timer's tick. A future may be dropped at any point: the next
/// [`flush`](Self::flush) puts everything right. On SPI the drop itself
/// [lets the transaction run out](crate::SpiWire::with_clock_hz), and the promise holds only for a
/// device that sets chip select and [does not toggle it](crate::manual::hals#spi-devices).
///
/// ```
/// # use embedded_hal_async::spi::SpiDevice;
/// # use et16xx::{Error, SpiError};
/// use et16xx::{AsyncDriver, ET1629C, SpiWire};
///
/// # async fn run<S: SpiDevice>(device: S, delay: impl embedded_hal::delay::DelayNs, mut timer: impl embedded_hal_async::delay::DelayNs) -> Result<(), Error<SpiError<S::Error>>> {
/// let mut led = AsyncDriver::new(ET1629C, SpiWire::new(device, delay));
/// led.init(&mut timer).await?;
/// led.frame_mut().set_led(1, 1, true)?;
/// led.flush().await?;
/// # Ok(()) }
/// ```
#[derive(Debug)]
pub struct AsyncDriver<CHIP: Chip, PINS> {
    state: State<CHIP>,
    bus: PINS,
}

impl<CHIP: Chip, PINS> AsyncDriver<CHIP, PINS> {
    /// As [`Driver::new`](crate::Driver::new).
    pub const fn new(_chip: CHIP, bus: PINS) -> Self
    where
        PINS: AsyncBusFor<CHIP>,
    {
        Self {
            state: State::new(),
            bus,
        }
    }

    /// As [`Driver::with_brightness`](crate::Driver::with_brightness).
    #[must_use]
    pub const fn with_brightness(mut self, brightness: Brightness) -> Self {
        self.state.control.set_brightness(brightness);
        self.state.forget();
        self
    }

    /// As [`Driver::with_display_on`](crate::Driver::with_display_on).
    #[must_use]
    pub const fn with_display_on(mut self, on: bool) -> Self {
        self.state.control.set_on(on);
        self.state.forget();
        self
    }

    /// As [`Driver::with_full_updates`](crate::Driver::with_full_updates).
    #[must_use]
    pub const fn with_full_updates(mut self) -> Self {
        self.state.full_updates = true;
        self
    }

    /// As [`Driver::frame`](crate::Driver::frame).
    pub const fn frame(&self) -> &Frame<CHIP> {
        &self.state.frame
    }

    /// As [`Driver::frame_mut`](crate::Driver::frame_mut).
    pub const fn frame_mut(&mut self) -> &mut Frame<CHIP> {
        &mut self.state.frame
    }

    /// Sets the brightness that the next [`flush`](Self::flush) gives the display. It does no I/O.
    ///
    /// Call it in every round of your loop if you like: `flush` sends the setting only if it changed.
    pub const fn queue_brightness(&mut self, brightness: Brightness) {
        self.state.control.set_brightness(brightness);
    }

    /// Sets whether the display is on after the next [`flush`](Self::flush). It does no I/O.
    ///
    /// Call it in every round of your loop if you like: `flush` sends the setting only if it changed.
    /// The picture is sent first, so a display that wakes up never shows its old picture.
    pub const fn queue_display_on(&mut self, on: bool) {
        self.state.control.set_on(on);
    }

    /// As [`Driver::brightness`](crate::Driver::brightness).
    pub const fn brightness(&self) -> Brightness {
        self.state.control.brightness()
    }

    /// As [`Driver::is_display_on`](crate::Driver::is_display_on).
    pub const fn is_display_on(&self) -> bool {
        self.state.control.is_on()
    }

    /// As [`Driver::release`](crate::Driver::release).
    pub fn release(self) -> PINS {
        self.bus
    }
}

impl<CHIP: Chip, PINS: AsyncBus> AsyncDriver<CHIP, PINS> {
    /// As [`Driver::init`](crate::Driver::init). It waits on `timer`, since the bus's delay blocks.
    ///
    /// If its future is dropped during the wait, call it again: a flush would not wait for the chip.
    pub async fn init(&mut self, timer: &mut impl DelayNs) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        timer.delay_ms(POWER_ON_WAIT_MS + TIMER_TICK_MS).await;
        self.flush().await
    }

    /// As [`Driver::flush`](crate::Driver::flush).
    pub async fn flush(&mut self) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_flush()).await?;
        self.state.finish();
        Ok(())
    }

    /// As [`Driver::refresh`](crate::Driver::refresh).
    pub async fn refresh(&mut self) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        self.flush().await
    }

    /// As [`Driver::set_brightness`](crate::Driver::set_brightness).
    pub async fn set_brightness(
        &mut self,
        brightness: Brightness,
    ) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_brightness(brightness)).await?;
        self.state.finish();
        Ok(())
    }

    /// As [`Driver::set_display_on`](crate::Driver::set_display_on).
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_display_on(on)).await?;
        self.state.finish();
        Ok(())
    }

    /// As [`Driver::read_keys`](crate::Driver::read_keys).
    pub async fn read_keys(&mut self) -> Result<Keys, Error<PINS::Error>>
    where
        CHIP: KeyChip,
        PINS: AsyncReadBus,
    {
        let mut reply = blank_reply::<CHIP>();
        self.state.begin_aside();
        self.bus
            .read_within(const { scan_clock::<CHIP>() }, READ_KEYS, reply.as_mut())
            .await
            .map_err(Error::Bus)?;
        let keys = Keys::from_reply::<CHIP>(reply.as_ref());
        self.state.finish_scan(keys.is_some());
        keys.ok_or(Error::NoChip)
    }

    /// As [`Driver::send_raw`](crate::Driver::send_raw).
    pub async fn send_raw(&mut self, command: u8, data: &[u8]) -> Result<(), Error<PINS::Error>> {
        self.state.begin_raw(command, data)?;
        self.bus
            .write_within(CHIP::CLOCK, command, data)
            .await
            .map_err(Error::Bus)?;
        self.state.finish();
        Ok(())
    }

    async fn run(bus: &mut PINS, plan: Plan<'_>) -> Result<(), Error<PINS::Error>> {
        for (command, data) in plan {
            bus.write_within(CHIP::CLOCK, command, data)
                .await
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}
