//! Key scans, and the events that a tracker makes of them.

mod appliance;
mod chord_properties;
mod chords;
mod chords_among_other_keys;
pub mod events;
mod idle_time;
pub mod properties;
pub mod scans;
