//! The glyphs, each spelled as the letters of its segments:
//!
//! ```text
//!  ─a─      ───a───
//! f   b    f i j k b
//!  ─g─      ─g─ ─h─
//! e   c    e l m n c
//!  ─d─      ───d───
//! ```

use crate::hook::Hook;

/// Which of a digit's LEDs are lit: the segments a to n from bit 0 up, and then its marks.
pub(crate) type Shape = u16;
pub(crate) const SEGMENTS: Shape = shape("abcdefghijklmn");
pub(crate) const MIDDLE_BARS: Shape = shape("gh");
pub(crate) const DOT: Shape = 1 << 14;
pub(crate) const COLON: Shape = 1 << 15;

pub(crate) type Glyphs = &'static [(char, &'static str)];
pub(crate) type Search = fn(Glyphs, char) -> Option<Shape>;
/// From a character to the plain Latin-1 ones that it stands for, if any, with 0 for none.
pub(crate) type Fold = fn(char) -> Option<[u8; 2]>;
/// From two shapes to the one digit that they can share, if any.
pub(crate) type Ligature = fn(&Font, Shape, Shape) -> Option<Shape>;

// A letter listed in one case only serves for both. Where two characters share a shape, the
// simulator reads it as the first.

/// M, W and X are left out: nothing on seven segments reads as them.
#[rustfmt::skip]
const SEVEN: Glyphs = &[
    ('0', "abcdef"), ('1', "bc"), ('2', "abdeg"), ('3', "abcdg"), ('4', "bcfg"),
    ('5', "acdfg"), ('6', "acdefg"), ('7', "abc"), ('8', "abcdefg"), ('9', "abcdfg"),
    ('A', "abcefg"), ('b', "cdefg"), ('C', "adef"), ('c', "deg"), ('d', "bcdeg"),
    ('E', "adefg"), ('F', "aefg"), ('G', "acdef"), ('H', "bcefg"), ('h', "cefg"),
    ('I', "ef"), ('i', "e"), ('J', "bcde"), ('K', "acefg"), ('L', "def"),
    ('N', "abcef"), ('n', "ceg"), ('O', "abcdef"), ('o', "cdeg"), ('P', "abefg"),
    ('q', "abcfg"), ('r', "eg"), ('S', "acdfg"), ('t', "defg"), ('U', "bcdef"),
    ('u', "cde"), ('V', "bcdef"), ('v', "cde"), ('y', "bcdfg"), ('Z', "abdeg"),
    ('-', "g"), ('_', "d"), ('=', "dg"), ('"', "bf"), ('\'', "b"), ('`', "f"),
    ('[', "adef"), (']', "abcd"), ('(', "adef"), (')', "abcd"), ('{', "adef"), ('}', "abcd"),
    ('?', "abeg"), ('/', "beg"), ('\\', "cfg"), ('^', "abf"), ('|', "ef"), ('°', "abfg"),
];

/// The tilde is left out: it would read as an M.
#[rustfmt::skip]
const FOURTEEN: Glyphs = &[
    ('0', "abcdefkl"), ('1', "bck"), ('2', "abdegh"), ('3', "abcdh"), ('4', "bcfgh"),
    ('5', "acdfgh"), ('6', "acdefgh"), ('7', "abc"), ('8', "abcdefgh"), ('9', "abcdfgh"),
    ('A', "abcefgh"), ('B', "abcdhjm"), ('C', "adef"), ('D', "abcdjm"), ('E', "adefg"),
    ('F', "aefg"), ('G', "acdefh"), ('H', "bcefgh"), ('I', "adjm"), ('J', "bcde"),
    ('K', "efgkn"), ('L', "def"), ('M', "bcefik"), ('N', "bcefin"), ('O', "abcdef"),
    ('P', "abefgh"), ('Q', "abcdefn"), ('R', "abefghn"), ('S', "acdhi"), ('T', "ajm"),
    ('U', "bcdef"), ('V', "efkl"), ('W', "bcefln"), ('X', "ikln"), ('Y', "ikm"), ('Z', "adkl"),
    ('b', "cdefgh"), ('c', "degh"), ('d', "bcdegh"), ('h', "cefgh"), ('i', "m"),
    ('m', "ceghm"), ('n', "cegh"), ('o', "cdegh"), ('r', "egh"), ('t', "defg"),
    ('u', "cde"), ('w', "celn"), ('y', "bcdfgh"),
    ('!', "dj"), ('"', "fj"), ('#', "bcdghjm"), ('$', "acdfghjm"), ('%', "cfkl"),
    ('&', "adegikn"), ('\'', "j"), ('<', "kn"), ('>', "il"), ('(', "kn"), (')', "il"),
    ('*', "ghijklmn"), ('+', "ghjm"), ('-', "gh"), ('/', "kl"), (';', "jl"), ('=', "dgh"),
    ('?', "abhm"), ('@', "abdefhj"), ('[', "adef"), ('\\', "in"), (']', "abcd"), ('^', "ln"),
    ('_', "d"), ('`', "i"), ('{', "gkn"), ('|', "jm"), ('}', "hil"), ('°', "abfgh"),
];

