//! The text of a compile error.

/// A panic in a `const` can format only one `&str`, so this type builds that string, numbers
/// included.
#[derive(Clone, Copy)]
pub(crate) struct Message {
    bytes: [u8; 96],
    length: usize,
}

impl Message {
    pub(crate) const EMPTY: Self = Self {
        bytes: [0; 96],
        length: 0,
    };

    const fn byte(mut self, byte: u8) -> Self {
        self.bytes[self.length] = byte;
        self.length += 1;
        self
    }

    pub(crate) const fn text(mut self, text: &str) -> Self {
        let mut bytes = text.as_bytes();
        while let [byte, rest @ ..] = bytes {
            self = self.byte(*byte);
            bytes = rest;
        }
        self
    }

    pub(crate) const fn number(self, number: u8) -> Self {
        let start = if number < 10 {
            self
        } else {
            self.number(number / 10)
        };
        start.byte(b'0' + number % 10)
    }

    pub(crate) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "a constant is wrong",
        }
    }
}
