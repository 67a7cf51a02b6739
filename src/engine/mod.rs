//! The mathematics. Nothing here knows of a terminal, a file or a clock.

mod algebra;
mod cell;
mod count;
mod divisors;
mod dressing;
mod error;
mod estimate;
mod factors;
mod grammar;
mod graph;
mod growth;
mod job;
pub(crate) mod limits;
mod nesting;
mod parallel;
mod partition;
mod random;
mod reduction;
mod signature;
mod sums;
mod tree;
mod walk_set;

pub use count::Count;
pub use divisors::{divides, divisors, products};
pub use dressing::{DressedVertex, Dressing};
pub(crate) use error::grouped;
pub use error::{Error, ErrorKind, Obstacle, Result};
pub(crate) use estimate::{Draws, count_walks};
pub use estimate::{Estimate, Shares, irreducible_shares};
pub(crate) use graph::{
    Evaluator, Expression, Names, Number, Parameters, Real, Shape, Undefined, UndefinedArc, after_deleting,
};
pub use graph::{Graph, GraphBuilder, Vertex, Weight};
pub(crate) use growth::grow;
pub(crate) use job::MemoryPool;
pub use job::{Job, Progress};
pub(crate) use nesting::nest_into;
pub use nesting::{ZeroWalk, nest, nesting_power};
pub(crate) use partition::{ABOUT_A_SECOND, Shortlex};
pub use partition::{Grouping, irreducible_cycles, irreducible_walks, maximum_signature, useful_signatures};
pub use random::random_walk;
pub(crate) use random::{random_start, weighted_walk};
pub use reduction::{Reduction, is_structured, reduce, reduce_cycle, share_cell};
pub(crate) use signature::Kind as SignatureKind;
pub use signature::Signature;
pub use sums::{
    Branch, Caveat, CellWeight, Direct, Function, Precision, Resummation, Route, Routes, Value, WalkSum,
};
pub(crate) use sums::{Convergence, Point, Sweep, formula};
pub use sums::{Judgement, Verdict};
pub use tree::{Node, SyntaxTree};
pub use walk_set::WalkSet;

fn check_walk(walk: &[Vertex]) -> Result<()> {
    match walk.len().checked_sub(1) {
        Some(steps) => limits::STEPS.check(steps),
        None => Err(Error::Invalid("a walk needs at least one vertex".into())),
    }
}
