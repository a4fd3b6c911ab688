//! Which LED is which, and the checks on that.

pub(crate) mod bar;
pub(crate) mod digit;
pub(crate) mod digits;
pub(crate) mod error;
mod fields;
pub(crate) mod icon;
pub(crate) mod in_bytes;
pub(crate) mod led;
pub(crate) mod leds;
mod marks;
pub(crate) mod partial;
