//! What a replay reports.

use std::string::String;

use crate::sim::chip::log::{Transaction, Violation};

/// Something that [`Sim::replay`](crate::sim::Sim::replay) or
/// [`Sim::replay_file`](crate::sim::Sim::replay_file) found in a capture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A transaction has ended. A transaction is one command with its data.
    Transaction(Transaction),
    /// The traffic broke a rule of timing or protocol.
    Violation(Violation),
    /// A message for the user about the file. For example, the file may be cut off.
    Note(String),
}
