//! Finite directed graphs with named vertices and exact weights.

mod arcs;
mod builder;
mod convert;
mod dense;
mod edit;
mod expression;
mod families;
mod floats;
mod names;
mod parameters;
mod search;
mod transform;
mod visit;
mod weight;

pub use arcs::Graph;
pub use builder::GraphBuilder;
pub(crate) use edit::after_deleting;
pub(crate) use expression::{Evaluator, Expression, Parameters, Shape, Undefined};
pub(crate) use floats::Margin;
pub(crate) use names::Names;
pub(crate) use parameters::UndefinedArc;
pub(super) use search::strong_components;

pub use weight::Weight;
