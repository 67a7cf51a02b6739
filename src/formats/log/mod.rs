//! Recorded walks in memory, and the answers that they give.

mod cells;
mod chain;
mod cycles;
mod reading;
mod saved;
mod store;

pub(crate) use cells::Cell;
pub(crate) use cycles::CycleUse;
pub(crate) use saved::{SavedCase, SavedLog};
pub(crate) use store::{Case, Log, Variant};
