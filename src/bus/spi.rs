//! The three-wire protocol on an SPI device.

use core::{fmt, iter, mem};

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

use super::timing::Timing;
use super::{Bus, ReadBus};
use crate::protocol::{MAX_DATA_BYTES, ThreeWireProtocol};

/// A bus for the three-wire chips on a blocking or async `SpiDevice`. Chip select is wired to STB.
///
/// Set the peripheral to [mode 3](embedded_hal::spi::MODE_3), and to 1 MHz or less. The manual has
/// [more on SPI](crate::manual::wiring#spi).
///
/// ```
/// # #[cfg(feature = "sim")] {
/// # use et16xx::sim::{Part, Sim};
/// # let sim = Sim::new(Part::ET1629C);
/// # let device = embedded_hal_bus::spi::ExclusiveDevice::new(sim.spi(1_000), sim.stb(), sim.delay())?;
/// # let delay = sim.delay();
/// use et16xx::{Driver, ET1629C, SpiWire};
///
/// let mut led = Driver::new(ET1629C, SpiWire::new(device, delay));
/// led.init()?;
/// led.frame_mut().set_led(1, 1, true)?;
/// led.flush()?;
/// # assert_eq!(sim.lit(), [(1, 1)]);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | By default, the bus expects | If that is not so, call |
/// |---|---|
/// | The peripheral sends the most significant bit first | [`lsb_first`](Self::lsb_first) |
/// | MOSI is wired to DIO through about 1 kΩ, and MISO is wired directly to DIO | [`half_duplex`](Self::half_duplex) |
/// | The device supports [`Operation::DelayNs`] | [`without_delay_operations`](Self::without_delay_operations) |
///
/// The chips want the least significant bit first, so by default the bus reverses each byte.
///
/// The docs of embedded-hal ask drivers to leave the delays around chip select to the `SpiDevice`.
/// The devices of `embedded-hal-bus` have no such setting. So this bus keeps those times itself, with
/// its own delay and with `Operation::DelayNs`.
///
/// Keys need a clock of 500 kHz or less, or 200 kHz if only a 10 kΩ pull-up raises DIO. That is
/// because each key bit must settle in half a clock period. The chip takes 300 ns, and then DIO
/// must rise.
///
/// If the peripheral fails, the device may raise chip select sooner than the chip allows. The next
/// flush repairs the display.
///
/// After an error or a dropped future, chip select may be low. The bus expects that the device's
/// next transaction leaves it high. That fails on a device that toggles the pin, and the bus cannot
/// detect it. So never drop a future on the
/// [`SpiSoftCsDeviceDriver`](crate::manual::hals#spi-devices) of esp-idf-hal 0.47. If you drop one
/// in the middle of a transfer, STB stays inverted for ever, and each flush still returns `Ok`.
#[derive(Debug)]
pub struct SpiWire<SPI, DELAY> {
    pub(super) spi: SPI,
    pub(super) delay: DELAY,
    pub(super) timing: Timing,
    /// The longest time that one clock cycle can take.
    #[cfg(feature = "async")]
    pub(super) period_ns: u32,
    lsb_first: bool,
    half_duplex: bool,
    delay_operations: bool,
    /// Whether chip select is known to be high. An error or a dropped future can leave it low.
    pub(super) deselected: bool,
}

impl<SPI: ErrorType, DELAY: DelayNs> SpiWire<SPI, DELAY> {
    /// Creates the bus. The timing is [`Timing::DEFAULT`].
    ///
    /// `delay` is a blocking delay, also for an async device. The bus uses it to keep STB high
    /// between transactions.
    pub const fn new(spi: SPI, delay: DELAY) -> Self {
        Self {
            spi,
            delay,
            timing: Timing::DEFAULT,
            #[cfg(feature = "async")]
            period_ns: 10_000,
            lsb_first: false,
            half_duplex: false,
            delay_operations: true,
            deselected: false,
        }
    }

    /// Sets the timing. The bus uses only [how early a delay can end](Timing::with_early_delay_ns),
    /// both for its own delay and for the device's delay.
    ///
    /// The bus ignores the rise time. Choose an SPI clock that is slow enough for DIO to rise.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// Declares that the peripheral sends the least significant bit first. The bus then does not
    /// reverse the bits of each byte.
    #[must_use]
    pub const fn lsb_first(mut self) -> Self {
        self.lsb_first = true;
        self
    }

    /// Declares that the peripheral has one data pin, and releases that pin to read.
    ///
    /// The bus then reads keys with [`Operation::Read`]. By default it sends FF bytes while it
    /// reads.
    ///
    /// We have not seen this work on any HAL. These results are from the HALs' source code:
    ///
    /// | HAL | Result |
    /// |---|---|
    /// | esp-idf-hal 0.47, with `Duplex::Half3Wire` | It releases the pin, so it should work |
    /// | embassy-stm32 0.6, with `new_bidi` | It goes on driving the pin, so it cannot read keys |
    /// | stm32f4xx-hal 0.23, with `new_bidi` | It goes on driving the pin. It also returns before its last byte is out, so do not use it even for a display |
    #[must_use]
    pub const fn half_duplex(mut self) -> Self {
        self.half_duplex = true;
        self
    }

