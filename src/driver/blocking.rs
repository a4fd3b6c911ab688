//! The blocking driver.

use crate::bus::{Bus, ReadBus};
use crate::chip::{Chip, KeyChip, scan_clock};
use crate::command::sets::CommandSet;
use crate::command::{Brightness, POWER_ON_WAIT_MS};
use crate::error::Error;
use crate::frame::Frame;
use crate::keys::reply::blank_reply;
use crate::keys::scan::Keys;
use crate::plan::{Plan, State};

/// A little longer than a millisecond, because the `SysDelay` of some STM32 HALs runs 5% fast.
const LONG_MS_IN_NS: u32 = 1_000_000_u32.div_ceil(95) * 100;

/// A [`Bus`] that fits the chip `CHIP`. Use it as a bound in code that builds a driver, so that you
/// need not name the types of your pins.
///
/// To read keys, write `B: BusFor<CHIP> + ReadBus`. If the chip is generic too, add
/// `CHIP: KeyChip`.
///
/// ```
/// use et16xx::{BusFor, Driver, ET1616, Error};
///
/// struct Panel<B> {
///     led: Driver<ET1616, B>,
/// }
///
/// impl<B: BusFor<ET1616>> Panel<B> {
///     fn new(bus: B) -> Result<Self, Error<B::Error>> {
///         let mut led = Driver::new(ET1616, bus);
///         led.init()?;
///         Ok(Self { led })
///     }
/// }
/// # #[cfg(feature = "sim")] {
/// # Panel::new(et16xx::sim::Sim::new(et16xx::sim::Part::ET1616).three_wire()).unwrap();
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "this is not a bus for the `{CHIP}`",
    note = "the ET1640 takes a `TwoWire`, and the TM1637 an `AckWire` or a bus of `SharedClock`, as does the TM1651",
    note = "on shared lines, the ET1640 takes `two_wire(..)`, the TM1637 `bus(..)` and the TM1650 `i2c_wire(..)`",
    note = "the TM1650 and ET6226 take an `I2cWire`",
    note = "the other chips take a `ThreeWire`, a `SpiWire` or a bus of `SharedWires`"
)]
pub trait BusFor<CHIP: Chip>: Bus<Protocol = CHIP::Protocol> {}

#[diagnostic::do_not_recommend]
impl<CHIP: Chip, PINS: Bus<Protocol = CHIP::Protocol>> BusFor<CHIP> for PINS {}

/// Controls one chip.
///
/// `CHIP` is the type of the chip, such as [`ET6224R<7>`](crate::ET6224R). `PINS` is a **bus** that
/// owns the pins, such as a [`ThreeWire`](crate::ThreeWire).
///
/// Draw on [`frame_mut`](Self::frame_mut), and then call [`flush`](Self::flush). The driver
/// remembers what it has sent, and sends only what changed. To recover from any error, just flush
/// again.
///
/// ```
/// use et16xx::{Brightness, Digits, Driver, ET6224R, Key, ThreeWire};
///
/// const DIGITS: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]);
/// const SET: Key = Key::at(ET6224R::<7>, 1, 1);
///
/// # #[cfg(feature = "sim")] {
/// # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET6224R);
/// # let (stb, clk, dio, delay) = (sim.stb(), sim.clk(), sim.dio(), sim.delay());
/// let mut led = Driver::new(ET6224R::<7>, ThreeWire::new(stb, clk, dio, delay));
/// led.init()?;
///
/// // In each round of the main loop:
/// let text = if led.read_keys()?.is_pressed(SET) { "SEt" } else { "21.5°" };
/// DIGITS.print(led.frame_mut(), text)?;
/// led.queue_brightness(Brightness::MIN);
/// led.flush()?;
/// # assert_eq!((sim.text(&DIGITS), sim.brightness_level()), ("21.5°".into(), 0));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// [The manual](crate::manual::driver) explains start-up, brightness and errors.
#[derive(Debug)]
pub struct Driver<CHIP: Chip, PINS> {
    state: State<CHIP>,
    bus: PINS,
}

impl<CHIP: Chip, PINS> Driver<CHIP, PINS> {
    /// Makes a driver with a blank frame. The display will be on, at full brightness.
    ///
    /// This does no I/O. Call [`init`](Self::init) next.
    pub const fn new(_chip: CHIP, bus: PINS) -> Self
    where
        PINS: BusFor<CHIP>,
    {
        Self {
            state: State::new(),
            bus,
        }
    }

    methods_without_io!();
}

impl<CHIP: Chip, PINS: Bus> Driver<CHIP, PINS> {
    /// Starts the chip. It waits for the 200 ms that the chip needs after power-on, and then sends
    /// the whole frame and the settings. On a TM1650 it then waits 160 ms more, until that chip has
    /// scanned its keys.
    ///
    /// If only the MCU has restarted, you can skip this call. Draw and flush instead, and the
    /// display never goes blank. Or draw before this call: the chip keeps its old picture during
    /// the wait.
    ///
    /// # Errors
    ///
    /// [`Error::Bus`] if the bus fails, or an acknowledge is missing. The next flush
    /// then sends everything again.
    pub fn init(&mut self) -> Result<(), Error<PINS::Error>> {
        self.bus.wait_ns(POWER_ON_WAIT_MS * LONG_MS_IN_NS);
        self.refresh()?;
        if let Some(ms) = CHIP::SetOfCommands::FIRST_SCAN_MS {
            self.bus.wait_ns(ms * LONG_MS_IN_NS);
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
    pub fn flush(&mut self) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_flush())?;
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
    pub fn refresh(&mut self) -> Result<(), Error<PINS::Error>> {
        self.state.forget();
        self.flush()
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
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_brightness(brightness))?;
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
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<PINS::Error>> {
        Self::run(&mut self.bus, self.state.begin_display_on(on))?;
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
    pub fn read_keys(&mut self) -> Result<Keys, Error<PINS::Error>>
    where
        CHIP: KeyChip,
        PINS: ReadBus,
    {
        let mut reply = blank_reply::<CHIP>();
        self.state.begin_transaction();
        self.bus
            .read_within(
                const { scan_clock::<CHIP>() },
                CHIP::SetOfCommands::READ_KEYS,
                reply.as_mut(),
            )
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
    pub fn send_raw(&mut self, command: u8, data: &[u8]) -> Result<(), Error<PINS::Error>> {
        self.state.begin_raw(command, data)?;
        self.bus
            .write_within(CHIP::CLOCK, command, data)
            .map_err(Error::Bus)?;
        self.state.finish();
        Ok(())
    }

    fn run(bus: &mut PINS, mut plan: Plan<'_>) -> Result<(), Error<PINS::Error>> {
        while let Some((command, data)) = plan.next_for::<CHIP>() {
            bus.write_within(CHIP::CLOCK, command, data)
                .map_err(Error::Bus)?;
        }
        Ok(())
    }
}
