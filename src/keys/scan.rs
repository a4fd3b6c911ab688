//! Sets of keys, and what a scan says.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::key::{K_LINES, KEY_COUNT, Key, TRANSPOSED};

pub(super) const SET_BYTES: usize = 5;

/// One bit for each key, by its index. It has two words, because a 64-bit shift is slow on a small
/// MCU. The code never indexes them, because the set would then need `memcpy` and 50 B more stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct KeySet([u32; 2]);

impl KeySet {
    pub(super) const EMPTY: Self = Self([0; 2]);

    pub(super) const fn contains(self, key: Key) -> bool {
        let [low, high] = self.0;
        let word = if key.index() < 32 { low } else { high };
        (word >> (key.index() % 32)) & 1 != 0
    }

    pub(super) const fn insert(&mut self, key: Key) {
        let ([low, high], bit) = (self.0, 1 << (key.index() % 32));
        self.0 = match key.index() < 32 {
            true => [low | bit, high],
            false => [low, high | bit],
        };
    }

    pub(super) const fn covers(self, other: Self) -> bool {
        other.bits() & !self.bits() == 0
    }

    pub(super) const fn has_several(self) -> bool {
        self.bits() & self.bits().wrapping_sub(1) != 0
    }

    const fn bits(self) -> u64 {
        ((self.0[1] as u64) << 32) | self.0[0] as u64
    }
}

/// A scan: the keys that were down at one moment, not debounced.
/// [`read_keys`](crate::Driver::read_keys) returns it.
///
/// A [`KeyTracker`](crate::KeyTracker) turns scans into presses, clicks and repeats. For tests, you
/// can make a scan yourself. `Keys::default()` has no key down.
///
/// ```
/// use et16xx::{ET6224R, Key, Keys};
///
/// const UP: Key = Key::at(ET6224R::<7>, 1, 1);
///
/// let scan = Keys::from_iter([UP]);
/// assert!(scan.is_pressed(UP));
/// assert_eq!(format!("{scan:?}"), "{K1/KS1}");
/// ```
#[derive(Clone, Copy, Default, Eq)]
pub struct Keys {
    pub(super) set: KeySet,
    /// Bits 0 to 3 are the K lines that take one key at a time, and bit 7 is `TRANSPOSED`.
    pub(super) flags: u8,
}

impl Keys {
    /// Byte n has K0 to K3 of KS(2n+1) from bit 0 up, and then those of KS(2n+2).
    pub(super) const fn from_bytes([a, b, c, d, e]: [u8; SET_BYTES], flags: u8) -> Self {
        let set = KeySet([u32::from_le_bytes([a, b, c, d]), e as u32]);
        Self { set, flags }
    }

    /// The keys that are down, sorted by KS line and then by K line. On a TM1650, they are
    /// sorted by KI line first.
    pub fn pressed(self) -> impl Iterator<Item = Key> + Clone {
        let all = (0..KEY_COUNT as u8).map(move |index| self.key_at(index));
        all.filter(move |key| self.is_pressed(*key))
    }

    /// Whether this key is down.
    pub const fn is_pressed(self, key: Key) -> bool {
        self.set.contains(key)
    }

    /// Whether no key is down.
    pub const fn is_empty(self) -> bool {
        self.set.bits() == 0
    }

    /// Whether the scan may contain a ghost: a key that reads as down although nobody pressed it.
    ///
    /// Three keys on the corners of a rectangle of K and KS lines also connect the fourth corner.
    /// On the ET1629C, any scan of two or more keys is ambiguous, because that chip is specified
    /// for one key at a time.
    ///
    /// Every key of the scan counts, even a key that a tracker ignores or does not list. So one
    /// stuck key on an ET1629C blocks all the other keys. On other chips, a stuck key blocks a
    /// chord only if their keys together make a ghost.
    ///
    /// [`KeyTracker`](crate::KeyTracker#ghosting) says which events an ambiguous scan holds back.
    #[inline(never)]
    pub const fn is_ambiguous(self) -> bool {
        // Sets of K lines: those with a key, with several, and with one that shares its KS line.
        let (mut used, mut several, mut crossed) = (0, 0, 0);
        let mut rest = self.set.bits();
        while rest != 0 {
            let lines = rest as u8 & 0x0F;
            several |= used & lines;
            used |= lines;
            if lines & lines.wrapping_sub(1) != 0 {
                crossed |= lines;
            }
            rest >>= K_LINES;
        }
        several & (crossed | self.flags) != 0
    }

    /// If the key on these lines is down, returns it as the scanned chip's constants have it.
    pub(super) fn find(&self, key: Key) -> Option<Key> {
        self.set.contains(key).then(|| self.key_at(key.index()))
    }

    const fn key_at(&self, index: u8) -> Key {
        let one_at_a_time = (self.flags >> (index % K_LINES)) & 1;
        Key::from_index(index, one_at_a_time | (self.flags & TRANSPOSED))
    }
}

/// A scan with these keys down, for testing key handling without a bus.
impl FromIterator<Key> for Keys {
    fn from_iter<I: IntoIterator<Item = Key>>(keys: I) -> Self {
        let mut scan = Self::default();
        for key in keys {
            scan.set.insert(key);
            scan.flags |= u8::from(key.is_one_at_a_time()) << (key.index() % K_LINES);
            scan.flags |= if key.is_transposed() { TRANSPOSED } else { 0 };
        }
        scan
    }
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
            defmt::write!(f, " {}", key);
        }
        defmt::write!(f, " )");
    }
}
