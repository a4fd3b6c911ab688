//! What `print` takes, and text as one such thing.

use core::fmt::{self, Write};

use super::line::Line;
use super::typeset::Typesetter;
use crate::error::DrawError;

/// What [`Digits::print`](crate::Digits::print) takes. The trait is sealed.
///
/// | Value | Shown |
/// |---|---|
/// | `char`, `&str`, or a reference to any `AsRef<str>` | Left-aligned |
/// | `format_args!(..)` | Left-aligned. It links `core::fmt`, which nothing else here does |
/// | An integer of up to 64 bits | Right-aligned |
/// | A [`Number`](crate::Number), [`Float`](crate::Float) or [`Clock`](crate::Clock) | Right-aligned |
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed on digits",
    note = "print a `&str`, a `char`, an integer of up to 64 bits, a `Number`, a `Float`, a `Clock` or `format_args!(..)`",
    note = "for an `f32`, use `Float::new(value, decimals)`, which rounds it exactly"
)]
pub trait Printable: Typeset {}

#[diagnostic::do_not_recommend]
impl<T: Typeset> Printable for T {}

pub trait Typeset {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError>;

    /// Gives up one decimal, and says so, if it may.
    fn shrink(&mut self) -> bool {
        false
    }
}

impl Typeset for char {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.text(self.encode_utf8(&mut [0; 4]))
    }
}

impl<T: AsRef<str> + ?Sized> Typeset for &T {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        setter.text(self.as_ref())
    }
}

impl Typeset for fmt::Arguments<'_> {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError> {
        let mut writer = Writer {
            setter,
            outcome: Ok(()),
        };
        let formatted = writer.write_fmt(*self);
        writer.outcome.and(formatted.map_err(|_| DrawError::Format))
    }
}

/// Keeps the first error, since `fmt::Error` cannot carry one.
struct Writer<'a, LINE> {
    setter: &'a mut Typesetter<LINE>,
    outcome: Result<(), DrawError>,
}

impl<LINE: Line> Write for Writer<'_, LINE> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.outcome = self.outcome.and_then(|()| self.setter.text(text));
        self.outcome.map_err(|_| fmt::Error)
    }
}
