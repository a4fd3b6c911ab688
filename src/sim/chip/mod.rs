//! The simulated chip. It turns edges into bytes and bytes into lit LEDs, and reports broken rules.

pub(super) mod log;
pub(super) mod names;
pub(super) mod part;
pub(super) mod port;
pub(super) mod registers;
mod scanner;
pub(super) mod times;
mod tm1650;
