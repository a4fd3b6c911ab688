//! From a chip's reply to keys, and from keys to events.
//!
//! ```text
//! reply ─▶ Keys ─▶ debouncer ─▶ matcher ─▶ gesture ─▶ KeyEvents
//!                  (each key)   (all keys)  (each key)
//! ```

pub(crate) mod chord;
mod debouncer;
mod entry;
pub(crate) mod events;
mod gesture;
pub(crate) mod key;
mod matcher;
pub(crate) mod reply;
pub(crate) mod scan;
mod step;
pub(crate) mod tracker;
