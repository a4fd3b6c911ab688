//! The program `word`, with the peer.

#![no_std]
#![no_main]

use et16xx_small::{entry, run_peer};
use tm1637_embedded_hal::formatters::i16_to_4digits;
use tm1637_embedded_hal::mappings::from_ascii_byte;

entry!(run_peer(|value| match value {
    -300 => core::hint::black_box(*b"Err ").map(from_ascii_byte),
    _ => i16_to_4digits(value),
}));
