//! The crate's behaviour, checked on the simulated chip.

#[macro_use]
mod support;

mod ack_wire;
mod appliance_keys;
#[cfg(feature = "async")]
mod asynchronous;
mod boards;
mod chords;
mod clocks;
mod delays;
mod driver;
#[cfg(feature = "async")]
mod dropped_spi;
mod errors;
#[cfg(all(feature = "async", feature = "critical-section"))]
mod every_chip;
mod faults;
mod fields;
mod floats;
mod frame;
mod groups;
mod key_events;
mod key_properties;
mod keys;
mod layouts;
mod lettering;
#[cfg(feature = "graphics")]
mod matrix;
mod numbers;
mod panels;
mod partial;
mod parts;
mod pictures;
mod properties;
mod replay;
mod resets;
mod rules;
mod sharing;
mod sigrok;
mod spi;
#[cfg(feature = "critical-section")]
mod tasks;
mod text;
mod timing;
