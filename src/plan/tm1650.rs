//! The TM1650's commands. Each is followed by one byte, and there is no auto-increment.
//!
//! The chip scans its keys only while its display is on. So the driver never turns that display
//! off. It makes the display dark by writing blank digits instead.

use super::Plan;
use crate::command::Control;

const CONTROL: u8 = 0x48;
/// The commands that write DIG1 to DIG4.
const DIGITS: [u8; 4] = [0x68, 0x6A, 0x6C, 0x6E];
/// The chip also answers 49, but an FD650B does not.
pub(super) const READ_KEY: u8 = 0x4F;

/// The byte after `CONTROL` for each brightness, with the display on. The brightest has the code 0.
static CONTROL_BYTES: [u8; 8] = [0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01];

/// The chip starts to scan when it gets its first control byte. A scan takes up to 80 ms, and a key
/// must be down in two scans.
pub(super) const FIRST_SCAN_MS: u32 = 160;

pub(super) fn is_write(command: u8, data: &[u8]) -> bool {
    data.len() == 1 && (command == CONTROL || DIGITS.contains(&command))
}

impl<'a> Plan<'a> {
    /// Brings the `stale` digits of `picture` up to date, with digit n at bit n. If the display
    /// must be dark, it writes blank digits in their place.
    pub(super) fn writing_digits(picture: &'a [u8], stale: u16, is_lit: bool) -> Self {
        Self {
            ram: if is_lit { picture } else { &[0; 4] },
            pending: usize::from(stale & 0x0F),
            ..Self::default()
        }
    }

    pub(super) fn next_for_tm1650(&mut self) -> Option<(u8, &'a [u8])> {
        if self.pending == 0 {
            let control = Control::from_command(self.control.take()?.get())?;
            let level = usize::from(control.brightness().level());
            return Some((CONTROL, CONTROL_BYTES.get(level..=level)?));
        }
        self.advance_while(false);
        self.pending &= !1;
        let digit = self.address;
        Some((*DIGITS.get(digit)?, self.ram.get(digit..=digit)?))
    }
}
