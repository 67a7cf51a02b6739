//! Two accounts of a whole sum: its weight, as a tree in which every level adds up; and its steps, by cycles.

mod amount;
mod breakdown;
mod cycle_search;
mod cycles;
mod magnitudes;
mod opener;
mod short_cycles;
mod turns;

pub(crate) use amount::Amount;
pub(crate) use breakdown::{BranchLimits, Breakdown, ListedBranch};
pub(crate) use cycles::{CycleList, CycleTurns};
pub(crate) use opener::{BranchOpener, Opened};

pub(super) use opener::{TIE, rank};
