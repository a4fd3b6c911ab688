//! Text and numbers on digits. A `Printable` feeds characters to the typesetter, which turns them
//! into one shape for each digit. Only when all of it fits are the shapes painted on the frame.

mod accents;
pub(crate) mod chain;
mod characters;
pub(crate) mod clock;
mod draft;
pub(crate) mod float;
mod fold;
mod lettering;
mod line;
pub(crate) mod marquee;
pub(crate) mod number;
mod numeral;
mod print;
pub(crate) mod printable;
pub(crate) mod span;
mod typeset;
