//! Replays a logic analyser's file into a simulated chip.
//!
//! 1. `format` turns the file into samples.
//! 2. `survey` reads the samples to find the wires and the sample period.
//! 3. `player` plays the samples into the chip.
//!
//! If the samples do not fit, `survey` tries them inverted, or as another protocol. It also uses
//! `player`, to tell a stop condition that the firmware left out from one that the sampling missed.
//!
//! `replay` has the public methods, which run these steps.

pub(super) mod channels;
pub(super) mod error;
pub(super) mod event;
mod format;
mod limits;
mod player;
mod replay;
mod rule_names;
mod sampling;
mod survey;
