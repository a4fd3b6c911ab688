//! The trait for what `print` takes, and its implementations for text.

use core::fmt::{self, Write};

use super::numeral::Integer;
use super::typeset::Typesetter;
use crate::error::DrawError;

/// A value that [`Digits::print`](crate::Digits::print) can show. You cannot implement this trait.
///
/// | Value | Aligned |
/// |---|---|
/// | A `char`, a `&str`, or a reference to any `AsRef<str>` | Left |
/// | `format_args!(..)`. Only this one links `core::fmt` | Left |
/// | An integer of up to 64 bits | Right |
/// | A [`Number`](crate::Number), a [`Float`](crate::Float) or a [`Clock`](crate::Clock) | Right |
/// | A pair of a text and a number, such as `("E-", 21)` | The text left, and the number right |
/// | A text in [`RightAligned`](crate::RightAligned), alone or in the place of that number | Right |
///
/// # Letters next to a number
///
/// On seven segments, an S looks like a 5. So 50 with the suffix `"s"` would read as 505. To
/// prevent that, some letters get another shape in a suffix, and in the text before a number:
///
/// | Digits | Changes |
/// |---|---|
/// | Seven segments | S and Z lose their middle bar. O and I become lower case, and `\|` becomes half as tall |
/// | Fourteen segments | O becomes lower case, and `\|` becomes half as tall |
///
/// Plain text does not change, and neither do [your own glyphs](crate::Digits::with_glyphs).
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed on digits",
    note = "print a `&str`, a `char`, an integer of up to 64 bits, a `Number`, a `Float`, a `Clock` or `format_args!(..)`",
    note = "for text before a number, print a pair such as `(\"E-\", 21)`; for text after it, call `with_suffix`",
    note = "for an `f32`, use `Float::new(value, decimals)`, which rounds it exactly"
)]
pub trait Printable: Typeset {}

#[diagnostic::do_not_recommend]
impl<T: Typeset> Printable for T {}

pub trait Typeset {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>);

    /// The value, if it can take the short cut for plain integers.
    fn as_integer(&self) -> Option<Integer> {
        None
    }

    /// Drops one decimal or a leading zero, if the value allows that. Returns whether it did.
    fn shrink(&mut self) -> bool {
        false
    }
}

impl Typeset for char {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        setter.text(self.encode_utf8(&mut [0; 4]));
    }
}

impl<T: AsRef<str> + ?Sized> Typeset for &T {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        setter.text(self.as_ref());
    }
}

impl Typeset for fmt::Arguments<'_> {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        if setter.write_fmt(*self).is_err() {
            setter.fail(DrawError::Format);
        }
    }
}

impl<const ROWS: usize> Write for Typesetter<'_, ROWS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text);
        Ok(())
    }
}

impl<TEXT: AsRef<str> + ?Sized, NUMBER: Typeset> Typeset for (&TEXT, NUMBER) {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        setter.text_beside_number(self.0.as_ref());
        // A line end counts for nothing here, as at the end of any text.
        setter.cursor.line_end = 0;
        self.1.typeset(setter);
    }

    fn shrink(&mut self) -> bool {
        self.1.shrink()
    }
}

/// A separate type, so that a number without a suffix links no code for text.
#[derive(Clone, Copy)]
pub(super) struct Suffixed<'a, NUMBER>(pub(super) NUMBER, pub(super) &'a str);

impl<NUMBER: Typeset> Typeset for Suffixed<'_, NUMBER> {
    fn typeset<const ROWS: usize>(&self, setter: &mut Typesetter<'_, ROWS>) {
        let suffix = setter.measure(|setter| setter.text_beside_number(self.1));
        setter.cursor.margin = setter.cursor.margin.saturating_sub(suffix);
        self.0.typeset(setter);
        setter.text_beside_number(self.1);
    }

    fn shrink(&mut self) -> bool {
        self.0.shrink()
    }
}
