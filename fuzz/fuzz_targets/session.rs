//! Any metadata and samples, in a sound zip file: a checksum would stop nearly every other input.
//! A `~` ends the metadata and each chunk.

#![no_main]

use std::io::{Cursor, Write};
use std::iter;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let chunks = (1..).map(|number| format!("logic-1-{number}"));
    let names = iter::once("metadata".into()).chain(chunks);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in names.zip(input.splitn(12, |byte| *byte == b'~')) {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    et16xx_fuzz::replay(zip.finish().unwrap().get_ref());
});
