//! One key.

use core::fmt;

use crate::chip::KeyChip;
use crate::chip::facts::KeyLayoutFacts;
use crate::message::Message;

pub(super) const K_LINES: u8 = 4;
const KS_LINES: u8 = 10;
pub(super) const KEY_COUNT: usize = (K_LINES * KS_LINES) as usize;

/// One key: the switch between a K line and a KS line of the chip.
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
    /// Bit 0 says whether the key's chip allows only one key at a time, and the higher bits are the
    /// key's index. `Keys::from_iter` needs bit 0 to tell whether a scan is ambiguous.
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
        let line = match Self::new(chip, k, 1) {
            None => start.text("K").number(k),
            Some(_) => start.text("KS").number(ks),
        };
        let message = line.text(", which the chip lacks (K comes first, and then KS)");
        panic!("{}", message.as_str())
    }

    /// The key between the lines K`k` and KS`ks`, or `None` if the chip does not have one of them.
    /// Use it when you only learn the lines at run time.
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
