//! The program `number`, with the peer.

#![no_std]
#![no_main]

use et16xx_small::{entry, run_peer};
use tm1637_embedded_hal::formatters::i16_to_4digits;

entry!(run_peer(i16_to_4digits));
