//! Draws the manual's pictures with the simulator, into docs/images.
//!
//!     cargo run --example pictures --features graphics,sim

#[path = "../air_fryer/bench.rs"]
mod bench;
#[path = "../air_fryer/board.rs"]
mod board;
mod boards;
#[path = "../matrix/chips.rs"]
mod chips;
mod matrices;
#[path = "../matrix/sign.rs"]
mod sign;

use std::error::Error;
use std::fmt::Write;

use et16xx::sim::{Part, Picture, Sim};
use et16xx::{Digits, Driver, ET1629C};

type Outcome<T> = Result<T, Box<dyn Error>>;

const SEVEN_SEGMENTS: [u8; 8] = [1, 2, 3, 4, 5, 6, 7, 8];
const FOURTEEN_SEGMENTS: [u8; 14] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14];
const SEVEN: Digits<ET1629C, 1> = Digits::common_cathode_wired([1], SEVEN_SEGMENTS);
const FOURTEEN: Digits<ET1629C, 1> = Digits::common_cathode_wired([1], FOURTEEN_SEGMENTS);

fn main() -> Outcome<()> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/images");
    std::fs::write(
        folder.join("panel.svg"),
        bench::Bench::new().picture().svg(),
    )?;
    std::fs::write(folder.join("all-boards.svg"), boards::picture()?.svg())?;
    std::fs::write(folder.join("matrix-sign.svg"), matrices::sign().svg())?;
    std::fs::write(folder.join("matrix-tiles.svg"), matrices::tiles()?.svg())?;
    std::fs::write(folder.join("font-7.svg"), font_sheet(&SEVEN)?)?;
    std::fs::write(folder.join("font-14.svg"), font_sheet(&FOURTEEN)?)?;
    Ok(())
}

fn picture(layout: &Digits<ET1629C, 1>, character: char) -> Outcome<Picture> {
    let sim = Sim::new(Part::ET1629C);
    let mut led = Driver::new(ET1629C, sim.three_wire());
    layout.print(led.frame_mut(), character)?;
    led.init()?;
    Ok(sim.draw_digits(layout))
}

/// Every character that has a glyph, above its label. Those that only rough letters have are amber.
fn font_sheet(digit: &Digits<ET1629C, 1>) -> Outcome<String> {
    const COLUMNS: usize = 16;
    const CELL: (usize, usize) = (96, 144);
    let characters: Vec<char> = ('!'..='~')
        .chain(['°'])
        .filter(|character| !".,:".contains(*character))
        .collect();

    let (width, height) = (
        COLUMNS * CELL.0,
        characters.len().div_ceil(COLUMNS) * CELL.1,
    );
    let mut sheet = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"monospace\" font-size=\"24\" text-anchor=\"middle\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#111\"/>\n"
    );
    for (index, character) in characters.into_iter().enumerate() {
        let (x, y) = (index % COLUMNS * CELL.0, index / COLUMNS * CELL.1);
        let rough = || {
            picture(&digit.with_rough_letters(), character)
                .map(|rough| rough.coloured([255, 190, 60]))
        };
        let picture = picture(digit, character)
            .or_else(|_| rough())?
            .svg()
            .replace('\n', "");
        let label = format!(
            "<text x=\"44\" y=\"134\" fill=\"#ccc\">&#{};</text>",
            character as u32
        );
        writeln!(
            sheet,
            "<g transform=\"translate({x} {y})\">{picture}{label}</g>"
        )?;
    }
    Ok(sheet + "</svg>\n")
}
