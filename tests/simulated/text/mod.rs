//! Text, numbers and marquees.

#[cfg(feature = "graphics")]
mod area_marquees;
mod floats;
mod integers;
mod lettering;
mod marquees;
#[cfg(feature = "graphics")]
mod matrix_marquees;
mod numbers;
mod properties;
#[cfg(feature = "graphics")]
mod proportional;
mod ranges;
mod right_aligned;
mod single_digits;
pub mod strings;
mod timed_marquees;
