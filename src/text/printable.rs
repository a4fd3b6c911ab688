//! What `print` takes, and text as one such thing.

use core::fmt::{self, Write};

use super::typeset::{Line, Typesetter};
use crate::error::DrawError;

/// What [`Digits::print`](crate::Digits::print) takes. The trait is sealed.
///
/// | Value | Shown |
/// |---|---|
/// | `&str`, or a reference to any `AsRef<str>` | Left-aligned |
/// | `format_args!(..)` | Left-aligned. It links `core::fmt`, which nothing else here does |
/// | An integer of up to 32 bits, or a [`Number`](crate::Number) | Right-aligned |
/// | A [`Clock`](crate::Clock) | Right-aligned |
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be printed on digits",
    note = "print a `&str`, an integer of up to 32 bits, a `Number`, a `Clock` or `format_args!(..)`",
    note = "for a float, scale it to an integer and use `Number::new(tenths).with_decimals(1)`"
)]
pub trait Printable: Typeset {}

#[diagnostic::do_not_recommend]
impl<T: Typeset> Printable for T {}

pub trait Typeset {
    fn typeset(&self, setter: &mut Typesetter<impl Line>) -> Result<(), DrawError>;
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
