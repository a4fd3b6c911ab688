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

#[test]
fn the_simulator_knows_them_by_name() {
    let unknown = "ET6226".parse::<Part>().unwrap_err().to_string();
    for (name, part) in OTHER_NAMES {
        assert_eq!(name.parse(), Ok(part));
        assert_eq!(name.to_lowercase().parse(), Ok(part));
        assert!(unknown.contains(name), "{unknown}");
    }
}

#[test]
fn the_readme_and_rustdocs_search_know_them_too() {
    let (readme, table) = (
        include_str!("../../README.md"),
        include_str!("../../src/chip/table.rs"),
    );
    for (name, part) in OTHER_NAMES {
        let row = readme
            .lines()
            .find(|row| row.starts_with(&format!("| {part} |")));
        assert!(row.unwrap().contains(name), "{name}");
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
