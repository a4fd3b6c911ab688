//! Scan bytes to keys, and keys to events.

pub(crate) mod chord;
pub(crate) mod events;
pub(crate) mod reply;
pub(crate) mod scan;
mod tracked;
pub(crate) mod tracker;
