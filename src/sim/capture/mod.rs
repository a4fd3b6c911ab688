//! Replaying a logic analyser's file.

pub(super) mod channels;
pub(super) mod error;
mod format;
mod limits;
pub(super) mod player;
mod replay;
mod sampling;
