//! The transactions of one update.

use core::num::NonZeroU8;

use crate::chip::Chip;
use crate::chip::facts::RamFacts;
use crate::command::sets::CommandSet;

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
    pub(super) mode: Option<u8>,
    /// A control command is never 0, so the `Option` needs no extra byte.
    pub(super) control: Option<NonZeroU8>,
}

impl<'a> Plan<'a> {
    /// Writes the `changed` addresses of `ram`. The mask has address n at bit n.
    pub(super) fn writing<CHIP: Chip>(ram: &'a [u8], mut changed: u16) -> Self {
        if CHIP::SetOfCommands::HAS_AUTO_INCREMENT {
            // A new transaction costs an address byte and a pause shorter than a byte. So a gap of
            // one byte is cheaper to write again, and a gap of two is cheaper to skip.
            changed |= (changed << 1) & (changed >> 1);
        }
        let pending = usize::from(changed & CHIP::Ram::VALID);
        // On the ET1616, with its even addresses, every byte is a lone one.
        let are_lone_bytes = pending & (pending >> 1) == 0;
        Self {
            data_command: CHIP::SetOfCommands::data_command(are_lone_bytes)
                .filter(|_| pending != 0),
            ram,
            pending,
            ..Self::default()
        }
    }

    /// Whether no transaction is left.
    #[cfg(feature = "async")]
    pub(crate) fn is_done(&self) -> bool {
        // A data command has its data after it, and a mode has control after it.
        self.pending == 0 && self.control.is_none()
    }

    /// The next transaction, as a command and its data.
    pub(crate) fn next_for<CHIP: Chip>(&mut self) -> Option<(u8, &'a [u8])> {
        if let Some(command) = self.data_command.take() {
            return Some((command, &[]));
        }
        if self.pending == 0 {
            return match self.mode.take() {
                Some(command) => Some((command, &[])),
                None => Some(CHIP::SetOfCommands::control(self.control.take()?.get())),
            };
        }
        self.advance_while(false);
        let start = self.address;
        match CHIP::SetOfCommands::HAS_AUTO_INCREMENT {
            true => self.advance_while(true),
            false => (self.pending, self.address) = (self.pending >> 1, start + 1),
        }
        let run = self.ram.get(start..self.address)?;
        Some((CHIP::SetOfCommands::address_command(start as u8), run))
    }

    fn advance_while(&mut self, pending: bool) {
        while (self.pending & 1 != 0) == pending {
            self.pending >>= 1;
            self.address += 1;
        }
    }
}
