//! Counts the walks of a grammar, and finds the n-th without listing those before it.

use dashu_base::DivRem;
use dashu_int::UBig;

use super::circuit::Circuit;
use super::evaluate::Leaves;
use super::symbols::{First, Grammar, Operation, Symbol};
use super::vertex_set::VertexSet;
use crate::engine::numbers::algebra::Series;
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
        unreachable!("a grammar whose arcs are all marked has no resolvent, and no star of a constant")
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
    for front in first.degrees().rev().filter(|&front| front <= length) {
        let (Some(firsts), Some(thens)) = (first.get(front), then.get(length - front)) else { continue };
        let pairs = firsts * thens;
        if *rank < pairs {
            let (outer, inner) = (&*rank).div_rem(thens);
            return Some(((front, outer), (length - front, inner)));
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
    /// `go_on` is asked before each part, and its error ends the search.
    pub fn unrank<E>(
        &self,
        symbol: Symbol,
        choice: Choice,
        go_on: &impl Fn() -> Result<(), E>,
    ) -> Result<Vec<Vertex>, E> {
        let grammar = &self.circuit.grammar;
        let arc = Series::monomial(UBig::ONE, 1);
        let steps = choice.0;
        let mut walk = Vec::with_capacity(steps);
        let mut pending = vec![(symbol, choice)];
        while let Some((symbol, (length, mut rank))) = pending.pop() {
            if length == 0 {
                continue;
            }
            let is_star = grammar.production(symbol).operation == Operation::Star;
            for term in grammar.terms(symbol) {
                go_on()?;
                // A star's walk is one of the walks that repeat, then the star again.
                let (first, then) = if is_star { (First::Symbol(term.1), symbol) } else { term };
                let first_counts = match first {
                    First::Arc { .. } => &arc,
                    First::Symbol(first) => self.counts(first),
                };
                if let Some((front, back)) = split(first_counts, self.counts(then), length, &mut rank) {
                    pending.push((then, back));
                    match first {
                        First::Arc { to, .. } => walk.push(to),
                        First::Symbol(first) => pending.push((first, front)),
                    }
                    break;
                }
            }
        }
        debug_assert_eq!(walk.len(), steps, "the rank is below the count");
        Ok(walk)
    }
}
