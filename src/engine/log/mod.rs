//! Recorded walks in memory, and the answers that they give.

mod cells;
mod chain;
mod cycles;
mod groups;
mod ledger;
mod origin;
mod percentiles;
mod spans;
mod store;

pub(crate) use cells::{LogCell, resummed_steps};
pub(crate) use chain::{END, START};
pub(crate) use cycles::{CycleUse, Cycles};
pub(crate) use groups::{Group, InGroup, gap};
pub(crate) use ledger::{Cost, Order, Split};
pub(crate) use origin::{Interval, Origin};
pub(crate) use spans::{SpanOrder, SpanRow, Spans};
pub(crate) use store::{Case, Log, Variant};
