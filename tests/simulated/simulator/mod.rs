//! The simulator itself.

mod lines;
mod part_names;
mod pictures;
pub mod replay;
mod rules;
mod sigrok;
