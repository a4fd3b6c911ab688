//! The simulator itself.

mod i2c;
mod lines;
mod part_names;
mod parts;
mod pictures;
pub mod replay;
mod rules;
mod sigrok;
mod tm1650;
