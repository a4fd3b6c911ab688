//! Captures as people save them. Each is written here, from the datasheets' waveforms.

mod support;
mod vcd;
