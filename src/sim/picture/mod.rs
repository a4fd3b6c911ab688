//! A drawing of a display, and its form for the terminal.

mod groups;
mod look;
mod svg;

use core::fmt;
use std::boxed::Box;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::layout::digit::{COLON_SLOT, DOT_SLOT, RIGHT_MIDDLE_SLOT};

/// A drawing of what a display shows. Print it for the terminal, or take [`svg`](Self::svg).
///
/// The pictures of a panel's parts can be put together into one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture(Scene);

impl Picture {
    /// This picture with another to its right.
    #[must_use]
    pub fn beside(self, right: Self) -> Self {
        Self(Scene::Beside(Box::new([self.0, right.0])))
    }

    /// This picture with another below it.
    #[must_use]
    pub fn above(self, below: Self) -> Self {
        Self(Scene::Above(Box::new([self.0, below.0])))
    }

    /// This picture with a line of text under it.
    #[must_use]
    pub fn labelled(self, label: &str) -> Self {
        self.above(Self(Scene::Label(label.into())))
    }

    /// This picture with LEDs of another colour than red, as red, green and blue. Only the SVG has
    /// colours.
    #[must_use]
    pub fn coloured(self, rgb: [u8; 3]) -> Self {
        Self(Scene::Coloured(rgb, Box::new(self.0)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Scene {
    Digits(Vec<DrawnDigit>),
    /// Each dot is lit, dark or absent.
    Dots {
        rows: Vec<Vec<Option<bool>>>,
        numbered: bool,
    },
    Label(String),
    Beside(Box<[Scene; 2]>),
    Above(Box<[Scene; 2]>),
    Coloured([u8; 3], Box<Scene>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct DrawnDigit {
    fourteen: bool,
    /// One bit for each slot, and so for each LED of a colon.
    fitted: u32,
    lit: u32,
}

impl DrawnDigit {
    /// The LED at a place of a fourteen-segment digit with a dot and a two-LED colon, as lit or
    /// dark. One LED fills both places of a seven-segment g or of a one-LED colon.
    fn led(self, place: usize) -> Option<bool> {
        let fitted = |slot: usize| (self.fitted >> slot) & 1 == 1;
        let is_second_half =
            (place == RIGHT_MIDDLE_SLOT && !self.fourteen) || place == COLON_SLOT + 1;
        let slot = if is_second_half && !fitted(place) {
            place - 1
        } else {
            place
        };
        fitted(slot).then_some((self.lit >> slot) & 1 == 1)
    }
}

/// The places of the segments j and m.
const UPPER_CENTRE: usize = 9;
const LOWER_CENTRE: usize = 12;

/// Where the segments a to n lie. `p` is the dot, `q` and `r` the colon, and `+` the centre.
const PLACES: [&str; 5] = [" aaaaa  ", "fi j kbq", " gg+hh  ", "el m ncr", " ddddd p"];

fn stroke(digit: DrawnDigit, place: char) -> char {
    let lit = |place: usize| digit.led(place) == Some(true);
    let (is_lit, stroke) = match place {
        '+' if lit(UPPER_CENTRE) && lit(LOWER_CENTRE) => (true, '┃'),
        '+' => (lit(RIGHT_MIDDLE_SLOT - 1) && lit(RIGHT_MIDDLE_SLOT), '━'),
        'p' => (lit(DOT_SLOT), '●'),
        'q' => (lit(COLON_SLOT), '•'),
        'r' => (lit(COLON_SLOT + 1), '•'),
        'a'..='n' => {
            let stroke = match place {
                'a' | 'd' | 'g' | 'h' => '━',
                'i' | 'n' => '╲',
                'k' | 'l' => '╱',
                _ => '┃',
            };
            (lit(place as usize - 'a' as usize), stroke)
        }
        _ => (false, ' '),
    };
    if is_lit { stroke } else { ' ' }
}

fn digit_lines(digits: &[DrawnDigit]) -> Vec<String> {
    let line = |places: &str| -> String {
        let strokes = |digit: &DrawnDigit| {
            places
                .chars()
                .map(|place| stroke(*digit, place))
                .chain([' '])
                .collect::<String>()
        };
        digits.iter().map(strokes).collect()
    };
    PLACES.into_iter().map(line).collect()
}

fn dot_lines(rows: &[Vec<Option<bool>>], numbered: bool) -> Vec<String> {
    let mut lines = Vec::new();
    if numbered {
        let numbers = (1..=rows.first().map_or(0, Vec::len)).map(|seg| format!("{seg:>3}"));
        lines.push(numbers.fold(String::from("SEG   "), |line, number| line + &number));
    }
    for (row, grid) in rows.iter().zip(1..) {
        let mut line = if numbered {
            format!("GRID{grid:<4}")
        } else {
            String::new()
        };
        for dot in row {
            line.push(dot.map_or(' ', |lit| if lit { '●' } else { '·' }));
            line += if numbered { "  " } else { " " };
        }
        lines.push(line);
    }
    lines
}

fn lines(scene: &Scene) -> Vec<String> {
    match scene {
        Scene::Digits(digits) => digit_lines(digits),
        Scene::Dots { rows, numbered } => dot_lines(rows, *numbered),
        Scene::Label(label) => std::vec![label.clone()],
        Scene::Beside(pair) => {
            let [left, right] = pair.each_ref().map(lines);
            let width = left
                .iter()
                .map(|line| line.chars().count())
                .max()
                .unwrap_or(0);
            let line = |row: usize| {
                let [left, right] =
                    [&left, &right].map(|side| side.get(row).map_or("", String::as_str));
                format!("{left:width$}  {right}")
            };
            (0..left.len().max(right.len())).map(line).collect()
        }
        Scene::Above(pair) => pair.iter().flat_map(lines).collect(),
        Scene::Coloured(_, scene) => lines(scene),
    }
}

/// Lines of text, each with its line end.
impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        lines(&self.0)
            .iter()
            .try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}
