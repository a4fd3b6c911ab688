//! From what keyboards, phones and files produce to the plain characters that mean the same.

/// A range of code points, as its first and the count of those after it, and what each stands for.
/// The second plain character, if not 0, follows the first. Both are Latin-1.
struct Fold(u16, u8, [u8; 2]);

const DEGREE: u8 = 0xB0;
const NOTHING: [u8; 2] = [0, 0];

#[rustfmt::skip]
const FOLDS: &[Fold] = &[
    // Decimal separators: comma, Arabic, ideographic full stop. The ratio sign, as clocks use it.
    Fold(0x002C, 0, *b".\0"), Fold(0x066B, 0, *b".\0"), Fold(0x3002, 0, *b".\0"),
    Fold(0x2236, 0, *b":\0"),
    // º ˚ ᵒ ⁰ ∘ ◦ ゜
    Fold(0x00BA, 0, [DEGREE, 0]), Fold(0x02DA, 0, [DEGREE, 0]), Fold(0x1D52, 0, [DEGREE, 0]),
    Fold(0x2070, 0, [DEGREE, 0]), Fold(0x2218, 0, [DEGREE, 0]), Fold(0x25E6, 0, [DEGREE, 0]),
    Fold(0x309C, 0, [DEGREE, 0]),
    // ℃ ℉, kelvin, ℓ, both micro signs, ㎃ ㎎ ㎏ ㎐ ㎖ ㎜ ㎝ ㎞ ㎩ ㎷ ㎾ ㏈
    Fold(0x2103, 0, [DEGREE, b'C']), Fold(0x2109, 0, [DEGREE, b'F']), Fold(0x212A, 0, *b"K\0"),
    Fold(0x2113, 0, *b"l\0"), Fold(0x00B5, 0, *b"u\0"), Fold(0x03BC, 0, *b"u\0"),
    Fold(0x3383, 0, *b"mA"), Fold(0x338E, 0, *b"mg"), Fold(0x338F, 0, *b"kg"),
    Fold(0x3390, 0, *b"Hz"), Fold(0x3396, 0, *b"ml"), Fold(0x339C, 0, *b"mm"),
    Fold(0x339D, 0, *b"cm"), Fold(0x339E, 0, *b"km"), Fold(0x33A9, 0, *b"Pa"),
    Fold(0x33B7, 0, *b"mV"), Fold(0x33BE, 0, *b"kW"), Fold(0x33C8, 0, *b"dB"),
    // Hyphens and dashes, the minus sign, their small forms, and what a Japanese keyboard types.
    Fold(0x2010, 5, *b"-\0"), Fold(0x2212, 0, *b"-\0"), Fold(0xFE58, 0, *b"-\0"),
    Fold(0xFE63, 0, *b"-\0"), Fold(0x30FC, 0, *b"-\0"),
    // Curly quotes and primes.
    Fold(0x2018, 1, *b"'\0"), Fold(0x201C, 1, *b"\"\0"), Fold(0x2032, 0, *b"'\0"),
    Fold(0x2033, 0, *b"\"\0"),
    // No-break, fixed-width and ideographic spaces.
    Fold(0x00A0, 0, *b" \0"), Fold(0x2000, 10, *b" \0"), Fold(0x202F, 0, *b" \0"),
    Fold(0x205F, 0, *b" \0"), Fold(0x3000, 0, *b" \0"),
    // Invisible: byte-order mark, zero widths and direction marks, word joiner, variation selectors.
    Fold(0xFEFF, 0, NOTHING), Fold(0x200B, 4, NOTHING), Fold(0x2060, 0, NOTHING),
    Fold(0xFE0E, 1, NOTHING),
];

/// The ASCII character of a full-width form. They repeat ASCII in order.
pub(super) fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        _ => character,
    }
}

/// The none, one or two plain characters that a character stands for.
pub(super) fn fold(character: char) -> [Option<char>; 2] {
    for Fold(first, more, plain) in FOLDS {
        if u32::from(character).wrapping_sub(u32::from(*first)) <= u32::from(*more) {
            return plain.map(|latin_1| (latin_1 != 0).then_some(char::from(latin_1)));
        }
    }
    [Some(character), None]
}
