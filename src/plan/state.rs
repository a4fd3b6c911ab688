//! What the user wants the chip to hold, and what the chip is known to hold.

use core::mem;
use core::num::NonZeroU8;

use super::transactions::Plan;
use crate::chip::Chip;
use crate::chip::facts::RamFacts;
use crate::command::sets::CommandSet;
use crate::command::{Brightness, Control};
use crate::error::Error;
use crate::frame::Frame;
use crate::protocol::MAX_DATA_BYTES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Knowledge {
    /// The chip holds `sent`, its mode and `sent_control`.
    Known,
    Unknown,
    /// Unknown, and no chip answered the last scan. Writes succeed even without a chip, so they
    /// prove nothing until a scan is answered.
    Absent,
}

/// Each `begin_` method marks the chip's state as unknown, and only a `finish` method marks it as
/// known again. So if anything cuts an operation short, the next flush sends everything.
#[derive(Debug)]
#[repr(C)] // a word of settings and then the blank pictures is what `new` fills in the least flash
pub(crate) struct State<CHIP: Chip> {
    /// Whether the chip can reset without our knowing, so that every update must send everything.
    pub(crate) full_updates: bool,
    pub(crate) control: Control,
    chip: Knowledge,
    /// What `chip` becomes if the operation under way succeeds.
    chip_after: Knowledge,
    pub(crate) frame: Frame<CHIP>,
    sent: CHIP::Ram,
    sent_control: Control,
}

impl<CHIP: Chip> State<CHIP> {
    pub(crate) const fn new() -> Self {
        Self {
            frame: Frame::new(),
            control: Control::BRIGHTEST,
            sent: CHIP::Ram::BLANK,
            sent_control: Control::BRIGHTEST,
            full_updates: false,
            chip: Knowledge::Unknown,
            chip_after: Knowledge::Unknown,
        }
    }

    pub(crate) const fn forget(&mut self) {
        if matches!(self.chip, Knowledge::Known) {
            self.chip = Knowledge::Unknown;
        }
    }

    pub(crate) fn begin_flush(&mut self) -> Plan<'_> {
        let was_known = self.chip == Knowledge::Known;
        self.begin_transaction();
        if self.chip != Knowledge::Absent {
            self.chip_after = Knowledge::Known;
        }

        let mut changed: u16 = 0;
        let bytes = self.sent.bytes_mut().iter_mut().zip(self.frame.bytes());
        for (sent, wanted) in bytes.rev() {
            changed = (changed << 1) | u16::from(mem::replace(sent, *wanted) != *wanted);
        }
        let old_control = mem::replace(&mut self.sent_control, self.control);
        let control_changed = old_control != self.control;
        let has_changes = changed != 0 || control_changed;
        let is_trusted = was_known && !(self.full_updates && has_changes);
        let stale = match (
            Self::is_blanked(old_control),
            Self::is_blanked(self.control),
        ) {
            (false, false) if is_trusted => changed,
            (true, true) if is_trusted => 0,
            _ => u16::MAX,
        };
        let mut plan = self.writing(stale);
        if !is_trusted {
            plan.mode = CHIP::MODE_COMMAND;
        }
        if !is_trusted || control_changed {
            plan.control = NonZeroU8::new(self.control.command());
        }
        plan
    }

    pub(crate) fn begin_brightness(&mut self, brightness: Brightness) -> Plan<'_> {
        self.control.set_brightness(brightness);
        self.sent_control.set_brightness(brightness);
        self.begin_control(false)
    }

    pub(crate) fn begin_display_on(&mut self, on: bool) -> Plan<'_> {
        self.control.set_on(on);
        self.sent_control.set_on(on);
        self.begin_control(true)
    }

    /// Sends `sent_control`, and so not a queued setting, which must wait for its picture.
    ///
    /// Control alone could light garbage, so a chip in an unknown state gets everything.
    fn begin_control(&mut self, switches_display: bool) -> Plan<'_> {
        if self.full_updates || self.chip != Knowledge::Known {
            self.forget();
            return self.begin_flush();
        }
        self.begin_transaction();
        let mut plan = match CHIP::SetOfCommands::OFF_STOPS_KEYS && switches_display {
            true => self.writing(u16::MAX),
            false => Plan::default(),
        };
        plan.control = NonZeroU8::new(self.sent_control.command());
        plan
    }

    /// Whether the chip's RAM must be blank, because its display cannot be turned off.
    const fn is_blanked(control: Control) -> bool {
        CHIP::SetOfCommands::OFF_STOPS_KEYS && !control.is_on()
    }

    fn writing(&self, stale: u16) -> Plan<'_> {
        match Self::is_blanked(self.sent_control) {
            true => Plan::writing::<CHIP>(CHIP::Ram::ZEROS, stale),
            false => Plan::writing::<CHIP>(self.sent.bytes(), stale),
        }
    }

    /// Begins a transaction that leaves RAM and mode as they are.
    pub(crate) fn begin_transaction(&mut self) {
        self.chip_after = self.chip;
        self.forget();
    }

    pub(crate) fn begin_raw<E>(&mut self, command: u8, data: &[u8]) -> Result<(), Error<E>> {
        CHIP::SetOfCommands::check_raw(command, data)?;
        if data.len() > MAX_DATA_BYTES {
            return Err(Error::TooMuchData);
        }
        match Control::from_command(command) {
            Some(control) if data.is_empty() => {
                (self.control, self.sent_control) = (control, control)
            }
            _ => self.forget(),
        }
        if self.full_updates {
            self.forget();
        }
        self.begin_transaction();
        Ok(())
    }

    pub(crate) fn finish(&mut self) {
        self.chip = self.chip_after;
    }

    pub(crate) fn finish_scan(&mut self, answered: bool) {
        self.chip = match (answered, self.chip_after) {
            (false, _) => Knowledge::Absent,
            (true, Knowledge::Known) => Knowledge::Known,
            (true, _) => Knowledge::Unknown,
        };
    }
}
