#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
mod chip;
mod command;
mod driver;
mod error;
mod frame;
mod keys;
mod led;
#[cfg(feature = "graphics")]
mod matrix;
mod plan;
mod protocol;
mod segments;
#[cfg(feature = "sim")]
pub mod sim;
mod text;

pub use crate::bus::shared::SharedWires;
pub use crate::bus::spi::SpiWire;
pub use crate::bus::split_dio::SplitDio;
pub use crate::bus::three_wire::ThreeWire;
pub use crate::bus::timing::Timing;
pub use crate::bus::two_wire::TwoWire;
pub use crate::chip::{Chip, ET1616, ET1624, ET1629C, ET1640, ET6224R, KeyChip};
pub use crate::command::Brightness;
#[cfg(feature = "async")]
pub use crate::driver::asynchronous::{AsyncBusFor, AsyncDriver};
pub use crate::driver::blocking::{BusFor, Driver};
pub use crate::error::{DrawError, Error, PinError};
pub use crate::frame::Frame;
pub use crate::keys::events::{KeyEvent, KeyTracker};
pub use crate::keys::scan::{Key, Keys};
pub use crate::led::LayoutError;
#[cfg(feature = "graphics")]
pub use crate::matrix::tile::{Rotation, Tile};
#[cfg(feature = "graphics")]
pub use crate::matrix::{Canvas, Matrix};
pub use crate::segments::Segments;
pub use crate::text::icon::Icon;
pub use crate::text::layout::Digits;
pub use crate::text::marquee::Marquee;
pub use crate::text::number::{Clock, Number};
pub use crate::text::printable::Printable;
pub use crate::text::span::Span;
