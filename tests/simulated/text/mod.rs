//! Text, numbers and marquees.

mod floats;
mod lettering;
mod marquees;
mod numbers;
mod properties;
mod ranges;
mod right_aligned;
mod single_digits;
pub mod strings;
mod timed_marquees;
