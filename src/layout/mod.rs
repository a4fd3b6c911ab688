//! Which LED is which, and the checks on that.

pub(crate) mod digit;
pub(crate) mod digits;
pub(crate) mod icon;
pub(crate) mod led;
