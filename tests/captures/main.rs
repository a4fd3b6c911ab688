//! Captures as people save them. Each is written here, from the datasheets' waveforms.

mod channels;
mod csv;
mod limits;
mod missing_stops;
mod no_fit;
mod other_files;
mod properties;
mod sampling;
mod session;
mod sigrok;
mod support;
mod tool;
mod two_wires;
mod vcd;
