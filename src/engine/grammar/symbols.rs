//! A grammar once it is expanded: a production for each symbol, in flat tables.

use super::vertex_set::VertexSet;
use crate::engine::Vertex;

/// An expanded state, by its place in the [`Grammar`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(u32);

impl Symbol {
    /// The symbol of the walk of no steps.
    pub const TRIVIAL: Self = Self(0);

    #[inline]
    pub(super) fn new(index: usize) -> Self {
        debug_assert!(u32::try_from(index).is_ok(), "the memory limit comes long before 2³² states");
        Self(index as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub(crate) struct Grammar {
    pub(super) productions: Vec<Production>,
    /// These fill most of a job's memory, so a term does not store which kind of [`First`] it
    /// starts with. Its production's operation tells.
    terms: Vec<(u32, Symbol)>,
    /// The usable vertices of each resolvent.
    pub(super) resolvents: Vec<VertexSet>,
    /// Each dressed vertex with its usable vertices, if the rules spell them out.
    pub(super) dressed: Vec<(Symbol, VertexSet)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Production {
    pub operation: Operation,
    pub at: Vertex,
    /// Its terms are `start..end`.
    pub start: u32,
    pub end: u32,
}

impl Production {
    /// That of the trivial symbol, which also holds the place of one that is not yet expanded.
    pub const ONE: Self = Self { operation: Operation::One, at: 0, start: 0, end: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    One,
    /// A sum of terms: an arc to a vertex, then a symbol.
    Arcs {
        marked: bool,
    },
    /// A sum of terms: one symbol, then another.
    Pairs,
    /// The star of its one term: the trivial symbol, then the one that repeats.
    Star,
    /// The resolvent with this place in [`Grammar::resolvents`].
    Resolvent(u32),
}

/// What a term starts with.
#[derive(Clone, Copy)]
pub(super) enum First {
    Arc { to: Vertex, marked: bool },
    Symbol(Symbol),
}

impl Grammar {
    /// The grammar of the trivial symbol alone.
    pub(super) fn new() -> Self {
        Self {
            productions: vec![Production::ONE],
            terms: Vec::new(),
            resolvents: Vec::new(),
            dressed: Vec::new(),
        }
    }

    pub(super) fn term_count(&self) -> usize {
        self.terms.len()
    }

    #[inline]
    pub(super) fn push_arc(&mut self, to: Vertex, then: Symbol) {
        self.terms.push((to, then));
    }

    #[inline]
    pub(super) fn push_pair(&mut self, first: Symbol, then: Symbol) {
        self.terms.push((first.0, then));
    }

    #[inline]
    pub(super) fn production(&self, symbol: Symbol) -> Production {
        self.productions[symbol.index()]
    }

    #[inline]
    pub(super) fn terms(&self, symbol: Symbol) -> impl Iterator<Item = (First, Symbol)> {
        let Production { operation, start, end, .. } = self.production(symbol);
        self.terms[start as usize..end as usize].iter().map(move |&(first, then)| match operation {
            Operation::Arcs { marked } => (First::Arc { to: first, marked }, then),
            _ => (First::Symbol(Symbol(first)), then),
        })
    }
}
