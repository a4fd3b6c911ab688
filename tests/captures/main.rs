//! Captures as people save them. Each is written here, from the datasheets' waveforms.

mod channels;
mod csv;
mod sampling;
mod session;
mod support;
mod vcd;
