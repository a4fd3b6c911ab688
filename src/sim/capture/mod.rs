//! Replaying a logic analyser's file.
//!
//! `format` turns a file into samples. `survey` goes over them once, to learn the wires and the
//! sample period, and `player` then plays them into a chip. `replay` joins the three.

pub(super) mod channels;
pub(super) mod error;
mod format;
mod limits;
pub(super) mod player;
mod replay;
mod rule_names;
mod sampling;
mod survey;
