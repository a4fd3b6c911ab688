//! Checks which modules import which, so that the layers stay apart.

use std::collections::{BTreeMap, BTreeSet};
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

/// The path of a module within the crate, such as `["bus", "engine"]`.
type Module = Vec<String>;

/// The source of each module in a folder, and in the folders below it.
fn read_modules(folder: &Path, module: &Module, sources: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [&module[..], &[name.into()]].concat();
        if path.is_dir() {
            read_modules(&path, &inner, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") && name != "lib" {
            let module = if name == "mod" { module.clone() } else { inner };
            sources.insert(module, fs::read_to_string(path).unwrap());
        }
    }
}

/// Adds the path at the start of `text` to `paths`, or each path of its braces. Returns the rest.
fn read_path<'a>(mut text: &'a str, mut path: Module, paths: &mut Vec<Module>) -> &'a str {
    loop {
        text = text.trim_start();
        if text.starts_with('{') {
            while !text.starts_with('}') {
                text = read_path(&text[1..], path.clone(), paths);
                text = &text[text.find([',', '}']).unwrap()..];
            }
            return &text[1..];
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        let (name, rest) = text.split_at(end.unwrap_or(text.len()));
        match name {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" => {}
            // The comma after the last path in braces.
            "" if rest.starts_with('}') => return rest,
            _ => path.push(name.into()),
        }
        let Some(rest) = rest.strip_prefix("::") else {
            paths.push(path);
            return rest;
        };
        text = rest;
    }
}

/// Every path in a module's code that begins with `crate`, `super` or `self`.
fn paths_in(module: &Module, source: &str) -> Vec<Module> {
    let lines = source.lines();
    let code = Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let mut paths = Vec::new();
    for start in ["crate::", "super::", "self::"] {
        for (at, _) in code.match_indices(start) {
            let mut from = module.clone();
            // The last line without indentation tells whether this is in an inline module.
            let mut outer = code[..at]
                .lines()
                .filter(|line| line.starts_with(|c| c != ' '));
            if outer.next_back().is_some_and(|line| line.contains("mod ")) {
                from.push("inline".into());
            }
            if !code[..at].ends_with("::") {
                read_path(&code[at..], from, &mut paths);
            }
        }
    }
    paths
}

/// For each file, the other files that it imports from.
fn imports(sources: &BTreeMap<Module, String>) -> BTreeMap<Module, BTreeSet<Module>> {
    let file_of = |mut path: Module| {
        while !sources.contains_key(&path) {
            path.pop()
                .expect("name the module, and not its export from the crate's root");
        }
        path
    };
    let imports_of = |(module, source): (&Module, &String)| {
        let files = paths_in(module, source).into_iter().map(file_of);
        (
            module.clone(),
            files.filter(|file| file != module).collect(),
        )
    };
    sources.iter().map(imports_of).collect()
}

fn imports_of_the_crate() -> BTreeMap<Module, BTreeSet<Module>> {
    let (src, mut sources) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        BTreeMap::new(),
    );
    read_modules(&src, &Vec::new(), &mut sources);
    imports(&sources)
}

/// The files that are in a cycle, or that lie between two cycles.
fn in_cycles(mut imports: BTreeMap<Module, BTreeSet<Module>>) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|file, its_imports| {
            its_imports.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(file))
        });
        if imports == before {
            return imports.keys().map(|file| file.join("::")).collect();
        }
    }
}

#[test]
fn each_module_imports_what_is_listed() {
    let mut actual = BTreeMap::<String, BTreeSet<String>>::new();
    for (file, imports) in imports_of_the_crate() {
        let others = imports.into_iter().map(|other| other[0].clone());
        let modules = actual.entry(file[0].clone()).or_default();
        modules.extend(others.filter(|other| *other != file[0]));
    }
    for (module, listed) in IMPORTS {
        let listed = BTreeSet::from_iter(listed.iter().map(|name| name.to_string()));
        assert_eq!(
            actual.remove(*module),
            Some(listed),
            "the imports of `{module}`"
        );
    }
    assert_eq!(actual, BTreeMap::new(), "add these to IMPORTS");
}

#[test]
fn no_files_import_each_other() {
    assert_eq!(in_cycles(imports_of_the_crate()), [""; 0]);
}

#[test]
fn a_cycle_inside_a_folder_is_found_however_it_is_written() {
    let cycle_with = |import: &str| {
        let sources = [
            ("bus", "use self::a::A;"),
            ("bus a", "use super::b::B;"),
            ("bus b", import),
        ];
        let module =
            |(path, code): (&str, &str)| (path.split(' ').map(String::from).collect(), code.into());
        in_cycles(imports(&sources.map(module).into()))
    };
    for import in [
        "use super::a::A;",
        "use crate::bus::{\n    a::{A, C},\n};",
        "super::a::f();",
    ] {
        assert_eq!(cycle_with(import), ["bus::a", "bus::b"], "{import}");
    }
    assert_eq!(
        cycle_with("use super::{Bus, b};"),
        ["bus", "bus::a", "bus::b"]
    );
    assert_eq!(
        cycle_with("// super::a\nmod tests {\n    use super::*;\n}"),
        [""; 0]
    );
}

#[test]
fn a_module_imports_only_from_the_rows_above_it() {
    for (row, (module, imports)) in IMPORTS.iter().enumerate() {
        for import in *imports {
            let is_above = IMPORTS[..row].iter().any(|(name, _)| name == import);
            assert!(is_above, "`{import}` is not listed above `{module}`");
        }
    }
}
