//! The simulator's own data on each chip, taken from the datasheets.

use core::ops::{Range, RangeInclusive};

use super::times::Times;

/// How a chip knows where a transaction begins and ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// STB is low during a transaction.
    Strobe,
    /// A transaction has a start condition and a stop condition.
    StartAndEnd,
    /// Start and stop conditions, and a ninth clock after each byte in which the chip pulls DIO
    /// low.
    Acknowledged,
    /// As `Acknowledged`, but the top bit comes first, and the chip does not acknowledge its reply.
    I2c,
}

/// A chip's data, in the terms of its datasheet. The driver stores the same facts in another form.
struct Sheet {
    /// Compatible chips, which are assumed to behave like this chip.
    other_names: &'static [&'static str],
    framing: Framing,
    /// The display mode commands. Command 00 selects 4 grids, and each higher command adds a grid.
    modes: Range<u8>,
    grids: u8,
    /// The SEG lines. On a chip with modes, GRID5, GRID6 and GRID7 use the pins of SEG14, SEG13 and
    /// SEG12.
    segs: &'static [RangeInclusive<u8>],
    last_address: usize,
    has_odd_addresses: bool,
    addresses_a_grid: u8,
    /// Whether the chip has the command 44, which turns auto-increment off.
    has_fixed_address: bool,
    /// Whether auto-increment continues from the last address to 00. No datasheet says so, but a
    /// driver that works on real TM1637 chips relies on it.
    address_wraps: bool,
    /// The K line of each bit of a key byte, from bit 0. A K line appears first for an odd KS line,
    /// and then for an even KS line.
    key_bits: &'static str,
    /// For a chip that replies with the code of one key: the code of each KS line, with a row for
    /// each K line from K1.
    key_codes: &'static [&'static [u8]],
    ks_lines: u8,
    times: Times,
    pulse_ns: u64,
    top_khz: Option<u64>,
    /// The clock must be slower than this while the chip replies.
    reply_under_khz: Option<u64>,
    /// Etek's datasheets ask for 1 µs. The datasheets of compatible chips ask for 2 µs.
    key_wait_ns: u64,
}

/// The values that most of the chips have.
const USUAL: Sheet = Sheet {
    other_names: &[],
    framing: Framing::Strobe,
    modes: 0..0,
    grids: 8,
    segs: &[],
    last_address: 0x0F,
    has_odd_addresses: true,
    addresses_a_grid: 2,
    has_fixed_address: true,
    address_wraps: false,
    key_bits: "",
    key_codes: &[],
    ks_lines: 0,
    times: Times::USUAL,
    pulse_ns: 400,
    top_khz: None,
    reply_under_khz: None,
    key_wait_ns: 2_000,
};

macro_rules! parts {
    ($($name:ident { $($fact:ident: $value:expr),* })*) => {
        /// A chip that can be simulated. It has no mode here, because the commands that it receives
        /// set its mode.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Part {
            $(#[doc = concat!("The ", stringify!($name), ".")] $name,)*
        }

        impl Part {
            pub(super) const ALL: &'static [Self] = &[$(Self::$name),*];

            fn sheet(self) -> &'static Sheet {
                match self {
                    $(Self::$name => &const { Sheet { $($fact: $value,)* ..USUAL } },)*
                }
            }
        }
    };
}

