//! The dressing recursion as an unambiguous grammar without cycles.
//!
//! `rules` states the recursion, and `expansion` memoises it into a [`Grammar`]. A [`Circuit`] is
//! the part of a grammar that some order needs, with look-alike parts merged. Evaluating a circuit
//! over an algebra counts or sums its walks, and `unrank` reads a walk back off the counts.

mod circuit;
mod evaluate;
mod expansion;
mod masks;
mod prune;
mod rules;
mod state;
mod twins;
mod unrank;
mod vertex_set;

pub(crate) use circuit::Circuit;
pub(crate) use evaluate::Leaves;
pub(crate) use expansion::Expansion;
pub(crate) use prune::{Pruner, UNBOUNDED};
pub(crate) use rules::{Measure, Need, Rule, Rules};
pub(crate) use state::Walks;
pub(crate) use twins::Twins;
pub(crate) use unrank::{Counted, split};
pub(crate) use vertex_set::VertexSet;

use super::Vertex;

/// An expanded state, by its index.
pub(crate) type Symbol = u32;
/// The symbol of the walk of no steps.
pub(crate) const TRIVIAL: Symbol = 0;

#[derive(Debug, Default)]
pub(crate) struct Grammar {
    productions: Vec<Production>,
    /// Pairs whose second member is a symbol, and whose first depends on the [`Operation`].
    terms: Vec<(u32, Symbol)>,
    /// The usable vertices of each resolvent.
    resolvents: Vec<VertexSet>,
}

#[derive(Clone, Copy, Debug)]
struct Production {
    operation: Operation,
    at: Vertex,
    /// Its terms are `first..end`.
    first: u32,
    end: u32,
}

impl Production {
    const UNEXPANDED: Self = Self { operation: Operation::One, at: 0, first: 0, end: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Operation {
    One,
    /// A sum of terms: an arc to a vertex, then a symbol.
    Arcs {
        marked: bool,
    },
    /// A sum of terms: one symbol, then another.
    Pairs,
    /// The star of its one term's second member.
    Star,
    Resolvent(u32),
}

impl Grammar {
    fn production(&self, symbol: Symbol) -> (Production, &[(u32, Symbol)]) {
        let production = self.productions[symbol as usize];
        (production, &self.terms[production.first as usize..production.end as usize])
    }
}
