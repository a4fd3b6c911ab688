//! The async driver.

use embedded_hal_async::delay::DelayNs;

use crate::bus::asynchronous::{AsyncBus, AsyncReadBus};
use crate::chip::{Chip, KeyChip, scan_clock};
use crate::command::sets::CommandSet;
use crate::command::{Brightness, POWER_ON_WAIT_MS};
use crate::error::Error;
use crate::frame::Frame;
use crate::keys::reply::blank_reply;
use crate::keys::scan::Keys;
use crate::plan::{Plan, State};
use crate::protocol::Purpose;

/// An async timer can end a tick early, and its ticks can be as long as this.
const TIMER_TICK_MS: u32 = 1;

/// An [`AsyncBus`] that fits the chip `CHIP`. Use it as a bound in code that builds an
/// [`AsyncDriver`]. Needs the feature `async`.
///
/// To read keys, write `B: AsyncBusFor<CHIP> + AsyncReadBus`.
#[diagnostic::on_unimplemented(
    message = "this is not an async bus for the `{CHIP}`",
    note = "the ET1640 takes a `TwoWire`, and the TM1637 an `AckWire` or a bus of `SharedClock`, as does the TM1651",
    note = "on shared lines, the ET1640 takes `two_wire(..)`, the TM1637 `bus(..)` and the TM1650 `i2c_wire(..)`",
    note = "the TM1650 and ET6226 take an `I2cWire`, on pins or on an async `I2c`",
    note = "the other chips take a `ThreeWire`, a `SpiWire` on an async `SpiDevice` or a bus of `SharedWires`"
)]
pub trait AsyncBusFor<CHIP: Chip>: AsyncBus<Protocol = CHIP::Protocol> {}

#[diagnostic::do_not_recommend]
impl<CHIP: Chip, PINS: AsyncBus<Protocol = CHIP::Protocol>> AsyncBusFor<CHIP> for PINS {}

/// Controls one chip from async code. Needs the feature `async`.
///
/// It has the same methods as [`Driver`](crate::Driver), and sends the same bytes. `CHIP` is the
/// type of the chip. `PINS` is a **bus** that owns the pins, such as a
/// [`ThreeWire`](crate::ThreeWire), or a [`SpiWire`](crate::SpiWire) on an async SPI device.
///
/// ```
/// use et16xx::{AsyncDriver, Digits, ET1629C, ThreeWire};
///
/// const DIGITS: Digits<ET1629C, 4> = Digits::common_cathode([1, 2, 3, 4]);
///
/// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET1629C);
/// # let (stb, clk, dio, delay, mut timer) = (sim.stb(), sim.clk(), sim.dio(), sim.delay(), sim.delay());
/// # embassy_futures::block_on(async {
/// // `delay` is a blocking delay, for the bits. `timer` is an async one, for the power-on wait.
/// let mut led = AsyncDriver::new(ET1629C, ThreeWire::new(stb, clk, dio, delay));
/// led.init(&mut timer).await?;
/// DIGITS.print(led.frame_mut(), 42)?;
/// led.flush().await?;
/// # assert_eq!(sim.text(&DIGITS), "  42");
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
///
/// Other tasks run during the power-on wait, during SPI and I²C transfers, and between the bytes of
/// a slow TM1637. The other bit-banged buses block, because their waits are far shorter than the
/// tick of an async timer.
///
/// On GPIO pins, you may drop a future at any point. The next [`flush`](Self::flush) repairs the
/// display.
///
/// If you use a time-out, see [how long it must be](crate::manual::driver#time-outs).
/// With SPI, the drop [blocks until the transfer is over](crate::SpiWire::with_clock_hz). Some
/// [SPI devices](crate::manual::hals#spi-devices) and
/// [I²C peripherals](crate::manual::hals#i2c-peripherals) do not survive a drop.
#[derive(Debug)]
pub struct AsyncDriver<CHIP: Chip, PINS> {
    state: State<CHIP>,
    bus: PINS,
}

impl<CHIP: Chip, PINS> AsyncDriver<CHIP, PINS> {
    /// Makes a driver with a blank frame. The display will be on, at full brightness.
    ///
    /// This does no I/O. Call [`init`](Self::init) next.
    pub const fn new(_chip: CHIP, bus: PINS) -> Self
    where
        PINS: AsyncBusFor<CHIP>,
    {
        Self {
            state: State::new(),
            bus,
        }
    }

    methods_without_io!();
}

