//! Draws a picture as SVG.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::{DrawnDigit, Led, Picture, Scene};
use crate::layout::digit::{COLON_SLOT, RIGHT_MIDDLE_SLOT};

const MARGIN: usize = 16;
const DIGIT_PITCH: usize = 76;
const DIGIT_HEIGHT: usize = 88;
const DOT_PITCH: usize = 20;
const FONT_SIZE: usize = 14;
const LETTER_WIDTH: usize = 9;
const GAP: usize = 12;

/// The line that draws each place of a digit: x1, y1, x2, y2 and the width. Lines have round ends.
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
    /// Returns the picture as the text of an SVG file, with a black background.
    pub fn svg(&self) -> String {
        let mut leds = String::new();
        let (width, height) = draw(&self.0, "#f43", &mut leds);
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

/// Adds the elements of a scene to `svg`. Returns the scene's width and height.
fn draw(scene: &Scene, colour: &str, svg: &mut String) -> (usize, usize) {
    match scene {
        Scene::Digits(digits) => {
            for (position, digit) in digits.iter().enumerate() {
                draw_digit(*digit, position * DIGIT_PITCH, colour, svg);
            }
            (DIGIT_PITCH * digits.len(), DIGIT_HEIGHT)
        }
        Scene::Dots { rows, .. } => {
            let centres = || (DOT_PITCH / 2..).step_by(DOT_PITCH);
            for (row, y) in rows.iter().zip(centres()) {
                for (dot, x) in row.iter().zip(centres()) {
                    draw_led([x, y, x, y, DOT_PITCH - 4], *dot, colour, svg);
                }
            }
            let columns = rows.first().map_or(0, Vec::len);
            (DOT_PITCH * columns, DOT_PITCH * rows.len())
        }
        Scene::Label(label) => {
            let text = label.replace('&', "&amp;").replace('<', "&lt;");
            let font = format!("font-family=\"monospace\" font-size=\"{FONT_SIZE}\" fill=\"#ccc\"");
            *svg += &format!("<text y=\"{}\" {font}>{text}</text>\n", FONT_SIZE / 2);
            (LETTER_WIDTH * label.chars().count(), FONT_SIZE)
        }
        Scene::Beside(left, right) => {
            let (left_width, left_height) = draw(left, colour, svg);
            let (width, height) = draw_at(left_width + 2 * GAP, 0, right, colour, svg);
            (width, height.max(left_height))
        }
        Scene::Above(top, bottom) => {
            let (top_width, top_height) = draw(top, colour, svg);
            let (width, height) = draw_at(0, top_height + GAP, bottom, colour, svg);
            (width.max(top_width), height)
        }
        Scene::Coloured([r, g, b], scene) => draw(scene, &format!("#{r:02x}{g:02x}{b:02x}"), svg),
    }
}

/// Draws a scene with its top left corner at `x`, `y`. Returns its bottom right corner.
fn draw_at(x: usize, y: usize, scene: &Scene, colour: &str, svg: &mut String) -> (usize, usize) {
    *svg += &format!("<g transform=\"translate({x} {y})\">\n");
    let (width, height) = draw(scene, colour, svg);
    *svg += "</g>\n";
    (x + width, y + height)
}

fn draw_digit(digit: DrawnDigit, left: usize, colour: &str, svg: &mut String) {
    for (place, [x1, y1, mut x2, y2, width]) in STROKES.into_iter().enumerate() {
        // On seven segments, the middle bar is one piece.
        if !digit.has_fourteen_segments && place == RIGHT_MIDDLE_SLOT {
            continue;
        } else if !digit.has_fourteen_segments && place == RIGHT_MIDDLE_SLOT - 1 {
            x2 = STROKES[RIGHT_MIDDLE_SLOT][2];
        }
        let stroke = [left + x1, y1, left + x2, y2, width];
        draw_led(stroke, digit.led(place), colour, svg);
    }
}

fn draw_led([x1, y1, x2, y2, width]: [usize; 5], led: Led, colour: &str, svg: &mut String) {
    let Some(is_lit) = led else { return };
    let colour = if is_lit { colour } else { "#261a1a" };
    let line = format!("M{x1} {y1}L{x2} {y2}");
    *svg += &format!("<path d=\"{line}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n");
}
