//! Latin letters without their accents.

use super::fold::fold;

/// A character, and the plain letter of it and of each that follows it in Unicode. A space is none.
/// They are Latin-1, Latin Extended-A, and what Romanian, Vietnamese and pinyin add.
#[rustfmt::skip]
const PLAIN: &[(char, &[u8])] = &[
    ('À', b"AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y"),
    ('Ā', b"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKkkLlLlLlL"),
    ('ŀ', b"lLlNnNnNnnNnOoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"),
    ('Ơ', b"Oo"),
    ('Ư', b"Uu"),
    ('Ǎ', b"AaIiOoUuUuUuUuUu"),
    ('Ǹ', b"Nn"),
    ('Ș', b"SsTt"),
    ('Ḿ', b"Mm"),
    ('Ạ', b"AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEeEeEeEeEeIiIiOoOoOoOo"),
    ('Ổ', b"OoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy"),
];

/// [`fold`], and accents taken off, whether they are part of a letter or follow it.
pub(super) fn unaccented(character: char) -> Option<[u8; 2]> {
    let pair = match character {
        '\u{300}'..='\u{36F}' => return Some([0; 2]),
        'Æ' => b"AE",
        'æ' => b"ae",
        'Ĳ' => b"IJ",
        'ĳ' => b"ij",
        'Œ' => b"OE",
        'œ' => b"oe",
        'ẞ' => b"SS",
        'ß' => b"ss",
        'Þ' => b"TH",
        'þ' => b"th",
        _ => {
            let letter = PLAIN.iter().find_map(|(first, letters)| {
                let index = u32::from(character).checked_sub(u32::from(*first))?;
                letters
                    .get(usize::try_from(index).ok()?)
                    .filter(|letter| **letter != b' ')
            });
            return letter.map_or_else(|| fold(character), |letter| Some([*letter, 0]));
        }
    };
    Some(*pair)
}
