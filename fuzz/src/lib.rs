//! What the fuzz targets share.

use std::io::Cursor;

use et16xx::sim::{Channels, Event, Part, Sim};

/// Replays a file with each protocol. It may be refused, but nothing may panic.
pub fn replay(file: &[u8]) {
    for part in [Part::ET6224R, Part::ET1640, Part::TM1637] {
        let outcome = Sim::replay_file(part, Cursor::new(file), &Channels::default(), check);
        if let Err(error) = outcome {
            assert!(error.to_string().len() < 1 << 15, "the message is too long");
        }
    }
}

pub fn check(event: Event) {
    match event {
        Event::Transaction(transaction) => {
            assert!(transaction.start_ns <= transaction.end_ns);
            assert!(!transaction.bytes.is_empty());
        }
        Event::Violation(violation) => {
            let is_short = |minimum: u64| violation.measured < minimum;
            assert!(violation.minimum_ns.is_none_or(is_short));
        }
        _ => {}
    }
}
