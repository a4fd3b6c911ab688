//! The digits, lamps and keys of display modules that you can buy, as constants. A constant that
//! you do not use takes no flash.
//!
//! [The manual](crate::manual::boards) has a picture of each board, and a first program. See also
//! [what has been tested](crate#status).

pub mod jy_lkm1638;
pub mod jy_mcu_16;
pub mod led_and_key;
#[cfg(feature = "graphics")]
pub mod matrix_16x8;
pub mod qyf;
pub mod tm1637;
pub mod tm1650;
#[cfg(feature = "graphics")]
pub mod wemos_matrix;