impl<CHIP: Chip, PINS: AsyncBus> AsyncDriver<CHIP, PINS> {
    /// Starts the chip. It waits for the 200 ms that the chip needs after power-on, and then sends
    /// the whole frame and the settings. On a TM1650 it then waits 160 ms more, until that chip has
    /// scanned its keys.
    ///
    /// If only the MCU has restarted, you can skip this call. Draw and flush instead, and the
    /// display never goes blank.
    ///
    /// `timer` is an async delay, such as `embassy_time::Delay`. If you drop this future during the
    /// wait, call `init` again, because a flush would not wait for the chip.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again.
    pub async fn init(&mut self, timer: &mut impl DelayNs) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        timer.delay_ms(POWER_ON_WAIT_MS + TIMER_TICK_MS).await;
        self.flush().await?;
        if let Some(ms) = CHIP::SetOfCommands::FIRST_SCAN_MS {
            timer.delay_ms(ms + TIMER_TICK_MS).await;
        }
        Ok(())
    }

    /// Sends what has changed: first the picture, and then any queued setting. If nothing has
    /// changed, no pin moves.
    ///
    /// The first flush sends everything, and so does a flush after an error.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again.
    pub async fn flush(&mut self) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_flush()).await?;
        self.state.finish();
        Ok(())
    }

    /// Sends the whole picture and all the settings, even if nothing has changed. The display does
    /// not flicker.
    ///
    /// The driver cannot see when the chip resets. If that can happen on your board, refresh about
    /// once a second, and see [`with_full_updates`](Self::with_full_updates).
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again.
    pub async fn refresh(&mut self) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        self.flush().await
    }

    /// Sends a brightness now, even if it has not changed. A display that is off stays off. In a
    /// loop, use [`queue_brightness`](Self::queue_brightness) instead.
    ///
    /// Changes to the frame, and a queued on or off, still wait for the next flush. But this call
    /// sends everything if the driver does not know what the chip holds: before the first flush,
    /// after an error, or with [`with_full_updates`](Self::with_full_updates).
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again. The new brightness is kept for that flush.
    pub async fn set_brightness(
        &mut self,
        brightness: Brightness,
    ) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_brightness(brightness)).await?;
        self.state.finish();
        Ok(())
    }

    /// Turns the display on or off now. The chip keeps its picture and its brightness while it is
    /// off. In a loop, use [`queue_display_on`](Self::queue_display_on) instead.
    ///
    /// Changes to the frame, and a queued brightness, still wait for the next flush. But this call
    /// sends everything if the driver does not know what the chip holds: before the first flush,
    /// after an error, or with [`with_full_updates`](Self::with_full_updates).
    ///
    /// Before `init`, the chip is not ready for this call. To start dark, use
    /// [`with_display_on`](Self::with_display_on).
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again. The new setting is kept for that flush.
    pub async fn set_display_on(&mut self, on: bool) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_display_on(on)).await?;
        self.state.finish();
        Ok(())
    }

    /// Reads which keys are down now. Give the result to a [`KeyTracker`](crate::KeyTracker) to get
    /// debounced presses and clicks.
    ///
    /// It compiles only for a chip that has keys, on a bus that can read.
    ///
    /// # Errors
    ///
    /// - [`Error::Bus`] if the bus fails. A missing TM1637 or TM1650 gives this error too, because
    ///   its acknowledge is missing. The next flush sends everything.
    /// - [`Error::NoChip`] if no chip answers. Until a chip answers again, every flush sends
    ///   everything. So a chip that is plugged back in gets its picture.
    pub async fn read_keys(&mut self) -> Result<Keys, Error<PINS::Error>>
    where
        CHIP: KeyChip,
        PINS: AsyncReadBus,
    {
        let mut reply = blank_reply::<CHIP>();
        self.state.begin_transaction();
        self.bus
            .read_within(
                const { scan_clock::<CHIP>() },
                CHIP::SetOfCommands::READ_KEYS,
                reply.as_mut(),
            )
            .await
            .map_err(Error::Bus)?;
        let keys = Keys::from_reply::<CHIP>(reply.as_ref());
        self.state.finish_scan(keys.is_some());
        keys.ok_or(Error::NoChip)
    }

    /// Sends one command byte and its data, exactly as given. Use it for anything that the other
    /// methods cannot do.
    ///
    /// A display control command (`0x80` to `0x8F`) without data becomes the driver's own
    /// brightness and on/off setting. After any other command, the next flush sends everything
    /// again.
    ///
    /// A TM1650 takes its own commands: `0x48` for control, and `0x68`, `0x6A`, `0x6C` or `0x6E` for
    /// a digit, each with one data byte. The next flush sends everything again.
    ///
    /// # Errors
    ///
    /// - [`Error::NoSuchCommand`] for anything else on a TM1650. Nothing is sent.
    /// - [`Error::TestMode`] for a command that selects the factory's test mode. Nothing is sent.
    /// - [`Error::TooMuchData`] for more than 16 data bytes. Nothing is sent.
    /// - [`Error::Bus`] if the bus fails, or an acknowledge is missing.
    pub async fn send_raw(&mut self, command: u8, data: &[u8]) -> Result<(), Error<PINS::Error>> {
        self.state.begin_raw(command, data)?;
        self.bus
            .write_within(CHIP::CLOCK, command, data)
            .await
            .map_err(Error::Bus)?;
        self.state.finish();
        Ok(())
    }

    async fn run(bus: &mut PINS, mut plan: Plan<'_>) -> Result<(), Error<PINS::Error>> {
        while let Some((command, data)) = plan.next_for::<CHIP>() {
            let mut limits = CHIP::CLOCK;
            limits.purpose = match plan.is_done() {
                false => Purpose::Update,
                true => Purpose::EndOfUpdate,
            };
            bus.write_within(limits, command, data)
                .await
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}
