//! The parts that need no type of their own, and the names by which they are found.

use et16xx::sim::Part;

const OTHER_NAMES: [(&str, Part); 10] = [
    ("TM1616", Part::ET1616),
    ("TM1624", Part::ET1624),
    ("TM1629C", Part::ET1629C),
    ("TM1640", Part::ET1640),
    ("AiP1640", Part::ET1640),
    ("TM1668", Part::ET6224R),
    ("AiP1628", Part::ET6224R),
    ("PT6964", Part::ET6224R),
    ("FD628", Part::TM1628),
    ("AiP1618", Part::TM1618),
];

/// Those of which we know only that their users drive them so.
const REPORTED_NAMES: [(&str, Part); 9] = [
    ("ET1620", Part::TM1620),
    ("ET6202", Part::ET6224R),
    ("ET6220", Part::ET6224R),
    ("FD620", Part::ET6224R),
    ("PT6965", Part::ET1624),
    ("TM1640B", Part::ET1640),
    ("HBS640", Part::ET1640),
    ("TM1628A", Part::TM1628),
    ("SC1628D", Part::TM1628),
];

fn all_names() -> impl Iterator<Item = (&'static str, Part)> {
    OTHER_NAMES.into_iter().chain(REPORTED_NAMES)
}

#[test]
fn the_simulator_knows_them_by_name() {
    let unknown = "ET6226".parse::<Part>().unwrap_err().to_string();
    assert!("TM1650".parse::<Part>().is_err());
    for (name, part) in all_names() {
        assert_eq!(name.parse(), Ok(part));
        assert_eq!(name.to_lowercase().parse(), Ok(part));
        assert!(unknown.contains(name), "{unknown}");
    }
}

#[test]
fn the_readme_knows_them() {
    let readme = include_str!("../../../README.md");
    for (name, part) in all_names() {
        let row = readme
            .lines()
            .find(|row| row.starts_with(&format!("| {part} |")));
        assert!(row.unwrap().contains(name), "{name}");
    }
}

#[test]
fn the_manual_and_rustdocs_search_know_them() {
    let (page, table) = (
        include_str!("../../../docs/datasheets.md"),
        include_str!("../../../src/chip/table.rs"),
    );
    for (name, part) in all_names() {
        let is_its_row = |row: &str| {
            let parts = row.split_once(&format!(" | `{part}` |"));
            parts.is_some_and(|(parts, _)| parts.split([' ', ',']).any(|word| word == name))
        };
        assert!(page.lines().any(is_its_row), "{name}");
        let from_alias = table.split_once(&format!("\"{name}\"")).unwrap().1;
        assert!(
            from_alias
                .lines()
                .nth(1)
                .unwrap()
                .trim()
                .starts_with(&part.to_string())
        );
    }
}
