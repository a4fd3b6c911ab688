//! What each part is, as data.

pub(crate) mod facts;

use core::fmt::Debug;
use core::hash::Hash;

use self::facts::{Facts, KeyFacts, KeyLayout, Mode, ModeFacts, Ram, RamFacts};
use crate::protocol::{ClockLimits, ThreeWireProtocol, TwoWireProtocol};
use crate::segments::Segments;

/// A chip in one of its display modes. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a chip, or not a mode that the chip has",
    note = "the ET1624 and ET6224R drive 4, 5, 6 or 7 grids, as in `ET6224R::<7>`"
)]
pub trait Chip: Facts + Copy + Debug + Default + Eq + Hash + Send + Sync + Unpin + 'static {
    /// The number of GRID lines. They count from GRID1.
    const GRIDS: u8 = <Self::Mode as ModeFacts>::GRIDS;
    /// The SEG lines.
    const SEGMENTS: Segments = Segments::from_bits_retain(<Self::Mode as ModeFacts>::SEGMENTS);
}

/// A chip that scans keys. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no keys",
    note = "only the ET1629C and the ET6224R scan keys"
)]
pub trait KeyChip: Chip + KeyFacts {}

/// The ET1616: 4 grids of 7 segments, on three wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ET1616;

/// The ET1624: 4, 5, 6 or 7 grids of 14, 13, 12 or 11 segments, on three wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ET1624<const GRIDS: usize>;

/// The ET1629C: 8 grids of 15 segments, and keys on K0 × KS1–8, on three wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ET1629C;

/// The ET1640: 16 grids of 8 segments, on two wires.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ET1640;

/// The ET6224R: 4, 5, 6 or 7 grids of 13, 12, 11 or 10 segments, and keys on K1–2 × KS1–10, on
/// three wires. It has no SEG11.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ET6224R<const GRIDS: usize>;

macro_rules! chips {
    ($($chip:ty: $protocol:ty, $mode:ty, $command:expr, $ram:ty, $clock:expr;)*) => {$(
        impl Facts for $chip {
            type Protocol = $protocol;
            type Mode = $mode;
            type Ram = $ram;
            const MODE_COMMAND: Option<u8> = $command;
            const CLOCK: ClockLimits = ClockLimits::new($clock.0, $clock.1);
        }

        impl Chip for $chip {}
    )*};
}

// From each datasheet's "Display Mode Setting" and "Address assignment" tables.
chips! {
    ET1616:     ThreeWireProtocol, Mode<4, 0x007F>,  Some(0x00), Ram<7, 0x0055, 2>, (400, 800);
    ET1624<4>:  ThreeWireProtocol, Mode<4, 0x3FFF>,  Some(0x00), Ram<14, 0x3FFF, 2>, (400, 800);
    ET1624<5>:  ThreeWireProtocol, Mode<5, 0x1FFF>,  Some(0x01), Ram<14, 0x3FFF, 2>, (400, 800);
    ET1624<6>:  ThreeWireProtocol, Mode<6, 0x0FFF>,  Some(0x02), Ram<14, 0x3FFF, 2>, (400, 800);
    ET1624<7>:  ThreeWireProtocol, Mode<7, 0x07FF>,  Some(0x03), Ram<14, 0x3FFF, 2>, (400, 800);
    ET1629C:    ThreeWireProtocol, Mode<8, 0x7FFF>,  None,       Ram<16, 0xFFFF, 2>, (400, 800);
    ET1640:     TwoWireProtocol,   Mode<16, 0x00FF>, None,       Ram<16, 0xFFFF, 1>,  (400, 1_000);
    ET6224R<4>: ThreeWireProtocol, Mode<4, 0x3BFF>,  Some(0x00), Ram<14, 0x3FFF, 2>, (400, 800);
    ET6224R<5>: ThreeWireProtocol, Mode<5, 0x1BFF>,  Some(0x01), Ram<14, 0x3FFF, 2>, (400, 800);
    ET6224R<6>: ThreeWireProtocol, Mode<6, 0x0BFF>,  Some(0x02), Ram<14, 0x3FFF, 2>, (400, 800);
    ET6224R<7>: ThreeWireProtocol, Mode<7, 0x03FF>,  Some(0x03), Ram<14, 0x3FFF, 2>, (400, 800);
}

// From the two datasheets' "Key scan matrix" tables.
impl KeyFacts for ET1629C {
    type Keys = KeyLayout<4, 8, 0x88, 0, 0, 0, true>;
}

impl<const GRIDS: usize> KeyFacts for ET6224R<GRIDS> {
    type Keys = KeyLayout<5, 10, 0, 0x09, 0x12, 0>;
}

impl KeyChip for ET1629C {}

impl<const GRIDS: usize> KeyChip for ET6224R<GRIDS> where Self: Chip {}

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
