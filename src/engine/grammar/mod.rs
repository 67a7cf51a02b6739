//! The dressing recursion as an unambiguous grammar without cycles.
//!
//! `rules` states the recursion, and `expansion` memoises it into a [`Grammar`]. A [`Circuit`] is
//! the part of a grammar that some order needs, with look-alike parts merged. Evaluating a circuit
//! over an algebra counts or sums its walks, and `unrank` reads a walk back off the counts.

mod bits;
mod circuit;
mod evaluate;
mod expansion;
mod free;
mod levels;
mod masks;
mod prune;
mod roots;
mod rules;
mod state;
mod symbols;
mod twins;
mod unrank;
mod vertex_set;

pub(crate) use circuit::Circuit;
pub(crate) use evaluate::Leaves;
pub(crate) use expansion::Expansion;
pub(crate) use levels::Measure;
pub(crate) use prune::{Pruner, UNBOUNDED};
pub(crate) use rules::Rules;
pub(crate) use state::{Need, Rule, Walks};
pub(crate) use symbols::{Grammar, Symbol};
pub(crate) use twins::Twins;
pub(crate) use unrank::{Counted, split};
pub(crate) use vertex_set::VertexSet;
