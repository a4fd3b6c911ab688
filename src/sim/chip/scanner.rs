//! The TM1650's key scan. It takes time, and its result is one code that the MCU reads later.

use std::collections::BTreeSet;
use std::vec::Vec;

/// Two scans must agree, and a scan typically comes every 40 ms. The simulator always takes the
/// longest time that this allows, so that no test depends on when the scans fall.
const CONFIRM_NS: u64 = 80_000_000;
const CODE_AT_POWER_ON: u8 = 0x2E;
/// The bit of a code that is set while its key is down.
const DOWN: u8 = 0x40;

#[derive(Debug)]
pub(super) struct Scanner {
    /// The code that a read returns.
    pub(super) code: u8,
    /// The code that the scans find, and since when.
    found: Option<(u8, u64)>,
}

impl Scanner {
    pub(super) fn at_power_on() -> Self {
        Self {
            code: CODE_AT_POWER_ON,
            found: None,
        }
    }

    /// Accepts the code that the scans find, if it has lasted long enough. Returns whether it did.
    pub(super) fn confirm(&mut self, now: u64) -> bool {
        let steady = self.found.filter(|(_, since)| now - since >= CONFIRM_NS);
        self.code = steady.map_or(self.code, |(code, _)| code);
        steady.is_some()
    }

    /// From now on, the scans find these switches closed.
    pub(super) fn scan(&mut self, now: u64, closed: &BTreeSet<(u8, u8)>) {
        let is_pressed = |code: &u8| keys_of(*code).iter().all(|key| closed.contains(key));
        // The order of priority: a pair, the key that was down first, and then the lowest code.
        let first = Some(self.code).filter(|code| code & DOWN != 0);
        let singles = (0x44..=0x77).filter(|code| code & 0x04 != 0);
        let pressed = (0x7C..=0x7F).chain(first).chain(singles).find(is_pressed);
        let code = pressed.unwrap_or(self.code & !DOWN);
        if self.found.is_none_or(|(found, _)| found != code) {
            self.found = Some((code, now));
        }
    }

    /// Stops scanning. The code stays as it is.
    pub(super) fn stop(&mut self) {
        self.found = None;
    }
}

/// The KI and DIG numbers of the keys that a code reports as down.
pub(super) fn keys_of(code: u8) -> Vec<(u8, u8)> {
    let (row, dig) = ((code >> 3) % 8, code % 4 + 1);
    match row {
        _ if code & DOWN == 0 => Vec::new(),
        7 => Vec::from([(1, dig), (2, dig)]),
        _ => Vec::from([(row + 1, dig)]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_has_the_code_of_the_datasheets_table() {
        let table = [
            [0x44, 0x45, 0x46, 0x47],
            [0x4C, 0x4D, 0x4E, 0x4F],
            [0x54, 0x55, 0x56, 0x57],
            [0x5C, 0x5D, 0x5E, 0x5F],
            [0x64, 0x65, 0x66, 0x67],
            [0x6C, 0x6D, 0x6E, 0x6F],
            [0x74, 0x75, 0x76, 0x77],
        ];
        for (ki, row) in (1..).zip(table) {
            for (dig, code) in (1..).zip(row) {
                let mut scanner = Scanner::at_power_on();
                scanner.scan(0, &BTreeSet::from([(ki, dig)]));
                scanner.confirm(CONFIRM_NS);
                assert_eq!(scanner.code, code, "KI{ki}, DIG{dig}");
            }
        }
    }
}
