//! What a chip does with its bytes: commands, RAM, LEDs and the key matrix.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::log::Rule;
use super::part::Part;
use super::scanner::{self, Scanner};
use super::tm1650;

/// A broken protocol rule, and what it measures.
pub(crate) type Broken = (Rule, u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Access {
    AutoIncrement,
    FixedAddress,
    ReadKeys,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Command {
    Mode { grids: u8 },
    Data(Access),
    Control { on: bool, level: u8 },
    Address(usize),
    TestMode,
    Unknown,
}

#[derive(Debug)]
pub(crate) struct Registers {
    pub(crate) part: Part,
    pub(crate) ram: [u8; 16],
    written: [bool; 16],
    access: Access,
    pub(crate) grids: u8,
    pub(crate) on: bool,
    pub(crate) level: u8,
    /// On a TM1650: the DP pin drives no LED.
    pub(super) seven_segments: bool,
    /// On a TM1650: the chip is asleep, and a key turns the display on.
    pub(super) wakes_on_key: bool,
    pub(super) scanner: Scanner,
}

impl Registers {
    pub(crate) fn at_power_on(part: Part) -> Self {
        Self {
            part,
            // The garbage is always the same, so that tests are repeatable. No byte is blank.
            ram: core::array::from_fn(|address| (0xA7 + 0x3B * address) as u8 | 1),
            written: [false; 16],
            access: Access::AutoIncrement,
            grids: part.grids_at_power_on(),
            on: false,
            level: if part.is_i2c() { tm1650::level(0) } else { 0 },
            seven_segments: false,
            wakes_on_key: false,
            scanner: Scanner::at_power_on(),
        }
    }

    /// A chip whose earlier commands are unknown, as at the start of a capture.
    ///
    /// Its display is on and its RAM counts as written. So it shows what it receives, and reports
    /// no garbage.
    pub(crate) fn already_running(part: Part) -> Self {
        Self {
            ram: [0; 16],
            written: [true; 16],
            on: true,
            ..Self::at_power_on(part)
        }
    }

    fn decode(&self, byte: u8) -> Command {
        match byte {
            0x00..=0x3F => match self.part.grids_in_mode(byte) {
                Some(grids) => Command::Mode { grids },
                None => Command::Unknown,
            },
            0x40 => Command::Data(Access::AutoIncrement),
            0x44 | 0x46 if !self.part.has_fixed_address() => Command::Unknown,
            0x44 => Command::Data(Access::FixedAddress),
            0x42 | 0x46 if self.part.key_bytes() > 0 => Command::Data(Access::ReadKeys),
            0x40..=0x7F if byte & 0b1000 != 0 => Command::TestMode,
            0x80..=0x8F => Command::Control {
                on: byte >= 0x88,
                level: byte % 8,
            },
            0xC0..=0xFF => Command::Address(usize::from(byte - 0xC0)),
            _ => Command::Unknown,
        }
    }

    pub(crate) fn is_read(&self, command: u8) -> bool {
        if self.part.is_i2c() {
            return tm1650::is_read(command);
        }
        self.decode(command) == Command::Data(Access::ReadKeys)
    }

    /// Acts on the newest byte of a transaction.
    pub(crate) fn receive(&mut self, bytes: &[u8]) -> Result<(), Broken> {
        match *bytes {
            [] => Ok(()),
            [command, ref data @ ..] if self.part.is_i2c() => self.receive_as_tm1650(command, data),
            [command] => self.execute(command),
            [command, .., byte] => self.store(command, bytes.len() - 2, byte),
        }
    }

    fn receive_as_tm1650(&mut self, command: u8, data: &[u8]) -> Result<(), Broken> {
        use tm1650::{Command, ON, SEVEN_SEGMENTS, SLEEP};
        match (tm1650::decode(command), data) {
            (Command::Unknown, _) => Err((Rule::UnknownCommand, command)),
            (_, []) => Ok(()),
            (Command::Control, &[control]) => {
                let (on, asleep) = (control & ON != 0, control & SLEEP != 0);
                (self.on, self.wakes_on_key) = (on && !asleep, on && asleep);
                self.level = tm1650::level(control);
                self.seven_segments = control & SEVEN_SEGMENTS != 0;
                self.check_garbage()
            }
            (Command::Digit(index), &[byte]) => {
                self.write(index, byte);
                Ok(())
            }
            (_, &[.., extra]) => Err((Rule::ExtraByte, extra)),
        }
    }

    fn execute(&mut self, byte: u8) -> Result<(), Broken> {
        match self.decode(byte) {
            Command::Mode { grids } => {
                self.on &= grids == self.grids;
                self.grids = grids;
            }
            Command::Data(access) => self.access = access,
            Command::Control { on, level } => {
                (self.on, self.level) = (on, level);
                self.check_garbage()?;
            }
            Command::Address(_) => {}
            Command::TestMode => return Err((Rule::TestMode, byte)),
            Command::Unknown => return Err((Rule::UnknownCommand, byte)),
        }
        Ok(())
    }

    /// Fails if the display shows an address that has not been written.
    pub(super) fn check_garbage(&self) -> Result<(), Broken> {
        let mut shown = self
            .leds()
            .map(|(grid, seg)| self.part.ram_bit(grid, seg).0);
        match shown.find(|address| self.on && !self.written[*address]) {
            Some(address) => Err((Rule::GarbageLit, address as u8)),
            None => Ok(()),
        }
    }

    fn store(&mut self, command: u8, index: usize, byte: u8) -> Result<(), Broken> {
        let Command::Address(start) = self.decode(command) else {
            return Err((Rule::ExtraByte, byte));
        };
        let address = match self.access {
            Access::ReadKeys => return Err((Rule::WriteInReadMode, byte)),
            Access::FixedAddress if index > 0 => return Err((Rule::ExtraByte, byte)),
            // The ET1616's address step may be 1 or 2. With 1, any code that relies on the step is reported.
            _ => self.part.address_after(start, index),
        };
        if !self.part.has_address(address) {
            let address = u8::try_from(address).unwrap_or(u8::MAX);
            return Err((Rule::InvalidAddress, address));
        }
        self.write(address, byte);
        Ok(())
    }

    pub(super) fn write(&mut self, address: usize, byte: u8) {
        self.ram[address] = byte;
        self.written[address] = true;
    }

    /// Brings a TM1650's key scan up to date. Call it before and after the switches or the
    /// registers change.
    pub(crate) fn scan_keys(&mut self, now: u64, keys: &KeyMatrix) {
        if !self.part.is_i2c() {
            return;
        }
        if self.scanner.confirm(now) && self.wakes_on_key {
            (self.on, self.wakes_on_key) = (true, false);
        }
        // Only the keys on KI1 to KI4 wake the chip.
        let waking = BTreeSet::from_iter(keys.closed.iter().copied().filter(|(ki, _)| *ki <= 4));
        if self.on {
            self.scanner.scan(now, &keys.closed);
        } else if self.wakes_on_key && !waking.is_empty() {
            self.scanner.scan(now, &waking);
        } else {
            self.scanner.stop();
        }
    }

    /// The (GRID, SEG) numbers of all LEDs in the current mode.
    pub(crate) fn leds(&self) -> impl Iterator<Item = (u8, u8)> {
        (1..=16)
            .flat_map(|grid| (1..=16).map(move |seg| (grid, seg)))
            .filter(|(grid, seg)| self.part.has_led(self.grids, *grid, *seg))
            .filter(|(_, seg)| !self.seven_segments || *seg <= 7)
    }

    pub(crate) fn lit(&self) -> Vec<(u8, u8)> {
        let is_lit = |(grid, seg): &(u8, u8)| {
            let (address, bit) = self.part.ram_bit(*grid, *seg);
            self.on && (self.ram[address] >> bit) & 1 == 1
        };
        self.leds().filter(is_lit).collect()
    }

    /// Describes a transaction in words.
    pub(crate) fn explain(&self, command: u8, data: &[u8], reply: &[u8]) -> String {
        if self.is_read(command) {
            return format!("read keys: {}", self.explain_reply(reply));
        }
        if self.part.is_i2c() {
            return tm1650::explain_write(command, data);
        }
        match self.decode(command) {
            Command::Mode { grids } => format!("mode: {grids} grids"),
            Command::Data(Access::FixedAddress) => "write at a fixed address".into(),
            Command::Data(_) => "write with auto-increment".into(),
            Command::Control { on, level } => {
                format!("display {}, level {level}", if on { "on" } else { "off" })
            }
            Command::Address(address) => format!("data from address {address:02X}"),
            Command::TestMode => "test mode".into(),
            Command::Unknown => "unknown command".into(),
        }
    }

    fn explain_reply(&self, reply: &[u8]) -> String {
        let is_all_high = !reply.is_empty() && reply.iter().all(|byte| *byte == 0xFF);
        // A chip with a bit for each key pulls its unused bits low. So all ones come from the pull-up.
        if is_all_high && !self.part.names_one_key() {
            return "no chip answered".into();
        }
        let by_bit = (0..8 * reply.len())
            .filter(|bit| (reply[bit / 8] >> (bit % 8)) & 1 == 1)
            .filter_map(|bit| self.part.key_at(bit));
        let codes = self.part.key_codes();
        let by_code = codes.filter_map(|(code, key)| (reply.first() == Some(&code)).then_some(key));
        let scanned = reply.first().filter(|_| self.part.is_i2c());
        let by_scan = scanned.into_iter().flat_map(|code| scanner::keys_of(*code));
        let keys = by_bit.chain(by_code).chain(by_scan);
        let keys = Vec::from_iter(keys.map(|(k, ks)| format!("K{k}/KS{ks}")));
        if keys.is_empty() {
            "none".into()
        } else {
            keys.join(" ")
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct KeyMatrix {
    /// The switches that are closed, by their K and KS numbers.
    pub(crate) closed: BTreeSet<(u8, u8)>,
    pub(crate) has_diodes: bool,
}

impl KeyMatrix {
    /// Whether this bit of the part's reply is high, counting from the first bit sent.
    pub(crate) fn reply_bit(&self, part: Part, bit: usize) -> bool {
        if part.names_one_key() {
            // The datasheet does not say which of several keys the chip reports. We take the first.
            let down = part.key_codes().find(|(_, key)| self.closed.contains(key));
            down.is_none_or(|(code, _)| (code >> (bit % 8)) & 1 == 1)
        } else {
            let key = part.key_at(bit);
            key.is_some_and(|(k, ks)| self.connects(k, ks))
        }
    }

    /// Whether a K line and a KS line are connected. Without diodes, a path through other switches
    /// counts too.
    fn connects(&self, k: u8, ks: u8) -> bool {
        let mut reached = Vec::from_iter(self.closed.iter().filter(|key| key.0 == k));
        let mut next = 0;
        while let Some(&&(on_k, on_ks)) = reached.get(next).filter(|_| !self.has_diodes) {
            for key in &self.closed {
                if (key.0 == on_k || key.1 == on_ks) && !reached.contains(&key) {
                    reached.push(key);
                }
            }
            next += 1;
        }
        reached.iter().any(|key| key.1 == ks)
    }
}
