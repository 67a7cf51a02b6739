//! Trims a grammar to what an order needs, and merges the parts that must have equal values.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::symbols::{First, Grammar, Operation, Production, Symbol};
use super::vertex_set::VertexSet;
use crate::engine::{Job, Result, Vertex};

/// Stands for "has no walk" and "is not needed".
const NONE: u32 = u32::MAX;
/// The gate of the trivial symbol, whose value is 1.
const ONE: u32 = 0;
/// What a production, a term and a gate cost, with room for their tables to grow.
const BYTES_PER_PRODUCTION: usize = 48;
const BYTES_PER_TERM: usize = 24;
const BYTES_PER_GATE: usize = 128;

/// A computation with no reference to vertices: an operation on arc labels and earlier gates.
/// Each input is a label or a gate, as the operation says, and then a gate.
pub(super) type Gate = (Operation, Box<[(u32, u32)]>);

#[derive(Clone, Copy, Debug)]
pub(super) struct Use {
    /// The highest order that anything needs of the gate.
    pub order: u32,
    /// A vertex at which it is used, for errors to name.
    pub at: Vertex,
}

/// Gates in an order in which they can be evaluated. Symbols that differ only by a symmetry of
/// the labelled graph share a gate, so their arithmetic is done once.
#[derive(Debug)]
pub(crate) struct Circuit {
    pub(super) grammar: Grammar,
    pub(super) gates: IndexMap<Gate, Use, FxBuildHasher>,
    gate_of: Vec<u32>,
    /// Whether a series is parted by the number of marked arcs. If not, it is all at degree 0, which is
    /// right only where no marked arc is inside a star and the order cuts nothing off.
    pub is_graded: bool,
}

impl Circuit {
    /// Arcs to which `label` gives one number must have one value.
    pub fn new(
        grammar: Grammar,
        roots: &[Symbol],
        order: u32,
        mut label: impl FnMut(Vertex, Vertex) -> u32,
        job: &Job,
    ) -> Result<Self> {
        job.begin("trimming", Some(2 * grammar.productions.len()));
        let (sequence, shortest) = grammar.bottom_up(roots, job)?;
        let orders = grammar.needed_orders(&sequence, &shortest, roots, order, job)?;
        let mut gates = IndexMap::from_iter([((Operation::One, Box::default()), Use { order: 0, at: 0 })]);
        let mut gate_of = vec![NONE; grammar.productions.len()];
        gate_of[Symbol::TRIVIAL.index()] = ONE;
        for &symbol in sequence.iter().filter(|&&symbol| orders[symbol.index()] != NONE) {
            job.advance(1)?;
            let Production { operation, at, .. } = grammar.production(symbol);
            let order = orders[symbol.index()];
            let live = grammar.terms(symbol).filter(|&term| least(term, &shortest) <= order);
            let mut inputs: Box<[(u32, u32)]> = live
                .map(|(first, then)| match first {
                    First::Arc { to, .. } => (label(at, to), gate_of[then.index()]),
                    First::Symbol(first) => (gate_of[first.index()], gate_of[then.index()]),
                })
                .collect();
            debug_assert!(inputs.iter().all(|input| input.1 != NONE), "parts come before the whole");
            // Sums commute, so sorted inputs let more gates coincide.
            inputs.sort_unstable();
            gate_of[symbol.index()] = match (operation, &*inputs) {
                (Operation::Star, []) => ONE,
                (Operation::Pairs, &([(ONE, only)] | [(only, ONE)])) => only,
                _ => {
                    let entry = gates.entry((operation, inputs));
                    let index = entry.index();
                    let used = entry.or_insert(Use { order, at });
                    used.order = used.order.max(order);
                    index as u32
                }
            };
        }
        Ok(Self { grammar, gates, gate_of, is_graded: true })
    }

