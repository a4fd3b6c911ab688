//! Code that takes flash only in the programs that ask for it.

use core::fmt;
use core::hash::{Hash, Hasher};

/// An optional function. Code behind a `bool` would be linked into every program that tests the
/// `bool`. Code behind a function pointer is linked only if a builder method has stored that
/// pointer.
///
/// Each hook can hold only one particular function, so two hooks are equal if both are set or both
/// are not.
#[derive(Clone, Copy)]
pub(crate) struct Hook<F>(pub(crate) Option<F>);

impl<F: Copy> Hook<F> {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) const fn or(self, other: Self) -> Self {
        if self.0.is_some() { self } else { other }
    }
}

impl<F> PartialEq for Hook<F> {
    fn eq(&self, other: &Self) -> bool {
        self.0.is_some() == other.0.is_some()
    }
}

impl<F> Eq for Hook<F> {}

impl<F> Hash for Hook<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.is_some().hash(state);
    }
}

impl<F> fmt::Debug for Hook<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.is_some().fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for Hook<F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.0.is_some().format(f);
    }
}
