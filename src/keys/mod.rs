//! Scan bytes to keys, and keys to events.

pub(crate) mod chord;
mod chords;
pub(crate) mod events;
pub(crate) mod key;
pub(crate) mod reply;
pub(crate) mod scan;
mod tracked;
pub(crate) mod tracker;
