//! What the examples print when they are run as the README says.

use std::process::Command;

fn output(example: &str, arguments: &[&str]) -> String {
    let run = Command::new(env!("CARGO"))
        .args(["run", "-q", "--all-features", "--example", example, "--"])
        .args(arguments)
        .output()
        .unwrap();
    assert!(run.status.success(), "{run:?}");
    String::from_utf8(run.stdout).unwrap()
}

/// Reads the seven-segment digits in the first five lines of a drawing, from column `left` on.
fn digits(drawing: &str, left: usize) -> String {
    let lines = drawing.lines().take(5);
    let rows = Vec::from_iter(lines.map(|line| Vec::from_iter(line.chars().skip(left))));
    let is_lit = |x: usize, y: usize| rows[y].get(x).is_some_and(|mark| *mark != ' ');
    let mut text = String::new();
    // A digit is nine columns wide, with its dot.
    for x in (0..rows.iter().map(Vec::len).max().unwrap()).step_by(9) {
        let places = [(3, 0), (6, 1), (6, 3), (3, 4), (0, 3), (0, 1), (3, 2)];
        let lit = ('a'..)
            .zip(places)
            .filter(|(_, (dx, y))| is_lit(x + dx, *y));
        let segments = String::from_iter(lit.map(|(segment, _)| segment));
        let unknown = format!("[{segments}]");
        text += match segments.as_str() {
            "" => " ",
            "abcdef" => "0",
            "bc" => "1",
            "abdeg" => "2",
            "abcdg" => "3",
            "bcfg" => "4",
            "acdfg" => "5",
            "abcdefg" => "8",
            "abfg" => "°",
            "adef" => "C",
            _ => &unknown,
        };
        if is_lit(x + 7, 4) {
            text.push('.');
        }
    }
    text
}

#[test]
fn the_demo_shows_the_text_on_each_chip_and_reads_the_keys_that_it_presses() {
    let output = output("demo", &["21.5°C"]);
    let chips = Vec::from_iter(output.split(" ==\n\n").skip(1));
    assert_eq!(chips.len(), 5);
    assert_eq!(output.matches("no rule broken").count(), 5);

    // The first panel has four digits and no dots.
    let (refusal, drawing) = chips[0].split_once('\n').unwrap();
    assert!(refusal.contains("no dot after the digit at position 1"));
    // `print_lossy` gives the dot a digit of its own, as a bottom bar.
    assert_eq!(digits(drawing, 0), "21[d]5");
    for chip in &chips[1..] {
        assert_eq!(digits(chip, 0), "21.5°C");
    }
    assert!(chips[2].contains("read_keys: {K0/KS8} "));
    assert!(chips[4].contains("read_keys: {K1/KS1, K2/KS10} "));
}

#[test]
fn the_led_and_key_shows_its_count_under_the_lamps_of_s1_and_s6() {
    let output = output("led_and_key", &[]);
    let (lamps, drawing) = output.split_once('\n').unwrap();
    assert_eq!(lamps, "● · · · · ● · ·");
    assert_eq!(digits(drawing, 0), "      15");
}

#[test]
fn the_wiring_finder_lights_each_segment_where_the_panel_has_it() {
    let output = output("wiring_finder", &[]);
    // Three digits have their anodes on SEG5, SEG2 and SEG9. Their segments a to g are on these grids.
    for (segment, grid) in ('a'..).zip([3, 1, 7, 6, 2, 4, 5]) {
        for (blanks, seg) in [("", 5), (" ", 2), ("  ", 9)] {
            let heading = format!("GRID{grid} SEG{seg}:\n");
            let (_, drawing) = output.split_once(&heading).unwrap();
            assert_eq!(digits(drawing, 0), format!("{blanks}[{segment}]"));
        }
    }
    assert_eq!(output.matches(": nothing").count(), 7 * 10 - 3 * 7);
}

#[test]
fn the_air_fryer_shows_its_heat_and_time_and_then_locks() {
    let output = output("air_fryer", &[]);
    let pictures = Vec::from_iter(output.split(":\n").skip(1));
    assert_eq!(digits(pictures[0], 0)[..3], *"180");
    assert_eq!(digits(pictures[0], 29), "1234");
    let is_locked = |picture: &&str| {
        let [lamps, names] = [5, 6].map(|row| picture.lines().nth(row).unwrap());
        lamps.chars().nth(names.find("LOCK").unwrap()) == Some('●')
    };
    let locks = Vec::from_iter(pictures.iter().map(is_locked));
    assert_eq!(locks, [false, false, true]);
}

#[test]
fn the_sign_moves_its_message_by_one_column_in_each_picture() {
    let output = output("matrix", &["_"]);
    let rows = Vec::from_iter(output.lines().filter(|line| !line.is_empty()));
    // An underscore lies in row 11, and enters from the right.
    let first_lit = |picture: &[&str]| picture[11].split_whitespace().position(|led| led == "●");
    let columns = Vec::from_iter(rows.chunks(16).filter_map(first_lit).take(24));
    assert_eq!(columns, Vec::from_iter((24..48).rev()));
}
