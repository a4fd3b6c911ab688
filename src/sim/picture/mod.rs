//! The type `Picture`, and how a picture is printed in a terminal.

mod groups;
mod look;
mod svg;

use core::{fmt, iter};
use std::boxed::Box;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::layout::digit::{COLON_SLOT, RIGHT_MIDDLE_SLOT};

/// A drawing of what a simulated display shows.
///
/// Get a picture from a method such as [`Sim::draw_digits`](super::Sim::draw_digits). Print it to
/// see it in a terminal, or call [`svg`](Self::svg) to get an image. To show a whole panel, join
/// several pictures with [`beside`](Self::beside) and [`above`](Self::above).
///
/// ```
/// use et16xx::sim::{Part, Sim};
/// use et16xx::{Digits, Driver, ET1629C};
///
/// const PANEL: Digits<ET1629C, 2> = Digits::common_cathode([1, 2]);
///
/// let sim = Sim::new(Part::ET1629C);
/// let mut led = Driver::new(ET1629C, sim.three_wire());
/// led.init()?;
/// PANEL.print(led.frame_mut(), "42")?;
/// led.flush()?;
///
/// let picture = sim.draw_digits(&PANEL).labelled("minutes");
/// let lines = [
///     "          ━━━━━",
///     "┃     ┃        ┃",
///     " ━━━━━    ━━━━━",
///     "      ┃  ┃",
///     "          ━━━━━",
///     "minutes",
/// ];
/// assert_eq!(picture.to_string(), lines.join("\n") + "\n");
/// assert!(picture.svg().starts_with("<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture(Scene);

impl Picture {
    /// Returns a picture that has this picture on the left, and `right` on the right.
    #[must_use]
    pub fn beside(self, right: Self) -> Self {
        Self(Scene::Beside(Box::new(self.0), Box::new(right.0)))
    }

    /// Returns a picture that has this picture at the top, and `below` under it.
    #[must_use]
    pub fn above(self, below: Self) -> Self {
        Self(Scene::Above(Box::new(self.0), Box::new(below.0)))
    }

    /// Returns this picture with a line of text under it.
    #[must_use]
    pub fn labelled(self, label: &str) -> Self {
        self.above(Self(Scene::Label(label.into())))
    }

    /// Returns this picture with its lit LEDs in another colour. `rgb` is red, green and blue.
    ///
    /// The default colour is red. Only the [SVG](Self::svg) has colours.
    #[must_use]
    pub fn coloured(self, rgb: [u8; 3]) -> Self {
        Self(Scene::Coloured(rgb, Box::new(self.0)))
    }

    fn dots(rows: Vec<Vec<Led>>, numbered: bool) -> Self {
        Self(Scene::Dots { rows, numbered })
    }
}

/// Whether an LED is lit, or `None` where the display has no LED.
type Led = Option<bool>;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Scene {
    Digits(Vec<DrawnDigit>),
    Dots { rows: Vec<Vec<Led>>, numbered: bool },
    Label(String),
    Beside(Box<Scene>, Box<Scene>),
    Above(Box<Scene>, Box<Scene>),
    Coloured([u8; 3], Box<Scene>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct DrawnDigit {
    has_fourteen_segments: bool,
    /// One bit for each slot of the digit that has an LED. Each LED of a colon has its own slot.
    fitted: u32,
    lit: u32,
}

impl DrawnDigit {
    /// The LED at one place of the drawing. The places are the 14 segments, the dot, and the two
    /// points of the colon.
    ///
    /// One LED can fill two places. This happens for segment g of a seven-segment digit, and for a
    /// colon that has only one LED.
    fn led(self, place: usize) -> Led {
        let fitted = |slot: usize| (self.fitted >> slot) & 1 == 1;
        let is_right_of_g = place == RIGHT_MIDDLE_SLOT && !self.has_fourteen_segments;
        let shares_an_led = (is_right_of_g || place == COLON_SLOT + 1) && !fitted(place);
        let slot = place - usize::from(shares_an_led);
        fitted(slot).then_some((self.lit >> slot) & 1 == 1)
    }
}

/// The places of the segments j and m.
const UPPER_CENTRE: usize = 9;
const LOWER_CENTRE: usize = 12;

/// A digit in the terminal. The letters a to n are the segments, `o` is the dot, and `p` and `q`
/// are the colon. `+` is the centre, where four segments meet.
const PLACES: [&str; 5] = [" aaaaa  ", "fi j kbp", " gg+hh  ", "el m ncq", " ddddd o"];
/// The character that shows each of the places a to q when its LED is lit.
const LIT_PLACES: &str = "━┃┃━┃┃━━╲┃╱╱┃╲●••";

fn character(digit: DrawnDigit, place: char) -> char {
    let lit = |place: usize| digit.led(place) == Some(true);
    let index = (place as usize).wrapping_sub('a' as usize);
    match place {
        '+' if lit(UPPER_CENTRE) && lit(LOWER_CENTRE) => '┃',
        '+' if lit(RIGHT_MIDDLE_SLOT - 1) && lit(RIGHT_MIDDLE_SLOT) => '━',
        'a'..='q' if lit(index) => LIT_PLACES.chars().nth(index).unwrap_or(' '),
        _ => ' ',
    }
}

fn digit_line(digits: &[DrawnDigit], places: &str) -> String {
    let mut line = String::new();
    for digit in digits {
        line.extend(places.chars().map(|place| character(*digit, place)));
        line.push(' ');
    }
    line
}

fn dot_line(row: &[Led], spacing: &str) -> String {
    let symbol = |led: Led| led.map_or(' ', |lit| if lit { '●' } else { '·' });
    let dots = row.iter().map(|led| format!("{}{spacing}", symbol(*led)));
    dots.collect()
}

fn lines(scene: &Scene) -> Vec<String> {
    match scene {
        Scene::Digits(digits) => PLACES.map(|places| digit_line(digits, places)).into(),
        Scene::Dots { rows, numbered } if *numbered => {
            let segs = (1..=rows.first().map_or(0, Vec::len)).map(|seg| format!("{seg:>3}"));
            let header = format!("SEG   {}", String::from_iter(segs));
            let line =
                |(row, grid): (&Vec<Led>, u8)| format!("GRID{grid:<4}{}", dot_line(row, "  "));
            iter::once(header)
                .chain(rows.iter().zip(1..).map(line))
                .collect()
        }
        Scene::Dots { rows, .. } => rows.iter().map(|row| dot_line(row, " ")).collect(),
        Scene::Label(label) => std::vec![label.clone()],
        Scene::Beside(left, right) => {
            let (mut left, right) = (lines(left), lines(right));
            let widths = left.iter().map(|line| line.chars().count());
            let width = widths.max().unwrap_or(0);
            left.resize(left.len().max(right.len()), String::new());
            for (row, line) in left.iter_mut().enumerate() {
                *line = format!("{line:width$}  {}", right.get(row).map_or("", |line| line));
            }
            left
        }
        Scene::Above(top, bottom) => [lines(top), lines(bottom)].concat(),
        Scene::Coloured(_, scene) => lines(scene),
    }
}

/// Writes the picture as lines of text. Every line ends with a newline.
impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = lines(&self.0).into_iter();
        lines.try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}
