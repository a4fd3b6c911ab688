//! Tracks four keys, of which one is pressed after a while. The display counts its presses.

#![no_std]
#![no_main]

use core::hint::black_box;

use et16xx::{Key, KeyEvent, KeyTracker, Keys, TM1638};
use et16xx_avr::{measure, run};

const KEYS: [Key; 4] = [key(1), key(3), key(5), key(7)];

const fn key(ks: u8) -> Key {
    Key::at(TM1638, 3, ks)
}

#[avr_device::entry]
fn main() -> ! {
    run(|led| {
        let (mut tracker, mut presses) = (KeyTracker::for_keys(KEYS), 0);
        // A scan every 10 ms, with the key down from 100 to 190 ms.
        for scan in 0..30 {
            let down = (10..20).contains(&scan).then_some(KEYS[2]);
            let input = (&mut tracker, Keys::from_iter(down), 10 * scan);
            measure(input, |(tracker, keys, now_ms)| {
                for event in tracker.update(keys, now_ms) {
                    presses += u8::from(black_box(event) == KeyEvent::Press(KEYS[2]));
                }
            });
        }
        led.frame_mut().set_byte(0x00, presses).unwrap();
    })
}
