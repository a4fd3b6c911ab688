//! Keys, and sets of them.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::chip::KeyChip;
use crate::chip::facts::KeyLayoutFacts;

/// A set of keys, with four bits for each KS line: K0 to K3, from KS1 up.
pub(super) type KeySet = u64;
pub(super) const K_LINES: u8 = 4;
const KS_LINES: u8 = 10;
pub(super) const KEY_COUNT: usize = (K_LINES * KS_LINES) as usize;
pub(super) const SET_BYTES: usize = KEY_COUNT / 8;
const ALL_OF_K0: KeySet = 0x11_1111_1111;

/// The switch between a K line and a KS line, numbered as on the schematic.
///
/// As a `const` it names a button, in a `match` too:
///
/// ```
/// use et16xx::{ET6224R, Key};
///
/// const UP: Key = Key::new(ET6224R::<7>, 1, 3).unwrap();
///
/// fn step(key: Key) -> i8 {
///     match key {
///         UP => 1,
///         _ => 0,
///     }
/// }
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Key {
    ks: u8,
    k: u8,
    /// Its chip's fact, which a scan that is collected from keys needs too.
    one_at_a_time: bool,
}

impl Key {
    /// The key between the lines K`k` and KS`ks`, or `None` if the chip lacks either.
    ///
    /// Each chip's type lists its lines.
    pub const fn new<CHIP: KeyChip>(_chip: CHIP, k: u8, ks: u8) -> Option<Self> {
        let has_k = k < K_LINES && CHIP::Keys::K_BITS[k as usize] != 0;
        if has_k && ks >= 1 && ks <= CHIP::Keys::LAST_KS {
            Some(Self {
                ks,
                k,
                one_at_a_time: CHIP::Keys::ONE_AT_A_TIME,
            })
        } else {
            None
        }
    }

    /// The number of its K line.
    pub const fn k(self) -> u8 {
        self.k
    }

    /// The number of its KS line.
    pub const fn ks(self) -> u8 {
        self.ks
    }

    pub(super) const fn index(self) -> usize {
        (K_LINES * (self.ks - 1) + self.k) as usize
    }

    pub(super) const fn bit(self) -> KeySet {
        1 << self.index()
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Key")
            .field("ks", &self.ks)
            .field("k", &self.k)
            .finish()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "K{}/KS{}", self.k, self.ks)
    }
}

/// The keys of a scan, by KS line and then K line.
#[derive(Clone, Debug)]
struct KeysIn {
    /// The keys left, with that of `index` at bit 0.
    keys: Keys,
    index: u8,
}

impl Iterator for KeysIn {
    type Item = Key;

    fn next(&mut self) -> Option<Key> {
        while self.keys.set != 0 {
            let (index, present) = (self.index, self.keys.set & 1 != 0);
            self.keys.set >>= 1;
            self.index += 1;
            if present {
                let (ks, k) = (index / K_LINES + 1, index % K_LINES);
                let one_at_a_time = (self.keys.one_at_a_time >> k) & 1 != 0;
                return Some(Key {
                    ks,
                    k,
                    one_at_a_time,
                });
            }
        }
        None
    }
}

/// The keys that were down in one scan, not debounced. The default has none.
///
/// A [`KeyTracker`](crate::KeyTracker) turns scans into presses, clicks and repeats.
#[derive(Clone, Copy, Default, Eq)]
pub struct Keys {
    pub(super) set: KeySet,
    /// The K lines that take one key at a time, with K0 at bit 0.
    pub(super) one_at_a_time: u8,
}

impl Keys {
    /// Byte n has K0 to K3 of KS(2n+1) from bit 0 up, and then those of KS(2n+2).
    pub(super) const fn from_bytes([a, b, c, d, e]: [u8; SET_BYTES], one_at_a_time: u8) -> Self {
        Self {
            set: KeySet::from_le_bytes([a, b, c, d, e, 0, 0, 0]),
            one_at_a_time,
        }
    }

    /// The keys that are down, by KS line and then K line.
    pub fn pressed(self) -> impl Iterator<Item = Key> + Clone {
        KeysIn {
            keys: self,
            index: 0,
        }
    }

    /// Whether this key is down.
    pub const fn is_pressed(self, key: Key) -> bool {
        self.set & key.bit() != 0
    }

    /// Whether no key is down.
    pub const fn is_empty(self) -> bool {
        self.set == 0
    }

    /// Whether the scan may show a key that is not down.
    ///
    /// Three keys on the corners of a rectangle connect the fourth corner too. And the ET1629C is
    /// specified for one key at a time.
    pub const fn is_ambiguous(self) -> bool {
        let mut k = 0;
        while k < K_LINES {
            let line = (self.set >> k) & ALL_OF_K0;
            // The keys of the other K lines, on the KS lines that this one has.
            let crossing = self.set & (line * 0xF) & !(line << k);
            if several(line) && (crossing != 0 || (self.one_at_a_time >> k) & 1 != 0) {
                return true;
            }
            k += 1;
        }
        false
    }
}

/// A scan with these keys down, for testing key handling without a bus.
impl FromIterator<Key> for Keys {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        keys.into_iter().fold(Self::default(), |keys, key| Self {
            set: keys.set | key.bit(),
            one_at_a_time: keys.one_at_a_time | (u8::from(key.one_at_a_time) << key.k),
        })
    }
}

pub(super) const fn several(set: KeySet) -> bool {
    set & set.wrapping_sub(1) != 0
}

impl PartialEq for Keys {
    fn eq(&self, other: &Self) -> bool {
        self.set == other.set
    }
}

impl Hash for Keys {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.set.hash(state);
    }
}

impl fmt::Debug for Keys {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut set = f.debug_set();
        for key in self.pressed() {
            set.entry(&format_args!("{key}"));
        }
        set.finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Keys {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Keys(");
        for key in self.pressed() {
            defmt::write!(f, " K{=u8}/KS{=u8}", key.k, key.ks);
        }
        defmt::write!(f, " )");
    }
}
