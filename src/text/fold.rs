//! From what keyboards, phones and files produce to the plain characters that mean the same.

/// A code point, and the plain Latin-1 character that it stands for. The last byte is a second such
/// character, or else a small count of the code points that follow and stand for the same.
struct Fold(u16, u8, u8);

const DEGREE: u8 = 0xB0;
const NOTHING: u8 = 0;

#[rustfmt::skip]
const FOLDS: &[Fold] = &[
    // Decimal separators: comma, Arabic, ideographic full stop. The ratio sign, as clocks use it.
    Fold(0x002C, b'.', 0), Fold(0x066B, b'.', 0), Fold(0x3002, b'.', 0),
    Fold(0x2236, b':', 0),
    // º ˚ ᵒ ⁰ ∘ ◦ ゜
    Fold(0x00BA, DEGREE, 0), Fold(0x02DA, DEGREE, 0), Fold(0x1D52, DEGREE, 0),
    Fold(0x2070, DEGREE, 0), Fold(0x2218, DEGREE, 0), Fold(0x25E6, DEGREE, 0),
    Fold(0x309C, DEGREE, 0),
    // ℃ ℉, kelvin, ℓ, both micro signs, ㎃ ㎎ ㎏ ㎐ ㎖ ㎜ ㎝ ㎞ ㎩ ㎷ ㎾ ㏈
    Fold(0x2103, DEGREE, b'C'), Fold(0x2109, DEGREE, b'F'), Fold(0x212A, b'K', 0),
    Fold(0x2113, b'l', 0), Fold(0x00B5, b'u', 0), Fold(0x03BC, b'u', 0),
    Fold(0x3383, b'm', b'A'), Fold(0x338E, b'm', b'g'), Fold(0x338F, b'k', b'g'),
    Fold(0x3390, b'H', b'z'), Fold(0x3396, b'm', b'l'), Fold(0x339C, b'm', b'm'),
    Fold(0x339D, b'c', b'm'), Fold(0x339E, b'k', b'm'), Fold(0x33A9, b'P', b'a'),
    Fold(0x33B7, b'm', b'V'), Fold(0x33BE, b'k', b'W'), Fold(0x33C8, b'd', b'B'),
    // Hyphens and dashes, the minus sign, their small forms, and what a Japanese keyboard types.
    Fold(0x2010, b'-', 5), Fold(0x2212, b'-', 0), Fold(0xFE58, b'-', 0),
    Fold(0xFE63, b'-', 0), Fold(0x30FC, b'-', 0),
    // Curly quotes and primes.
    Fold(0x2018, b'\'', 1), Fold(0x201C, b'"', 1), Fold(0x2032, b'\'', 0),
    Fold(0x2033, b'"', 0),
    // No-break, fixed-width and ideographic spaces.
    Fold(0x00A0, b' ', 0), Fold(0x2000, b' ', 10), Fold(0x202F, b' ', 0),
    Fold(0x205F, b' ', 0), Fold(0x3000, b' ', 0),
    // Invisible: byte-order mark, zero widths and direction marks, word joiner, variation selectors.
    Fold(0xFEFF, NOTHING, 0), Fold(0x200B, NOTHING, 4), Fold(0x2060, NOTHING, 0),
    Fold(0xFE0E, NOTHING, 1),
];

/// The ASCII character of a full-width form. They repeat ASCII in order.
pub(super) fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        _ => character,
    }
}

/// The plain characters that a character stands for, with 0 for none, if it is in the list.
pub(super) fn fold(character: char) -> Option<[u8; 2]> {
    FOLDS.iter().find_map(|&Fold(first, plain, last)| {
        let (more, second) = if last < b' ' { (last, 0) } else { (0, last) };
        let is_it = u32::from(character).wrapping_sub(first.into()) <= more.into();
        is_it.then_some([plain, second])
    })
}
