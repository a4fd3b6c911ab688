//! One key.

use core::fmt;

use crate::chip::KeyChip;
use crate::chip::facts::KeyLayoutFacts;
use crate::message::Message;

pub(super) const K_LINES: u8 = 4;
const KS_LINES: u8 = 10;
pub(super) const KEY_COUNT: usize = (K_LINES * KS_LINES) as usize;

/// Marks a key of a TM1650. Its 7 × 4 keys fit our 4 × 10 places only with the two kinds of line
/// swapped.
pub(super) const TRANSPOSED: u8 = 0x80;

/// One key: the switch between a K line and a KS line of the chip. On a TM1650, the KI lines count
/// as K lines, and the DIG lines as KS lines.
///
/// Make each key a `const`. Then you can use it in a `match`:
///
/// ```
/// use et16xx::{ET6224R, Key};
///
/// const UP: Key = Key::at(ET6224R::<7>, 1, 3); // between K1 and KS3
///
/// fn step(key: Key) -> i8 {
///     match key {
///         UP => 1,
///         _ => 0,
///     }
/// }
/// assert_eq!((step(UP), UP.to_string()), (1, "K1/KS3".into()));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(
    /// Bits 1 to 6 are the key's index, and bit 7 is `TRANSPOSED`. Bit 0 says whether the key's chip
    /// allows only one key at a time, which `Keys::from_iter` needs to tell whether a scan is
    /// ambiguous.
    u8,
);

impl Key {
    /// A key that no scan contains.
    pub(super) const NONE: Self = Self(u8::MAX);

    /// The key between the lines K`k` and KS`ks`, numbered as on the schematic. The docs of each
    /// chip's type list its lines.
    ///
    /// # Panics
    ///
    /// If the chip does not have one of the lines. In a `const`, that is a compile error which
    /// names the line.
    #[track_caller]
    pub const fn at<CHIP: KeyChip>(chip: CHIP, k: u8, ks: u8) -> Self {
        if let Some(key) = Self::new(chip, k, ks) {
            return key;
        }
        let start = Message::EMPTY.text("the key names ");
        let (k_name, ks_name) = line_names(CHIP::Keys::IS_TRANSPOSED);
        let line = match Self::new(chip, k, 1) {
            None => start.text(k_name).number(k),
            Some(_) => start.text(ks_name).number(ks),
        };
        let message = line.text(if CHIP::Keys::IS_TRANSPOSED {
            ", which the chip lacks (KI comes first, and then DIG)"
        } else {
            ", which the chip lacks (K comes first, and then KS)"
        });
        panic!("{}", message.as_str())
    }

    /// The key between the lines K`k` and KS`ks`, or `None` if the chip does not have one of them.
    /// Use it when you only learn the lines at run time.
    pub const fn new<CHIP: KeyChip>(_chip: CHIP, k: u8, ks: u8) -> Option<Self> {
        let has_k = k < 8 && (CHIP::Keys::K_LINES >> k) & 1 != 0;
        if !has_k || ks < 1 || ks > CHIP::Keys::LAST_KS {
            None
        } else if CHIP::Keys::IS_TRANSPOSED {
            Some(Self::from_index(K_LINES * (k - 1) + ks - 1, TRANSPOSED))
        } else {
            Some(Self::from_index(
                K_LINES * (ks - 1) + k,
                CHIP::Keys::ONE_AT_A_TIME as u8,
            ))
        }
    }

    /// The number of its K line, or of its KI line on a TM1650.
    pub const fn k(self) -> u8 {
        match self.is_transposed() {
            false => self.index() % K_LINES,
            true => self.index() / K_LINES + 1,
        }
    }

    /// The number of its KS line, or of its DIG line on a TM1650.
    pub const fn ks(self) -> u8 {
        match self.is_transposed() {
            false => self.index() / K_LINES + 1,
            true => self.index() % K_LINES + 1,
        }
    }

    /// `flags` has bits 0 and 7 of the key.
    pub(super) const fn from_index(index: u8, flags: u8) -> Self {
        Self((index << 1) | flags)
    }

    /// Keys count from 0, by KS line and then K line. Transposed keys count by K line first.
    pub(super) const fn index(self) -> u8 {
        (self.0 & !TRANSPOSED) >> 1
    }

    pub(super) const fn is_one_at_a_time(self) -> bool {
        self.0 & 1 != 0
    }

    pub(super) const fn is_transposed(self) -> bool {
        self.0 & TRANSPOSED != 0
    }
}

/// What the chip's datasheet calls the K lines and the KS lines.
const fn line_names(is_transposed: bool) -> (&'static str, &'static str) {
    match is_transposed {
        false => ("K", "KS"),
        true => ("KI", "DIG"),
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Key")
            .field("ks", &self.ks())
            .field("k", &self.k())
            .finish()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (k_name, ks_name) = line_names(self.is_transposed());
        write!(f, "{k_name}{}/{ks_name}{}", self.k(), self.ks())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Key {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self.is_transposed() {
            false => defmt::write!(f, "K{=u8}/KS{=u8}", self.k(), self.ks()),
            true => defmt::write!(f, "KI{=u8}/DIG{=u8}", self.k(), self.ks()),
        }
    }
}
