//! Recorded walks in memory, and the answers that they give.

mod cells;
mod chain;
mod cycles;
mod ledger;
mod origin;
mod store;

pub(crate) use cells::{LogCell, resummed_steps};
pub(crate) use chain::{END, START};
pub(crate) use cycles::{CycleUse, Cycles};
pub(crate) use ledger::{Cost, Order, Split};
pub(crate) use origin::{Interval, Origin};
pub(crate) use store::{Case, Log, Variant};
