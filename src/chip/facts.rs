//! The types that hold a chip's facts. Users cannot name them, so we are free to change them.

use core::fmt::Debug;
use core::hash::Hash;
use core::ops::Range;

use crate::command::sets::CommandSet;
use crate::protocol::ClockLimits;

/// What the crate knows of a chip. It also seals `Chip`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a chip, or not a mode that the chip has")]
pub trait Facts {
    type Protocol;
    type Mode: ModeFacts;
    type Ram: RamFacts;
    /// A plainer name could clash with a type of a user's trait that extends `Chip`.
    type SetOfCommands: CommandSet;
    /// The display mode command, on chips that have one.
    const MODE_COMMAND: Option<u8> = None;
    const CLOCK: ClockLimits;
}

/// A display mode. `SEGMENTS` has SEGn at bit n−1.
#[derive(Debug)]
pub struct Mode<const GRIDS: u8, const SEGMENTS: u16>;

pub trait ModeFacts {
    const GRIDS: u8;
    const SEGMENTS: u16;
}

impl<const GRIDS: u8, const SEGMENTS: u16> ModeFacts for Mode<GRIDS, SEGMENTS> {
    const GRIDS: u8 = GRIDS;
    const SEGMENTS: u16 = SEGMENTS;
}

/// Display RAM. `VALID` has address n at bit n, and GRIDn starts at `STRIDE * (n - 1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ram<const SIZE: usize, const VALID: u16, const STRIDE: u8>([u8; SIZE]);

pub trait RamFacts: Copy + Debug + Eq + Hash + Send + Sync + Unpin {
    const BLANK: Self;
    const ZEROS: &[u8];
    const VALID: u16;
    const STRIDE: u8;

    /// The addresses that hold a grid's segments, from SEG1 up.
    fn addresses_of(grid: u8) -> Range<usize>;
    fn bytes(&self) -> &[u8];
    fn bytes_mut(&mut self) -> &mut [u8];
}

impl<const SIZE: usize, const VALID: u16, const STRIDE: u8> RamFacts for Ram<SIZE, VALID, STRIDE> {
    const BLANK: Self = Self([0; SIZE]);
    const ZEROS: &[u8] = &[0; SIZE];
    const VALID: u16 = VALID;
    const STRIDE: u8 = STRIDE;

    fn addresses_of(grid: u8) -> Range<usize> {
        let start = usize::from(grid - 1) * usize::from(STRIDE);
        start..SIZE.min(start + usize::from(STRIDE))
    }

    fn bytes(&self) -> &[u8] {
        &self.0
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

/// What the crate knows of a chip with keys. It also seals `KeyChip`.
pub trait KeyFacts {
    type Keys: KeyLayoutFacts;
}

/// A key scan of `BYTES` bytes, for KS1 to `LAST_KS`.
///
/// `K0` to `K3` each have the two bits of byte n that hold that line: the lower for KS(2n+1), and
/// the higher for KS(2n+2). They are 0 for a line that the chip lacks. `ONE_AT_A_TIME` is for a
/// chip that is specified for one key at a time on each K line.
#[derive(Debug)]
pub struct KeyLayout<
    const BYTES: usize,
    const LAST_KS: u8,
    const K0: u8,
    const K1: u8,
    const K2: u8,
    const K3: u8,
    const ONE_AT_A_TIME: bool = false,
>;

/// How a reply tells which keys are down.
#[derive(Debug)]
pub enum ReplyFormat {
    /// As in a [`KeyLayout`].
    Bits,
    /// As in a [`KeyCode`].
    Code,
    /// As in a [`Tm1650Code`].
    Tm1650Code,
}

pub trait KeyLayoutFacts {
    type Reply: AsRef<[u8]> + AsMut<[u8]> + Send;
    const BLANK_REPLY: Self::Reply;
    /// The K lines, with K0 at bit 0.
    const K_LINES: u8;
    const LAST_KS: u8;
    /// `K0` to `K3` of a [`KeyLayout`].
    const K_BITS: [u8; 4] = [0; 4];
    const ONE_AT_A_TIME: bool;
    const FORMAT: ReplyFormat;
    /// Whether the chip has more K lines than KS lines. Its keys are then numbered by K line first,
    /// and the lines have the TM1650's names.
    const IS_TRANSPOSED: bool = false;
    /// The least time between rising CLK edges in a scan, where that is longer than in a write.
    const PERIOD_NS: Option<u16> = None;
}

impl<
    const BYTES: usize,
    const LAST_KS: u8,
    const K0: u8,
    const K1: u8,
    const K2: u8,
    const K3: u8,
    const ONE_AT_A_TIME: bool,
> KeyLayoutFacts for KeyLayout<BYTES, LAST_KS, K0, K1, K2, K3, ONE_AT_A_TIME>
{
    type Reply = [u8; BYTES];
    const BLANK_REPLY: [u8; BYTES] = [0; BYTES];
    const K_LINES: u8 =
        (K0 != 0) as u8 | ((K1 != 0) as u8) << 1 | ((K2 != 0) as u8) << 2 | ((K3 != 0) as u8) << 3;
    const LAST_KS: u8 = LAST_KS;
    const K_BITS: [u8; 4] = [K0, K1, K2, K3];
    const ONE_AT_A_TIME: bool = ONE_AT_A_TIME;
    const FORMAT: ReplyFormat = ReplyFormat::Bits;
}

/// A key scan of one byte, which names one key, or is FF for none. The chip has K1 to `LAST_K`.
///
/// With its bits inverted, it has the KS line from 0 in the lowest three, and then a bit for each K
/// line.
#[derive(Debug)]
pub struct KeyCode<const LAST_K: u8, const LAST_KS: u8, const PERIOD_NS: u16>;

impl<const LAST_K: u8, const LAST_KS: u8, const PERIOD_NS: u16> KeyLayoutFacts
    for KeyCode<LAST_K, LAST_KS, PERIOD_NS>
{
    type Reply = [u8; 1];
    const BLANK_REPLY: [u8; 1] = [0];
    const K_LINES: u8 = lines_from_1_to(LAST_K);
    const LAST_KS: u8 = LAST_KS;
    const ONE_AT_A_TIME: bool = true;
    const FORMAT: ReplyFormat = ReplyFormat::Code;
    const PERIOD_NS: Option<u16> = Some(PERIOD_NS);
}

/// A key scan of one byte, as on the TM1650. Its KI lines count as K lines, and its DIG lines as KS
/// lines.
///
/// The code of a key that is down is 44 + 8 × (KI − 1) + (DIG − 1). In the place of an eighth KI
/// line are KI1 and KI2 together.
#[derive(Debug)]
pub struct Tm1650Code<const LAST_KI: u8, const LAST_DIG: u8>;

impl<const LAST_KI: u8, const LAST_DIG: u8> KeyLayoutFacts for Tm1650Code<LAST_KI, LAST_DIG> {
    type Reply = [u8; 1];
    const BLANK_REPLY: [u8; 1] = [0];
    const K_LINES: u8 = lines_from_1_to(LAST_KI);
    const LAST_KS: u8 = LAST_DIG;
    const ONE_AT_A_TIME: bool = false;
    const FORMAT: ReplyFormat = ReplyFormat::Tm1650Code;
    const IS_TRANSPOSED: bool = true;
}

const fn lines_from_1_to(last: u8) -> u8 {
    (u8::MAX >> (7 - last)) & !1
}