    /// Makes the bus use no [`Operation::DelayNs`]. Call it if your device returns an error or
    /// panics on that operation.
    ///
    /// The second half of a byte's last clock cycle must then be long enough for the chip's waits.
    /// So set the clock to **at most 500 kHz, or 250 kHz to read keys**.
    ///
    /// The device must not raise chip select before that cycle is over.
    /// [Some devices](crate::manual::hals#spi-devices) raise it too early.
    #[must_use]
    pub const fn without_delay_operations(mut self) -> Self {
        self.delay_operations = false;
        self
    }

    /// Returns the SPI device and the delay.
    pub fn release(self) -> (SPI, DELAY) {
        (self.spi, self.delay)
    }

    /// Waits for the minimum time that STB must be high. Returns whether STB is known to have been
    /// high.
    pub(super) fn begin(&mut self) -> bool {
        self.delay.delay_ns(self.timing.strobe());
        mem::take(&mut self.deselected)
    }

    /// The pause before chip select may rise. Alone, it is a transaction whose only effect is that
    /// chip select is high afterwards.
    pub(super) const fn last_pause(&self) -> Op<'static> {
        Op::DelayNs(self.timing.strobe())
    }

    pub(super) fn write_operations<'a>(
        &self,
        command: u8,
        data: &[u8],
        buffer: &'a mut WriteBuffer,
    ) -> Result<[Op<'a>; 2], SpiError<SPI::Error>> {
        let bytes = buffer.get_mut(..=data.len()).ok_or(SpiError::TooMuchData)?;
        for (slot, byte) in bytes.iter_mut().zip(iter::once(&command).chain(data)) {
            *slot = *byte;
        }
        self.reorder(bytes);
        Ok([Op::Write(bytes), self.last_pause()])
    }

    pub(super) fn read_operations<'a>(
        &self,
        command: &'a mut [u8; 1],
        reply: &'a mut [u8],
    ) -> [Op<'a>; 4] {
        self.reorder(command);
        let receive = if self.half_duplex {
            Op::Read(reply)
        } else {
            // The chip can answer only while MOSI is high. In a plain read, the HAL decides what is sent.
            reply.fill(0xFF);
            Op::TransferInPlace(reply)
        };
        let key_wait = Op::DelayNs(self.timing.key_wait());
        [Op::Write(command), key_wait, receive, self.last_pause()]
    }

    /// Leaves out the delays if the device does not support them.
    pub(super) fn supported<'s, 'a>(&self, all: &'s mut [Op<'a>]) -> &'s mut [Op<'a>] {
        let mut kept = 0;
        for at in 0..all.len() {
            if self.delay_operations || !matches!(all[at], Op::DelayNs(_)) {
                // `kept` is never above `at`. The `min` shows the compiler that this cannot panic.
                all.swap(kept.min(at), at);
                kept += 1;
            }
        }
        all.get_mut(..kept).unwrap_or_default()
    }

    /// Converts from the chip's bit order to the peripheral's bit order, or back.
    pub(super) fn reorder(&self, bytes: &mut [u8]) {
        if !self.lsb_first {
            for byte in bytes {
                *byte = byte.reverse_bits();
            }
        }
    }
}

pub(super) type WriteBuffer = [u8; 1 + MAX_DATA_BYTES];

pub(super) type Op<'a> = Operation<'a, u8>;

impl<SPI: SpiDevice, DELAY: DelayNs> SpiWire<SPI, DELAY> {
    fn run(&mut self, operations: &mut [Op<'_>]) -> Result<(), SPI::Error> {
        if !self.begin() {
            self.spi
                .transaction(self.supported(&mut [self.last_pause()]))?;
            self.begin();
        }
        self.spi.transaction(self.supported(operations))?;
        self.deselected = true;
        Ok(())
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> Bus for SpiWire<SPI, DELAY> {
    type Protocol = ThreeWireProtocol;
    type Error = SpiError<SPI::Error>;

    fn write(&mut self, command: u8, data: &[u8]) -> Result<(), Self::Error> {
        let mut buffer = WriteBuffer::default();
        let mut operations = self.write_operations(command, data, &mut buffer)?;
        self.run(&mut operations).map_err(SpiError::Device)
    }

    fn wait_ns(&mut self, ns: u32) {
        self.timing.wait(&mut self.delay, ns);
    }
}

impl<SPI: SpiDevice, DELAY: DelayNs> ReadBus for SpiWire<SPI, DELAY> {
    fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Self::Error> {
        let mut command = [command];
        let mut operations = self.read_operations(&mut command, reply);
        self.run(&mut operations).map_err(SpiError::Device)?;
        self.reorder(reply);
        Ok(())
    }
}

/// Why a transaction on a [`SpiWire`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SpiError<E> {
    /// The SPI device failed.
    Device(E),
    /// A write had more than 16 data bytes, so nothing was sent. A driver never sends that many.
    TooMuchData,
}

impl<E: fmt::Debug> fmt::Display for SpiError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Device(cause) => write!(f, "the SPI device failed: {cause:?}"),
            Self::TooMuchData => f.write_str("a command takes at most 16 data bytes"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SpiError<E> {}
