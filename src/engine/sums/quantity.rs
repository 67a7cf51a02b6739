//! The things that can be summed, each written once for every kind of number.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Precision;
use super::recursion::{KnownRecursions, Recursion, labeller};
use crate::engine::grammar::{
    Circuit, Expansion, Leaves, Measure, Need, Pruner, Rules, Symbol, Twins, VertexSet,
};
use crate::engine::linear::resolvent;
use crate::engine::linear::sparse::Sparse;
use crate::engine::numbers::algebra::{Algebra, Series};
use crate::engine::numbers::block::Arithmetic;
use crate::engine::numbers::certify::Work;
use crate::engine::numbers::value::Shape;
use crate::engine::{
    DressedVertex, Dressing, Error, Graph, Job, Number, Result, Signature, Value, Vertex, Weight,
};

pub(crate) enum Quantity<'a> {
    /// Each term up to the order.
    Series {
        ends: (Vertex, Vertex),
        /// The steps of every core that do not count.
        hidden: usize,
        signature: &'a Signature,
        order: usize,
        /// Where the same series is taken of many graphs.
        known: Option<&'a KnownRecursions>,
    },
    /// The weight of each cell.
    Cells(&'a [Dressing], &'a Signature),
    Vertex(&'a DressedVertex, &'a Signature),
}

/// The sum of the closed walks from the sources of a matrix; `None` if it is singular.
type Solve<'a, T> = &'a (dyn Fn(&Sparse, &Job) -> Result<Option<T>> + Sync);

/// A graph's weights in some algebra.
pub(crate) struct Weighting<'a, T> {
    pub graph: &'a Graph,
    /// In the order of [`Graph::weight_table`].
    pub weights: Vec<T>,
    pub resolve: Solve<'a, T>,
}

impl<'a, T: 'static> Weighting<'a, T> {
    /// For scalar weights, and a finite signature, which has no resolvent in its recursion.
    pub fn finite(graph: &'a Graph, weight: impl Fn(&Number) -> T) -> Self {
        let weights = graph.weight_table().iter().map(|arc| weight(&arc.entry(0, 0))).collect();
        Self { graph, weights, resolve: &|_, _| Ok(None) }
    }
}

impl<T: Algebra> Leaves<T> for Weighting<'_, T> {
    fn arc(&self, label: u32) -> T {
        self.weights[label as usize].clone()
    }

    fn resolvent(&self, at: Vertex, usable: &VertexSet, job: &Job) -> Result<Option<T>> {
        (self.resolve)(&Sparse::on(self.graph, [at].into_iter().chain(usable.iter()), (at, at)), job)
    }

    fn singular(&self, at: Vertex) -> Error {
        Error::Singular { vertex: self.graph.name(at).into() }
    }
}

/// Weights within this range cannot make a walk's start overflow while the whole is small.
const MODERATE: std::ops::Range<f64> = 1e-50..1e50;

/// A quantity with its recursion worked out, ready to be evaluated in any numbers.
pub(crate) struct Prepared<'a> {
    quantity: &'a Quantity<'a>,
    graph: &'a Graph,
    /// None for a series that needs no search.
    pub recursion: Option<Arc<Recursion>>,
}

