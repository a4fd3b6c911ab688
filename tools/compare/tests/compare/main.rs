//! Today's code against the last release, on the same seeded random inputs.

mod cases;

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

/// Corrected: a chord was lost when a key left another chord, or when a key was pressed again after its
/// chord had ended. After either, chords are not compared until all keys are up.
#[derive(Default)]
struct CorrectedChords {
    down: u8,
    /// The keys that have been in a complete chord since all keys were up.
    in_chords: u8,
    may_differ: bool,
}

impl CorrectedChords {
    fn may_differ(&mut self, chords: &[(u8, u16)], down: u8) -> bool {
        let within = |keys: u8| {
            let all = chords.iter().map(|chord| chord.0);
            all.filter(move |chord| chord & !keys == 0)
        };
        let (released, pressed) = (self.down & !down, down & !self.down);
        // What is left of a larger chord was no chord, and still is none.
        let is_left_over = within(self.down).any(|chord| chord == self.down);
        self.may_differ |= released & self.in_chords != 0 && !is_left_over;
        self.may_differ |= pressed & self.in_chords != 0 && released != 0;
        self.in_chords |= within(down).fold(0, |all, chord| all | chord);
        self.down = down;
        if down == 0 {
            *self = Self::default();
        }
        self.may_differ
    }
}

#[test]
fn key_histories_give_the_same_events() {
    let mut seen = String::new();
    for seed in 0..5_000 {
        let history = History::random(&mut Rng::with_seed(seed));
        let updates = old::track(&history).into_iter().zip(new::track(&history));
        let mut corrected = CorrectedChords::default();
        for (scan, (mut old, mut new)) in updates.enumerate() {
            if corrected.may_differ(&history.chords, old.down) {
                (old.chord, new.chord) = (None, None);
            }
            assert_eq!(old, new, "seed {seed}, scan {scan} of {history:?}");
            if seed < 100 {
                seen += &format!("{old:?}");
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