    /// The gate with a symbol's value; `None` if the symbol has no walk short enough to matter.
    pub fn gate(&self, symbol: Symbol) -> Option<usize> {
        match self.gate_of[symbol.index()] {
            NONE => None,
            gate => Some(gate as usize),
        }
    }

    /// The gate, the vertex and the usable vertices of each dressed vertex that was spelled out.
    pub fn dressed_vertices(&self) -> impl Iterator<Item = (usize, Vertex, &VertexSet)> {
        let dressed = self.grammar.dressed.iter();
        dressed.filter_map(|(symbol, usable)| {
            Some((self.gate(*symbol)?, self.grammar.production(*symbol).at, usable))
        })
    }

    pub fn heap_bytes(&self) -> usize {
        self.grammar.productions.len() * BYTES_PER_PRODUCTION
            + self.grammar.term_count() * BYTES_PER_TERM
            + self.gates.len() * BYTES_PER_GATE
    }
}

/// The fewest marked arcs in the first factor of a term.
fn least_first(first: First, shortest: &[u32]) -> u32 {
    match first {
        First::Arc { marked, .. } => marked.into(),
        First::Symbol(symbol) => shortest[symbol.index()],
    }
}

/// The fewest marked arcs in a term.
fn least((first, then): (First, Symbol), shortest: &[u32]) -> u32 {
    least_first(first, shortest).saturating_add(shortest[then.index()])
}

impl Grammar {
    /// The symbols, each after its parts, and the fewest marked arcs in each.
    fn bottom_up(&self, roots: &[Symbol], job: &Job) -> Result<(Vec<Symbol>, Vec<u32>)> {
        let mut shortest = vec![0; self.productions.len()];
        let mut opened = vec![false; self.productions.len()];
        opened[Symbol::TRIVIAL.index()] = true;
        let mut sequence = Vec::new();
        let mut stack: Vec<(Symbol, bool)> = roots.iter().map(|&root| (root, false)).collect();
        while let Some((symbol, parts_done)) = stack.pop() {
            if parts_done {
                job.advance(1)?;
                sequence.push(symbol);
                if matches!(self.production(symbol).operation, Operation::Arcs { .. } | Operation::Pairs) {
                    let lengths = self.terms(symbol).map(|term| least(term, &shortest));
                    shortest[symbol.index()] = lengths.min().unwrap_or(NONE);
                }
            } else if !opened[symbol.index()] {
                opened[symbol.index()] = true;
                stack.push((symbol, true));
                for (first, then) in self.terms(symbol) {
                    stack.push((then, false));
                    if let First::Symbol(first) = first {
                        stack.push((first, false));
                    }
                }
            }
        }
        Ok((sequence, shortest))
    }

    /// The highest order needed of each symbol. One that is in no walk of the roots is not
    /// needed at all, so a singular vertex off the way does no harm.
    fn needed_orders(
        &self,
        sequence: &[Symbol],
        shortest: &[u32],
        roots: &[Symbol],
        order: u32,
        job: &Job,
    ) -> Result<Vec<u32>> {
        let mut orders = vec![NONE; self.productions.len()];
        let raise = |orders: &mut [u32], symbol: Symbol, order: u32| {
            let needed = &mut orders[symbol.index()];
            *needed = if *needed == NONE { order } else { order.max(*needed) };
        };
        for &root in roots.iter().filter(|root| shortest[root.index()] <= order) {
            raise(&mut orders, root, order);
        }
        for &symbol in sequence.iter().rev() {
            job.check()?;
            let order = orders[symbol.index()];
            if order == NONE {
                continue;
            }
            // Each factor gets what is left when the other is as short as it can be.
            for (first, then) in self.terms(symbol).filter(|&term| least(term, shortest) <= order) {
                raise(&mut orders, then, order - least_first(first, shortest));
                if let First::Symbol(first) = first {
                    raise(&mut orders, first, order - shortest[then.index()]);
                }
            }
        }
        Ok(orders)
    }
}
