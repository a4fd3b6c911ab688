//! Checks which modules import which, so that the layers stay apart.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// Each module, and the modules that it imports. A module may import only from the rows above it.
/// docs/architecture.md shows this list as a table, so change both together.
#[rustfmt::skip]
const IMPORTS: &[(&str, &[&str])] = &[
    ("error", &[]),
    ("protocol", &[]),
    ("segments", &[]),
    ("hook", &[]),
    ("message", &[]),
    ("command", &["error"]),
    ("delay", &[]),
    ("marquee", &[]),
    ("chip", &["command", "protocol", "segments"]),
    ("frame", &["chip", "error", "segments"]),
    ("font", &["hook"]),
    ("layout", &["chip", "error", "font", "frame", "hook", "message"]),
    ("text", &["chip", "error", "font", "frame", "hook", "layout", "marquee"]),
    ("matrix", &["chip", "frame", "layout", "marquee"]),
    ("plan", &["chip", "command", "error", "frame", "protocol"]),
    ("bus", &["error", "protocol"]),
    ("keys", &["chip", "hook", "message"]),
    ("boards", &["bus", "chip", "keys", "layout", "matrix"]),
    ("driver", &["bus", "chip", "command", "error", "frame", "keys", "plan", "protocol"]),
    ("manual", &[]),
    ("sim", &["bus", "font", "keys", "layout", "matrix"]),
];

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
fn each_module_imports_what_is_listed() {
    let mut modules = 0;
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        // A file manager may leave a hidden file here.
        if module == "lib" || module.starts_with('.') {
            continue;
        }
        let Some((_, listed)) = IMPORTS.iter().find(|(name, _)| *name == module) else {
            panic!("add `{module}` to IMPORTS");
        };
        let listed = BTreeSet::from_iter(listed.iter().map(|name| name.to_string()));
        let mut actual = imported_by(&path);
        actual.remove(module);
        assert_eq!(actual, listed, "the imports of `{module}`");
        modules += 1;
    }
    assert_eq!(modules, IMPORTS.len(), "IMPORTS lists a module too many");
}

#[test]
fn no_import_makes_a_cycle() {
    for (row, (module, imports)) in IMPORTS.iter().enumerate() {
        for import in *imports {
            let is_above = IMPORTS[..row].iter().any(|(name, _)| name == import);
            assert!(is_above, "`{import}` is not listed above `{module}`");
        }
    }
}
