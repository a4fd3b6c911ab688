//! The async driver on Embassy's own executor, in the simulator's time. These tests are here because
//! polling that executor takes `unsafe`.

mod executor;
mod latency;
mod modules;
mod time_outs;
mod turns;
