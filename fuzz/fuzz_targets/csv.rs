//! Any bytes as a file. The seeds are CSV.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| et16xx_fuzz::replay(file));
