//! Random inputs. Those whose results have been corrected since the release are left out, each with
//! a comment that begins "Corrected".

use std::ops::Range;

use fastrand::Rng;

pub type Glyphs = &'static [(char, &'static str)];
type Led = (u8, u8);

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, count: u8) -> bool {
    rng.u8(..count) == 0
}

/// Four digits on a TM1629A, in any wiring.
#[derive(Debug)]
pub struct Layout {
    /// Each LED of each digit, with the segments that it serves.
    pub digits: [Vec<(&'static str, u8, u8)>; 4],
    pub fourteen: bool,
    pub dots: Vec<(usize, Led)>,
    pub colons: Vec<(usize, Led)>,
    pub dots_as_colons: bool,
    pub upside_down: bool,
    pub glyphs: Glyphs,
    pub rough: bool,
    pub shared_minus: bool,
}

impl Layout {
    pub fn random(rng: &mut Rng) -> Self {
        let mut free =
            Vec::from_iter((1..=8).flat_map(|grid| (1..=16).map(move |seg| (grid, seg))));
        rng.shuffle(&mut free);
        // Many panels have the segments of each digit in one byte, in order.
        let is_in_bytes = one_in(rng, 3);
        if is_in_bytes {
            let mut bytes = Vec::from_iter((1..=8).flat_map(|grid| [(grid, 1), (grid, 9)]));
            rng.shuffle(&mut bytes);
            let leds =
                |(grid, first): (u8, u8), bits: Range<u8>| bits.map(move |bit| (grid, first + bit));
            let spare = bytes[..if rng.bool() { 4 } else { 6 }]
                .iter()
                .flat_map(|byte| leds(*byte, 7..8));
            let segments = bytes[..4].iter().flat_map(|byte| leds(*byte, 0..7));
            free = Vec::from_iter(segments.chain(spare));
            free.reverse();
        }
        let whole = pick(rng, &[SEVEN, SEVEN, SEVEN, THIRTEEN, FOURTEEN]);
        let whole = if is_in_bytes { SEVEN } else { whole };
        let partial = pick(rng, &[0, 0, 0, 1, 2]);
        let digits = [0, 1, 2, 3].map(|position| {
            let groups = match position < partial {
                true => pick(rng, &["g", "bc", "b c", "b c g", "adeg b c"]),
                false => whole,
            };
            let led = |letters| free.pop().map(|(grid, seg)| (letters, grid, seg));
            groups.split(' ').filter_map(led).collect()
        });
        let mut marks = |count: usize| {
            let mark = |_| Some((rng.usize(..4), free.pop()?));
            Vec::from_iter((0..count).filter_map(mark))
        };
        let (dots, colons) = (marks(if is_in_bytes { 3 } else { 6 }), marks(3));
        let glyphs: &[Glyphs] = &[
            &[('7', "abcf"), ('Ξ', "adg"), ('M', "ace")],
            &[('.', "c"), (',', "e")],
            &[(':', "ad"), (' ', "d"), ('℃', "aef")],
        ];
        Self {
            digits,
            fourteen: whole != SEVEN,
            dots,
            colons,
            dots_as_colons: one_in(rng, 4),
            upside_down: one_in(rng, 4),
            glyphs: if one_in(rng, 3) {
                pick(rng, glyphs)
            } else {
                &[]
            },
            rough: one_in(rng, 3),
            shared_minus: rng.bool(),
        }
    }
}

const SEVEN: &str = "a b c d e f g";
const THIRTEEN: &str = "a b c d e f gh i j k l m n";
const FOURTEEN: &str = "a b c d e f g h i j k l m n";

#[derive(Debug)]
pub enum Figure {
    Number(i32, u8),
    Hex(u32, u8),
    Float(f32, u8),
    Clock(u8, u8, bool),
}

#[derive(Debug)]
pub enum Value {
    Integer(i64),
    Text(String),
    /// A text on the left, and one on the right.
    Pair(String, String),
    /// A number with a suffix, in `RightAligned`.
    RightAligned(i16, String),
    Formatted(String, i16),
    Lossy(String),
    Marquee {
        /// The second text replaces the first after some steps.
        texts: [String; 2],
        lossy: bool,
        stands: bool,
        gap: Option<u8>,
        rest: u8,
    },
    Figure {
        figure: Figure,
        zero_padded: bool,
        shrinks: bool,
        suffix: Option<String>,
    },
    Segments(usize, String),
    Blank(usize, usize),
}

fn text(rng: &mut Rng, alphabet: &str, most: usize) -> String {
    let alphabet = Vec::from_iter(alphabet.chars());
    String::from_iter((0..rng.usize(..=most)).map(|_| pick(rng, &alphabet)))
}

impl Value {
    pub fn random(rng: &mut Rng, layouts: &[Layout; 2]) -> Self {
        const ANY: &str = "--1111002378..,::  \n\rSOZIGKMEAb°℃−Ξé€ß\u{FEFF}１";
        const UNITS: &str = "°°CFAhSOZI|0.: \n℃M€";
        let integer = rng.i64(..) >> pick(rng, &[0, 20, 32, 40, 48, 50, 52, 54, 56, 60]);
        let decimals = pick(rng, &[0, 0, 1, 1, 1, 2, 2, 3, 7, 40, 41]);
        let figure = match rng.u8(..21) {
            0 | 16 | 17 => return Self::Integer(integer),
            18 | 19 => return Self::Pair(text(rng, ANY, 2), text(rng, ANY, 4)),
            20 => return Self::RightAligned(integer as i16 >> 8, text(rng, UNITS, 2)),
            1 | 2 => return Self::Text(text(rng, ANY, 9)),
            3 => return Self::Text(format!("-1{}", text(rng, "0123.", 4))),
            4 => return Self::Formatted(text(rng, ANY, 2), integer as i16),
            5 => return Self::Lossy(text(rng, ANY, 12)),
            6 => {
                return Self::Marquee {
                    texts: [text(rng, ANY, 7), text(rng, "12.A", 9)],
                    lossy: rng.bool(),
                    stands: rng.bool(),
                    gap: rng.bool().then(|| rng.u8(..3)),
                    rest: rng.u8(..4),
                };
            }
            7 if layouts[0].fourteen => {
                return Self::Segments(rng.usize(..5), text(rng, "abcghkz", 3));
            }
            7 => return Self::Segments(rng.usize(..5), text(rng, "abcgh", 3)),
            8 => return Self::Blank(rng.usize(..5), rng.usize(..6)),
            9 | 10 => Figure::Number(integer as i32, decimals),
            11 => Figure::Hex(integer.unsigned_abs() as u32, decimals),
            12 => Figure::Float(f32::from_bits(rng.u32(..)), decimals),
            13 | 14 => Figure::Float(integer as f32 / pick(rng, &[1.0, 8.0, 1e2, 1e5]), decimals),
            _ => Figure::Clock(rng.u8(..105), rng.u8(..63), rng.bool()),
        };
        Self::Figure {
            figure,
            zero_padded: one_in(rng, 4),
            shrinks: rng.bool(),
            suffix: rng.bool().then(|| text(rng, UNITS, 2)),
        }
    }
}

/// Scans of five keys, of which the first four are a rectangle.
#[derive(Debug)]
pub struct History {
    /// Whether the tracker is from `for_keys`, and not from `new`.
    pub listed: bool,
    pub one_at_a_time: bool,
    pub diodes: bool,
    /// Debounce, double click, long press, repeat and stuck.
    pub times: [u16; 5],
    pub fastest_repeat: Option<u16>,
    /// The keys of each chord as bits, and its time.
    pub chords: Vec<(u8, u16)>,
    pub scans: Vec<Scan>,
}

#[derive(Debug)]
pub struct Scan {
    pub now: u32,
    /// As bits.
    pub keys: u8,
    /// The index of a key that is ignored just before this scan.
    pub ignored: Option<usize>,
}

impl History {
    pub fn random(rng: &mut Rng) -> Self {
        let chords: &[&[(u8, u16)]] = &[
            &[],
            &[(0b11, 300)],
            &[(0b1, 100), (0b10, 0), (0b1, 200)],
            &[(0b11, 100), (0b1, 50), (0b10, 150)],
            &[(0b11, 0), (0b11, 200), (0b10011, 100)],
            &[(0b111, 100), (0b11, 50), (0b1, 50)],
            &[(0b11, 100), (0b101, 50), (0b1100, 300)],
        ];
        let listed = rng.bool();
        let (mut now, mut down) = (rng.u32(..), 0_u8);
        let (pace, keys) = (pick(rng, &[4, 12, 60, 200]), pick(rng, &[1, 2, 3, 5]));
        let scan = |_| {
            let step = match one_in(rng, 50) {
                true => pick(rng, &[-5, 0, 130, 700, 70_000]),
                false => rng.i32(5..=20),
            };
            now = now.wrapping_add_signed(step);
            for key in 0..keys {
                down ^= u8::from(one_in(rng, pace)) << key;
            }
            let bounce = u8::from(one_in(rng, 20)) << rng.u8(..keys);
            Scan {
                now,
                keys: down ^ bounce,
                ignored: one_in(rng, 100).then(|| rng.usize(..5)),
            }
        };
        let scans = Vec::from_iter((0..400).map(scan));
        let times = [
            [0, 20, 45],
            [0, 100, 250],
            [0, 150, 600],
            [0, 25, 150],
            [0, 0, 900],
        ];
        Self {
            listed,
            one_at_a_time: one_in(rng, 4),
            diodes: one_in(rng, 3),
            times: times.map(|times| pick(rng, &times)),
            fastest_repeat: rng.bool().then(|| pick(rng, &[0, 20, 500])),
            chords: pick(rng, chords).to_vec(),
            scans,
        }
    }
}
