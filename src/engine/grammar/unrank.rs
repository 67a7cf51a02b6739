//! Counts the walks of a grammar, and finds the n-th without listing those before it.

use dashu_base::DivRem;
use dashu_int::UBig;

use super::{Circuit, Grammar, Leaves, Operation, Symbol, VertexSet};
use crate::engine::algebra::Series;
use crate::engine::{Error, Job, Result, Vertex};

/// Every arc weighs 1.
struct Counting;

impl Leaves<UBig> for Counting {
    fn arc(&self, _: u32) -> UBig {
        UBig::ONE
    }

    fn resolvent(&self, _: Vertex, _: &VertexSet, _: &Job) -> Result<Option<UBig>> {
        Ok(None)
    }

    fn singular(&self, _: Vertex) -> Error {
        Error::Invalid("only grammars whose arcs are all marked can be counted".into())
    }
}

/// A grammar whose arcs are all marked, with the number of its walks of each length.
#[derive(Debug)]
pub(crate) struct Counted {
    circuit: Circuit,
    counts: Vec<Series<UBig>>,
}

/// A walk of some set: its length, and its rank among those of that length.
pub(crate) type Choice = (usize, UBig);

/// Finds the pair of walks with `length` steps in all that has this rank, the longest first part
/// first. If there are too few pairs, their number is taken off `rank`.
pub(crate) fn split(
    first: &Series<UBig>,
    then: &Series<UBig>,
    length: usize,
    rank: &mut UBig,
) -> Option<(Choice, Choice)> {
    for own in first.degrees().rev().filter(|&own| own <= length) {
        let (Some(firsts), Some(thens)) = (first.get(own), then.get(length - own)) else { continue };
        let pairs = firsts * thens;
        if *rank < pairs {
            let (outer, inner) = (&*rank).div_rem(thens);
            return Some(((own, outer), (length - own, inner)));
        }
        *rank -= pairs;
    }
    None
}

impl Counted {
    pub fn new(grammar: Grammar, roots: &[Symbol], order: u32, job: &Job) -> Result<Self> {
        let circuit = Circuit::new(grammar, roots, order, |_, _| 0, job)?;
        Ok(Self { counts: circuit.evaluate(&Counting, job)?, circuit })
    }

    /// Symbols with one class have the same counts.
    pub fn class(&self, symbol: Symbol) -> Option<usize> {
        self.circuit.gate(symbol)
    }

    pub fn counts(&self, symbol: Symbol) -> &Series<UBig> {
        static NO_WALKS: Series<UBig> = Series::ZERO;
        self.class(symbol).map_or(&NO_WALKS, |gate| &self.counts[gate])
    }

    /// The vertices after the first of one of a symbol's walks. The choice must be in range.
    pub fn unrank(&self, symbol: Symbol, choice: Choice) -> Vec<Vertex> {
        let arc = Series::monomial(UBig::ONE, 1);
        let mut walk = Vec::with_capacity(choice.0);
        let mut pending = vec![(symbol, choice)];
        while let Some((symbol, (length, mut rank))) = pending.pop() {
            let (production, terms) = self.circuit.grammar.production(symbol);
            for &(first, then) in if length == 0 { &[] } else { terms } {
                let (first_symbol, then) = match production.operation {
                    Operation::Arcs { .. } => (None, then),
                    Operation::Star => (Some(then), symbol),
                    _ => (Some(first), then),
                };
                let first_counts = first_symbol.map_or(&arc, |symbol| self.counts(symbol));
                if let Some((front, back)) = split(first_counts, self.counts(then), length, &mut rank) {
                    pending.push((then, back));
                    match first_symbol {
                        Some(symbol) => pending.push((symbol, front)),
                        None => walk.push(first),
                    }
                    break;
                }
            }
        }
        walk
    }
}