impl Quantity<'_> {
    /// The results as plain weights of walks between `ends`. A series has its partial sums after its terms.
    pub fn values(
        &self,
        graph: &Graph,
        ends: (Vertex, Vertex),
        precision: Precision,
        job: &Job,
    ) -> Result<Vec<Value>> {
        self.prepare(graph, job)?.values(ends, precision, job)
    }

    pub fn run<T: Algebra>(&self, weighting: &Weighting<'_, T>, job: &Job) -> Result<Vec<T>> {
        self.prepare(weighting.graph, job)?.evaluate(weighting, job)
    }

    /// This is the exponential part of the work.
    pub fn prepare<'a>(&'a self, graph: &'a Graph, job: &Job) -> Result<Prepared<'a>> {
        let build = || self.recursion(graph, false, job);
        let recursion = match *self {
            _ if self.needs_no_search() => None,
            Self::Series { known: Some(known), .. } => Some(known.get_or_build(graph, build)?),
            _ => Some(Arc::new(build()?)),
        };
        Ok(Prepared { quantity: self, graph, recursion })
    }

    /// For a formula. The whole path-sum at `max` is not parted by length, and stands in its first term.
    pub fn spelled_out<'a>(&'a self, graph: &'a Graph, job: &Job) -> Result<Prepared<'a>> {
        let mut recursion =
            (!self.needs_no_search()).then(|| self.recursion(graph, true, job)).transpose()?;
        if let (Some(recursion), Self::Series { signature, order, hidden, .. }) = (&mut recursion, self) {
            recursion.circuit.is_graded =
                !signature.is_maximal() || order + hidden + 1 < graph.vertex_count();
        }
        Ok(Prepared { quantity: self, graph, recursion: recursion.map(Arc::new) })
    }

    fn needs_no_search(&self) -> bool {
        matches!(self, Self::Series { signature, .. } if signature.resums_loops_at_most())
    }

    fn recursion(&self, graph: &Graph, spells_out: bool, job: &Job) -> Result<Recursion> {
        let (Self::Series { signature, .. } | Self::Cells(_, signature) | Self::Vertex(_, signature)) = *self;
        let mut expansion = Expansion::new(Rules::new(graph, signature, Measure::DressedCores), job);
        expansion.rules.spells_out = spells_out;
        let mut roots = Vec::new();
        let mut longest = 0;
        match *self {
            Self::Series { ends: (from, to), order, hidden, .. } => {
                longest = (order + hidden) as u32;
                expansion.twins = Twins::of(graph, (from, to));
                let need = expansion.rules.irreducible_walks(&mut expansion.pruner, from, to, longest);
                roots.push(expansion.require(need.unwrap_or(Need::NOTHING))?);
            }
            Self::Vertex(dressed, _) => {
                let need = dressed.need(&mut expansion.rules, &mut expansion.pruner)?;
                roots.push(expansion.require(need)?);
            }
            Self::Cells(dressings, _) => {
                for dressing in dressings {
                    roots.extend(dressing.symbols(&mut expansion, 0, job)?);
                }
            }
        }
        let circuit = Circuit::new(expansion.finish()?, &roots, longest, labeller(graph), job)?;
        Ok(Recursion { circuit, roots })
    }
}

impl Prepared<'_> {
    /// For the same graph at other values of its parameters.
    pub fn on<'a>(&'a self, graph: &'a Graph) -> Prepared<'a> {
        Prepared { quantity: self.quantity, graph, recursion: self.recursion.clone() }
    }

    /// As [`Quantity::values`].
    pub fn values(&self, ends: (Vertex, Vertex), precision: Precision, job: &Job) -> Result<Vec<Value>> {
        precision.work_out(self, Shape::between(self.graph, ends), job)
    }

    pub fn evaluate<T: Algebra>(&self, weighting: &Weighting<'_, T>, job: &Job) -> Result<Vec<T>> {
        self.results(&self.gates(weighting, job)?, weighting, job)
    }

    pub fn gates<T: Algebra>(&self, weighting: &Weighting<'_, T>, job: &Job) -> Result<Vec<Series<T>>> {
        self.recursion.as_ref().map_or(Ok(Vec::new()), |recursion| recursion.circuit.evaluate(weighting, job))
    }

    pub fn results<T: Algebra>(
        &self,
        gates: &[Series<T>],
        weighting: &Weighting<'_, T>,
        job: &Job,
    ) -> Result<Vec<T>> {
        let roots = self.recursion.as_ref().map_or(&[][..], |recursion| &recursion.roots);
        let coefficient = |symbol: Symbol, degree: usize| {
            let gate = self.recursion.as_ref().and_then(|recursion| recursion.circuit.gate(symbol));
            gate.map_or_else(T::zero, |gate| gates[gate].coefficient(degree))
        };
        match *self.quantity {
            Quantity::Series { ends, hidden, signature, order, .. } if self.recursion.is_none() => {
                Ok(iterate(weighting, ends, !signature.ends_by(0), order + hidden, job)?.split_off(hidden))
            }
            Quantity::Series { order, hidden, .. } => {
                Ok((0..=order).map(|length| coefficient(roots[0], length + hidden)).collect())
            }
            Quantity::Vertex(..) => Ok(vec![coefficient(roots[0], 0)]),
            Quantity::Cells(dressings, _) => {
                let mut rest = roots;
                let mut weights = Vec::new();
                for core in dressings.iter().map(Dressing::core) {
                    let symbols;
                    (symbols, rest) = rest.split_at(core.len());
                    let mut product = coefficient(symbols[0], 0);
                    for (step, &symbol) in core.windows(2).zip(&symbols[1..]) {
                        job.check()?;
                        let label = self.graph.weight_index(step[0], step[1]).expect("the core was checked");
                        let dressed_arc = weighting.arc(label).try_then(&coefficient(symbol, 0), job)?;
                        product = product.try_then(&dressed_arc, job)?;
                    }
                    weights.push(product);
                }
                Ok(weights)
            }
        }
    }

    /// The results, and for a series, its partial sums after them. They too can lose their digits.
    pub fn with_partial_sums<T: Algebra>(&self, mut results: Vec<T>, job: &Job) -> Result<Vec<T>> {
        if let Quantity::Series { .. } = self.quantity {
            let mut sum = T::zero();
            for order in 0..results.len() {
                sum.try_add_product(&T::one(), &results[order], job)?;
                results.push(sum.clone());
            }
        }
        Ok(results)
    }
}

