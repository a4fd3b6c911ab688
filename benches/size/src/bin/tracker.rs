//! The basic program, with a tracker for four keys and no chords.

#![no_std]
#![no_main]

use et16xx::{ET6224R, Key, KeyEvent, KeyTracker, Keys};
use et16xx_size::{input, output};

const UP: Key = key(1);
const KEYS: [Key; 4] = [UP, key(2), key(3), key(4)];

const fn key(ks: u8) -> Key {
    Key::at(ET6224R::<7>, 1, ks)
}

/// The benchmark reads the tracker's size on this target from the length of this symbol.
#[unsafe(link_section = ".tracker_size")]
#[unsafe(no_mangle)]
#[used]
static TRACKER_SIZE: [u8; size_of::<KeyTracker<4>>()] = [0; size_of::<KeyTracker<4>>()];

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let mut tracker = KeyTracker::for_keys(KEYS).with_stuck_ms(30_000);
    let track = |keys: Keys| {
        for event in tracker.update(keys, input()) {
            output(match event {
                KeyEvent::Press(UP) | KeyEvent::Repeat(UP) => 1,
                KeyEvent::Click(key) => key.ks().into(),
                KeyEvent::DoubleClick(_) => 2,
                KeyEvent::LongPress(_) => 3,
                KeyEvent::Release(_) => 4,
                _ => 0,
            });
        }
    };
    et16xx_size::run_with_keys(|_| {}, track)
}
