//! A picture as SVG.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::{DrawnDigit, Picture, Scene};
use crate::layout::digit::{COLON_SLOT, RIGHT_MIDDLE_SLOT};

const MARGIN: usize = 16;
const DIGIT_PITCH: usize = 76;
const DIGIT_HEIGHT: usize = 88;
const DOT_PITCH: usize = 20;
/// The width and height of a label's character.
const LETTER: (usize, usize) = (9, 14);
const GAP: usize = 12;

/// Each place of a digit as a round-capped line: x1, y1, x2, y2 and its width.
const STROKES: [[usize; 5]; COLON_SLOT + 2] = [
    [11, 4, 45, 4, 7],   // a
    [52, 11, 52, 37, 7], // b
    [52, 51, 52, 77, 7], // c
    [11, 84, 45, 84, 7], // d
    [4, 51, 4, 77, 7],   // e
    [4, 11, 4, 37, 7],   // f
    [11, 44, 24, 44, 7], // g
    [32, 44, 45, 44, 7], // h
    [12, 13, 21, 35, 5], // i
    [28, 12, 28, 36, 6], // j
    [44, 13, 35, 35, 5], // k
    [12, 75, 21, 53, 5], // l
    [28, 52, 28, 76, 6], // m
    [44, 75, 35, 53, 5], // n
    [65, 84, 65, 84, 9], // dot
    [66, 28, 66, 28, 8], // colon
    [66, 60, 66, 60, 8],
];

impl Picture {
    /// The picture as an SVG file, on black.
    pub fn svg(&self) -> String {
        let (width, height, leds) = drawn(&self.0, "#f43");
        let (width, height) = (width + 2 * MARGIN, height + 2 * MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#111\"/>\n\
             <g transform=\"translate({MARGIN} {MARGIN})\" stroke-linecap=\"round\">\n\
             {leds}</g>\n</svg>\n"
        )
    }
}

/// The width, the height and the elements of a scene.
fn drawn(scene: &Scene, colour: &str) -> (usize, usize, String) {
    let moved = |x: usize, y: usize, elements: &str| {
        format!("<g transform=\"translate({x} {y})\">\n{elements}</g>\n")
    };
    match scene {
        Scene::Digits(digits) => (
            DIGIT_PITCH * digits.len(),
            DIGIT_HEIGHT,
            digit_leds(digits, colour),
        ),
        Scene::Dots { rows, .. } => {
            let columns = rows.first().map_or(0, Vec::len);
            (
                DOT_PITCH * columns,
                DOT_PITCH * rows.len(),
                dot_leds(rows, colour),
            )
        }
        Scene::Label(label) => {
            let (width, height) = (LETTER.0 * label.chars().count(), LETTER.1);
            let text = label.replace('&', "&amp;").replace('<', "&lt;");
            let font = format!("font-family=\"monospace\" font-size=\"{height}\" fill=\"#ccc\"");
            (
                width,
                height,
                format!("<text y=\"{}\" {font}>{text}</text>\n", height / 2),
            )
        }
        Scene::Beside(pair) => {
            let [left, right] = pair.each_ref().map(|scene| drawn(scene, colour));
            let x = left.0 + 2 * GAP;
            (
                x + right.0,
                left.1.max(right.1),
                left.2 + &moved(x, 0, &right.2),
            )
        }
        Scene::Above(pair) => {
            let [top, below] = pair.each_ref().map(|scene| drawn(scene, colour));
            let y = top.1 + GAP;
            (
                top.0.max(below.0),
                y + below.1,
                top.2 + &moved(0, y, &below.2),
            )
        }
        Scene::Coloured([red, green, blue], scene) => {
            drawn(scene, &format!("#{red:02x}{green:02x}{blue:02x}"))
        }
    }
}

fn digit_leds(digits: &[DrawnDigit], colour: &str) -> String {
    let mut leds = String::new();
    for (position, digit) in digits.iter().enumerate() {
        let left = position * DIGIT_PITCH;
        for (place, [x1, y1, mut x2, y2, width]) in STROKES.into_iter().enumerate() {
            if !digit.fourteen {
                // The middle bar is one piece.
                if place == RIGHT_MIDDLE_SLOT {
                    continue;
                } else if place == RIGHT_MIDDLE_SLOT - 1 {
                    x2 = STROKES[RIGHT_MIDDLE_SLOT][2];
                }
            }
            leds.extend(
                digit
                    .led(place)
                    .map(|lit| led([left + x1, y1, left + x2, y2, width], lit.then_some(colour))),
            );
        }
    }
    leds
}

fn dot_leds(rows: &[Vec<Option<bool>>], colour: &str) -> String {
    let centre = |index: usize| index * DOT_PITCH + DOT_PITCH / 2;
    let mut leds = String::new();
    for (row, dots) in rows.iter().enumerate() {
        for (column, dot) in dots.iter().enumerate() {
            let (x, y) = (centre(column), centre(row));
            leds.extend(dot.map(|lit| led([x, y, x, y, DOT_PITCH - 4], lit.then_some(colour))));
        }
    }
    leds
}

fn led([x1, y1, x2, y2, width]: [usize; 5], lit: Option<&str>) -> String {
    let colour = lit.unwrap_or("#261a1a");
    format!("<path d=\"M{x1} {y1}L{x2} {y2}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n")
}
