//! Scan bytes to keys.

use core::fmt;

use crate::chip::KeyChip;
use crate::chip::facts::KeyLayoutFacts;

/// A set of keys, with three bits for each KS line: K0, K1 and K2, from KS1 up.
pub(super) type KeySet = u32;
const K_LINES: u8 = 3;
const KS_LINES: u8 = 10;
pub(super) const KEY_COUNT: usize = (K_LINES * KS_LINES) as usize;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Key {
    ks: u8,
    k: u8,
}

impl Key {
    /// The key between the lines K`k` and KS`ks`, or `None` if the chip lacks either.
    ///
    /// The ET1629C has K0 and KS1 to KS8. The ET6224R has K1, K2 and KS1 to KS10.
    pub const fn new<CHIP: KeyChip>(_chip: CHIP, k: u8, ks: u8) -> Option<Self> {
        let has_k = k >= CHIP::Keys::FIRST_K && k <= CHIP::Keys::LAST_K;
        if has_k && ks >= 1 && ks <= CHIP::Keys::LAST_KS {
            Some(Self { ks, k })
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

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "K{}/KS{}", self.k, self.ks)
    }
}

/// The keys of a set, by KS line and then K line.
#[derive(Clone, Debug)]
pub(super) struct KeysIn {
    /// The keys left, with `next` at bit 0.
    set: u32,
    next: Key,
}

impl KeysIn {
    pub(super) const fn new(set: u32) -> Self {
        Self {
            set,
            next: Key { ks: 1, k: 0 },
        }
    }
}

impl Iterator for KeysIn {
    type Item = Key;

    // Counting spares a division, which small cores do in software.
    fn next(&mut self) -> Option<Key> {
        while self.set != 0 {
            let (key, present) = (self.next, self.set & 1 != 0);
            self.set >>= 1;
            self.next = if key.k + 1 == K_LINES {
                Key {
                    ks: key.ks + 1,
                    k: 0,
                }
            } else {
                Key {
                    k: key.k + 1,
                    ..key
                }
            };
            if present {
                return Some(key);
            }
        }
        None
    }
}

/// The keys that were down in one scan, not debounced. The default has none.
///
/// A [`KeyTracker`](crate::KeyTracker) turns scans into presses, clicks and repeats.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Keys {
    pub(super) set: u32,
}

pub(crate) const fn blank_reply<CHIP: KeyChip>() -> <CHIP::Keys as KeyLayoutFacts>::Reply {
    CHIP::Keys::BLANK_REPLY
}

impl Keys {
    /// `None` if every bit is high, which is the pull-up's answer and not a chip's.
    pub(crate) fn from_reply<CHIP: KeyChip>(reply: &[u8]) -> Option<Self> {
        let k_mask: u8 = (2 << (CHIP::Keys::LAST_K - CHIP::Keys::FIRST_K)) - 1;
        let mut set: u32 = 0;
        let mut high_everywhere = u8::MAX;
        for byte in reply.iter().rev() {
            high_everywhere &= byte;
            for first_bit in [CHIP::Keys::EVEN_BIT, CHIP::Keys::ODD_BIT] {
                set = (set << K_LINES) | u32::from((byte >> first_bit) & k_mask);
            }
        }
        (high_everywhere != u8::MAX).then_some(Self {
            set: set << CHIP::Keys::FIRST_K,
        })
    }

    /// The keys that are down, by KS line and then K line.
    pub fn pressed(self) -> impl Iterator<Item = Key> + Clone {
        KeysIn::new(self.set)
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
    /// The ET1629C is specified for one key at a time. On the ET6224R, three keys on the corners of
    /// a rectangle connect the fourth corner too.
    pub const fn is_ambiguous(self) -> bool {
        const K0: u32 = 0o1111111111;
        let (k0, k1, k2) = (self.set & K0, (self.set >> 1) & K0, (self.set >> 2) & K0);
        // Only the ET1629C has a K0.
        several(k0) || (k1 & k2 != 0 && several(k1 | k2))
    }
}

/// A scan with these keys down, for testing key handling without a bus.
impl FromIterator<Key> for Keys {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        Self {
            set: keys.into_iter().fold(0, |set, key| set | key.bit()),
        }
    }
}

const fn several(set: u32) -> bool {
    set & set.wrapping_sub(1) != 0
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
