//! The `defmt::Format` impls that are written by hand. They are tested here because a logger takes
//! `unsafe`, which the crate forbids in its own tests too.

use std::cell::RefCell;

use et16xx::sim::{Channels, Part, Sim};
use et16xx::{ET1616, ET6224R, Frame, Key, Keys};

thread_local!(static LOGGED: RefCell<Vec<u8>> = RefCell::default());

#[defmt::global_logger]
struct Logger;

// SAFETY: each thread has a buffer of its own, so there is nothing to lock.
unsafe impl defmt::Logger for Logger {
    fn acquire() {}
    unsafe fn flush() {}
    unsafe fn release() {}

    unsafe fn write(bytes: &[u8]) {
        LOGGED.with_borrow_mut(|logged| logged.extend(bytes));
    }
}

defmt::timestamp!("");

fn logs(value: impl defmt::Format, bytes: &[u8]) -> bool {
    defmt::println!("{}", value);
    LOGGED
        .take()
        .windows(bytes.len())
        .any(|window| window == bytes)
}

#[test]
fn keys_are_logged_by_their_lines() {
    let keys = Keys::from_iter(Key::new(ET6224R::<7>, 2, 9));
    assert!(logs(keys, &[2, 9]));
}

#[test]
fn a_frame_is_logged_as_its_ram() {
    let mut frame = Frame::<ET1616>::new();
    frame.fill();
    assert!(logs(frame, &[0x7F, 0, 0x7F, 0, 0x7F, 0, 0x7F]));
}

#[test]
fn a_replay_error_is_logged_as_its_message() {
    let error = Sim::replay(Part::ET1640, &b""[..], &Channels::default(), drop).unwrap_err();
    assert!(logs(error, b"the file is empty"));
}
