//! Programs that must not compile.
//!
//! A comment `//~ text` says that the statement after it gets an error which holds that text, and
//! `//~* text` that some error does. Only our own words are checked, because the compiler's change
//! from one version to the next.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CRATE: &str = env!("CARGO_MANIFEST_DIR");

/// A package that has each case as a program.
fn package(cases: &[PathBuf]) -> PathBuf {
    let mut manifest = format!(
        "[workspace]\n[package]\nname = 'refused'\nedition = '2024'\n[dependencies]\n\
         embedded-hal = '1'\net16xx = {{ path = {CRATE:?}, features = ['async', 'graphics', 'sim'] }}\n"
    );
    for case in cases {
        let name = case.file_stem().unwrap();
        manifest += &format!("[[bin]]\nname = {name:?}\npath = {case:?}\n");
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("refused");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    let lock = Path::new(CRATE).join("Cargo.lock");
    fs::copy(lock, folder.join("Cargo.lock")).unwrap();
    folder
}

/// Each expected text, with the numbers of the lines of its statement.
fn expectations(source: &str) -> Vec<(&str, Vec<usize>)> {
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    let statement = |from: usize| {
        let ends = |line: &&str| line.ends_with(';') && !line.starts_with("//");
        let length = lines[from..].iter().position(ends).unwrap();
        Vec::from_iter(from + 1..=from + 1 + length)
    };
    let expectation = |at: usize| match lines[at].split_once(' ')? {
        ("//~", text) => Some((text, statement(at))),
        ("//~*", text) => Some((text, vec![])),
        _ => None,
    };
    (0..lines.len()).filter_map(expectation).collect()
}

fn check(package: &Path, case: &Path) {
    // Some checks are made only by a build, which `cargo check` stops short of.
    let build = Command::new(env!("CARGO"))
        .args(["build", "--offline", "--color=never", "--target-dir=target"])
        .arg("--bin")
        .arg(case.file_stem().unwrap())
        .current_dir(package)
        .output()
        .unwrap();
    let output = String::from_utf8_lossy(&build.stderr);
    let source = fs::read_to_string(case).unwrap();
    let expected = expectations(&source);
    assert_eq!(build.status.success(), expected.is_empty(), "{output}");

    // The compiler quotes the case, and its comments must not count as the message.
    let lines = output.lines().filter(|line| !line.contains("//~"));
    let output = Vec::from_iter(lines).join("\n");
    let name = case.file_name().unwrap().to_string_lossy();
    for (text, lines) in expected {
        let is_it = |error: &str| {
            let points_at = |line: &usize| error.contains(&format!("{name}:{line}:"));
            error.contains(text) && (lines.is_empty() || lines.iter().any(points_at))
        };
        assert!(
            output.split("\nerror").skip(1).any(is_it),
            "{name}, lines {lines:?}: no error says {text:?}\n{output}"
        );
    }
}

#[test]
fn mistakes_are_refused_with_a_message_that_helps() {
    let folder = fs::read_dir(Path::new(CRATE).join("tests/refused")).unwrap();
    let cases = Vec::from_iter(folder.map(|entry| entry.unwrap().path()));
    assert!(cases.len() > 1);
    let package = package(&cases);
    cases.iter().for_each(|case| check(&package, case));
}