parts! {
    ET1616 {
        other_names: &["TM1616"], modes: 0..1, grids: 4, segs: &[1..=7], last_address: 0x06,
        has_odd_addresses: false
    }
    ET1624 {
        other_names: &["TM1624", "PT6965"], modes: 0..4, grids: 7, segs: &[1..=14], last_address: 0x0D
    }
    ET1629C { other_names: &["TM1629C"], segs: &[1..=15], key_bits: "...0...0", ks_lines: 8 }
    ET1640 {
        other_names: &["TM1640", "AiP1640", "TM1640B", "HBS640"], framing: Framing::StartAndEnd,
        grids: 16, segs: &[1..=8], addresses_a_grid: 1, top_khz: Some(1_000)
    }
    ET6224R {
        other_names: &["ET6202", "ET6220", "TM1668", "AiP1628", "PT6964"],
        modes: 0..4, grids: 7, segs: &[1..=10, 12..=14], last_address: 0x0D, key_bits: "12.12...",
        ks_lines: 10
    }
    TM1638 { segs: &[1..=10], key_bits: "321.321.", ks_lines: 8, top_khz: Some(1_000) }
    TM1628 {
        other_names: &["FD628", "TM1628A", "SC1628D"], modes: 0..4, grids: 7, segs: &[1..=10, 12..=14],
        last_address: 0x0D, key_bits: "12.12...", ks_lines: 10, pulse_ns: 500, top_khz: Some(1_000)
    }
    TM1618 {
        other_names: &["AiP1618"], modes: 0..4, grids: 7, segs: &[1..=5, 12..=14], last_address: 0x0D,
        key_bits: ".2..2...", ks_lines: 5, top_khz: Some(1_000), key_wait_ns: 1_000
    }
    TM1620 {
        other_names: &["ET1620"], modes: 0..3, grids: 6, segs: &[1..=8, 13..=14], last_address: 0x0B, pulse_ns: 500,
        top_khz: Some(1_000)
    }
    TM1629A { segs: &[1..=16], pulse_ns: 500, top_khz: Some(1_000) }
    TM1637 {
        framing: Framing::Acknowledged, grids: 6, segs: &[1..=8], last_address: 0x05, addresses_a_grid: 1,
        key_codes: &[
            &[0xF7, 0xF6, 0xF5, 0xF4, 0xF3, 0xF2, 0xF1, 0xF0],
            &[0xEF, 0xEE, 0xED, 0xEC, 0xEB, 0xEA, 0xE9, 0xE8],
        ],
        address_wraps: true, top_khz: Some(500), reply_under_khz: Some(250), key_wait_ns: 1_000
    }
    TM1651 {
        framing: Framing::Acknowledged, grids: 4, segs: &[1..=7], last_address: 0x03, addresses_a_grid: 1,
        key_codes: &[&[0xF7, 0xF6, 0xF5, 0xF4, 0xF3, 0xF2, 0xF1]],
        top_khz: Some(500), reply_under_khz: Some(250), key_wait_ns: 1_000
    }
    PT6961 {
        modes: 2..4, grids: 7, segs: &[1..=12], last_address: 0x0D, key_bits: "123123..",
        ks_lines: 10, key_wait_ns: 1_000
    }
    // The pin named SEG8 has the RAM bit of SEG14. The datasheet gives the top speed as "1 KHz"
    // next to pulses of 400 ns, so we read it as 1 MHz.
    FD620 {
        modes: 0..2, grids: 5, segs: &[1..=7, 14..=14], last_address: 0x09, has_fixed_address: false,
        key_bits: "1..1....", ks_lines: 7, top_khz: Some(1_000), key_wait_ns: 1_000
    }
    // The chip takes 4 Mbit/s at most, but Titan advises less than 100 kHz.
    TM1650 {
        other_names: &["ET6226", "FD650", "AiP650", "HD2015"], framing: Framing::I2c, grids: 4,
        segs: &[1..=8], last_address: 0x03, addresses_a_grid: 1, times: Times::TM1650, pulse_ns: 100,
        top_khz: Some(100), key_wait_ns: 0
    }
}

impl Part {
    /// Etek's ET6226, which is simulated as a TM1650. We could open no datasheet of the ET6226.
    pub const ET6226: Self = Self::TM1650;

