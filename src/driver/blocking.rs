//! The blocking driver.

use crate::bus::{Bus, ReadBus};
use crate::chip::{Chip, KeyChip, scan_clock};
use crate::command::{Brightness, POWER_ON_WAIT_MS, READ_KEYS};
use crate::error::Error;
use crate::frame::Frame;
use crate::keys::reply::blank_reply;
use crate::keys::scan::Keys;
use crate::plan::{Plan, State};

/// The `SysDelay` of some STM32 HALs runs 5% fast.
const POWER_ON_WAIT_NS: u32 = POWER_ON_WAIT_MS * 1_000_000_u32.div_ceil(95) * 100;

/// A [`Bus`] that speaks the protocol of `CHIP`: the bound for code that builds a driver.
///
/// A function that reads keys adds `where C: KeyChip, B: ReadBus`.
///
/// ```
/// use et16xx::{BusFor, Chip, Driver, Error};
///
/// struct Board<C: Chip, B> {
///     led: Driver<C, B>,
/// }
///
/// impl<C: Chip, B: BusFor<C>> Board<C, B> {
///     fn new(chip: C, bus: B) -> Result<Self, Error<B::Error>> {
///         let mut led = Driver::new(chip, bus);
///         led.init()?;
///         Ok(Self { led })
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "this is not a bus for the `{CHIP}`",
    note = "the ET1640 takes a `TwoWire` and the TM1637 an `AckWire`; the other chips take a `ThreeWire`, a `SpiWire` or a bus of `SharedWires`"
)]
pub trait BusFor<CHIP: Chip>: Bus<Protocol = CHIP::Protocol> {}

#[diagnostic::do_not_recommend]
impl<CHIP: Chip, PINS: Bus<Protocol = CHIP::Protocol>> BusFor<CHIP> for PINS {}

/// Drives one chip on one bus.
///
/// Draw on [`frame_mut`](Self::frame_mut), then [`flush`](Self::flush). The driver keeps track of
/// what the chip holds. While it cannot know, before first use or after an error, the next `flush`
/// sends everything. So the way to recover from any error is to flush again.
#[derive(Debug)]
pub struct Driver<CHIP: Chip, PINS> {
    state: State<CHIP>,
    bus: PINS,
}

impl<CHIP: Chip, PINS> Driver<CHIP, PINS> {
    /// A driver with a blank frame, on at full brightness. It does no I/O yet.
    pub const fn new(_chip: CHIP, bus: PINS) -> Self
    where
        PINS: BusFor<CHIP>,
    {
        Self {
            state: State::new(),
            bus,
        }
    }

    /// Sets the brightness to start with, without I/O.
    #[must_use]
    pub const fn with_brightness(mut self, brightness: Brightness) -> Self {
        self.state.control.set_brightness(brightness);
        self.state.forget();
        self
    }

    /// Sets whether the display starts on, without I/O. A panel that must start dark passes `false`,
    /// and is lit by [`set_display_on`](Self::set_display_on).
    #[must_use]
    pub const fn with_display_on(mut self, on: bool) -> Self {
        self.state.control.set_on(on);
        self.state.forget();
        self
    }

    /// Makes whatever updates the chip send everything, as [`refresh`](Self::refresh) does. It is for a
    /// board whose chip can reset by itself, where a change alone would leave the display dark, and
    /// dimming or waking it would light garbage.
    ///
    /// A flush with nothing changed still sends nothing, so a picture that stands needs a `refresh` now
    /// and then. [`send_raw`](Self::send_raw) stays raw, and the next flush sends everything.
    #[must_use]
    pub const fn with_full_updates(mut self) -> Self {
        self.state.full_updates = true;
        self
    }

    /// The picture, with any changes not yet flushed.
    pub const fn frame(&self) -> &Frame<CHIP> {
        &self.state.frame
    }

    /// The picture, to draw on. Changes show at the next [`flush`](Self::flush).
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

    /// The brightness last asked for.
    pub const fn brightness(&self) -> Brightness {
        self.state.control.brightness()
    }

