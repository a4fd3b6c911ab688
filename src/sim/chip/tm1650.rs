//! The TM1650's commands. Each has two bytes, and they share nothing with the other chips'.

use std::format;
use std::string::String;

pub(super) const ON: u8 = 0x01;
pub(super) const SLEEP: u8 = 0x04;
pub(super) const SEVEN_SEGMENTS: u8 = 0x08;

/// What the first byte of a transaction asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Control,
    /// The byte of the DIG line with this index.
    Digit(usize),
    ReadKey,
    Unknown,
}

pub(super) fn decode(byte: u8) -> Command {
    match byte {
        0x48 => Command::Control,
        0x49 | 0x4B | 0x4D | 0x4F => Command::ReadKey,
        0x68 | 0x6A | 0x6C | 0x6E => Command::Digit(usize::from(byte - 0x68) / 2),
        _ => Command::Unknown,
    }
}

/// The brightness from 0 to 7. In the control byte, 1 is the dimmest and 0 is the brightest.
pub(super) fn level(control: u8) -> u8 {
    ((control >> 4) + 7) % 8
}

pub(super) fn is_read(command: u8) -> bool {
    decode(command) == Command::ReadKey
}

/// Describes a write in words.
pub(super) fn explain_write(command: u8, data: &[u8]) -> String {
    match (decode(command), data) {
        (Command::Control, &[control, ..]) => {
            let word = |bit: u8, set, clear| if control & bit != 0 { set } else { clear };
            format!(
                "display {}, level {}{}{}",
                word(ON, "on", "off"),
                level(control),
                word(SEVEN_SEGMENTS, ", seven segments", ""),
                word(SLEEP, ", asleep", ""),
            )
        }
        (Command::Digit(index), [_, ..]) => format!("data for DIG{}", index + 1),
        (Command::Unknown, _) => "unknown command".into(),
        _ => "a command without its second byte".into(),
    }
}
