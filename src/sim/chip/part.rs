//! The parts, as the simulator reads their datasheets.

use core::fmt;
use core::str::FromStr;
use std::string::{String, ToString};

/// A chip that can be simulated. Its mode is set by the commands that it gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// The ET1616.
    ET1616,
    /// The ET1624.
    ET1624,
    /// The ET1629C.
    ET1629C,
    /// The ET1640.
    ET1640,
    /// The ET6224R.
    ET6224R,
}

impl Part {
    const ALL: &'static [Self] = &[
        Self::ET1616,
        Self::ET1624,
        Self::ET1629C,
        Self::ET1640,
        Self::ET6224R,
    ];

    /// Other makers' parts that behave as this one.
    fn other_names(self) -> &'static [&'static str] {
        match self {
            Self::ET1616 => &["TM1616"],
            Self::ET1624 => &["TM1624"],
            Self::ET1629C => &["TM1629C"],
            Self::ET1640 => &["TM1640", "AiP1640"],
            Self::ET6224R => &["TM1668", "AiP1628", "PT6964"],
        }
    }

    fn names(self) -> impl Iterator<Item = String> {
        let others = self.other_names().iter().map(ToString::to_string);
        core::iter::once(self.to_string()).chain(others)
    }

    pub(crate) fn has_strobe(self) -> bool {
        self != Self::ET1640
    }

    /// The least time for which CLK is high, or low.
    pub(crate) fn pulse_ns(self) -> u64 {
        400
    }

    /// The least time between rising CLK edges, on a part with a top frequency.
    pub(crate) fn period_ns(self) -> Option<u64> {
        (self == Self::ET1640).then_some(1_000)
    }

    /// Twait, before key data. Etek asks for 1 µs, and the siblings of its parts for 2.
    pub(crate) fn key_wait_ns(self) -> u64 {
        2_000
    }

    /// The grids that a display mode command selects, if the part knows it.
    pub(crate) fn grids_in_mode(self, command: u8) -> Option<u8> {
        match (self, command) {
            (Self::ET1616, 0) | (Self::ET1624 | Self::ET6224R, 0..=3) => Some(4 + command),
            _ => None,
        }
    }

    /// The ET6224R's datasheet says 7. The ET1616 and ET1624 are taken to match their siblings.
    pub(crate) fn grids_at_power_on(self) -> u8 {
        match self {
            Self::ET1616 | Self::ET1624 | Self::ET6224R => 7,
            Self::ET1629C => 8,
            Self::ET1640 => 16,
        }
    }

    /// Whether there are pins for this LED while the chip scans `grids` grids.
    pub(crate) fn has_led(self, grids: u8, grid: u8, seg: u8) -> bool {
        // GRID5, GRID6 and GRID7 take the pins of SEG14, SEG13 and SEG12.
        let shared_pin_is_free = seg + grids <= 18;
        grid <= grids
            && match self {
                Self::ET1616 => grid <= 4 && seg <= 7,
                Self::ET1624 => shared_pin_is_free,
                Self::ET1629C => seg <= 15,
                Self::ET1640 => seg <= 8,
                Self::ET6224R => shared_pin_is_free && seg != 11,
            }
    }

    /// The RAM address and bit of an LED.
    pub(crate) fn ram_bit(self, grid: u8, seg: u8) -> (usize, u8) {
        let address = match (self, seg) {
            (Self::ET1640, _) => grid - 1,
            (_, ..=8) => 2 * grid - 2,
            _ => 2 * grid - 1,
        };
        (usize::from(address), (seg - 1) % 8)
    }

    pub(crate) fn has_address(self, address: usize) -> bool {
        match self {
            Self::ET1616 => matches!(address, 0x00 | 0x02 | 0x04 | 0x06),
            Self::ET1624 | Self::ET6224R => address <= 0x0D,
            Self::ET1629C | Self::ET1640 => address <= 0x0F,
        }
    }

    pub(crate) fn key_bytes(self) -> usize {
        match self {
            Self::ET1629C => 4,
            Self::ET6224R => 5,
            _ => 0,
        }
    }

    /// The K and KS numbers of the key at a bit of the scan, counting from the first bit sent.
    pub(crate) fn key_at(self, bit: usize) -> Option<(u8, u8)> {
        if bit >= 8 * self.key_bytes() {
            return None;
        }
        let odd = 2 * (bit / 8) as u8 + 1;
        match (self, bit % 8) {
            (Self::ET1629C, 3) => Some((0, odd)),
            (Self::ET1629C, 7) => Some((0, odd + 1)),
            (Self::ET6224R, 0) => Some((1, odd)),
            (Self::ET6224R, 1) => Some((2, odd)),
            (Self::ET6224R, 3) => Some((1, odd + 1)),
            (Self::ET6224R, 4) => Some((2, odd + 1)),
            _ => None,
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&std::format!("{self:?}"))
    }
}

/// Takes the part's name, or that of a part which needs no type of its own, in either case.
impl FromStr for Part {
    type Err = UnknownPart;

    fn from_str(name: &str) -> Result<Self, UnknownPart> {
        let named = |part: &Self| {
            part.names()
                .any(|own| own.eq_ignore_ascii_case(name.trim()))
        };
        Self::ALL.iter().copied().find(named).ok_or(UnknownPart)
    }
}

/// The name is not that of a [`Part`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct UnknownPart;

impl fmt::Display for UnknownPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not one of the chips")?;
        let mut names = Part::ALL.iter().flat_map(|part| part.names());
        names.try_for_each(|name| write!(f, " {name}"))
    }
}

impl core::error::Error for UnknownPart {}
