//! The protocols with start and stop conditions.

pub(crate) mod dio;