/// The nearest shapes for the rest of ASCII. None is that of a digit.
#[rustfmt::skip]
const ROUGH_SEVEN: Glyphs = &[
    ('M', "aceg"), ('W', "bdfg"), ('X', "bcefg"), ('!', "bd"), ('#', "bcdefg"), ('$', "acdf"),
    ('%', "cf"), ('&', "acdeg"), ('*', "abfg"), ('+', "efg"), (';', "acd"), ('<', "afg"),
    ('>', "abg"), ('@', "abcdeg"), ('~', "a"),
];
const ROUGH_FOURTEEN: Glyphs = &[('~', "a")];

/// The fourteen-segment glyphs that have both middle bars, and then zeros.
pub(crate) const WITH_BOTH_BARS: [Shape; 28] = {
    let (mut shapes, mut count, mut glyphs) = ([0; 28], 0, FOURTEEN);
    while let [(_, letters), rest @ ..] = glyphs {
        if shape(letters) & MIDDLE_BARS == MIDDLE_BARS {
            shapes[count] = shape(letters);
            count += 1;
        }
        glyphs = rest;
    }
    shapes
};

/// The built-in glyphs of 0 to 9 on seven segments, and then that of the minus sign.
pub(crate) const SEVEN_FIGURES: [u8; 11] = {
    let (mut shapes, mut digit) = ([shape("g") as u8; 11], 0);
    while digit < 10 {
        shapes[digit] = shape(SEVEN[digit].1) as u8;
        digit += 1;
    }
    shapes
};

/// Printable ASCII, and the degree sign.
const TABLE_LENGTH: usize = 96;

/// The built-in glyphs of one kind of digit, and the user's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Font {
    /// Segments a to h, and i to n, in tables of their own: seven segments need only the first.
    low: &'static [u8; TABLE_LENGTH],
    high: &'static [u8],
    custom: Glyphs,
    /// Set if `custom` has any glyphs.
    search_custom: Hook<Search>,
    /// Set in a rough font, where it takes the place of the plain folding.
    pub(crate) rough_fold: Hook<Fold>,
    /// Set if a minus can share the first digit.
    pub(crate) shared_minus: Hook<Ligature>,
}

impl Font {
    pub(crate) const SEVEN: Self = Self {
        low: &table(&[SEVEN], 0),
        high: &[],
        custom: &[],
        search_custom: Hook::NONE,
        rough_fold: Hook::NONE,
        shared_minus: Hook::NONE,
    };
    pub(crate) const FOURTEEN: Self = Self {
        low: &table(&[FOURTEEN], 0),
        high: &table(&[FOURTEEN], 8),
        ..Self::SEVEN
    };

    pub(crate) const fn has_fourteen_segments(&self) -> bool {
        !self.high.is_empty()
    }

    /// Whether a number needs no glyphs but [`SEVEN_FIGURES`].
    pub(crate) const fn has_seven_figures(&self) -> bool {
        !self.has_fourteen_segments() && self.custom.is_empty() && self.shared_minus.0.is_none()
    }

    /// All the segments of a digit of this kind.
    pub(crate) const fn segments(&self) -> Shape {
        if self.has_fourteen_segments() {
            SEGMENTS
        } else {
            const { shape("abcdefg") }
        }
    }

    pub(crate) const fn rough(mut self, fold: Fold) -> Self {
        // The rough glyphs have none of the segments i to n.
        self.low = if self.has_fourteen_segments() {
            &const { table(&[FOURTEEN, ROUGH_FOURTEEN], 0) }
        } else {
            &const { table(&[SEVEN, ROUGH_SEVEN], 0) }
        };
        self.rough_fold = Hook(Some(fold));
        self
    }

    pub(crate) const fn with_custom(mut self, glyphs: Glyphs) -> Self {
        self.custom = glyphs;
        self.search_custom = if glyphs.is_empty() {
            Hook::NONE
        } else {
            Hook(Some(search))
        };
        self
    }

    /// The font of two layouts that are joined: each keeps what it was given.
    #[track_caller]
    pub(crate) const fn join(mut self, other: &Self) -> Self {
        assert!(
            self.has_fourteen_segments() == other.has_fourteen_segments(),
            "seven- and fourteen-segment digits cannot be joined"
        );
        if let Some(fold) = other.rough_fold.0 {
            self = self.rough(fold);
        }
        self.shared_minus = self.shared_minus.or(other.shared_minus);
        if self.custom.is_empty() {
            (self.custom, self.search_custom) = (other.custom, other.search_custom);
        }
        assert!(
            other.custom.is_empty() || are_equal(self.custom, other.custom),
            "the two layouts have different glyphs: call `with_glyphs` after `join`"
        );
        self
    }

