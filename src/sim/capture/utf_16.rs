//! UTF-16, which is what Windows PowerShell makes of a program's redirected output.

use std::boxed::Box;
use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

/// The input, converted to UTF-8 if it begins with a UTF-16 byte-order mark.
pub(super) fn as_utf_8<'a>(mut input: impl BufRead + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    let unit: fn([u8; 2]) -> u16 = match input.fill_buf()? {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => return Ok(Box::new(input)),
    };
    Ok(Box::new(BufReader::new(Utf16 {
        input,
        unit,
        pending: VecDeque::new(),
    })))
}

struct Utf16<R> {
    input: R,
    unit: fn([u8; 2]) -> u16,
    pending: VecDeque<u8>,
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.pending.is_empty() && !self.input.fill_buf()?.is_empty() {
            let mut pair = [0; 2];
            self.input.read_exact(&mut pair)?;
            // Surrogates can stand only in a comment or a name, and are not worth pairing.
            let character = char::from_u32((self.unit)(pair).into());
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.pending
                .extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        self.pending.read(buffer)
    }
}
