//! Replaces the characters that keyboards, phones and files produce with plain ones that mean the
//! same.

/// A range of code points, and the plain Latin-1 characters that each of them stands for.
struct Fold {
    first: u16,
    /// Up to two characters, and `NOTHING` for the rest. A range never has two, so its second byte
    /// is the number of code points after `first`. That saves 94 B, which an AVR keeps in RAM.
    plain: [u8; 2],
}

const fn one(code: u16, plain: u8) -> Fold {
    range(code, code, plain)
}

const fn range(first: u16, last: u16, plain: u8) -> Fold {
    assert!(last - first < b' ' as u16, "this would be a character");
    two(first, [plain, (last - first) as u8])
}

const fn two(first: u16, plain: [u8; 2]) -> Fold {
    Fold { first, plain }
}

const DEGREE: u8 = 0xB0;
const NOTHING: u8 = 0;

#[rustfmt::skip]
const FOLDS: &[Fold] = &[
    // Decimal separators: comma, Arabic, ideographic full stop. The ratio sign, as clocks use it.
    one(0x002C, b'.'), one(0x066B, b'.'), one(0x3002, b'.'),
    one(0x2236, b':'),
    // º ˚ ᵒ ⁰ ∘ ◦ ゜
    one(0x00BA, DEGREE), one(0x02DA, DEGREE), one(0x1D52, DEGREE),
    one(0x2070, DEGREE), one(0x2218, DEGREE), one(0x25E6, DEGREE),
    one(0x309C, DEGREE),
    // ℃ ℉, kelvin, ℓ, both micro signs, ㎃ ㎎ ㎏ ㎐ ㎖ ㎜ ㎝ ㎞ ㎩ ㎷ ㎾ ㏈
    two(0x2103, [DEGREE, b'C']), two(0x2109, [DEGREE, b'F']), one(0x212A, b'K'),
    one(0x2113, b'l'), one(0x00B5, b'u'), one(0x03BC, b'u'),
    two(0x3383, *b"mA"), two(0x338E, *b"mg"), two(0x338F, *b"kg"),
    two(0x3390, *b"Hz"), two(0x3396, *b"ml"), two(0x339C, *b"mm"),
    two(0x339D, *b"cm"), two(0x339E, *b"km"), two(0x33A9, *b"Pa"),
    two(0x33B7, *b"mV"), two(0x33BE, *b"kW"), two(0x33C8, *b"dB"),
    // Hyphens and dashes, the minus sign, their small forms, and what a Japanese keyboard types.
    range(0x2010, 0x2015, b'-'), one(0x2212, b'-'), one(0xFE58, b'-'),
    one(0xFE63, b'-'), one(0x30FC, b'-'),
    // Curly quotes and primes.
    range(0x2018, 0x2019, b'\''), range(0x201C, 0x201D, b'"'), one(0x2032, b'\''),
    one(0x2033, b'"'),
    // No-break, fixed-width and ideographic spaces.
    one(0x00A0, b' '), range(0x2000, 0x200A, b' '), one(0x202F, b' '),
    one(0x205F, b' '), one(0x3000, b' '),
    // Invisible: byte-order mark, zero widths and direction marks, word joiner, variation selectors.
    one(0xFEFF, NOTHING), range(0x200B, 0x200F, NOTHING), one(0x2060, NOTHING),
    range(0xFE0E, 0xFE0F, NOTHING),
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
    FOLDS.iter().find_map(|fold| {
        let (more, plain) = match fold.plain {
            [plain, more @ ..b' '] => (more, [plain, NOTHING]),
            pair => (0, pair),
        };
        (u32::from(character).wrapping_sub(fold.first.into()) <= more.into()).then_some(plain)
    })
}
