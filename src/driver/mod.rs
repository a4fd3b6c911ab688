//! Runs a plan on a bus. The two drivers are thin shells around one `State`.

#[cfg(feature = "async")]
pub(crate) mod asynchronous;
pub(crate) mod blocking;
