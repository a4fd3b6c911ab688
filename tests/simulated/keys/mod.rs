//! Key scans, and the events that a tracker makes of them.

mod appliance;
mod chord_properties;
mod chords;
pub mod events;
mod properties;
pub mod scans;
