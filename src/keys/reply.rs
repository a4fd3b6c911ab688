//! From a chip's reply to the keys that are down.

use super::key::TRANSPOSED;
use super::scan::{Keys, SET_BYTES};
use crate::chip::KeyChip;
use crate::chip::facts::{KeyLayoutFacts, ReplyFormat};

pub(crate) const fn blank_reply<CHIP: KeyChip>() -> <CHIP::Keys as KeyLayoutFacts>::Reply {
    CHIP::Keys::BLANK_REPLY
}

impl Keys {
    /// Returns `None` if no chip answered, so that only the pull-up was read.
    pub(crate) fn from_reply<CHIP: KeyChip>(reply: &[u8]) -> Option<Self> {
        match CHIP::Keys::FORMAT {
            ReplyFormat::Bits => Self::from_key_bits::<CHIP>(reply),
            ReplyFormat::Code => reply.first().map(|code| Self::from_code::<CHIP>(*code)),
            ReplyFormat::Tm1650Code => Self::from_tm1650_code(*reply.first()?),
        }
    }

    /// FF is no key, and so is any other byte that names none.
    fn from_code<CHIP: KeyChip>(code: u8) -> Self {
        // K1 is bit 3 of the code, and K2 is bit 4.
        let (line, ks) = ((!code & 0xF8) >> 2, !code & 0x07);
        let mut set = [0; SET_BYTES];
        if matches!(line, 0b010 | 0b100) && ks < CHIP::Keys::LAST_KS {
            set[usize::from(ks / 2)] = (line & CHIP::Keys::K_LINES) << (4 * (ks % 2));
        }
        Self::from_bytes(set, const { lines_with_one_key::<CHIP>() })
    }

    /// A byte that names no key is no key. But FF is `None`, because the chip's top bit is always 0.
    fn from_tm1650_code(code: u8) -> Option<Self> {
        let (ki, dig) = ((code >> 3) & 7, code & 3);
        // Each KI line has four bits, one for each DIG line.
        let on_dig_1: u32 = match code {
            0xFF => return None,
            0x7C..=0x7F => 0x11,
            _ if code & 0xC4 == 0x44 => 1 << (4 * ki),
            _ => 0,
        };
        let [a, b, c, d] = (on_dig_1 << dig).to_le_bytes();
        Some(Self::from_bytes([a, b, c, d, 0], TRANSPOSED))
    }

    /// `None` if every bit is high.
    fn from_key_bits<CHIP: KeyChip>(reply: &[u8]) -> Option<Self> {
        let mut set = [0; SET_BYTES];
        let mut high_everywhere = u8::MAX;
        for (keys, &byte) in set.iter_mut().zip(reply) {
            high_everywhere &= byte;
            *keys = line_in::<CHIP, 0>(byte)
                | line_in::<CHIP, 1>(byte)
                | line_in::<CHIP, 2>(byte)
                | line_in::<CHIP, 3>(byte);
        }
        if CHIP::Keys::LAST_KS % 2 == 1 {
            // The last byte has room for one more KS line than the chip has.
            set[usize::from(CHIP::Keys::LAST_KS / 2)] &= 0x0F;
        }
        let one_at_a_time = const { lines_with_one_key::<CHIP>() };
        (high_everywhere != u8::MAX).then_some(Self::from_bytes(set, one_at_a_time))
    }
}

/// The two keys of line `K` in a byte of a reply, as they lie in the same byte of
/// `Keys::from_bytes`.
#[inline(always)] // it comes down to two shifts
const fn line_in<CHIP: KeyChip, const K: usize>(byte: u8) -> u8 {
    let bits = CHIP::Keys::K_BITS[K];
    match bits.checked_ilog2() {
        Some(even) => (((byte >> bits.trailing_zeros()) & 1) | (((byte >> even) & 1) << 4)) << K,
        None => 0,
    }
}

/// The K lines that take one key at a time, with K0 at bit 0.
const fn lines_with_one_key<CHIP: KeyChip>() -> u8 {
    if CHIP::Keys::ONE_AT_A_TIME { 0x0F } else { 0 }
}
