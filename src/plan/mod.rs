//! Works out the shortest list of transactions that gives the chip the wanted picture and settings.

mod state;
mod transactions;

pub(crate) use self::state::State;
pub(crate) use self::transactions::Plan;
