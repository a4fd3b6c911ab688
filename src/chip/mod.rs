//! The facts about each chip, as types and constants.

pub(crate) mod facts;
#[macro_use]
mod row;

use core::fmt::Debug;
use core::hash::Hash;

use self::facts::{
    Facts, KeyCode, KeyFacts, KeyLayout, KeyLayoutFacts, Mode, ModeFacts, Ram, RamFacts, Tm1650Code,
};
use crate::command::sets;
use crate::protocol::{
    AckWireProtocol, ClockLimits, I2cWireProtocol, ThreeWireProtocol, TwoWireProtocol,
};
use crate::segments::Segments;

/// A chip in one of its display modes, such as [`ET1616`] or [`ET6224R<7>`]. Use it as a bound in
/// code that works with any chip. You cannot implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a chip, or not a mode that the chip has",
    note = "a chip with modes takes its number of grids, as in `ET6224R::<7>`: its docs list those that it has"
)]
pub trait Chip: Facts + Copy + Debug + Default + Eq + Hash + Send + Sync + Unpin + 'static {
    /// The number of GRID lines in this mode. They count from GRID1.
    const GRIDS: u8 = <Self::Mode as ModeFacts>::GRIDS;
    /// The SEG lines in this mode.
    const SEGMENTS: Segments = Segments::from_bits_retain(<Self::Mode as ModeFacts>::SEGMENTS);
}

/// A chip that can read keys. You cannot implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no keys",
    note = "the README's table lists the chips that scan keys"
)]
pub trait KeyChip: Chip + KeyFacts {}

// The tests include this file too, so that they run every row.
include!("table.rs");

/// The limits of a key scan.
pub(crate) const fn scan_clock<CHIP: KeyChip>() -> ClockLimits {
    match CHIP::Keys::PERIOD_NS {
        Some(period_ns) => ClockLimits::new(CHIP::CLOCK.pulse_ns, period_ns),
        None => CHIP::CLOCK,
    }
}

pub(crate) const fn has_grid<CHIP: Chip>(grid: u8) -> bool {
    grid >= 1 && grid <= CHIP::GRIDS
}

pub(crate) const fn has_address<CHIP: Chip>(address: u8) -> bool {
    address < 16 && (<CHIP::Ram as RamFacts>::VALID >> address) & 1 != 0
}

/// For use in a `const` block, where it is a compile error.
#[track_caller]
pub(crate) const fn require_address<CHIP: Chip>(address: u8) {
    assert!(
        has_address::<CHIP>(address),
        "the chip has no RAM at this address"
    );
}
