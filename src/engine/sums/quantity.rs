//! The things that can be summed, each written once for every kind of number.

use std::collections::hash_map::Entry;

use num_complex::Complex64;
use rustc_hash::FxHashMap;

use super::block::{Arithmetic, Block};
use super::linear::resolvent;
use super::scalar::Fraction;
use super::sparse::Sparse;
use super::value::Shape;
use super::{Precision, Value};
use crate::engine::algebra::{Algebra, Series};
use crate::engine::grammar::{
    Circuit, Expansion, Leaves, Measure, Need, Pruner, Rules, Symbol, Twins, VertexSet,
};
use crate::engine::{DressedVertex, Dressing, Error, Graph, Job, Result, Signature, Vertex};

pub(super) enum Quantity<'a> {
    /// Each term up to the order.
    Series {
        ends: (Vertex, Vertex),
        signature: &'a Signature,
        order: usize,
    },
    /// The weight of each cell.
    Cells(&'a [Dressing], &'a Signature),
    Vertex(&'a DressedVertex, &'a Signature),
}

/// The sum of the closed walks from the sources of a matrix; `None` if it is singular.
type Resolve<'a, T> = &'a (dyn Fn(&Sparse, &Job) -> Result<Option<T>> + Sync);

/// A graph's weights in some algebra.
pub(super) struct Weighting<'a, T> {
    pub graph: &'a Graph,
    /// In the order of [`Graph::weight_table`].
    pub weights: Vec<T>,
    pub resolve: Resolve<'a, T>,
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

impl Quantity<'_> {
    /// The results as plain weights of walks between `ends`, in the cheapest numbers that hold them.
    pub fn values(
        &self,
        graph: &Graph,
        ends: (Vertex, Vertex),
        precision: Precision,
        job: &Job,
    ) -> Result<Vec<Value>> {
        let shape = Shape::between(graph, ends);
        match precision {
            Precision::Exact => self.values_in::<Block<Fraction>>(graph, shape, job),
            _ if graph.has_matrices() => self.values_in::<Block<Complex64>>(graph, shape, job),
            _ if graph.is_complex() => self.values_in::<Complex64>(graph, shape, job),
            _ => self.values_in::<f64>(graph, shape, job),
        }
    }

    fn values_in<T: Arithmetic>(&self, graph: &Graph, shape: Shape, job: &Job) -> Result<Vec<Value>> {
        let resolve = |matrix: &Sparse, job: &Job| {
            Ok(resolvent(matrix, job)?.map(|block| T::from_entries(matrix.sources.len(), block)))
        };
        let weighting = Weighting {
            graph,
            weights: graph.weight_table().iter().map(T::weighing).collect(),
            resolve: &resolve,
        };
        shape.values(self.run(&weighting, job)?.iter(), job)
    }

    pub fn run<T: Algebra>(&self, weighting: &Weighting<'_, T>, job: &Job) -> Result<Vec<T>> {
        let graph = weighting.graph;
        let (Self::Series { signature, .. } | Self::Cells(_, signature) | Self::Vertex(_, signature)) = *self;
        let mut expansion = Expansion::new(Rules::new(graph, signature, Measure::DressedCores), job);
        match *self {
            Self::Series { ends, order, .. } if signature.resums_loops_at_most() => {
                iterate(weighting, ends, !signature.ends_by(0), order, job)
            }
            Self::Series { ends: (from, to), order, .. } => {
                expansion.twins = Twins::of(graph, (from, to));
                let need = expansion.rules.irreducible_walks(&mut expansion.pruner, from, to, order as u32);
                let root = expansion.require(need.unwrap_or(Need::NOTHING))?;
                let solved = Solved::new(expansion, &[root], order, weighting, job)?;
                Ok((0..=order).map(|length| solved.coefficient(root, length)).collect())
            }
            Self::Vertex(dressed, _) => {
                let need = dressed.need(&mut expansion.rules, &mut expansion.pruner)?;
                let root = expansion.require(need)?;
                Ok(vec![Solved::new(expansion, &[root], 0, weighting, job)?.coefficient(root, 0)])
            }
            Self::Cells(dressings, _) => {
                let symbols = dressings
                    .iter()
                    .map(|dressing| dressing.symbols(&mut expansion, 0, job))
                    .collect::<Result<Vec<_>>>()?;
                let solved = Solved::new(expansion, &symbols.concat(), 0, weighting, job)?;
                let weigh = |(dressing, symbols): (&Dressing, &Vec<Symbol>)| {
                    let mut product = solved.coefficient(symbols[0], 0);
                    for (step, &symbol) in dressing.core().windows(2).zip(&symbols[1..]) {
                        job.check()?;
                        let label = graph.weight_index(step[0], step[1]).expect("the core was checked");
                        let dressed_arc =
                            weighting.arc(label).try_then(&solved.coefficient(symbol, 0), job)?;
                        product = product.try_then(&dressed_arc, job)?;
                    }
                    Ok(product)
                };
                dressings.iter().zip(&symbols).map(weigh).collect()
            }
        }
    }
}

/// A grammar with the value of each of its symbols.
struct Solved<T> {
    circuit: Circuit,
    values: Vec<Series<T>>,
}

impl<T: Algebra> Solved<T> {
    fn new(
        expansion: Expansion<'_>,
        roots: &[Symbol],
        order: usize,
        weighting: &Weighting<'_, T>,
        job: &Job,
    ) -> Result<Self> {
        let graph = weighting.graph;
        let mut first_equal = FxHashMap::default();
        // Equal weights share a label, so that the circuit can merge what symmetry makes equal.
        let label = |from, to| {
            let index = graph.weight_index(from, to).expect("the grammar takes only arcs");
            *first_equal.entry(&graph.weight_table()[index as usize]).or_insert(index)
        };
        let circuit = Circuit::new(expansion.finish()?, roots, order as u32, label, job)?;
        Ok(Self { values: circuit.evaluate(weighting, job)?, circuit })
    }

    fn coefficient(&self, symbol: Symbol, degree: usize) -> T {
        self.circuit.gate(symbol).map_or_else(T::zero, |gate| self.values[gate].coefficient(degree))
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