impl Work for Prepared<'_> {
    fn run<T: Arithmetic>(&self, bits: usize, job: &Job) -> Result<Vec<T>> {
        let resolve = |matrix: &Sparse, job: &Job| {
            Ok(resolvent(matrix, bits, job)?.map(|block| T::from_entries(matrix.sources.len(), block)))
        };
        let weights = self.graph.weight_table().iter().map(|weight| T::weighing(weight, bits)).collect();
        let weighting = Weighting { graph: self.graph, weights, resolve: &resolve };
        self.with_partial_sums(self.evaluate(&weighting, job)?, job)
    }

    fn overflows_only_at_the_end(&self) -> bool {
        let is_moderate = |weight: &Weight| {
            weight.entries().all(|entry| entry.is_zero() || MODERATE.contains(&entry.float().norm()))
        };
        matches!(self.quantity, Quantity::Series { .. }) && self.graph.weight_table().iter().all(is_moderate)
    }
}

/// The short cut for `[0]` and `[1,0]`: powers of the matrix, or Jacobi's iteration, on one sparse vector.
fn iterate<T: Algebra>(
    weighting: &Weighting<'_, T>,
    (from, to): (Vertex, Vertex),
    resums_loops: bool,
    order: usize,
    job: &Job,
) -> Result<Vec<T>> {
    let graph = weighting.graph;
    job.begin("summing", Some(order + 1));
    // Each vertex's distance to the goal; a walk that cannot end in time is dropped.
    let mut distances = vec![u32::MAX; graph.vertex_count()];
    for (vertex, distance) in Pruner::new(graph).distances_to(to, order as u32, |_| true) {
        distances[vertex as usize] = distance;
    }
    let mut dressed = FxHashMap::default();
    let mut arrivals: Vec<Option<T>> = vec![None; graph.vertex_count()];
    arrivals[from as usize] = Some(T::one());
    let mut reached = if distances[from as usize] as usize <= order { vec![from] } else { Vec::new() };
    let mut terms = vec![T::zero(); order + 1];
    let mut term_bytes = 0;
    for (length, term) in terms.iter_mut().enumerate() {
        job.advance(1)?;
        reached.sort_unstable();
        let amplitudes: Vec<_> =
            reached.drain(..).filter_map(|at| Some((at, arrivals[at as usize].take()?))).collect();
        job.check_memory(
            term_bytes + 2 * amplitudes.iter().map(|(_, amplitude)| amplitude.heap_bytes()).sum::<usize>(),
        )?;
        for (at, mut amplitude) in amplitudes {
            job.check()?;
            if resums_loops && let Some(index) = graph.weight_index(at, at) {
                let star = match dressed.entry(index) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(unknown) => {
                        let star = weighting.weights[index as usize].star(job)?;
                        unknown.insert(star.ok_or_else(|| weighting.singular(at))?)
                    }
                };
                amplitude = amplitude.try_then(star, job)?;
            }
            for (&next, &index) in graph.successors(at).iter().zip(graph.weight_indices(at)) {
                if (distances[next as usize] as usize) < order - length && !(resums_loops && next == at) {
                    let arrival = arrivals[next as usize].get_or_insert_with(|| {
                        reached.push(next);
                        T::zero()
                    });
                    arrival.try_add_product(&amplitude, &weighting.weights[index as usize], job)?;
                }
            }
            if at == to {
                term_bytes += amplitude.heap_bytes();
                *term = amplitude;
            }
        }
    }
    Ok(terms)
}
