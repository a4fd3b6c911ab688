//! The sets of commands. Most chips have the usual set, and the others override what differs.

use super::{Brightness, Control};
use crate::error::Error;

const WRITE_AUTO_INCREMENT: u8 = 0x40;
const WRITE_FIXED_ADDRESS: u8 = 0x44;

/// It is not exported, so no other crate can implement it.
pub trait CommandSet {
    const READ_KEYS: u8 = 0x42;
    /// Whether one transaction can write a run of addresses.
    const HAS_AUTO_INCREMENT: bool = true;
    /// Whether the chip scans its keys only while its display is on. The driver then never turns
    /// that display off. It makes the display dark by writing blank digits instead.
    const OFF_STOPS_KEYS: bool = false;
    /// How long after the first flush a scan shows the keys that are held, if it does not at once.
    const FIRST_SCAN_MS: Option<u32> = None;

    /// The command that comes before the writes of an update.
    fn data_command(are_lone_bytes: bool) -> Option<u8> {
        Some(if are_lone_bytes {
            WRITE_FIXED_ADDRESS
        } else {
            WRITE_AUTO_INCREMENT
        })
    }

    fn address_command(address: u8) -> u8 {
        0xC0 | address
    }

    /// The transaction for a display control command.
    fn control(command: u8) -> (u8, &'static [u8]) {
        (command, &[])
    }

    /// Refuses a raw command that must never be sent.
    fn check_raw<E>(command: u8, _data: &[u8]) -> Result<(), Error<E>> {
        match command & 0xC8 {
            0x48 => Err(Error::TestMode),
            _ => Ok(()),
        }
    }
}

#[derive(Debug)]
pub enum Usual {}

impl CommandSet for Usual {}

#[derive(Debug)]
pub enum WithoutFixedAddress {}

impl CommandSet for WithoutFixedAddress {
    fn data_command(_: bool) -> Option<u8> {
        Some(WRITE_AUTO_INCREMENT)
    }
}

/// Each command is followed by one byte, and each digit has a command of its own.
#[derive(Debug)]
pub enum Tm1650 {}

impl CommandSet for Tm1650 {
    /// The chip also answers 49, but an FD650B does not.
    const READ_KEYS: u8 = 0x4F;
    const HAS_AUTO_INCREMENT: bool = false;
    const OFF_STOPS_KEYS: bool = true;
    /// The chip starts to scan when it gets its first control byte. A scan takes up to 80 ms, and a
    /// key must be down in two scans.
    const FIRST_SCAN_MS: Option<u32> = Some(160);

    fn data_command(_: bool) -> Option<u8> {
        None
    }

    fn address_command(address: u8) -> u8 {
        0x68 + 2 * address
    }

    fn control(command: u8) -> (u8, &'static [u8]) {
        // The display is on at each level. The brightest has the code 0.
        static BYTES: [[u8; 1]; 8] = [
            [0x11],
            [0x21],
            [0x31],
            [0x41],
            [0x51],
            [0x61],
            [0x71],
            [0x01],
        ];
        let Brightness(level) = Control(command).brightness();
        (0x48, &BYTES[usize::from(level % 8)])
    }

    fn check_raw<E>(command: u8, data: &[u8]) -> Result<(), Error<E>> {
        match (command, data) {
            (0x48 | 0x68 | 0x6A | 0x6C | 0x6E, [_]) => Ok(()),
            // Any other command would be the address of another device on the I²C bus.
            _ => Err(Error::NoSuchCommand),
        }
    }
}
