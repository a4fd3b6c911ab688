//! The parts that need no type of their own, and the names by which they are found.

use std::fs;
use std::path::Path;

use et16xx::sim::Part;

/// The chips whose own datasheets agree with the type.
const CHECKED_NAMES: [(&str, Part); 9] = [
    ("TM1616", Part::ET1616),
    ("TM1640", Part::ET1640),
    ("TM1668", Part::ET6224R),
    ("AiP1628", Part::ET6224R),
    ("PT6964", Part::ET6224R),
    ("FD628", Part::TM1628),
    ("AiP1618", Part::TM1618),
    ("FD650", Part::TM1650),
    ("AiP650", Part::TM1650),
];

/// The chips for which we could open no datasheet.
const REPORTED_NAMES: [(&str, Part); 11] = [
    ("TM1624", Part::ET1624),
    ("TM1629C", Part::ET1629C),
    ("AiP1640", Part::ET1640),
    ("ET1620", Part::TM1620),
    ("ET6202", Part::ET6224R),
    ("PT6965", Part::ET1624),
    ("TM1640B", Part::ET1640),
    ("HBS640", Part::ET1640),
    ("TM1628A", Part::TM1628),
    ("SC1628D", Part::TM1628),
    ("HD2015", Part::TM1650),
];

/// It has the type's commands, but fewer segments.
const ET6220: (&str, Part) = ("ET6220", Part::ET6224R);

fn all_names() -> impl Iterator<Item = (&'static str, Part)> {
    CHECKED_NAMES
        .into_iter()
        .chain(REPORTED_NAMES)
        .chain([ET6220])
}

#[test]
fn the_simulator_knows_them_by_name() {
    let unknown = "FD655".parse::<Part>().unwrap_err().to_string();
    for (name, part) in all_names() {
        assert_eq!(name.parse(), Ok(part));
        assert_eq!(name.to_lowercase().parse(), Ok(part));
        assert!(unknown.contains(name), "{unknown}");
    }
}

#[test]
fn the_et6226_is_simulated_as_a_tm1650() {
    assert_eq!(Part::ET6226, Part::TM1650);
    assert_eq!("et6226".parse(), Ok(Part::TM1650));
}

#[test]
fn the_readmes_table_marks_each_chip_that_has_no_datasheet() {
    let lines = include_str!("../../../README.md").lines();
    let rows = Vec::from_iter(lines.filter(|line| line.starts_with('|')));
    let type_of = |name: &str| {
        let has_name = |row: &&&str| row.split([' ', ',']).any(|word| word == name);
        rows.iter().find(has_name)?.split(['`', '<']).nth(1)
    };
    for (name, part) in CHECKED_NAMES {
        assert_eq!(type_of(name), Some(&*part.to_string()), "{name}");
    }
    for (name, part) in REPORTED_NAMES {
        assert_eq!(
            type_of(&format!("{name}†")),
            Some(&*part.to_string()),
            "{name}"
        );
    }
    assert_eq!(type_of("ET6226†"), Some("ET6226"));
    assert!(rows.iter().all(|row| !row.contains(ET6220.0)));
}

/// Someone who searches for the name on a chip must find it. How the pages say it is free.
#[test]
fn the_readme_and_the_manual_name_them() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let readme = fs::read_to_string(root.join("README.md")).unwrap();
    let files = fs::read_dir(root.join("docs")).unwrap();
    let manual: String = files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .map(|page| fs::read_to_string(page).unwrap())
        .collect();
    for (place, text) in [("README.md", readme), ("docs", manual)] {
        let words = Vec::from_iter(text.split(|c: char| !c.is_alphanumeric()));
        for (name, _) in all_names() {
            assert!(words.contains(&name), "{name} is not named in {place}");
        }
    }
}

#[test]
fn rustdocs_search_leads_to_their_types() {
    let table = include_str!("../../../src/chip/table.rs");
    for (name, part) in all_names() {
        let (_, after_alias) = table.split_once(&format!("\"{name}\"")).expect(name);
        let entry = after_alias.lines().nth(1).unwrap().trim();
        assert!(entry.starts_with(&part.to_string()), "{name}: {entry}");
    }
}
