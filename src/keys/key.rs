//! One key.

use core::fmt;

use crate::chip::KeyChip;
use crate::chip::facts::KeyLayoutFacts;
use crate::message::Message;

pub(super) const K_LINES: u8 = 4;
const KS_LINES: u8 = 10;
pub(super) const KEY_COUNT: usize = (K_LINES * KS_LINES) as usize;

/// The switch between a K line and a KS line, numbered as on the schematic.
///
/// As a `const` it names a button, in a `match` too:
///
/// ```
/// use et16xx::{ET6224R, Key};
///
/// const UP: Key = Key::at(ET6224R::<7>, 1, 3);
///
/// fn step(key: Key) -> i8 {
///     match key {
///         UP => 1,
///         _ => 0,
///     }
/// }
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(
    /// Its index, above a bit that says whether its chip takes one key at a time. A scan that is
    /// collected from keys needs that.
    u8,
);

impl Key {
    /// No scan has it.
    pub(super) const NONE: Self = Self(u8::MAX);

    /// The key between the lines K`k` and KS`ks`. Each chip's type lists its lines.
    ///
    /// # Panics
    ///
    /// If the chip lacks either, naming it. Make it a `const`, where that is a compile error.
    #[track_caller]
    pub const fn at<CHIP: KeyChip>(chip: CHIP, k: u8, ks: u8) -> Self {
        if let Some(key) = Self::new(chip, k, ks) {
            return key;
        }
        let start = Message::EMPTY.text("the key names ");
        let line = match Self::new(chip, k, 1) {
            None => start.text("K").number(k),
            Some(_) => start.text("KS").number(ks),
        };
        panic!(
            "{}",
            line.text(", which the chip lacks (K comes first, and then KS)")
                .as_str()
        )
    }

    /// [`at`](Self::at) for lines that are known only at run time: `None` if the chip lacks either.
    pub const fn new<CHIP: KeyChip>(_chip: CHIP, k: u8, ks: u8) -> Option<Self> {
        let has_k = k < K_LINES && CHIP::Keys::K_BITS[k as usize] != 0;
        if has_k && ks >= 1 && ks <= CHIP::Keys::LAST_KS {
            let index = K_LINES * (ks - 1) + k;
            Some(Self::from_index(index, CHIP::Keys::ONE_AT_A_TIME))
        } else {
            None
        }
    }

    /// The number of its K line.
    pub const fn k(self) -> u8 {
        self.index() % K_LINES
    }

    /// The number of its KS line.
    pub const fn ks(self) -> u8 {
        self.index() / K_LINES + 1
    }

    pub(super) const fn from_index(index: u8, one_at_a_time: bool) -> Self {
        Self((index << 1) | one_at_a_time as u8)
    }

    /// Keys count from 0, by KS line and then K line.
    pub(super) const fn index(self) -> u8 {
        self.0 >> 1
    }

    pub(super) const fn is_one_at_a_time(self) -> bool {
        self.0 & 1 != 0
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
        write!(f, "K{}/KS{}", self.k(), self.ks())
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Key {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "K{=u8}/KS{=u8}", self.k(), self.ks());
    }
}
