//! Boards that people can buy, as constants. They cost no flash unless used.
//!
//! Their facts are from schematics and from other people's drivers, and we have run none of them.
//! [The manual](crate::manual::boards) shows each, and names the sources.

pub mod jy_lkm1638;
pub mod jy_mcu_16;
pub mod led_and_key;
#[cfg(feature = "graphics")]
pub mod matrix_16x8;
pub mod qyf;
pub mod tm1637;
#[cfg(feature = "graphics")]
pub mod wemos_matrix;
