//! The simulator itself.

mod part_names;
mod pictures;
pub mod replay;
mod rules;
mod sigrok;