    pub(super) fn other_names(self) -> &'static [&'static str] {
        self.sheet().other_names
    }

    pub(crate) fn framing(self) -> Framing {
        self.sheet().framing
    }

    pub(crate) fn has_strobe(self) -> bool {
        self.framing() == Framing::Strobe
    }

    /// Whether each byte has a ninth clock, in which the chip pulls DIO low.
    pub(crate) fn acknowledges(self) -> bool {
        matches!(self.framing(), Framing::Acknowledged | Framing::I2c)
    }

    /// Whether the chip has the TM1650's protocol, commands and key scan.
    pub(crate) fn is_i2c(self) -> bool {
        self.framing() == Framing::I2c
    }

    pub(super) fn times(self) -> Times {
        self.sheet().times
    }

    /// The minimum time for which CLK is high, or low.
    pub(crate) fn pulse_ns(self) -> u64 {
        self.sheet().pulse_ns
    }

    /// The minimum time between rising CLK edges, if the chip has a maximum frequency.
    pub(crate) fn period_ns(self) -> Option<u64> {
        self.sheet().top_khz.map(|khz| 1_000_000 / khz)
    }

    /// The shortest clock period in a key reply, if it is longer than in a write.
    pub(crate) fn reply_period_ns(self) -> Option<u64> {
        self.sheet().reply_under_khz.map(|khz| 1_000_000 / khz + 1)
    }

    /// The datasheet's Twait: the wait between the read command and the key data.
    pub(crate) fn key_wait_ns(self) -> u64 {
        self.sheet().key_wait_ns
    }

    /// The number of grids that a display mode command selects, if the chip has that command.
    pub(crate) fn grids_in_mode(self, command: u8) -> Option<u8> {
        self.sheet().modes.contains(&command).then(|| 4 + command)
    }

    /// The datasheets of the ET6224R and the PT6961 say 7, which is their maximum, and the FD620's
    /// says 4. We assume that the other chips start with their maximum. We assume 7 for the ET1616,
    /// because the TM1616 starts with 7.
    pub(crate) fn grids_at_power_on(self) -> u8 {
        match self {
            Self::ET1616 => 7,
            Self::FD620 => 4,
            _ => self.sheet().grids,
        }
    }

    /// Whether there are pins for this LED while the chip scans `grids` grids.
    pub(crate) fn has_led(self, grids: u8, grid: u8, seg: u8) -> bool {
        let sheet = self.sheet();
        let pin_is_free = sheet.modes.is_empty() || seg + grids <= 18;
        grid <= grids.min(sheet.grids)
            && pin_is_free
            && sheet.segs.iter().any(|segs| segs.contains(&seg))
    }

    /// The RAM address and bit of an LED.
    pub(crate) fn ram_bit(self, grid: u8, seg: u8) -> (usize, u8) {
        let address = self.sheet().addresses_a_grid * (grid - 1) + u8::from(seg > 8);
        (usize::from(address), (seg - 1) % 8)
    }

    /// The address at which auto-increment stores the data byte with this index.
    ///
    /// The address wraps for one round of RAM only, because more is not known to work.
    pub(crate) fn address_after(self, start: usize, index: usize) -> usize {
        let size = self.sheet().last_address + 1;
        if self.sheet().address_wraps && start < size && index < size {
            (start + index) % size
        } else {
            start + index
        }
    }

    pub(crate) fn has_fixed_address(self) -> bool {
        self.sheet().has_fixed_address
    }

    pub(crate) fn has_address(self, address: usize) -> bool {
        address <= self.sheet().last_address && (address % 2 == 0 || self.sheet().has_odd_addresses)
    }

    pub(crate) fn key_bytes(self) -> usize {
        if self.names_one_key() {
            1
        } else {
            self.sheet().ks_lines.div_ceil(2).into()
        }
    }

    /// Whether the reply is the code of one key. Otherwise it has one bit for each key.
    pub(crate) fn names_one_key(self) -> bool {
        self.is_i2c() || !self.sheet().key_codes.is_empty()
    }

    /// Each key's code, with its K and KS numbers.
    pub(crate) fn key_codes(self) -> impl Iterator<Item = (u8, (u8, u8))> {
        let lines = self.sheet().key_codes.iter().zip(1..);
        lines.flat_map(|(codes, k)| codes.iter().copied().zip((1..).map(move |ks| (k, ks))))
    }

    pub(crate) fn has_key(self, lines: (u8, u8)) -> bool {
        if self.is_i2c() {
            return matches!(lines, (1..=7, 1..=4));
        }
        self.key_codes().any(|(_, key)| key == lines)
            || (0..8 * self.key_bytes()).any(|bit| self.key_at(bit) == Some(lines))
    }

    /// The K and KS numbers of the key at a bit of the scan, counting from the first bit sent.
    pub(crate) fn key_at(self, bit: usize) -> Option<(u8, u8)> {
        let (earlier, rest) = self.sheet().key_bits.as_bytes().split_at_checked(bit % 8)?;
        let k = rest.first().filter(|k| k.is_ascii_digit())?;
        let ks = u8::try_from(2 * (bit / 8) + 1 + usize::from(earlier.contains(k))).ok()?;
        (ks <= self.sheet().ks_lines).then_some((k - b'0', ks))
    }
}
