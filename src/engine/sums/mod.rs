//! Weighted sums of walks, resummed cell by cell.

mod direct;
mod exponential;
mod findings;
pub(crate) mod formula;
mod fraction;
mod kinds;
pub(super) mod quantity;
mod recursion;
mod sweep;
mod verdict;
mod walk_sum;
mod weigh;

pub use direct::Direct;
pub use fraction::Branch;
pub use kinds::{Function, Precision};
pub(crate) use sweep::{Point, Sweep};
pub use verdict::{Judgement, Verdict};
pub use walk_sum::{Resummation, WalkSum};
pub use weigh::CellWeight;
