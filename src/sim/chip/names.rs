//! Prints a chip's name, and finds a chip by its name.

use core::fmt;
use core::str::FromStr;
use std::string::{String, ToString};

use super::part::Part;

impl Part {
    fn names(self) -> impl Iterator<Item = String> {
        let others = self.other_names().iter().map(ToString::to_string);
        core::iter::once(self.to_string()).chain(others)
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&std::format!("{self:?}"))
    }
}

/// Parses the name of a chip, or of a compatible chip such as `TM1640`. Upper and lower case are
/// the same.
impl FromStr for Part {
    type Err = UnknownPart;

    fn from_str(name: &str) -> Result<Self, UnknownPart> {
        let is_wanted = |own: String| own.eq_ignore_ascii_case(name.trim());
        let named = |part: &Self| part.names().any(is_wanted);
        Self::ALL.iter().copied().find(named).ok_or(UnknownPart)
    }
}

/// The error from parsing a [`Part`]: the text is not the name of a known chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct UnknownPart;

impl fmt::Display for UnknownPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not one of the chips")?;
        let mut names = Part::ALL.iter().flat_map(|part| part.names());
        names.try_for_each(|name| write!(f, " {name}"))
    }
}

impl core::error::Error for UnknownPart {}
