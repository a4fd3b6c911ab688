//! The first reading of a capture: its wires, its sample period, and whether it can be decoded.

mod grid;
mod traffic;
