//! The chip: from pin edges to bytes to LEDs, and the rules that it holds its master to.

pub(super) mod log;
pub(super) mod part;
pub(super) mod port;
pub(super) mod registers;
