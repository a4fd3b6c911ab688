//! Frames, and which LED is which.

mod boards;
mod fields;
mod frame;
mod icons_and_bars;
#[cfg(feature = "graphics")]
mod matrix;
#[cfg(feature = "graphics")]
mod matrix_chains;
pub mod partial_digits;
pub mod real_panels;
mod wirings;
