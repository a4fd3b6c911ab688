//! The command bytes, from the datasheets' data, address and display control tables.

pub(crate) mod sets;

/// The wait that the datasheets' flow charts put before the first command.
pub(crate) const POWER_ON_WAIT_MS: u32 = 200;

/// One of the eight brightness levels of the display. The default is the brightest.
///
/// | Level | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
/// |---|---|---|---|---|---|---|---|---|
/// | Duty cycle | 1/16 | 2/16 | 4/16 | 10/16 | 11/16 | 12/16 | 13/16 | 14/16 |
///
/// The duty cycle is the share of the time that the LEDs are on. So level 0 is dim, not off. The
/// TM1650 has other duty cycles, in the same order.
///
/// ```
/// use et16xx::Brightness;
///
/// const NIGHT: Brightness = Brightness::new(1).unwrap();
/// assert_eq!(NIGHT.dimmer(), Brightness::MIN);
/// assert_eq!(Brightness::new(8), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(u8);

impl Brightness {
    /// Level 0, the dimmest.
    pub const MIN: Self = Self(0);
    /// Level 7, the brightest.
    pub const MAX: Self = Self(7);

    /// The brightness of this level, or `None` above 7.
    pub const fn new(level: u8) -> Option<Self> {
        if level <= Self::MAX.0 {
            Some(Self(level))
        } else {
            None
        }
    }

    /// The level, from 0 to 7.
    pub const fn level(self) -> u8 {
        self.0
    }

    /// The next brighter level. The brightest level stays as it is.
    #[must_use]
    pub const fn brighter(self) -> Self {
        match Self::new(self.0 + 1) {
            Some(brighter) => brighter,
            None => Self::MAX,
        }
    }

    /// The next dimmer level. The dimmest level stays as it is.
    #[must_use]
    pub const fn dimmer(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

impl Default for Brightness {
    fn default() -> Self {
        Self::MAX
    }
}

/// A display control command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Control(u8);

impl Control {
    pub(crate) const BRIGHTEST: Self = Self(0x80 | Self::ON | Self::LEVEL);
    /// The ET1640's datasheet lists this bit as "off". We follow the other datasheets for that chip
    /// too.
    const ON: u8 = 0x08;
    const LEVEL: u8 = 0x07;

    pub(crate) const fn from_command(command: u8) -> Option<Self> {
        match command {
            0x80..=0x8F => Some(Self(command)),
            _ => None,
        }
    }

    pub(crate) const fn command(self) -> u8 {
        self.0
    }

    pub(crate) const fn brightness(self) -> Brightness {
        Brightness(self.0 & Self::LEVEL)
    }

    pub(crate) const fn set_brightness(&mut self, brightness: Brightness) {
        self.0 = (self.0 & !Self::LEVEL) | brightness.0;
    }

    pub(crate) const fn is_on(self) -> bool {
        self.0 & Self::ON != 0
    }

    pub(crate) const fn set_on(&mut self, on: bool) {
        self.0 = (self.0 & !Self::ON) | if on { Self::ON } else { 0 };
    }
}
