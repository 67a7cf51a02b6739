//! Trims a grammar to what an order needs, and merges the parts that must have equal values.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Grammar, Operation, Symbol, TRIVIAL};
use crate::engine::{Job, Result, Vertex};

/// Stands for "has no walk" and "is not needed".
const NONE: u32 = u32::MAX;

/// A computation with no reference to vertices: an operation on arc labels and earlier gates.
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
        let orders = grammar.needed_orders(&sequence, &shortest, roots, order);
        let mut gates = IndexMap::from_iter([((Operation::One, Box::default()), Use { order: 0, at: 0 })]);
        let mut gate_of = vec![NONE; grammar.productions.len()];
        gate_of[TRIVIAL as usize] = 0;
        for &symbol in sequence.iter().filter(|&&symbol| orders[symbol as usize] != NONE) {
            job.advance(1)?;
            let ((production, terms), order) = (grammar.production(symbol), orders[symbol as usize]);
            let operation = production.operation;
            let live = terms.iter().filter(|&&term| least(operation, term, &shortest) <= order);
            let mut inputs: Box<[(u32, u32)]> = live
                .map(|&(first, then)| match operation {
                    Operation::Arcs { .. } => (label(production.at, first), gate_of[then as usize]),
                    _ => (gate_of[first as usize], gate_of[then as usize]),
                })
                .collect();
            inputs.sort_unstable();
            gate_of[symbol as usize] = match (operation, &*inputs) {
                (Operation::Star, []) => 0,
                (Operation::Pairs, &([(0, only)] | [(only, 0)])) => only,
                _ => {
                    let entry = gates.entry((operation, inputs));
                    let index = entry.index();
                    let used = entry.or_insert(Use { order, at: production.at });
                    used.order = used.order.max(order);
                    index as u32
                }
            };
        }
        Ok(Self { grammar, gates, gate_of })
    }

    /// The gate with a symbol's value; `None` if the symbol has no walk short enough to matter.
    pub fn gate(&self, symbol: Symbol) -> Option<usize> {
        Some(self.gate_of[symbol as usize]).filter(|&gate| gate != NONE).map(|gate| gate as usize)
    }

    pub fn heap_bytes(&self) -> usize {
        self.grammar.productions.len() * 48 + self.grammar.terms.len() * 24 + self.gates.len() * 128
    }
}

/// The fewest marked arcs in the first factor of a term.
fn least_first(operation: Operation, first: u32, shortest: &[u32]) -> u32 {
    match operation {
        Operation::Arcs { marked } => marked.into(),
        _ => shortest[first as usize],
    }
}

/// The fewest marked arcs in a term.
fn least(operation: Operation, (first, then): (u32, Symbol), shortest: &[u32]) -> u32 {
    least_first(operation, first, shortest).saturating_add(shortest[then as usize])
}

impl Grammar {
    /// The symbols, each after its parts, and the fewest marked arcs in each.
    fn bottom_up(&self, roots: &[Symbol], job: &Job) -> Result<(Vec<Symbol>, Vec<u32>)> {
        let mut shortest = vec![0; self.productions.len()];
        let mut opened = vec![false; self.productions.len()];
        opened[TRIVIAL as usize] = true;
        let mut sequence = Vec::new();
        let mut stack: Vec<(Symbol, bool)> = roots.iter().map(|&root| (root, false)).collect();
        while let Some((symbol, parts_done)) = stack.pop() {
            let (production, terms) = self.production(symbol);
            let operation = production.operation;
            if parts_done {
                job.advance(1)?;
                sequence.push(symbol);
                if matches!(operation, Operation::Arcs { .. } | Operation::Pairs) {
                    let lengths = terms.iter().map(|&term| least(operation, term, &shortest));
                    shortest[symbol as usize] = lengths.min().unwrap_or(NONE);
                }
            } else if !std::mem::replace(&mut opened[symbol as usize], true) {
                stack.push((symbol, true));
                for &(first, then) in terms {
                    stack.push((then, false));
                    if operation == Operation::Pairs {
                        stack.push((first, false));
                    }
                }
            }
        }
        Ok((sequence, shortest))
    }

    /// The highest order needed of each symbol. One that is in no walk of the roots is not
    /// needed at all, so a singular vertex off the route does no harm.
    fn needed_orders(&self, sequence: &[Symbol], shortest: &[u32], roots: &[Symbol], order: u32) -> Vec<u32> {
        let mut orders = vec![NONE; self.productions.len()];
        let raise = |orders: &mut [u32], symbol: Symbol, order: u32| {
            let needed = &mut orders[symbol as usize];
            *needed = if *needed == NONE { order } else { order.max(*needed) };
        };
        for &root in roots.iter().filter(|&&root| shortest[root as usize] <= order) {
            raise(&mut orders, root, order);
        }
        for &symbol in sequence.iter().rev() {
            let ((production, terms), order) = (self.production(symbol), orders[symbol as usize]);
            let operation = production.operation;
            for &(first, then) in
                terms.iter().filter(|&&term| order != NONE && least(operation, term, shortest) <= order)
            {
                raise(&mut orders, then, order - least_first(operation, first, shortest));
                if operation == Operation::Pairs {
                    raise(&mut orders, first, order - shortest[then as usize]);
                }
            }
        }
        orders
    }
}
