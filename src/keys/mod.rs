//! Scan bytes to keys, and keys to events.

pub(crate) mod chord;
mod chords;
mod debouncer;
pub(crate) mod events;
mod gesture;
pub(crate) mod key;
pub(crate) mod reply;
pub(crate) mod scan;
mod step;
mod tracked;
pub(crate) mod tracker;
