//! The calls of a main loop, each timed by tools/emulator/cycles.js and checked afterwards.

#![no_std]
#![no_main]

#[path = "../../../../examples/air_fryer/board.rs"]
mod board;

use core::hint::black_box;

use et16xx::boards::tm1637::DOT_DIGITS;
use et16xx::{
    Chip, Chord, Clock, Digits, Driver, ET1629C, ET6224R, Float, Frame, KeyEvent, KeyTracker, Keys,
    Number, Printable, ThreeWire, Timing,
};
use et16xx_speed::{delay, finish, pins, time};
use rp2040_hal::gpio::InOutPin;
use tm1637_embedded_hal::{formatters, mappings};

const FOUR: Digits<ET6224R<7>, 4> = Digits::common_cathode([1, 2, 3, 4]).with_colon(1, 2, 9);
const THREE: Digits<ET6224R<7>, 3> = FOUR.field(0);
const EIGHT: Digits<ET1629C, 8> =
    Digits::common_anode_wired([3, 1, 4, 8, 5, 2, 7, 6], [2, 7, 1, 8, 3, 6, 4, 5]);
/// A lone minus, a half digit and two whole ones.
const METER: Digits<ET6224R<7>, 4> =
    Digits::from_segments([&[("g", 1, 7)], &[("bc", 1, 2)]]).join(Digits::common_cathode([2, 3]));

const THIRTEEN: Digits<ET1629C, 4> =
    Digits::common_cathode_wired([1, 2, 3, 4], [1, 2, 3, 4, 5, 6, 7, 7, 8, 9, 10, 11, 12, 13]);
const LOCK: Chord = Chord::new(&[board::UP, board::DOWN], 3_000).unwrap();

fn print<CHIP: Chip, const N: usize>(
    name: &str,
    digits: &Digits<CHIP, N>,
    value: impl Printable + Copy,
    ram: &[u8],
) {
    let mut frame = Frame::new();
    time(name, &mut || {
        assert!(digits.print(&mut frame, black_box(value)).is_ok());
    });
    assert!((0..).zip(ram).all(|(at, byte)| frame.byte(at) == Ok(*byte)));
}

fn peer<T: Copy, const N: usize>(name: &str, value: T, format: impl Fn(T) -> [u8; N]) {
    time(name, &mut || _ = black_box(format(black_box(value))));
}

fn prints() {
    // Firmware names its layout at the call, so the compiler sees the wiring.
    let mut frame = Frame::new();
    time("plain", &mut || {
        assert!(DOT_DIGITS.print(&mut frame, black_box(1234_i16)).is_ok())
    });
    assert!([0, 1, 2, 3].map(|at| frame.byte(at)) == [0x06, 0x5B, 0x4F, 0x66].map(Ok));

    print("integer", &FOUR, 1234, &[0x06, 0, 0x5B, 0, 0x4F, 0, 0x66]);
    print("text", &FOUR, "Err1", &[0x79, 0, 0x50, 0, 0x50, 0, 0x06]);
    let clock = Clock::new(12, 34);
    print("clock", &FOUR, clock, &[0x06, 0, 0x5B, 1, 0x4F, 0, 0x66]);
    let degrees = Number::new(215).with_decimals(1).with_suffix("°");
    print("number", &FOUR, degrees, &[0x5B, 0, 0x86, 0, 0x6D, 0, 0x63]);
    let float = Float::new(21.5, 1);
    print("float", &THREE, float, &[0x5B, 0, 0x86, 0, 0x6D]);
    let shrunk = Float::new(179.6, 1).shrink_to_fit();
    print("shrunk", &THREE, shrunk, &[0x06, 0, 0x7F, 0, 0x3F]);
    // GRID1 has c, which only the 2 of -1234.567 lacks. GRID5 has the dot, which only its 4 has.
    let ram = [
        0xF3, 0, 0xEA, 0, 0x48, 0, 0xDE, 0, 0x10, 0, 0x52, 0, 0xB9, 0, 0xCA,
    ];
    print("anode", &EIGHT, Float::new(-1234.567, 3), &ram);
    print("meter", &METER, -25, &[0x40, 0, 0x5B, 0, 0x6D]);
    print(
        "thirteen",
        &THIRTEEN,
        1234,
        &[0x06, 0x02, 0x5B, 0, 0x4F, 0, 0x66],
    );

    peer("plain peer", 1234, formatters::i16_to_4digits);
    peer("integer peer", 1234, formatters::i16_to_4digits);
    peer("text peer", *b"Err1", |text| {
        text.map(mappings::from_ascii_byte)
    });
    peer("clock peer", (12, 34, true), |(hours, minutes, colon)| {
        formatters::clock_to_4digits(hours, minutes, colon)
    });
    peer("float peer", (21.5, 1), |(value, decimals)| {
        formatters::f32_to_6digits(value, decimals)
    });
}

fn keys(mut tracker: KeyTracker<4>, [no_key, one_key]: [&str; 2]) {
    let (mut now, mut events) = (0, 0);
    let held = Keys::from_iter([board::SET]);
    let none = Keys::default();
    for (name, keys, expected) in [("start", none, 0), (no_key, none, 0), (one_key, held, 1)] {
        // The longest of these counts: a key is debounced, is pressed and is held.
        for _ in 0..5 {
            now += 10;
            time(name, &mut || {
                for event in tracker.update(black_box(keys), black_box(now)) {
                    events += match event {
                        KeyEvent::Press(board::SET) => 1,
                        _ => 100,
                    };
                }
            });
        }
        assert_eq!(events, expected);
    }
}

fn air_fryer() {
    let (stb, clk, dio, _) = pins();
    let bus = ThreeWire::new(stb, clk, InOutPin::new(dio), delay()).with_timing(Timing::FASTEST);
    let mut led = Driver::new(ET6224R::<7>, bus);
    time("read", &mut || assert!(led.read_keys().is_ok()));

    let mut panel = board::Panel::new(led.release()).unwrap();
    let oven = board::Oven {
        celsius: 179.6,
        seconds_left: 754,
        power: 3,
    };
    panel.poll(10, &oven).unwrap();
    time("poll", &mut || {
        assert!(panel.poll(black_box(20), black_box(&oven)).is_ok());
    });
}

#[rp2040_hal::entry]
fn main() -> ! {
    time("nothing", &mut || {});
    prints();
    let tracker = KeyTracker::for_keys([board::UP, board::DOWN, board::SET, board::MODE]);
    keys(tracker.clone(), ["no key", "one key"]);
    keys(tracker.with_chords(&[LOCK]), ["no key", "chord"]);
    air_fryer();
    finish()
}
