//! Text and numbers on digits. A `Printable` feeds characters to the typesetter, which turns them
//! into one shape for each digit. Only when all of it fits are the shapes painted on the frame.

pub(crate) mod digit;
mod fold;
pub(crate) mod font;
pub(crate) mod icon;
pub(crate) mod layout;
pub(crate) mod marquee;
pub(crate) mod number;
mod print;
pub(crate) mod printable;
pub(crate) mod span;
mod typeset;
