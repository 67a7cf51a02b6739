//! The mathematics. Nothing here knows of a terminal, a file or a clock.

mod accounts;
mod cell;
pub(crate) mod contributions;
mod count;
mod divisors;
mod dressing;
mod error;
mod estimate;
mod factors;
mod flow;
mod grammar;
mod graph;
mod growth;
mod job;
pub(crate) mod limits;
mod linear;
pub(crate) mod log;
mod model;
mod nesting;
mod numbers;
pub(crate) mod parallel;
mod partition;
mod random;
mod reduction;
pub(crate) mod resampling;
mod routes;
mod signature;
mod sums;
mod tree;
mod vertex;
mod walk_set;

pub(crate) use accounts::{
    Amount, BranchLimits, BranchOpener, Breakdown, CycleList, CycleTurns, ListedBranch, Opened,
};
pub use count::Count;
pub use divisors::{divides, divisors, products};
pub use dressing::{DressedVertex, Dressing};
pub(crate) use error::grouped;
pub use error::{Error, ErrorKind, Obstacle, Result, ZeroWalk};
pub(crate) use estimate::Draws;
pub use estimate::{Estimate, Shares, irreducible_shares};
pub(crate) use flow::{Blocks, End, Walks};
pub(crate) use graph::{
    Evaluator, Expression, Margin, Names, Parameters, Shape, Undefined, UndefinedArc, after_deleting,
};
pub use graph::{Graph, GraphBuilder, Weight};
pub(crate) use growth::grow;
pub(crate) use job::MemoryPool;
pub use job::{Job, Progress};
pub(crate) use linear::convergence::Convergence;
pub(crate) use model::{Lowered, Model, ModelSettings, Titles};
pub(crate) use nesting::nest_into;
pub use nesting::{nest, nesting_power};
pub use numbers::Value;
pub(crate) use numbers::{Number, Real};
pub(crate) use partition::{ABOUT_A_SECOND, Shortlex};
pub use partition::{Grouping, irreducible_cycles, irreducible_walks, maximum_signature, useful_signatures};
pub use random::random_walk;
pub(crate) use random::{random_start, weighted_walk};
pub use reduction::{Reduction, is_structured, reduce, reduce_cycle, share_cell};
pub use routes::{Caveat, Means, Route, Routes};
pub use signature::Signature;
pub(crate) use signature::SignatureKind;
pub use sums::{Branch, CellWeight, Direct, Function, Judgement, Precision, Resummation, Verdict, WalkSum};
pub(crate) use sums::{Point, Sweep, formula};
pub use tree::{Node, SyntaxTree};
pub use vertex::Vertex;
pub use walk_set::WalkSet;
