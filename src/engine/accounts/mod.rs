//! Two accounts of a whole sum: its weight, as a tree in which every level adds up; and its steps, by cycles.

mod breakdown;
mod cycle_search;
mod cycles;
mod long_run;
mod opener;
mod turns;

pub(crate) use breakdown::{Account, Breakdown, Cutting};
pub(crate) use cycles::{CycleList, CycleTurns};
pub(crate) use opener::{Opened, Opener};
