//! Text and numbers on digits.
//!
//! A `Printable` value feeds its characters to the `Typesetter`, which works out one `Shape` for
//! each digit. The shapes are painted on the frame only if there was no error. The code calls a dot
//! or a colon a *mark*.

mod accents;
pub(crate) mod chain;
mod characters;
pub(crate) mod clock;
mod draft;
pub(crate) mod float;
mod fold;
mod integer;
mod lettering;
mod line;
pub(crate) mod number;
mod numeral;
mod print;
pub(crate) mod printable;
pub(crate) mod right_aligned;
mod scroll;
mod single_digits;
pub(crate) mod span;
mod typeset;