    #[inline(always)] // it is the core of the typesetter's loop
    pub(crate) fn glyph(&self, character: char) -> Option<Shape> {
        self.custom_glyph(character)
            .or_else(|| self.built_in_glyph(character))
    }

    /// A minus and a 1 on one digit. It is not just both glyphs together, because with the slanted
    /// fourteen-segment 1 that would be a 4.
    pub(crate) const fn minus_one(&self) -> Shape {
        self.segments() & const { shape("bcgh") }
    }

    /// For a character whose built-in glyph looks like a digit, the shape to use next to a number.
    pub(crate) fn unlike_digits(&self, character: char) -> Option<Shape> {
        let unlike = match (character, self.has_fourteen_segments()) {
            ('S' | 's', false) => const { shape("acdf") },
            ('Z' | 'z', false) => const { shape("abde") },
            ('I' | '|', false) => const { shape("e") },
            ('|', true) => const { shape("m") },
            // Only a slash tells 0 from O on fourteen segments, and a reader takes both for zeros.
            ('O', _) => self.segments() & const { shape("cdegh") },
            _ => return None,
        };
        self.custom_glyph(character).is_none().then_some(unlike)
    }

    pub(crate) fn custom_glyph(&self, character: char) -> Option<Shape> {
        self.search_custom.0?(self.custom, character)
    }

    #[inline(always)]
    fn built_in_glyph(&self, character: char) -> Option<Shape> {
        let index = index(character)?;
        let halves = [
            *self.low.get(index)?,
            self.high.get(index).copied().unwrap_or(0),
        ];
        let shape = Shape::from_le_bytes(halves);
        (shape != 0 || character == ' ').then_some(shape)
    }

    /// Each character that has a glyph, with its glyph.
    #[cfg(feature = "sim")]
    pub(crate) fn glyphs(&self) -> impl Iterator<Item = (char, Shape)> {
        let (built_in, rough) = if self.has_fourteen_segments() {
            (FOURTEEN, ROUGH_FOURTEEN)
        } else {
            (SEVEN, ROUGH_SEVEN)
        };
        let listed = [&[(' ', "")], built_in, self.custom, rough]
            .into_iter()
            .flatten();
        let beside_numbers = ['s', 'z'].map(|letter| (letter, self.unlike_digits(letter)));
        let glyphs = listed.map(|glyph| (glyph.0, self.glyph(glyph.0)));
        glyphs
            .chain(beside_numbers)
            .filter_map(|glyph| Some((glyph.0, glyph.1?)))
    }
}

fn search(glyphs: Glyphs, character: char) -> Option<Shape> {
    let glyph = glyphs.iter().find(|glyph| glyph.0 == character)?;
    Some(shape(glyph.1))
}

/// The shape of letters from a to n.
pub(crate) const fn shape(letters: &str) -> Shape {
    let mut shape = 0;
    let mut letters = letters.as_bytes();
    while let [letter, rest @ ..] = letters {
        shape |= 1 << (*letter - b'a');
        letters = rest;
    }
    shape
}

const fn are_equal(left: Glyphs, right: Glyphs) -> bool {
    let mut at = 0;
    while at < left.len() && at < right.len() {
        if left[at].0 != right[at].0 || shape(left[at].1) != shape(right[at].1) {
            return false;
        }
        at += 1;
    }
    left.len() == right.len()
}

const fn index(character: char) -> Option<usize> {
    match character {
        ' '..='~' => Some(character as usize - ' ' as usize),
        '°' => Some(TABLE_LENGTH - 1),
        _ => None,
    }
}

/// Eight segments of each glyph, from `first_slot` up. It runs at compile time only.
const fn table(mut lists: &[Glyphs], first_slot: u32) -> [u8; TABLE_LENGTH] {
    let mut shapes: [Shape; TABLE_LENGTH] = [0; TABLE_LENGTH];
    while let [list, more @ ..] = lists {
        let mut glyphs = *list;
        while let [(character, letters), rest @ ..] = glyphs {
            shapes[index(*character).unwrap()] = shape(letters);
            glyphs = rest;
        }
        lists = more;
    }
    let mut table = [0; TABLE_LENGTH];
    let mut at = 0;
    while at < TABLE_LENGTH {
        let ascii = b' ' + at as u8;
        let borrows = shapes[at] == 0 && ascii.is_ascii_alphabetic();
        let other_case = ascii ^ 0x20;
        let source = if borrows {
            (other_case - b' ') as usize
        } else {
            at
        };
        table[at] = (shapes[source] >> first_slot) as u8;
        at += 1;
    }
    table
}
