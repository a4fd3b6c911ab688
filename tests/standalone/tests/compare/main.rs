//! Today's code against the last release, on the same seeded random inputs.

mod buses;
mod cases;
mod matrices;

use cases::{History, Layout, Value};
use fastrand::Rng;

/// The same calls are compiled once for each version.
macro_rules! version {
    ($module:ident, $library:ident) => {
        mod $module {
            use $library as library;
            include!("calls.rs");
        }
    };
}

version!(old, released);
version!(new, et16xx);

#[test]
fn values_give_the_same_frames_and_errors() {
    let (mut shown, mut refused) = (0, 0);
    for seed in 0..4_000 {
        let rng = &mut Rng::with_seed(seed);
        let layouts = [Layout::random(rng), Layout::random(rng)];
        let values = Vec::from_iter((0..30).map(|_| Value::random(rng, &layouts)));
        let outcomes = old::draw(&layouts, &values);
        for ((old, new), value) in outcomes
            .iter()
            .zip(new::draw(&layouts, &values))
            .zip(&values)
        {
            assert_eq!(*old, new, "seed {seed}: {value:?} on {layouts:?}");
            *if old.0.contains("Err") {
                &mut refused
            } else {
                &mut shown
            } += 1;
        }
    }
    assert!(shown > 20_000 && refused > 20_000, "{shown} {refused}");
}

#[test]
fn key_histories_give_the_same_events() {
    let mut seen = String::new();
    for seed in 0..5_000 {
        let history = History::random(&mut Rng::with_seed(seed));
        let updates = old::track(&history).into_iter().zip(new::track(&history));
        for (scan, (old, new)) in updates.enumerate() {
            assert_eq!(old, new, "seed {seed}, scan {scan} of {history:?}");
            if seed < 100 {
                seen += &old;
            }
        }
    }
    for event in [
        "Press",
        "Click",
        "DoubleClick",
        "LongPress",
        "Repeat",
        "Chord",
        "Stuck",
    ] {
        assert!(seen.contains(&format!("{event}(")), "no {event}");
    }
}
