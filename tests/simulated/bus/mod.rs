//! The buses: their timing, their faults, and wires that several chips share.

mod ack_wire;
#[cfg(feature = "async")]
mod after_a_drop;
mod clock_limits;
mod delays;
#[cfg(feature = "async")]
mod dropped_spi;
mod i2c_wire;
mod mcu_resets;
mod pin_faults;
#[cfg(feature = "critical-section")]
mod shared_between_threads;
mod shared_clock;
mod shared_lines;
mod shared_wires;
#[cfg(feature = "async")]
mod slow_async;
pub mod spi;
#[cfg(feature = "async")]
mod suite;
pub mod timing;
mod uneven_edges;
