//! Holds the modules' imports to the table in docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Imports = BTreeMap<String, BTreeSet<String>>;

fn documented() -> Imports {
    let quoted = |cell: &str| -> BTreeSet<String> {
        cell.split('`')
            .skip(1)
            .step_by(2)
            .map(String::from)
            .collect()
    };
    let page = include_str!("../docs/architecture.md");
    let table = page
        .lines()
        .skip_while(|line| !line.starts_with("| Module"));
    let mut imports = Imports::new();
    for row in table.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').collect();
        imports.extend(
            quoted(cells[1])
                .into_iter()
                .map(|module| (module, quoted(cells[3]))),
        );
    }
    imports
}

/// The modules that a file or folder names as `crate::module`, outside comments.
fn imported_by(path: &Path) -> BTreeSet<String> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries
            .flat_map(|entry| imported_by(&entry.unwrap().path()))
            .collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return BTreeSet::new();
    }
    let source = fs::read_to_string(path).unwrap();
    let code = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths
        .map(|path| path.chars().take_while(|c| c.is_alphabetic()).collect())
        .collect()
}

#[test]
fn no_import_runs_back_up() {
    let mut actual = Imports::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_string_lossy().into_owned();
        if module != "lib" {
            let mut imports = imported_by(&path);
            imports.remove(&module);
            actual.insert(module, imports);
        }
    }
    assert_eq!(actual, documented());
}
