//! Any bytes as a file, streamed too. The seeds are VCD.

#![no_main]

use et16xx::sim::{Channels, Part, Sim};
use et16xx_fuzz::{check, replay};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = Sim::replay(Part::ET6224R, file, &Channels::default(), check);
    replay(file);
});
