//! The program `byte`, with the peer.

#![no_std]
#![no_main]

use et16xx_small::{entry, port, run_peer};

entry!(run_peer(|_| [port()]));
