//! Text, numbers and marquees.

mod floats;
mod lettering;
mod numbers;
pub mod strings;
mod timed_marquees;
