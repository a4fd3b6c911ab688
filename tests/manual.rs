//! The manual's links must hold both among the files in docs and in `cargo doc`.

use std::fs;
use std::path::Path;

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn has_anchor(page: &str, anchor: &str) -> bool {
    let anchor_of = |heading: &str| {
        let kept = |c: char| c.is_alphanumeric() || c == ' ' || c == '-';
        heading
            .to_lowercase()
            .replace(|c| !kept(c), "")
            .replace(' ', "-")
    };
    let mut headings = page
        .lines()
        .filter_map(|line| line.strip_prefix("## ").or(line.strip_prefix("### ")));
    headings.any(|heading| anchor_of(heading) == anchor)
}

#[test]
fn each_page_is_a_module_and_each_link_leads_somewhere_in_both() {
    let (modules, links) = (read("src/manual/mod.rs"), read("src/manual/links.md"));
    let docs = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let files = docs.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    for file in files.filter(|file| file.ends_with(".md")) {
        assert!(
            modules.contains(&format!("{file:?}")),
            "{file} is no module"
        );
        assert!(
            read("README.md").contains(&format!("(docs/{file})")),
            "README.md has no link to {file}"
        );
        let page = read(format!("docs/{file}"));
        for target in page
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next())
        {
            let is_own = target
                .strip_prefix('#')
                .is_some_and(|anchor| has_anchor(&page, anchor));
            assert!(is_own, "{file}: write the link to {target} as a reference");
        }
        for label in page
            .split("][")
            .skip(1)
            .filter_map(|rest| rest.split(']').next())
        {
            let (name, anchor) = label.split_at(label.find('#').unwrap_or(label.len()));
            let (on_disk, in_rustdoc) = if modules.contains(&format!("\"{name}.svg\"")) {
                (format!("images/{name}.svg"), "data:".into())
            } else if name == "readme" {
                // `cargo doc` has no README, so the crate's front page has the same section.
                assert!(
                    has_anchor(&read("README.md"), &anchor[1..]),
                    "{file}: {label}"
                );
                (format!("../README.md{anchor}"), format!("crate{anchor}\n"))
            } else {
                let other = read(format!("docs/{name}.md"));
                assert!(
                    anchor.is_empty() || has_anchor(&other, &anchor[1..]),
                    "{file}: {label}"
                );
                let module = name.replace('-', "_");
                (
                    format!("{name}.md{anchor}"),
                    format!("crate::manual::{module}{anchor}\n"),
                )
            };
            assert!(
                page.contains(&format!("\n[{label}]: {on_disk}\n")),
                "{file}: {label}"
            );
            assert!(
                links.contains(&format!("[{label}]: {in_rustdoc}")),
                "links.md: {label}"
            );
        }
    }
}

/// The lines of each Rust block of a page.
fn code_blocks(page: &str) -> Vec<&str> {
    let blocks = page.split("```rust,ignore\n").skip(1);
    blocks
        .map(|rest| rest.split_once("```").unwrap().0)
        .collect()
}

#[test]
fn the_readmes_first_code_is_the_crates_first_doctest() {
    let front_page = read("src/lib.rs");
    let doctest = front_page.split("//! ```\n").nth(1).unwrap().lines();
    let shown = doctest.map(|line| line["//!".len()..].trim_start());
    let shown = Vec::from_iter(shown.filter(|line| !line.starts_with("# ")));
    assert_eq!(
        Vec::from_iter(code_blocks(&read("README.md"))[0].lines()),
        shown
    );
}

#[test]
fn the_steps_of_getting_started_add_up_to_the_program_that_is_built() {
    let page = read("docs/getting-started.md");
    let [first, print, dim, key] = code_blocks(&page)[..] else {
        panic!("the page has four steps");
    };
    let (before_loop, _) = first.split_once("    loop {").unwrap();
    assert_eq!(
        format!("{before_loop}{print}\n{dim}\n{key}}}\n"),
        read("examples/pico/src/bin/getting_started.rs")
    );
}

#[test]
fn the_manuals_sign_is_the_one_that_the_example_tests() {
    let sign = read("examples/matrix/sign.rs");
    assert!(read("docs/matrices.md").contains(&format!("```rust\n{sign}```")));
}

/// The Pico project has a copy of its own, so that users can copy that folder alone.
#[test]
fn the_pico_runs_the_manuals_led_and_key_program() {
    let program = read("examples/pico/src/bin/led_and_key/program.rs");
    assert!(read("docs/boards.md").contains(&format!("```rust\n{program}```")));
}
