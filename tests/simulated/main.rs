//! The crate's behaviour, checked on the simulated chip.

#[macro_use]
mod support;

mod bus;
mod driver;
mod keys;
mod layout;
mod simulator;
mod text;
