//! The two drivers, and what they send.

#[cfg(feature = "async")]
pub mod asynchronous;
mod blocking;
mod chip_resets;
mod errors;
#[cfg(all(feature = "async", feature = "critical-section"))]
mod every_chip;
mod properties;
mod queued_settings;
mod tm1650;