    /// Whether the display was last asked to be on.
    pub const fn is_display_on(&self) -> bool {
        self.state.control.is_on()
    }

    /// Gives the bus back. The chip goes on showing its picture.
    pub fn release(self) -> PINS {
        self.bus
    }
}

impl<CHIP: Chip, PINS: Bus> Driver<CHIP, PINS> {
    /// Waits the 200 ms that a chip needs after power-on, then does a [`refresh`](Self::refresh).
    ///
    /// If only the MCU restarted, skip it: draw and flush, and the display never goes blank.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub fn init(&mut self) -> Result<(), Error<PINS::Error>> {
        self.bus.wait_ns(POWER_ON_WAIT_NS);
        self.refresh()
    }

    /// Sends what changed in the frame, in the cheapest transactions. If nothing did, no pin moves.
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub fn flush(&mut self) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_flush())?;
        self.state.finish();
        Ok(())
    }

    /// Sends all of RAM, the mode and the brightness, without flicker.
    ///
    /// The driver cannot see a chip reset. Where that can happen, refresh now and then, and see
    /// [`with_full_updates`](Self::with_full_updates).
    ///
    /// # Errors
    ///
    /// If the bus fails.
    pub fn refresh(&mut self) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        self.flush()
    }

    /// Sets the brightness at once. A display that is off stays off.
    ///
    /// Before first use or after an error it does a [`refresh`](Self::refresh), so as not to light
    /// garbage. Otherwise changes to the frame wait for the next flush, and a chip that has reset unseen
    /// does light garbage. [`with_full_updates`](Self::with_full_updates) makes it refresh every time.
    ///
    /// # Errors
    ///
    /// If the bus fails. The setting is kept for the next flush.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_brightness(brightness))?;
        self.state.finish();
        Ok(())
    }

    /// Turns the display on or off at once, in the way of [`set_brightness`](Self::set_brightness).
    /// The picture and the brightness are kept. To start dark, use
    /// [`with_display_on`](Self::with_display_on): before `init` the chip is not ready for this.
    ///
    /// # Errors
    ///
    /// If the bus fails. The setting is kept for the next flush.
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_display_on(on))?;
        self.state.finish();
        Ok(())
    }

    /// Reads which keys are down. It needs a chip with keys and a bus that can read.
    ///
    /// # Errors
    ///
    /// If the bus fails, or with [`Error::NoChip`] if nothing answers. From then until a scan is
    /// answered, every flush sends everything, so a chip that comes back gets its picture. A
    /// missing TM1637 is a failure of its bus, [`AckError::NoAcknowledge`](crate::AckError::NoAcknowledge).
    pub fn read_keys(&mut self) -> Result<Keys, Error<PINS::Error>>
    where
        CHIP: KeyChip,
        PINS: ReadBus,
    {
        let mut reply = blank_reply::<CHIP>();
        self.state.begin_aside();
        self.bus
            .read_within(const { scan_clock::<CHIP>() }, READ_KEYS, reply.as_mut())
            .map_err(Error::Bus)?;
        let keys = Keys::from_reply::<CHIP>(reply.as_ref());
        self.state.finish_scan(keys.is_some());
        keys.ok_or(Error::NoChip)
    }

    /// Sends one transaction as given, for what the other methods do not cover.
    ///
    /// A lone display control byte, `0x80` to `0x8F`, becomes the driver's own setting and lasts.
    /// After anything else the next flush sends everything again.
    ///
    /// # Errors
    ///
    /// If the bus fails. Test mode and more than 16 data bytes are refused.
    pub fn send_raw(&mut self, command: u8, data: &[u8]) -> Result<(), Error<PINS::Error>> {
        self.state.begin_raw(command, data)?;
        self.bus
            .write_within(CHIP::CLOCK, command, data)
            .map_err(Error::Bus)?;
        self.state.finish();
        Ok(())
    }

    fn run(bus: &mut PINS, plan: Plan<'_>) -> Result<(), Error<PINS::Error>> {
        for (command, data) in plan {
            bus.write_within(CHIP::CLOCK, command, data)
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}
