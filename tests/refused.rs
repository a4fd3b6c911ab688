//! Programs that must not compile, each with the message that it gets.
//!
//! The messages are those of Rust 1.95. After a change of compiler or wording, rewrite them with
//! `TRYBUILD=overwrite cargo test --all-features --test refused` and read the difference.

#[test]
fn mistakes_are_refused_with_a_message_that_helps() {
    let cases = trybuild::TestCases::new();
    // With one passing case trybuild builds the others too, which the address check needs.
    cases.pass("tests/refused/accepted/*.rs");
    cases.compile_fail("tests/refused/*.rs");
}
