//! Recorded walks in memory, and the answers that they give.

mod cells;
mod chain;
mod cycles;
mod origin;
mod store;

pub(crate) use cells::Cell;
pub(crate) use chain::{END, START};
pub(crate) use cycles::CycleUse;
pub(crate) use origin::Origin;
pub(crate) use store::{Case, Log, Variant};
