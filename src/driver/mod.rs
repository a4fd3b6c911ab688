//! The two drivers. Each asks `plan::State` what to send, and sends that on its bus.

#[macro_use]
mod without_io;

#[cfg(feature = "async")]
pub(crate) mod asynchronous;
pub(crate) mod blocking;
