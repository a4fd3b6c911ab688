//! Making captures, and replaying them.

mod files;
mod style;
mod wave;

use std::io::Cursor;

use et16xx::sim::{Channels, Event, Part, Rule, Sim, Violation};

pub use self::files::{utf_16, zip};
pub use self::style::{End, Style};
pub use self::wave::{Master, Wave};

/// Mode, data command, two grids, control, and a key scan with K1/KS5 down.
pub const REFRESH: [&[u8]; 5] = [
    &[0x03],
    &[0x40],
    &[0xC0, 0x3F, 0x00, 0x5B, 0x01],
    &[0x8A],
    &[0x42, 0x00, 0x00, 0x01, 0x00, 0x00],
];

/// What a chip with two wires takes: data command, two grids and control.
pub const WRITE: [&[u8]; 3] = [&[0x40], &[0xC0, 0x3F, 0xDB], &[0x8F]];

/// `REFRESH` as a 1 MHz analyser records it, on the channels stb, clk and dio.
pub fn refresh() -> Wave {
    Master::SLOW.three_wire(&REFRESH).sampled(1_000_000)
}

#[derive(Debug, Default, PartialEq)]
pub struct Replayed {
    /// Each transaction, with its reply.
    pub bytes: Vec<Vec<u8>>,
    pub starts_ns: Vec<u64>,
    pub violations: Vec<Violation>,
    /// A line for each.
    pub notes: String,
}

impl Replayed {
    pub fn add(&mut self, event: Event) {
        match event {
            Event::Transaction(transaction) => {
                self.starts_ns.push(transaction.start_ns);
                self.bytes
                    .push([transaction.bytes, transaction.reply].concat());
            }
            Event::Violation(violation) => self.violations.push(violation),
            Event::Note(note) => self.notes += &(note + "\n"),
            other => panic!("{other:?}"),
        }
    }

    /// Each rule that was broken, in order of the first time.
    pub fn rules(&self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for violation in &self.violations {
            if !rules.contains(&violation.rule) {
                rules.push(violation.rule);
            }
        }
        rules
    }
}

pub fn named(stb: &str, clk: &str, dio: &str) -> Channels {
    let mut channels = Channels::default();
    (channels.stb, channels.clk, channels.dio) = (stb.into(), clk.into(), dio.into());
    channels
}

pub fn try_replay(
    part: Part,
    file: impl AsRef<[u8]>,
    channels: &Channels,
) -> Result<Replayed, String> {
    let (file, mut replayed) = (Cursor::new(file.as_ref()), Replayed::default());
    Sim::replay_file(part, file, channels, |event| replayed.add(event))
        .map_err(|error| error.to_string())?;
    Ok(replayed)
}

/// On an ET6224R, with no channel named.
#[track_caller]
pub fn replay(file: impl AsRef<[u8]>) -> Replayed {
    try_replay(Part::ET6224R, file, &Channels::default()).unwrap()
}

/// Checks that the file has the bytes of `REFRESH` and breaks no rule.
#[track_caller]
pub fn assert_is_refresh(file: impl AsRef<[u8]>) -> Replayed {
    let replayed = replay(file);
    assert_eq!(replayed.bytes, REFRESH);
    assert_eq!(replayed.violations, []);
    replayed
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, cause: &str) {
    let outcome = try_replay(Part::ET6224R, file, &Channels::default());
    assert_has(&outcome.unwrap_err(), cause);
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}
