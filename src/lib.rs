//! A `no_std` embedded-hal 1.0 driver for Etek's LED controllers: [`ET1616`], [`ET1624`],
//! [`ET1629C`], [`ET1640`], [`ET6224R`] and [`ET6226`]. It also drives the compatible [`TM1638`],
//! [`TM1628`], [`TM1618`], [`TM1620`], [`TM1629A`], [`TM1637`], [`TM1651`], [`TM1650`], [`PT6961`]
//! and [`FD620`]. For any other chip, search these docs for its name.
//!
//! ```
//! use et16xx::{Digits, Driver, ET1616, ThreeWire};
//!
//! // Four seven-segment digits. Their common pins are on the chip's outputs GRID1 to GRID4.
//! const DIGITS: Digits<ET1616, 4> = Digits::common_cathode([1, 2, 3, 4]);
//!
//! # #[cfg(feature = "sim")] {
//! # let sim = et16xx::sim::Sim::new(et16xx::sim::Part::ET1616);
//! # let (stb, clk, din, delay) = (sim.stb(), sim.clk(), sim.dio(), sim.delay());
//! // `stb`, `clk` and `din` are output pins from your HAL, and `delay` is its delay.
//! let mut led = Driver::new(ET1616, ThreeWire::new(stb, clk, din, delay));
//! led.init()?;
//! DIGITS.print(led.frame_mut(), "21°C")?;
//! led.flush()?;
//! # assert_eq!(sim.text(&DIGITS), "21°C");
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! If these chips are new to you, read [Getting started](manual::getting_started). The [`manual`]
//! has a page for each topic.
//!
//! # Status
//!
//! **The driver has not yet run on any real chip, from Etek or from any other maker.** We checked
//! it against the datasheets, a simulator of the chips, and emulated microcontrollers.
//!
//! The ET1640's datasheet says that one bit turns the display off. We go against that datasheet,
//! and take the bit [to mean "on"](manual::datasheets#commands), as on the similar chips.
//!
//! # Where to look
//!
//! | To | Use |
//! |---|---|
//! | Use a module that you bought | [`boards`] |
//! | Connect a chip | [`ThreeWire`], [`TwoWire`], [`AckWire`], [`I2cWire`], [`SpiWire`], or your own [`Bus`] |
//! | Connect several chips | [`SharedWires`] on three wires, and [`SharedClock`] or [`SharedData`] on two |
//! | Make the bus faster or slower | [`Timing`] and [`CounterDelay`] |
//! | Control the chip | [`Driver`]. To keep a driver in a struct, see [`BusFor`] |
//! | Light single LEDs | [`Frame`], [`Icon`] and [`Bar`]. [`Leds`] checks that they do not overlap |
//! | Print | [`Digits`], with text, a [`Number`], a [`Float`], a [`Clock`] or a [`Marquee`] |
//! | Print across several chips | [`Span`] or [`Chain`] |
//! | Draw on a dot matrix | `Matrix` or `MatrixChain`, with the feature `graphics` |
//! | Read keys | [`Driver::read_keys`], and then a [`KeyTracker`]. For key combinations, add a [`Chord`] |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | `AsyncDriver` |
//! | `captures` | CSV files and sigrok sessions for `Sim::replay_file`. It turns on `sim` |
//! | `critical-section` | `CriticalSectionWires`, for chips that share wires in different threads or interrupts |
//! | `defmt` | `defmt::Format` for the errors and data types |
//! | `graphics` | `Matrix` and `MatrixChain`, for `embedded-graphics` |
//! | `mock` | `sim::mock`, which makes the expectations for `embedded-hal-mock` pins. It turns on `sim` |
//! | `sim` | The module `sim`: a simulated chip for tests on your computer. It needs `std` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "sim")]
extern crate std;

pub mod boards;
mod bus;
mod chip;
mod command;
mod delay;
mod driver;
mod error;
mod font;
mod frame;
mod hook;
mod keys;
mod layout;
#[cfg(any(doc, doctest))]
pub mod manual;
mod marquee;
#[cfg(feature = "graphics")]
mod matrix;
mod message;
mod plan;
mod protocol;
mod segments;
#[cfg(feature = "sim")]
pub mod sim;
mod text;

pub use crate::bus::ack_error::AckError;
pub use crate::bus::ack_wire::AckWire;
#[cfg(feature = "async")]
pub use crate::bus::asynchronous::{AsyncBus, AsyncReadBus};
pub use crate::bus::engine::dio::PushPullDio;
pub use crate::bus::i2c_wire::I2cWire;
pub use crate::bus::i2c_wire::pins::I2cPins;
pub use crate::bus::shared::SharedError;
pub use crate::bus::shared::clock::SharedClock;
pub use crate::bus::shared::clock::ack_wire::SharedAckWire;
pub use crate::bus::shared::clock::{i2c_wire::SharedI2cWire, two_wire::SharedTwoWire};
#[cfg(feature = "critical-section")]
pub use crate::bus::shared::critical_section::{CriticalSectionThreeWire, CriticalSectionWires};
pub use crate::bus::shared::data::{SharedData, SharedDataTwoWire};
pub use crate::bus::shared::local::{SharedThreeWire, SharedWires};
pub use crate::bus::spi::{SpiError, SpiWire};
pub use crate::bus::split_dio::{SplitDio, SplitDioError};
pub use crate::bus::three_wire::ThreeWire;
pub use crate::bus::timing::Timing;
pub use crate::bus::two_wire::TwoWire;
pub use crate::bus::{Bus, ReadBus};
pub use crate::chip::{
    Chip, ET1616, ET1624, ET1629C, ET1640, ET6224R, FD620, KeyChip, PT6961, TM1618, TM1620, TM1628,
    TM1629A, TM1637, TM1638, TM1650, TM1650 as ET6226, TM1651,
};
pub use crate::command::Brightness;
pub use crate::delay::CounterDelay;
#[cfg(feature = "async")]
pub use crate::driver::asynchronous::{AsyncBusFor, AsyncDriver};
pub use crate::driver::blocking::{BusFor, Driver};
pub use crate::error::{DrawError, Error, PinError};
pub use crate::frame::Frame;
pub use crate::keys::chord::Chord;
pub use crate::keys::events::{KeyEvent, KeyEvents};
pub use crate::keys::key::Key;
pub use crate::keys::scan::Keys;
pub use crate::keys::tracker::KeyTracker;
pub use crate::layout::bar::Bar;
pub use crate::layout::digits::Digits;
pub use crate::layout::error::LayoutError;
pub use crate::layout::icon::Icon;
pub use crate::layout::leds::Leds;
pub use crate::marquee::Marquee;
#[cfg(feature = "graphics")]
pub use crate::matrix::tile::{Rotation, Tile};
#[cfg(feature = "graphics")]
pub use crate::matrix::{Matrix, canvas::Canvas, chain::MatrixChain};
pub use crate::protocol::{
    AckWireProtocol, ClockLimits, I2cWireProtocol, ThreeWireProtocol, TwoWireProtocol,
};
pub use crate::segments::Segments;
pub use crate::text::chain::Chain;
pub use crate::text::clock::Clock;
pub use crate::text::float::Float;
pub use crate::text::number::Number;
pub use crate::text::printable::Printable;
pub use crate::text::right_aligned::RightAligned;
pub use crate::text::span::Span;
