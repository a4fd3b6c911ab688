//! Works out the shortest list of transactions that gives the chip the wanted picture and settings.

mod state;
mod tm1650;

use core::num::NonZeroU8;

pub(crate) use self::state::State;
use crate::chip::facts::Commands;
use crate::chip::{Chip, is_tm1650};
use crate::command;

/// The command that reads the keys.
pub(crate) const fn read_command<CHIP: Chip>() -> u8 {
    match is_tm1650::<CHIP>() {
        true => tm1650::READ_KEY,
        false => command::READ_KEYS,
    }
}

/// How long after the first flush a scan shows the keys that are held, if it does not at once.
pub(crate) const fn first_scan_ms<CHIP: Chip>() -> Option<u32> {
    match is_tm1650::<CHIP>() {
        true => Some(tm1650::FIRST_SCAN_MS),
        false => None,
    }
}

/// The transactions of one update, as a command and its data each.
///
/// RAM goes first, so that garbage is never lit. Control goes last, because a new mode turns the
/// display off.
#[derive(Debug, Default)]
pub(crate) struct Plan<'a> {
    data_command: Option<u8>,
    ram: &'a [u8],
    /// The lowest address not yet dealt with.
    address: usize,
    /// The addresses left to write, with `address` at bit 0.
    pending: usize,
    mode: Option<u8>,
    /// A control command is never 0, so the `Option` needs no extra byte.
    control: Option<NonZeroU8>,
}

impl<'a> Plan<'a> {
    /// Writes the `changed` addresses of `ram`. Both masks have address n at bit n.
    fn writing(ram: &'a [u8], changed: u16, valid: u16, commands: Commands) -> Self {
        // A new transaction costs an address byte and a pause shorter than a byte. So a gap of
        // one byte is cheaper to write again, and a gap of two is cheaper to skip.
        let gaps = (changed << 1) & (changed >> 1);
        let pending = usize::from((changed | gaps) & valid);
        let data_command = if pending == 0 {
            None
        } else if pending & (pending >> 1) == 0 && commands == Commands::Usual {
            // Lone bytes. On the ET1616, with its even addresses, every byte is one.
            Some(command::WRITE_FIXED_ADDRESS)
        } else {
            Some(command::WRITE_AUTO_INCREMENT)
        };
        Self {
            data_command,
            ram,
            pending,
            ..Self::default()
        }
    }

    /// The next transaction, as a command and its data.
    pub(crate) fn next_for<CHIP: Chip>(&mut self) -> Option<(u8, &'a [u8])> {
        match const { is_tm1650::<CHIP>() } {
            true => self.next_for_tm1650(),
            false => self.next(),
        }
    }

    /// Whether no transaction is left.
    #[cfg(feature = "async")]
    pub(crate) fn is_done(&self) -> bool {
        // A data command has its data after it, and a mode has control after it.
        self.pending == 0 && self.control.is_none()
    }

    fn next_run(&mut self) -> Option<(u8, &'a [u8])> {
        if self.pending == 0 {
            return None;
        }
        self.advance_while(false);
        let start = self.address;
        self.advance_while(true);
        let run = self.ram.get(start..self.address)?;
        Some((command::set_address(start as u8), run))
    }

    fn advance_while(&mut self, pending: bool) {
        while (self.pending & 1 != 0) == pending {
            self.pending >>= 1;
            self.address += 1;
        }
    }

    fn next(&mut self) -> Option<(u8, &'a [u8])> {
        if let Some(command) = self.data_command.take() {
            return Some((command, &[]));
        }
        self.next_run().or_else(|| {
            let mode = self.mode.take();
            Some((mode.or_else(|| self.control.take().map(u8::from))?, &[][..]))
        })
    }
}
